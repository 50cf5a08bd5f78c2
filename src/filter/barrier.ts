import type { FilterParameters } from '../common/parameters/index.js';
import { ObstacleTable } from './obstacle-table.js';
import { outlineOf } from './outline.js';
import type { Obstacle, Pose } from './types.js';

type Shape = Pick<FilterParameters, 'footprint' | 'robot_radius' | 'delta'>;

/** The least of h = gap + δ nᵀq [m] over the table, where the gap is between an obstacle and the outline. Infinity with no obstacle. */
export function leastBarrier(pose: Pose, { discs, count }: ObstacleTable, shape: Shape): number {
  const { x, y } = pose, { delta } = shape, outline = outlineOf(shape);
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw), widest = outline.reach + delta;
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    const dx = discs[3 * i] - x, dy = discs[3 * i + 1] - y, radius = discs[3 * i + 2], beaten = least + radius + widest;
    if (dx * dx + dy * dy > beaten * beaten) continue;
    const ahead = cos * dx + sin * dy, left = cos * dy - sin * dx;
    const facing = delta === 0 ? 0 : delta * outline.separation(ahead, left).awayX;
    least = Math.min(least, outline.gap(ahead, left) - radius + facing);
  }
  return least;
}

const scratch = new ObstacleTable();

/** The same over a list. One that is not sound cannot be measured, and gives Infinity. */
export function nearestBarrier(pose: Pose, obstacles: readonly Obstacle[], shape: Shape): number {
  scratch.load(obstacles);
  return scratch.count === obstacles.length ? leastBarrier(pose, scratch, shape) : Infinity;
}
