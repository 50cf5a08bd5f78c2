import type { FilterParameters } from '../common/parameters/index.js';
import { parameterWarnings } from '../common/parameters/warnings.js';
import { limitsOf } from '../filter/limits.js';
import { outlineOf } from '../filter/outline.js';
import type { Command } from '../filter/types.js';
import type { NodeState } from './types.js';

/** Less sideways speed than this [m/s] is a joystick at rest. */
const LEAST_SIDEWAYS = 0.01;
/** [m] */
const ROUNDING = 1e-9;

function selfBoxSticksOut(parameters: FilterParameters): boolean {
  const [rear, front, right, left] = parameters.self_box, outline = outlineOf(parameters);
  return rear < front && right < left && [rear, front].some((x) => [right, left].some((y) => outline.gap(x, y) > ROUNDING));
}

/** What a user should mend in the parameters, though it does not stop the robot. */
export function setupWarnings(parameters: FilterParameters): string[] {
  const warnings = parameterWarnings(parameters), body = outlineOf(parameters).corners.length > 0 ? 'footprint' : 'robot_radius';
  if (selfBoxSticksOut(parameters)) warnings.push(`self_box reaches beyond ${body}, so it can hide a real obstacle; shrink the box, or enlarge ${body}`);
  return warnings;
}

/** The same for the command in force. */
export function commandWarnings(parameters: FilterParameters, state: NodeState, { vy = 0 }: Command, topic: string): string[] {
  const warnings = [];
  if (Math.abs(vy) >= LEAST_SIDEWAYS && limitsOf(parameters).vyMax === 0) {
    const cure = parameters.backup === 'turn_away' ? 'set backup to maneuvers' : 'set vy_max';
    warnings.push(`${topic} asks for sideways speed, and none is sent; ${cure} if the robot can step sideways, or set linear.y to 0 at the source`);
  }
  if (parameters.bypass && state !== 'bypassed') warnings.push('bypass is on, so the next command will not be checked against obstacles');
  return warnings;
}
