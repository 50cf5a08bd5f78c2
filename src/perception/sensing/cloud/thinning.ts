import type { Point } from '../../../filter/types.js';
import type { Disc } from '../../objects/cover.js';

/** The innermost grid reaches this far [m] from the robot each way. Each further one reaches twice as far, with cells twice as large. */
const INNER_REACH = 1.6;
const GRIDS = 31;
/** Cells along a grid's side: 5 cm in the innermost. Fewer are used only if these give too many discs. */
const FINEST_SIDE = 64;
const COARSEST_SIDE = 8;
const MOST_DISCS = 4000;

const CELLS = GRIDS * FINEST_SIDE ** 2;
/** Whether each cell holds a point, and the least x, least y, greatest x and greatest y in it. Shared, and left empty between uses. */
const occupied = new Uint8Array(CELLS);
const bounds = new Float64Array(4 * CELLS);
/** One over each grid's reach. */
const PER_REACH = Float64Array.from({ length: GRIDS }, (_, grid) => 1 / (INNER_REACH * 2 ** grid));

/** Visits points in batches, as x, y in turn. */
export type Batches = (visit: (xy: Float64Array) => void) => void;

/** Appends each cell to `cells` when it gets its first point. */
function addToCells(xy: Float64Array, cells: number[], { x: centerX, y: centerY }: Point, side: number): void {
  const half = side / 2, last = side - 1;
  for (let i = 0; i < xy.length; i += 2) {
    const x = xy[i], y = xy[i + 1], dx = x - centerX, dy = y - centerY;
    const grid = Math.min(32 - Math.clz32((Math.abs(dx) * PER_REACH[0]) | (Math.abs(dy) * PER_REACH[0])), GRIDS - 1);
    const perCell = half * PER_REACH[grid];
    // Rounding can reach `side`. The mask keeps even a point beyond the last grid in some cell, whose disc then grows to hold it.
    const column = Math.min((dx * perCell + half) | 0, last) & last, row = Math.min((dy * perCell + half) | 0, last) & last;
    const cell = (grid * side + row) * side + column, at = 4 * cell;
    if (occupied[cell] === 0) {
      occupied[cell] = 1;
      cells.push(cell);
      bounds[at] = bounds[at + 2] = x;
      bounds[at + 1] = bounds[at + 3] = y;
    }
    if (x < bounds[at]) bounds[at] = x;
    if (y < bounds[at + 1]) bounds[at + 1] = y;
    if (x > bounds[at + 2]) bounds[at + 2] = x;
    if (y > bounds[at + 3]) bounds[at + 3] = y;
  }
}

/** Two opposite corners of the box round each cell's points. */
function gather(forEachBatch: Batches, center: Point, side: number): Float64Array {
  const cells: number[] = [];
  forEachBatch((xy) => addToCells(xy, cells, center, side));
  for (const cell of cells) occupied[cell] = 0;
  return new Float64Array(4 * cells.length).map((_, i) => bounds[4 * cells[i >> 2] + (i & 3)]);
}

/** A few thousand discs at most that hold every point, in the order first seen. They are smallest near `center`. */
export function thin(forEachBatch: Batches, center: Point): Disc[] {
  let corners = gather(forEachBatch, center, FINEST_SIDE);
  for (let side = FINEST_SIDE / 2; corners.length > 4 * MOST_DISCS && side >= COARSEST_SIDE; side /= 2) {
    // Each cell lies inside one of the coarser grid's, so both corners of a box go to the same one.
    const finer = corners;
    corners = gather((visit) => visit(finer), center, side);
  }
  return Array.from({ length: corners.length / 4 }, (_, box) => {
    const minX = corners[4 * box], minY = corners[4 * box + 1], maxX = corners[4 * box + 2], maxY = corners[4 * box + 3];
    return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius: Math.sqrt((maxX - minX) ** 2 + (maxY - minY) ** 2) / 2 };
  });
}
