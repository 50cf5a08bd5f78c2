export { type FilterParameters, ParameterError } from '../common/parameters/index.js';
export { SafetyFilter } from './safety-filter.js';
export type { Command, FilterState, Obstacle, Point, Pose, StepInput, StepResult, Velocity } from './types.js';
