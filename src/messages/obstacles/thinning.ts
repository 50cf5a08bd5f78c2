import type { Point } from '../../filter/types.js';
import type { Disc } from './cover.js';

/** The innermost grid reaches this far [m] from the robot each way. Each further one reaches twice as far, with cells twice as large. */
const INNER_REACH = 1.6;
const GRIDS = 32;
/** Cells along a grid's side: 5 cm in the innermost. Fewer are used only if these give too many discs. */
const FINEST_SIDE = 64;
const COARSEST_SIDE = 8;
const MOST_DISCS = 4000;

/** For each cell, one more than the index of its box, or 0. Shared, and left all zero between uses. */
const boxOfCell = new Int32Array(GRIDS * FINEST_SIDE ** 2);

/** The bounds of the points in one cell. */
interface Box { readonly cell: number; minX: number; maxX: number; minY: number; maxY: number }

type Visit = (x: number, y: number) => void;

function gather(forEachPoint: (visit: Visit) => void, { x: centerX, y: centerY }: Point, side: number): Box[] {
  const boxes: Box[] = [];
  const half = side / 2;
  forEachPoint((x, y) => {
    const dx = (x - centerX) / INNER_REACH, dy = (y - centerY) / INNER_REACH;
    const grid = Math.min(32 - Math.clz32(Math.max(Math.abs(dx), Math.abs(dy))), GRIDS - 2);
    const cellsPerUnit = half / (1 << grid);
    // Rounding or a far point may pick the wrong cell, which only makes that cell's disc larger.
    const column = (dx * cellsPerUnit + half) & (side - 1), row = (dy * cellsPerUnit + half) & (side - 1);
    const cell = (grid * side + row) * side + column;
    if (boxOfCell[cell] === 0) {
      boxOfCell[cell] = boxes.push({ cell, minX: x, maxX: x, minY: y, maxY: y });
      return;
    }
    const box = boxes[boxOfCell[cell] - 1];
    if (x < box.minX) box.minX = x;
    if (x > box.maxX) box.maxX = x;
    if (y < box.minY) box.minY = y;
    if (y > box.maxY) box.maxY = y;
  });
  for (const { cell } of boxes) boxOfCell[cell] = 0;
  return boxes;
}

/** A few thousand discs at most that hold every point, in the order first seen. They are smallest near `center`. */
export function thin(forEachPoint: (visit: Visit) => void, center: Point): Disc[] {
  let boxes = gather(forEachPoint, center, FINEST_SIDE);
  for (let side = FINEST_SIDE / 2; boxes.length > MOST_DISCS && side >= COARSEST_SIDE; side /= 2) {
    // Each cell lies inside one of the coarser grid's, so both corners of a box go to the same one.
    const finer = boxes;
    boxes = gather((visit) => finer.forEach(({ minX, minY, maxX, maxY }) => {
      visit(minX, minY);
      visit(maxX, maxY);
    }), center, side);
  }
  return boxes.map(({ minX, maxX, minY, maxY }) =>
    ({ x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius: Math.sqrt((maxX - minX) ** 2 + (maxY - minY) ** 2) / 2 }));
}
