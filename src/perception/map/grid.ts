import type { Point } from '../../filter/types.js';

// V8 folds a module's own constants into its loops, but loads each exported or imported one afresh. Hence the private names here and in
// the other hot files of the map, which make them twice as fast.
const BITS = 7, MASK = 2 ** BITS - 1, PER_METRE = 10;

/** The map is a square of `SIDE` × `SIDE` columns, each `CELL` [m] wide. Its indices wrap round as it follows the robot. */
export const CELL = 1 / PER_METRE, SIDE = 2 ** BITS;
/** The map holds what is this near [m] to the robot. */
export const REACH = (SIDE / 2 - 2) * CELL;

/** The number of the cell that holds a coordinate [m]. */
export const cellOf = (coordinate: number): number => Math.floor(coordinate * PER_METRE) | 0;
export const columnOf = (i: number, j: number): number => ((j & MASK) << BITS) | (i & MASK);
export const columnAt = (x: number, y: number): number => ((Math.floor(y * PER_METRE) & MASK) << BITS) | (Math.floor(x * PER_METRE) & MASK);
/** The column that is so many cells along x and y from another. */
export const shifted = (column: number, di: number, dj: number): number =>
  ((((column >> BITS) + dj) & MASK) << BITS) | ((column + di) & MASK);
/** A column and the eight round it, numbered from 0 to 8. */
export const beside = (column: number, around: number): number => shifted(column, around % 3 - 1, ((around / 3) | 0) - 1);

/** One number for each column. */
export const perColumn = (value: number): Float64Array => new Float64Array(SIDE * SIDE).fill(value);

/** Calls `forget` for each column that leaves the map on one side, and so comes in on the other, as its middle moves. */
export function roll(from: Point, to: Point, forget: (column: number) => void): void {
  for (const axis of ['x', 'y'] as const) {
    const first = Math.min(cellOf(from[axis]), cellOf(to[axis])) + SIDE / 2;
    const count = Math.min(SIDE, Math.abs(cellOf(to[axis]) - cellOf(from[axis])));
    for (let line = first; line < first + count; line++) {
      for (let along = 0; along < SIDE; along++) forget(axis === 'x' ? columnOf(line, along) : columnOf(along, line));
    }
  }
}
