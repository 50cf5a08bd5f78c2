import type { FilterParameters } from '../common/parameters/index.js';
import { parameterWarnings } from '../common/parameters/warnings.js';
import { nameInLine } from '../common/text.js';
import { limitsOf } from '../filter/limits.js';
import { outlineOf } from '../filter/outline.js';
import type { Command } from '../filter/types.js';
import type { FramesInput } from './inputs/frames-input.js';
import type { NodeState } from './types.js';

/** Less sideways speed than this [m/s] is a joystick at rest. */
const LEAST_SIDEWAYS = 0.01;
/** [m] */
const ROUNDING = 1e-9;
/** What a robot's own frame is called, unlike a sensor's. */
const BODY_NAME = /base|trunk|chassis/i;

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

/** The same for the operator's limit on the speed [m/s]. */
export function limitWarnings({ dead_band, bypass, bypass_speed }: FilterParameters, speedLimit: number): string[] {
  const [name, most] = bypass && bypass_speed > 0 && bypass_speed < speedLimit ? ['bypass_speed', bypass_speed] : ['the speed limit', speedLimit];
  return most < dead_band ? [`${name} is below dead_band, so the robot will not walk; raise it to ${dead_band} m/s`] : [];
}

/** The same for the frame that is taken for the body. */
export function bodyWarnings(frames: FramesInput, now: number, { base_frame, min_height }: FilterParameters): string[] {
  const { childFrame } = frames.odometry;
  if (childFrame === base_frame) return [];
  const child = `"${nameInLine(childFrame)}"`, base = `"${nameInLine(base_frame)}"`;
  if (frames.baseFrame !== base_frame) {
    return BODY_NAME.test(childFrame) ? [] : [`the odometry’s frame ${child} is taken for the body; join it to ${base} in tf, or set base_frame`];
  }
  // A positive min_height is meant for a frame on the ground.
  const raised = min_height > 0 && frames.childFromBase(now).translation.z > min_height;
  return raised ? [`heights count from ${base}, which is above ${child}, so low obstacles are missed; lower min_height, or set base_frame`] : [];
}
