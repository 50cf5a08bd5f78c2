import type { FilterParameters } from '../../common/parameters/index.js';
import { clamp, STOP } from '../limits.js';
import type { Point, Pose, Velocity } from '../types.js';

/** Less unexplained motion than this [m/s] is a gait's sway or the odometry's error, and no push. */
export const LEAST_PUSH = 0.05;

const NO_VELOCITY: Point = { x: 0, y: 0 };

/** What is known of the robot's motion, from the commands that it was sent and the poses that it reported. */
export interface Motion {
  /** [s] */
  readonly time: number;
  /** Since the motion before this one [s]. */
  readonly elapsed: number;
  readonly pose: Pose | undefined;
  /** The command in force. */
  readonly sent: Velocity;
  /** The model's speeds s, which follow the command u as ṡ = (u − s)/τ. */
  readonly speeds: Velocity;
  /** The velocity that the poses show, and the part of it that the model does not explain: fixed frame [m/s], averaged over 1/γ. */
  readonly travel: Point;
  readonly discrepancy: Point;
  /** The discrepancy is a push. */
  readonly pushed: boolean;
}

export const AT_REST: Motion = {
  time: NaN, elapsed: 0, pose: undefined, sent: STOP, speeds: STOP, travel: NO_VELOCITY, discrepancy: NO_VELOCITY, pushed: false,
};

const blend = (from: number, to: number, share: number): number => from + share * (to - from);

/** The motion at a later time. Without both poses, nothing is known of a push. */
export function advance(before: Motion, time: number, pose: Pose | undefined, parameters: FilterParameters): Motion {
  const { sent } = before, elapsed = time > before.time ? time - before.time : 0;
  const followed = elapsed > 0 ? -Math.expm1(-elapsed / parameters.response_time) : 0;
  const speeds = {
    v: blend(before.speeds.v, sent.v, followed),
    vy: blend(before.speeds.vy, sent.vy, followed),
    omega: blend(before.speeds.omega, sent.omega, followed),
  };
  if (!pose || !before.pose || parameters.open_loop) {
    return { time, elapsed, pose, sent, speeds, travel: NO_VELOCITY, discrepancy: NO_VELOCITY, pushed: false };
  }
  if (elapsed === 0) return { ...before, time, elapsed };

  const share = -Math.expm1(-parameters.gamma * elapsed), cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
  const vx = (pose.x - before.pose.x) / elapsed, vy = (pose.y - before.pose.y) / elapsed;
  const travel = { x: blend(before.travel.x, vx, share), y: blend(before.travel.y, vy, share) };
  const discrepancy = {
    x: blend(before.discrepancy.x, vx - (cos * speeds.v - sin * speeds.vy), share),
    y: blend(before.discrepancy.y, vy - (sin * speeds.v + cos * speeds.vy), share),
  };
  // A push lasts while the robot holds against it.
  const pushed = (before.pushed ? Math.hypot(discrepancy.x, discrepancy.y) : carriedSpeed(travel, discrepancy)) > LEAST_PUSH;
  return { time, elapsed, pose, sent, speeds, travel, discrepancy, pushed };
}

/** The part [m/s] of the travel that is no share of the model's. A robot that is only stuck or slow has none. */
function carriedSpeed(travel: Point, discrepancy: Point): number {
  const x = travel.x - discrepancy.x, y = travel.y - discrepancy.y;
  const share = clamp((travel.x * x + travel.y * y) / (x * x + y * y) || 0, 0, 1);
  return Math.hypot(travel.x - share * x, travel.y - share * y);
}
