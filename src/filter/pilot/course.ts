import { clamp } from '../limits.js';
import type { Velocity } from '../types.js';
import { wrapped } from './maneuver.js';
import { REACTION, WIDEST_SWERVE } from './tuning.js';

/** Where the driver was going before the pilot stepped in, and how far the pilot has taken the robot from that. */
export interface Course {
  /** In the fixed frame [rad]. NaN until the driver walks. */
  readonly direction: number;
  /** Turning [rad] that the driver did not ask for. */
  readonly swerve: number;
  /** How far [m] the robot has been led to the left. */
  readonly offset: number;
}

export const NO_COURSE: Course = { direction: NaN, swerve: 0, offset: 0 };

/**
 * The course follows the direction that is `asked` for [rad, fixed frame], except where the pilot's own doing explains the change:
 * a held stick turns with the robot, and a path follower that is `lookAhead` [m] from its aim steers back to its path.
 */
export function aimed({ direction, swerve, offset }: Course, asked: number, lookAhead: number): Course {
  const pullBack = -2 * Math.atan2(offset, 2 * lookAhead), change = wrapped(asked - direction) || 0;
  return { direction: asked - clamp(change, Math.min(0, swerve, pullBack), Math.max(0, swerve, pullBack)), swerve, offset };
}

/** After `elapsed` seconds of these commands, with the heading `yaw`. Once the pilot is no longer `engaged`, its doing is forgotten. */
export function followed(course: Course, wanted: Velocity, sent: Velocity, yaw: number, elapsed: number, engaged: boolean): Course {
  const { direction, swerve, offset } = course, kept = engaged ? 1 : Math.exp(-elapsed / REACTION);
  const unasked = sent.omega - clamp(wanted.omega, Math.min(sent.omega, 0), Math.max(sent.omega, 0));
  const turned = sent.omega * swerve < 0 ? sent.omega : unasked;
  const aside = sent.vy * Math.cos(direction - yaw) - sent.v * Math.sin(direction - yaw) || 0;
  return {
    direction,
    swerve: kept * clamp(swerve + elapsed * turned, -WIDEST_SWERVE, WIDEST_SWERVE),
    offset: kept * (offset + elapsed * aside),
  };
}
