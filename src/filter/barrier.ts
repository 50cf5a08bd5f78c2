import { ObstacleTable } from './obstacle-table.js';
import type { Obstacle, Pose } from './types.js';

interface Shape {
  readonly robot_radius: number;
  readonly delta: number;
}

/** The direction to an obstacle is undefined at its centre, so distances [m] are kept above this. */
export const LEAST_DISTANCE = 1e-9;

/** The least of h = D − R + δ nᵀq [m] over the table: with δ = 0, the gap between two discs. Infinity with no obstacle. */
export function leastBarrier(pose: Pose, { discs, count }: ObstacleTable, { robot_radius, delta }: Shape): number {
  const { x, y } = pose;
  const leadX = delta * Math.cos(pose.yaw), leadY = delta * Math.sin(pose.yaw);
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    const dx = x - discs[3 * i], dy = y - discs[3 * i + 1], radius = discs[3 * i + 2];
    const squared = dx * dx + dy * dy, beaten = least + radius + delta;
    if (squared > beaten * beaten) continue;
    const distance = Math.sqrt(squared);
    least = Math.min(least, distance - radius + (dx * leadX + dy * leadY) / Math.max(distance, LEAST_DISTANCE));
  }
  return least - robot_radius;
}

const scratch = new ObstacleTable();

/** The same over a list. One that is not sound cannot be measured, and gives Infinity. */
export function nearestBarrier(pose: Pose, obstacles: readonly Obstacle[], shape: Shape): number {
  scratch.load(obstacles);
  return scratch.count === obstacles.length ? leastBarrier(pose, scratch, shape) : Infinity;
}
