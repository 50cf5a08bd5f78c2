import type { Transform } from '../../../messages/geometry.js';
import { bearing, COLUMNS, ROWS, rowOf } from '../directions.js';
import { length, toX, toY, toZ } from '../matrix.js';
import { depthTolerance, GLIMPSED, HIDDEN, NO_RETURN, OUT, PRESENT, SURE_RANGE, THROUGH, TOO_NEAR, View } from '../view.js';
import type { Field } from './field.js';
import type { ImageColumn } from './range-image.js';

/** The next ray above or below may be this many rows away, as the rings of a lidar are. */
const WIDEST_GAP = 3;
const RIGHT = 1, LEFT = 2;
/** Ranges are stored in steps of 2 mm, up to 131 m. Zero is no return. */
const PER_METRE = 500, MOST_STEPS = 65535;
/** An edge lies up to a row's length before the drop, so ground must go on this far [m] past it to disprove it. */
const GROUND_BEYOND = 0.4;

/** The view of a cloud: one range for each column and row. */
export class CloudView extends View {
  readonly rayStep = 2 * Math.PI / COLUMNS;
  /** In each column, the range [m] up to which the way is clear, and the range at which the first ground was seen. */
  readonly clearTo = new Float32Array(COLUMNS);
  readonly groundFrom = new Float32Array(COLUMNS).fill(Infinity);
  readonly #ranges = new Uint16Array(COLUMNS * ROWS);
  readonly #field: Field;

  constructor(time: number, fixedFromView: Transform, field: Field) {
    super(time, fixedFromView, COLUMNS, 0);
    this.#field = field;
  }

  /** Gives the farthest range [m]. */
  setColumn(column: number, { size, row, range }: ImageColumn): number {
    const ranges = this.#ranges, first = column * ROWS;
    let farthest = 0;
    for (let i = 0; i < size; i++) {
      ranges[first + row[i]] = Math.min(1 + range[i] * PER_METRE, MOST_STEPS);
      if (range[i] > farthest) farthest = range[i];
    }
    return farthest;
  }

  /** Whether any ray returned in a column, from one row to another. */
  hasReturn(column: number, first: number, last: number): boolean {
    for (let row = first; row <= last; row++) if (this.#ranges[column * ROWS + row] > 0) return true;
    return false;
  }

  look(x: number, y: number, z: number, width: number): number {
    const { viewFromFixed } = this, field = this.#field, ranges = this.#ranges;
    const ahead = toX(viewFromFixed, x, y, z), aside = toY(viewFromFixed, x, y, z), range = length(ahead, aside);
    const middle = (bearing(ahead, aside) * COLUMNS) | 0, row = rowOf(range, toZ(viewFromFixed, x, y, z));
    const spread = this.spread(width, range);
    let least = Infinity, farthest = 0, returned = 0, covered = 0;
    for (let offset = -field.toRay(middle, -spread), last = field.toRay(middle, spread); offset <= last; offset++) {
      const column = (middle + offset) & (COLUMNS - 1), at = column * ROWS + row;
      if (field.top[column] < 0) continue;
      farthest = Math.max(farthest, field.farthest[column]);
      let below = 0, above = 0;
      for (let gap = 1; below === 0 && gap <= WIDEST_GAP && gap <= row; gap++) below = ranges[at - gap];
      for (let gap = 1; above === 0 && gap <= WIDEST_GAP && row + gap < ROWS; gap++) above = ranges[at + gap];
      least = Math.min(least, ranges[at] || Infinity, below || Infinity, above || Infinity);
      const side = offset < 0 ? RIGHT : offset > 0 ? LEFT : 0;
      if (below > 0 && above > 0) returned |= side;
      if (field.surrounds(column, row)) covered |= side;
    }
    const nearest = least / PER_METRE, tolerance = depthTolerance(range), blind = range < field.blind;
    const ringed = returned === (LEFT | RIGHT), inField = covered === (LEFT | RIGHT);
    if (nearest < range - tolerance) return HIDDEN;
    if (nearest <= range + tolerance) return ringed || (inField && !blind) ? PRESENT : GLIMPSED;
    if (ringed) return THROUGH;
    if (!inField) return OUT;
    return blind ? TOO_NEAR : range < SURE_RANGE * farthest ? NO_RETURN : OUT;
  }

  passedOver(): boolean {
    return false;
  }

  showsGroundAt(x: number, y: number): boolean {
    const range = this.rangeTo(x, y), column = this.columnOf(x, y);
    return this.groundFrom[column] <= range && this.clearTo[column] > range + GROUND_BEYOND;
  }

  protected clearIn(column: number): number {
    return this.clearTo[column] || Math.min(this.clearTo[(column + 1) & (COLUMNS - 1)], this.clearTo[(column - 1) & (COLUMNS - 1)]);
  }
}
