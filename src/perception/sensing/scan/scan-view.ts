import { clamp } from '../../../filter/limits.js';
import type { Transform } from '../../../messages/geometry.js';
import type { Beams } from '../../../messages/obstacles/reading.js';
import { bearing } from '../directions.js';
import { length, toX, toY, toZ } from '../matrix.js';
import { depthTolerance, GLIMPSED, HIDDEN, NO_RETURN, OUT, PRESENT, SURE_RANGE, THROUGH, TOO_NEAR, View } from '../view.js';

const MOST_COLUMNS = 720, LEAST_COLUMNS = 4;
/** Columns are a little wider than the step between beams, so that each gets one although the robot turns. */
const COLUMNS_PER_BEAM = 0.9;
/** Returns begin to fail this far [m] outside `range_min`. */
const BLIND_FRINGE = 0.05;
/** A tilted scanner speaks only for places this near [m] to its plane. A level one takes all things to be upright. */
const PLANE_THICKNESS = 0.08;
/** A plane that nods up by this much [m] may clear what it hit before. */
const SKIMMING = 0.015;

/** The view of a scan or a ranger: one range for each direction in its plane. */
export class ScanView extends View {
  readonly rayStep: number;
  /** The nearest in each column [m]. Infinity for no return, and NaN for no beam. */
  readonly #ranges: Float32Array;
  readonly #least: number;
  readonly #most: number;
  readonly #level: boolean;
  /** A ranger cannot say where on its arc an echo was, so its next reading speaks for all of the arc, and for some way beside it. */
  readonly #vague: boolean;

  constructor(time: number, fixedFromSensor: Transform, { kind, angleStep, least, most }: Beams, level: boolean, blur: number) {
    const step = Math.abs(angleStep);
    super(time, fixedFromSensor, clamp(Math.floor(COLUMNS_PER_BEAM * 2 * Math.PI / step), LEAST_COLUMNS, MOST_COLUMNS), blur);
    this.rayStep = step;
    this.#ranges = new Float32Array(this.columns).fill(NaN);
    this.#least = least + BLIND_FRINGE;
    this.#most = SURE_RANGE * most;
    this.#level = level;
    this.#vague = kind === 'ranger';
  }

  /** `ends` holds x, y and z in the fixed frame of a point on each beam: its end, if it has one. */
  fill(measured: Float64Array, ends: Float64Array): void {
    const { viewFromFixed: m, columns } = this, ranges = this.#ranges;
    const xx = m[0], xy = m[1], xz = m[2], x0 = m[3], yx = m[4], yy = m[5], yz = m[6], y0 = m[7];
    for (let beam = 0; beam < measured.length; beam++) {
      const x = ends[3 * beam], y = ends[3 * beam + 1], z = ends[3 * beam + 2];
      const ahead = xx * x + xy * y + xz * z + x0, aside = yx * x + yy * y + yz * z + y0;
      const column = (bearing(ahead, aside) * columns) | 0, range = measured[beam] < Infinity ? length(ahead, aside) : Infinity;
      if (!(ranges[column] <= range)) ranges[column] = range;
    }
  }

  look(x: number, y: number, z: number, width: number): number {
    const { viewFromFixed, columns } = this, ranges = this.#ranges;
    if (!this.#level && Math.abs(toZ(viewFromFixed, x, y, z)) > PLANE_THICKNESS) return OUT;
    const ahead = toX(viewFromFixed, x, y, z), aside = toY(viewFromFixed, x, y, z), range = length(ahead, aside);
    const middle = (bearing(ahead, aside) * columns) | 0, spread = this.spread(this.#vague ? Infinity : width, range);
    let nearest = Infinity, right = false, left = false, lost = false;
    for (let offset = -spread; offset <= spread; offset++) {
      const column = middle + offset, measured = ranges[column < 0 ? column + columns : column >= columns ? column - columns : column];
      if (!(measured >= 0)) continue;
      if (offset < 0 || this.#vague) right = true;
      if (offset > 0 || this.#vague) left = true;
      if (measured === Infinity) lost = true;
      else if (measured < nearest) nearest = measured;
    }
    const tolerance = depthTolerance(range), blind = lost && range < this.#least;
    if (nearest < range - tolerance) return HIDDEN;
    if (nearest <= range + tolerance) return left && right && !blind ? PRESENT : GLIMPSED;
    if (!left || !right) return OUT;
    if (!lost) return THROUGH;
    return blind ? TOO_NEAR : range < this.#most ? NO_RETURN : OUT;
  }

  passedOver(x: number, y: number, z: number): boolean {
    return toZ(this.viewFromFixed, x, y, z) * Math.sign(this.viewFromFixed[10]) < -SKIMMING;
  }

  showsGroundAt(): boolean {
    return false;
  }

  protected clearIn(column: number): number {
    if (!this.#level) return 0;
    const own = this.#ranges[column], next = this.#ranges[column + 1 < this.columns ? column + 1 : 0], range = own >= 0 ? own : next;
    return range === Infinity ? this.#most : range;
  }
}
