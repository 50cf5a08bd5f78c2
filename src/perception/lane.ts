import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Obstacle, Pose } from '../filter/types.js';
import { CELL } from './map/grid.js';

// The lane is the strip that the body sweeps when it walks straight on. What blocks it must stay in view, or its removal is never seen.

/** Room for noise and for the last of the braking [m]. Things this near to the side of the lane block it too. */
const SPARE = 0.05;
/** For the sake of a narrow view or a wide blind zone, the robot keeps no more than this [m] from its sensor. */
const MOST_ROOM = 0.6;

/** The distance [m] at which a sensor sees all that could hold the robot up, if it sees `halfField` [rad] each way from `least` [m] on. */
export function nearestInView(halfField: number, least: number, parameters: FilterParameters): number {
  const outline = outlineOf(parameters), halfWidth = Math.max(outline.extent(0, 1), outline.extent(0, -1)) + CELL + SPARE;
  return Math.min(MOST_ROOM, SPARE + Math.max(least + SPARE, halfField < Math.PI / 2 ? halfWidth / Math.tan(halfField) : 0));
}

/** How far [m] the robot may walk straight on until something in its lane is `inView` [m] ahead of its origin. */
export function roomInLane(obstacles: readonly Obstacle[], pose: Pose, inView: number, parameters: FilterParameters): number {
  const outline = outlineOf(parameters), nose = outline.extent(1, 0);
  if (inView <= nose + CELL) return Infinity;
  const left = outline.extent(0, 1) + SPARE, right = -outline.extent(0, -1) - SPARE;
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
  let nearest = Infinity;
  for (const { x, y, radius } of obstacles) {
    const ahead = cos * (x - pose.x) + sin * (y - pose.y), aside = cos * (y - pose.y) - sin * (x - pose.x);
    if (ahead > nose && aside < left && aside > right) nearest = Math.min(nearest, ahead - radius);
  }
  return nearest - inView;
}
