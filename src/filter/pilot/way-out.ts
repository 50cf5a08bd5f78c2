import type { Waypoint } from './rollout.js';

/**
 * A robot that may not stop rests by circling, or by running straight for ever. This is the most room [m] that one of those leaves it
 * from a waypoint, among `discs` (x, y, radius and owner in turn), if its body were a point.
 */
export function roomToGoOn({ x, y, cos, sin }: Waypoint, discs: readonly number[], turningRadius: number): number {
  let leftward = Infinity, rightward = Infinity, straight = Infinity;
  for (let i = 0; i < discs.length; i += 4) {
    const dx = discs[i] - x, dy = discs[i + 1] - y, radius = discs[i + 2];
    const ahead = cos * dx + sin * dy, left = cos * dy - sin * dx;
    leftward = Math.min(leftward, Math.sqrt(ahead ** 2 + (left - turningRadius) ** 2) - turningRadius - radius);
    rightward = Math.min(rightward, Math.sqrt(ahead ** 2 + (left + turningRadius) ** 2) - turningRadius - radius);
    straight = Math.min(straight, Math.sqrt(Math.min(ahead, 0) ** 2 + left ** 2) - radius);
  }
  return Math.max(leftward, rightward, straight);
}
