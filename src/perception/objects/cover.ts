import type { Point } from '../../filter/types.js';
import { apply, rotate, type Transform } from '../../messages/geometry.js';
import { isSane } from '../../messages/message-error.js';
import type { Shape } from '../../messages/obstacles/reading.js';

export interface Disc extends Point {
  readonly radius: number;
}

/** A disc may stick out of a shape by this much [m], plus a share of the shape's width, up to the greatest. */
const LEAST_OVERHANG = 0.05;
const OVERHANG_PER_WIDTH = 0.25;
const GREATEST_OVERHANG = 0.15;
/** A shape that would take more cells than these gets larger ones. */
const MOST_CELLS = 2000;
const MOST_CELLS_ACROSS = 32;
/** Below this length [m], a shape is a point with a radius. */
const NEGLIGIBLE = 1e-6;

/** How many cells to cut a rectangle into, so that the disc round each stays within the overhang. */
function cellCounts(length: number, width: number): { along: number; across: number } {
  const overhang = Math.min(LEAST_OVERHANG + OVERHANG_PER_WIDTH * width, GREATEST_OVERHANG);
  const largestSquare = 2 * overhang / (Math.SQRT2 - 1);
  const across = Math.min(Math.max(1, Math.ceil(width / largestSquare)), MOST_CELLS_ACROSS);
  // From hypot(cellLength, cellWidth) / 2 = cellWidth / 2 + overhang.
  const cellLength = 2 * Math.sqrt(overhang * (overhang + width / across));
  return { along: Math.min(Math.ceil(length / cellLength), Math.floor(MOST_CELLS / across)), across };
}

/** Appends discs that cover the whole shape, seen from above. False, with none appended, if its numbers are not sane. */
export function cover(shape: Shape, fixedFromSource: Transform, discs: Disc[]): boolean {
  const { x, y } = apply(fixedFromSource, shape.center);
  const axes = shape.halfAxes.map((axis) => rotate(fixedFromSource.rotation, axis));
  if (!isSane(x) || !isSane(y) || !isSane(shape.radius) || shape.radius < 0) return false;

  // The bounding rectangle along the longest axis. For an upright box, that is the box.
  let longest = 0, alongX = 1, alongY = 0, length = 0, width = 0;
  for (const axis of axes) {
    const size = Math.hypot(axis.x, axis.y);
    if (size > longest) [longest, alongX, alongY] = [size, axis.x / size, axis.y / size];
  }
  for (const axis of axes) {
    length += 2 * Math.abs(axis.x * alongX + axis.y * alongY);
    width += 2 * Math.abs(axis.y * alongX - axis.x * alongY);
  }
  if (!isSane(length) || !isSane(width)) return false;
  if (length < NEGLIGIBLE) {
    discs.push({ x, y, radius: shape.radius + length });
    return true;
  }

  const { along, across } = cellCounts(length, width);
  const radius = shape.radius + Math.hypot(length / along, width / across) / 2;
  for (let row = 0; row < across; row++) {
    for (let column = 0; column < along; column++) {
      const ahead = length * ((column + 0.5) / along - 0.5), aside = width * ((row + 0.5) / across - 0.5);
      discs.push({ x: x + ahead * alongX - aside * alongY, y: y + ahead * alongY + aside * alongX, radius });
    }
  }
  return true;
}
