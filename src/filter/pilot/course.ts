import { clamp, speedOf } from '../limits.js';
import type { Velocity } from '../types.js';
import { wrapped } from './maneuver.js';
import { LONGEST_LOOK, REACTION, WIDEST_SWERVE } from './tuning.js';

/** Where the driver was going before the pilot stepped in, and how far the pilot has taken the robot from that. */
export interface Course {
  /** In the fixed frame [rad]. NaN until the driver walks. */
  readonly direction: number;
  /** The direction that the driver last asked for, in the same frame. */
  readonly asked: number;
  /** Turning [rad] that the driver did not ask for. */
  readonly swerve: number;
  /** How far [m] the robot has been led to the left. */
  readonly offset: number;
  /** The time [s] that the driver has lost within about the last LONGEST_LOOK. */
  readonly delay: number;
}

export const NO_COURSE: Course = { direction: NaN, asked: NaN, swerve: 0, offset: 0, delay: 0 };

/**
 * The course follows the direction that is `asked` for [rad, fixed frame], except where the pilot's own doing explains the change:
 * a held stick turns with the robot, and a path follower that is `lookAhead` [m] from its aim steers back to its path.
 */
export function aimed({ direction, swerve, offset, delay }: Course, asked: number, lookAhead: number): Course {
  const pullBack = -2 * Math.atan2(offset, 2 * lookAhead), change = wrapped(asked - direction) || 0;
  return { direction: asked - clamp(change, Math.min(0, swerve, pullBack), Math.max(0, swerve, pullBack)), asked, swerve, offset, delay };
}

/** After `elapsed` seconds of these commands, with the heading `yaw`. Once the pilot is no longer `engaged`, its doing is forgotten. */
export function followed(course: Course, wanted: Velocity, sent: Velocity, yaw: number, elapsed: number, engaged: boolean): Course {
  const { direction, asked, swerve, offset, delay } = course, kept = engaged ? 1 : Math.exp(-elapsed / REACTION);
  const unasked = sent.omega - clamp(wanted.omega, Math.min(sent.omega, 0), Math.max(sent.omega, 0));
  const turned = sent.omega * swerve < 0 ? sent.omega : unasked;
  const aside = sent.vy * Math.cos(direction - yaw) - sent.v * Math.sin(direction - yaw) || 0;
  const ahead = sent.v * Math.cos(asked - yaw) + sent.vy * Math.sin(asked - yaw);
  const lost = engaged ? clamp(1 - ahead / speedOf(wanted) || 0, 0, 1) : 0;
  return {
    direction,
    asked,
    swerve: kept * clamp(swerve + elapsed * turned, -WIDEST_SWERVE, WIDEST_SWERVE),
    offset: kept * (offset + elapsed * aside),
    delay: lost * LONGEST_LOOK + (delay - lost * LONGEST_LOOK) * Math.exp(-elapsed / LONGEST_LOOK),
  };
}
