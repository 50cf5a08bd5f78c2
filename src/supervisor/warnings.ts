import type { FilterParameters } from '../common/parameters/index.js';
import type { NodeState } from './types.js';

/** Less sideways speed than this [m/s] is a joystick at rest. */
const LEAST_SIDEWAYS = 0.01;

/** How far [m] the farthest corner of `self_box` is from the robot's origin. */
function selfBoxReach({ self_box }: FilterParameters): number {
  const [rear, front, right, left] = self_box;
  return Math.hypot(Math.max(-rear, front), Math.max(-right, left));
}

/** What a user should mend, though it does not stop the robot. `sideways` [m/s] is what the command in force asks for. */
export function cycleWarnings(parameters: FilterParameters, state: NodeState, sideways: number, commandTopic: string): string[] {
  const warnings = [];
  if (Math.abs(sideways) >= LEAST_SIDEWAYS) {
    warnings.push(`${commandTopic} asks for sideways speed, which the filter cannot check, so zero is sent; set linear.y to 0 at the source`);
  }
  if (parameters.bypass && state !== 'bypassed') warnings.push('bypass is on, so the next command will not be checked against obstacles');
  if (selfBoxReach(parameters) > parameters.robot_radius) {
    warnings.push('self_box reaches beyond robot_radius, so it can hide a real obstacle; shrink the box, or raise the radius');
  }
  return warnings;
}
