import { invert, type Transform, type Vector } from '../../messages/geometry.js';
import { bearing } from './directions.js';
import { length, type Matrix, matrixOf, toX, toY } from './matrix.js';

/**
 * What a message says about a place.
 * - `OUT`: nothing, for it is outside the field of view or the range.
 * - `TOO_NEAR`: no ray returned, but none would from so near.
 * - `NO_RETURN`: no ray returned. The place is empty, or what is there is black or glass.
 * - `THROUGH`: rays on all sides of it returned from farther away.
 * - `HIDDEN`: something nearer is in the way.
 * - `GLIMPSED`: something is there, on the rim of what can be seen.
 * - `PRESENT`: something is there, in plain view.
 */
export const OUT = 0, TOO_NEAR = 1, NO_RETURN = 2, THROUGH = 3, HIDDEN = 4, GLIMPSED = 5, PRESENT = 6;

export const isClear = (verdict: number): boolean => verdict === NO_RETURN || verdict === THROUGH;
export const isOccupied = (verdict: number): boolean => verdict >= GLIMPSED;

/** Two ranges [m] that differ by less are the same surface. A depth camera's noise grows with the square of the range. */
export const depthTolerance = (range: number): number => 0.08 + range * (0.01 + 0.008 * Math.min(range, 5));

/** Near the end of its range a sensor loses returns, so only this share of it is relied on. */
export const SURE_RANGE = 0.85;
/** [rad] on each side of a place. */
const WIDEST_LOOK = 0.4;

/** The ranges of one message by direction, and where they were taken from. */
export abstract class View {
  readonly origin: Vector;
  protected readonly viewFromFixed: Matrix;

  /** `time` [s] is the middle of the sweep. `blur` [rad] is how far directions may be wrong, since the robot turned. */
  constructor(readonly time: number, fixedFromView: Transform, readonly columns: number, readonly blur: number) {
    this.origin = fixedFromView.translation;
    this.viewFromFixed = matrixOf(invert(fixedFromView));
  }

  /** The angle between neighbouring rays [rad]. */
  abstract readonly rayStep: number;

  /** The verdict on a place, and on everything up to `width` [m] on either side of it. */
  abstract look(x: number, y: number, z: number, width: number): number;

  /** How far [m] the way is seen to be clear in a column. */
  protected abstract clearIn(column: number): number;

  /** Whether unbroken ground is seen to run through a place. */
  abstract showsGroundAt(x: number, y: number): boolean;

  /** Whether the rays went over a place. They may then have missed a low thing there, whatever `look` says. */
  abstract passedOver(x: number, y: number, z: number): boolean;

  /** Whether nothing stands between the sensor and a place on the floor plan. */
  isClearTo(x: number, y: number): boolean {
    return this.rangeTo(x, y) < this.clearIn(this.columnOf(x, y));
  }

  rangeTo(x: number, y: number): number {
    return length(x - this.origin.x, y - this.origin.y);
  }

  protected columnOf(x: number, y: number): number {
    const { viewFromFixed, origin: { z } } = this;
    return (bearing(toX(viewFromFixed, x, y, z), toY(viewFromFixed, x, y, z)) * this.columns) | 0;
  }

  /** How many columns to look at on each side, at least one. */
  protected spread(width: number, range: number): number {
    return 1 + ((Math.min(width / (range + 1e-3), WIDEST_LOOK) * this.columns / (2 * Math.PI)) | 0);
  }
}
