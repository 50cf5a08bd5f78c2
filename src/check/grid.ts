import type { Point } from '../filter/types.js';

/** Cells are told apart up to this many from the origin. */
const SPAN = 2 ** 20;

/** Points by the square that they lie in, seen from above. */
export class Grid<Item extends Point> {
  readonly cells = new Map<number, Item[]>();

  /** `size` [m] is a square's side. */
  constructor(private readonly size: number, points: readonly Item[]) {
    for (const point of points) {
      const key = this.keyOf(point), cell = this.cells.get(key);
      if (cell) cell.push(point);
      else this.cells.set(key, [point]);
    }
  }

  keyOf({ x, y }: Point): number {
    return SPAN * Math.round(x / this.size) + Math.round(y / this.size);
  }

  /** Infinity if no point is in the same square or one beside it. */
  distanceTo(point: Point): number {
    let least = Infinity;
    for (const key of around(this.keyOf(point))) {
      for (const { x, y } of this.cells.get(key) ?? []) least = Math.min(least, (x - point.x) ** 2 + (y - point.y) ** 2);
    }
    return Math.sqrt(least);
  }
}

const STEPS = [-SPAN, 0, SPAN].flatMap((row) => [row - 1, row, row + 1]);

/** A square and the eight beside it. */
export const around = (key: number): number[] => STEPS.map((step) => key + step);
