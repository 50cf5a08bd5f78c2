import { SIDE } from './grid.js';

/** Where rays have passed. */
export class FreeSpace {
  /** For each column, how many rays have passed it since something last stood there. */
  readonly counts = new Int32Array(SIDE * SIDE);
  /** How far odometry may have drifted in height so far [m]. */
  drift = 0;
  /** For each column, the height of the lowest ray, less the drift up to then. So old rays prove ever less. */
  readonly lowest = new Float32Array(SIDE * SIDE).fill(Infinity);

  /** Rays have passed the column at this height [m] or lower. */
  lowestPass(column: number): number {
    return this.lowest[column] + this.drift;
  }

  forget(column: number): void {
    this.lowest[column] = Infinity;
    this.counts[column] = 0;
  }
}
