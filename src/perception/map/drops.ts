import type { Point } from '../../filter/types.js';
import { length } from '../frames/matrix.js';
import { CELL, columnAt } from './grid.js';
import type { Heights } from './heights.js';
import { MEMORY_REACH } from './visit.js';

/** Leg odometry may leave out this share of the way walked. */
const SHORTFALL = 0.2;

/** The last ground before a drop: its place and height [m], and the unit direction in which the ground ends. */
export interface Brink extends Point {
  readonly level: number;
  readonly dx: number;
  readonly dy: number;
}

/** The first height [m] that is known within a metre beyond a brink, or Infinity. */
function heightBeyond({ x, y, dx, dy }: Brink, heights: Heights): number {
  let height = Infinity;
  for (let way = 2 * CELL; way < 1 && height === Infinity; way += CELL) height = heights.lowestAt(columnAt(x + way * dx, y + way * dy));
  return height;
}

/** The edges of drops. Many show only from afar, so each is kept until ground is seen just beyond it. */
export class Drops {
  /** By column. `nearest` is where the edge is if the odometry has fallen short since it was last seen. */
  readonly edges = new Map<number, { readonly brink: Brink; nearest: Point }>();
  #robot: Point = { x: 0, y: 0 };

  /** `found` has what each sector's line has met. The robot can step down by `drop` [m]. */
  update(found: readonly (Brink | undefined)[], heights: Heights, robot: Point, drop: number): void {
    const stepX = robot.x - this.#robot.x, stepY = robot.y - this.#robot.y;
    this.#robot = robot;
    for (const [column, edge] of this.edges) {
      const { brink, nearest } = edge, { x, y } = brink, distance = length(x - robot.x, y - robot.y);
      const approaches = stepX * (x - robot.x) + stepY * (y - robot.y) > 0;
      const goesOn = Math.abs(heightBeyond(brink, heights) - brink.level) < drop;
      if (goesOn || distance > MEMORY_REACH || distance < CELL) this.edges.delete(column);
      else if (heights.isFresh(column)) edge.nearest = brink;
      else if (approaches && length(nearest.x - x, nearest.y - y) < SHORTFALL * MEMORY_REACH / 2) {
        edge.nearest = { x: nearest.x - SHORTFALL * stepX, y: nearest.y - SHORTFALL * stepY };
      }
    }
    found.forEach((brink, sector) => {
      if (!brink || this.edges.has(columnAt(brink.x, brink.y))) return;
      // A drop that only one line finds is a reflection, or noise.
      const beside = [found.at(sector - 1), found[(sector + 1) % found.length]];
      if (!beside.some((other) => other && length(brink.x - other.x, brink.y - other.y) < 4 * CELL)) return;
      this.edges.set(columnAt(brink.x, brink.y), { brink, nearest: brink });
    });
  }
}
