import type { FilterParameters } from '../../common/parameters/index.js';
import { clamp } from '../limits.js';
import { outlineOf } from '../outline.js';
import type { Point, Pose, Velocity } from '../types.js';
import { brakingRate } from './barrier-rows.js';
import type { Motion } from './motion.js';

/** A push toward an obstacle: its speed [m/s], and the unit direction of the robot's frame that leads away from the obstacle. */
export interface Push {
  readonly speed: number;
  readonly awayX: number;
  readonly awayY: number;
}

/** Undefined unless the odometry shows the robot being pushed toward the obstacle. One that comes to the robot shows nothing there. */
export function pushToward(obstacle: Point, pose: Pose, { pushed, discrepancy }: Motion, parameters: FilterParameters): Push | undefined {
  if (!pushed) return undefined;
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw), dx = obstacle.x - pose.x, dy = obstacle.y - pose.y;
  const { awayX, awayY } = outlineOf(parameters).separation(cos * dx + sin * dy, cos * dy - sin * dx);
  const closing = -awayX * (cos * discrepancy.x + sin * discrepancy.y) - awayY * (cos * discrepancy.y - sin * discrepancy.x);
  return closing > 0 ? { speed: Math.hypot(discrepancy.x, discrepancy.y), awayX, awayY } : undefined;
}

/**
 * At rest with an obstacle abeam, no input of a unicycle changes h, so rest cannot answer a push. The paper's own backup can:
 * turn the nearer end of the body away, and walk. It walks backward only if that outruns the push.
 */
export function turnAway({ speed, awayX, awayY }: Push, parameters: FilterParameters): Velocity {
  const { v_min, v_max, omega_max } = parameters, end = awayX < 0 && -v_min > speed ? -1 : 1;
  const error = Math.atan2(end * awayY, end * awayX);
  return { v: clamp(2 * end * speed, v_min, v_max), vy: 0, omega: clamp(brakingRate(parameters) * error, -omega_max, omega_max) };
}

/** To escape a push, the robot may spend its margin to other things. So much slack [m/s] in a row still lets it stop before a contact. */
export function giveOf(parameters: FilterParameters): number {
  const { sigma, gamma, sigma_b, gamma_b } = parameters;
  return Math.min(gamma, gamma_b, brakingRate(parameters)) * Math.min(sigma / gamma, sigma_b / gamma_b);
}
