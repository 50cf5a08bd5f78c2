import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
import type { Obstacle, Pose } from '../../filter/types.js';

// The lane is the strip that the body sweeps when it walks straight on. What blocks it must stay in view, or its removal is never seen.

/** Things this near [m] to the side of the lane hold the robot up too. */
const HINDERING = 0.12;
/** Of those, only things this near [m] make it keep its distance, so that it can pass a narrow door. */
const BLOCKING = 0.04;
/** Room for noise and for the last of the braking [m]. */
const SPARE = 0.05;
/** For the sake of a narrow view or a wide blind zone, the robot keeps no more than this [m] from its sensor. */
const MOST_ROOM = 0.6;

/**
 * The distance [m] at which a sensor sees the whole lane, if it sees `halfField` [rad] each way from straight ahead, from `least`
 * [m] on.
 */
export function roomForView(halfField: number, least: number, parameters: FilterParameters): number {
  if (!(halfField > 0)) return -Infinity;
  const outline = outlineOf(parameters), halfWidth = Math.max(outline.extent(0, 1), outline.extent(0, -1)) + HINDERING;
  return Math.min(MOST_ROOM, SPARE + Math.max(least, halfField < Math.PI / 2 ? halfWidth / Math.tan(halfField) : 0));
}

/** How far [m] the robot may walk straight on until something in its lane is `nearestInView` [m] ahead of its origin. */
export function roomInLane(obstacles: readonly Obstacle[], pose: Pose, nearestInView: number, parameters: FilterParameters): number {
  const outline = outlineOf(parameters), nose = outline.extent(1, 0);
  if (nearestInView <= nose + SPARE) return Infinity;
  const left = outline.extent(0, 1) + BLOCKING, right = -outline.extent(0, -1) - BLOCKING;
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
  let nearest = Infinity;
  for (const { x, y, radius } of obstacles) {
    const ahead = cos * (x - pose.x) + sin * (y - pose.y), aside = cos * (y - pose.y) - sin * (x - pose.x);
    if (ahead > nose && aside < left && aside > right) nearest = Math.min(nearest, ahead - radius);
  }
  return nearest - nearestInView;
}
