import { COLUMNS, HORIZON, ROWS } from '../directions.js';

/** Floor fades out of range this many rows below the horizon. A sensor that sees that high looks over it too. */
const FADING_ROWS = 8;
/**
 * The blind zone is taken to reach this many times the nearest return so far, within these bounds [m]. A camera's is widest at the
 * sides.
 */
const BLIND_PER_NEAREST = 1.4, LEAST_BLIND = 0.5, MOST_BLIND = 1.5;
/** [columns] */
const WIDEST_GAP = 4;

/** Where a cloud's sensor can see, which no message states: the directions and ranges from which it has had returns. */
export class Field {
  /** The lowest and highest row of each column. */
  readonly bottom = new Int16Array(COLUMNS).fill(ROWS);
  readonly top = new Int16Array(COLUMNS).fill(-1);
  /** [m], in each column, since a camera reaches farther at the sides. */
  readonly farthest = new Float32Array(COLUMNS);
  /** [m] */
  nearest = Infinity;

  /** Nearer than this [m], a thing may give no return. */
  get blind(): number {
    return Math.max(LEAST_BLIND, Math.min(MOST_BLIND, BLIND_PER_NEAREST * this.nearest));
  }

  /** The angle [rad] from straight ahead to the nearer side. */
  get halfAngle(): number {
    const ahead = COLUMNS / 2, sees = (column: number): boolean => this.top[column] >= 0;
    let half = 0;
    while (half < ahead - 1 && (sees(ahead + half) || sees(ahead + half + 1)) && (sees(ahead - half - 1) || sees(ahead - half - 2))) half++;
    return (half - 1) * 2 * Math.PI / COLUMNS;
  }

  widen(column: number, bottom: number, top: number): void {
    this.bottom[column] = Math.min(this.bottom[column], bottom);
    this.top[column] = Math.max(this.top[column], top >= HORIZON - FADING_ROWS ? Math.max(top, HORIZON + FADING_ROWS / 2) : top);
  }

  /** How many columns to go, from `column` by at least `offset`, to reach one that has rays. A coarse sensor leaves some without. */
  toRay(column: number, offset: number): number {
    let steps = Math.abs(offset);
    while (steps < WIDEST_GAP && this.top[(column + steps * Math.sign(offset)) & (COLUMNS - 1)] < 0) steps++;
    return steps;
  }

  /** Whether there are rays above and below a cell. */
  surrounds(column: number, row: number): boolean {
    return this.bottom[column] < row && row < this.top[column];
  }
}
