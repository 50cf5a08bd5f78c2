import type { Sample } from '../filter/sample.js';
import type { Command, Point, Pose } from '../filter/types.js';
import type { Convex } from './world/convex.js';

/** How the trunk stands over level ground: its height [m], and its pitch and roll [rad]. */
export interface Posture {
  readonly height: number;
  readonly pitch: number;
  readonly roll: number;
}

/** A simulated robot that tries to follow (v, vy, ω). What it reports does not change when it moves on. */
export interface Robot {
  readonly pose: Pose;
  readonly posture: Posture;
  /** The speeds that it really has, in its own frame. */
  readonly measured: NonNullable<Sample['measured']>;
  readonly legs?: Sample['legs'];
  /** Its trunk and limbs from above, in the fixed frame, if it has a shape of its own. */
  readonly body?: readonly Convex[];
  /** A robot that has fallen moves no more. */
  readonly fallen?: boolean;
  /** Holds `command` for `seconds`. */
  advance(command: Command, seconds: number): void;
  /** Frees what the garbage collector cannot. */
  close?(): void;
}

/** The same direction, within ±π. */
export const wrapAngle = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** A point of the frame at `pose`, in the fixed frame. */
export function placed({ x, y, yaw }: Pose, point: Point): Point {
  const cos = Math.cos(yaw), sin = Math.sin(yaw);
  return { x: x + (cos * point.x - sin * point.y), y: y + (sin * point.x + cos * point.y) };
}
