import type { Obstacle, Pose } from './types.js';

interface Shape {
  readonly robot_radius: number;
  readonly delta: number;
}

/** The direction to an obstacle is undefined at its centre, so distances [m] are kept above this. */
export const LEAST_DISTANCE = 1e-9;

/** The least of h = D − R + δ nᵀq [m] over the obstacles: with δ = 0, the gap between two discs. Infinity with no obstacle. */
export function nearestBarrier(pose: Pose, obstacles: readonly Obstacle[], { robot_radius, delta }: Shape): number {
  const { x, y } = pose;
  const leadX = delta * Math.cos(pose.yaw), leadY = delta * Math.sin(pose.yaw);
  let least = Infinity;
  for (let i = 0; i < obstacles.length; i++) {
    const obstacle = obstacles[i];
    const dx = x - obstacle.x, dy = y - obstacle.y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const h = distance - obstacle.radius + (delta === 0 ? 0 : (dx * leadX + dy * leadY) / Math.max(distance, LEAST_DISTANCE));
    if (h < least) least = h;
  }
  return least - robot_radius;
}
