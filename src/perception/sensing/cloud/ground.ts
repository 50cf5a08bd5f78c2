import { ROWS } from '../directions.js';

/** Slopes are measured over at least this length [m], and a share of the range more, to stand out from noise. */
const BASELINE = 0.1, BASELINE_PER_RANGE = 0.05;
/** Noise in a height [m]. */
const ROUGHNESS = 0.025;
/**
 * Ground that falls away is hidden until the rays are steeper than it, so from afar a drop looks like a ramp. To leave room to stop,
 * a drop is declared at this share of the steepest slope allowed.
 */
const SLOPE_SHARE = 0.7;
/**
 * A sensor whose rays do not pass that by this factor would never declare one. It does so at a share of its steepest, or at the
 * least slope.
 */
const HEADROOM = 1.25, RAY_SHARE = 0.5, LEAST_ALARM = 0.12;

/** What the robot can walk over. */
export interface Terrain {
  /** [m] up and down. */
  readonly step: number;
  readonly drop: number;
  /** Rise over run. */
  readonly slope: number;
}

/** The returns of one column, from the bottom up: a slice through the world, outward from the sensor. */
export class Profile {
  size = 0;
  /** From the sensor [m]: level distance, and height. */
  readonly range = new Float64Array(ROWS);
  readonly height = new Float64Array(ROWS);

  // What a walk finds:
  readonly isObstacle = new Uint8Array(ROWS);
  /** The last return of the ground that runs unbroken from the robot, or −1. */
  lastGround = -1;
  /** What ends that ground. `fall` is a drop for sure, and `void` may be one, if rays above it should have returned. */
  end: 'other' | 'fall' | 'void' = 'other';

  /** The ground found so far, outward. */
  readonly #groundRange = new Float64Array(ROWS + 1);
  readonly #groundHeight = new Float64Array(ROWS + 1);

  /** Everything at `floor` [m] or above is an obstacle. */
  cutAt(floor: number): void {
    this.lastGround = -1;
    this.end = 'other';
    for (let i = 0; i < this.size; i++) {
      this.isObstacle[i] = this.height[i] >= floor ? 1 : 0;
      if (this.height[i] < floor && this.lastGround === i - 1) this.lastGround = i;
    }
  }

  /** Follows the ground outward from the robot's feet, at `range` and `height`, where it has the slope `rise`. */
  walk(range: number, height: number, rise: number, { step, drop, slope }: Terrain): void {
    const { size, range: ranges, height: heights } = this, groundRange = this.#groundRange, groundHeight = this.#groundHeight;
    const steepest = -heights[0] / ranges[0], usual = SLOPE_SHARE * slope;
    const alarm = Math.max(LEAST_ALARM, steepest > HEADROOM * usual ? usual : Math.min(usual, RAY_SHARE * steepest));
    let known = 0, unbroken = true, lastRange = range, footRange = -Infinity, footHeight = 0;
    groundRange[0] = range;
    groundHeight[0] = height;
    this.lastGround = -1;
    this.end = 'other';

    for (let i = 0; i < size; i++) {
      const r = ranges[i], z = heights[i], run = r - groundRange[known], climb = z - groundHeight[known];
      const baseline = BASELINE + BASELINE_PER_RANGE * r, onward = run >= baseline ? this.#slopeFrom(i, baseline, slope) : NaN;
      // The ground between two returns may have the slope before them or the one after, and one step besides.
      const lowest = groundHeight[known] + Math.min(0, rise, onward || 0) * Math.max(run, 0) - drop;
      const falls = z < lowest && (i === size - 1 || heights[i + 1] < groundHeight[known] - drop);
      if (falls && unbroken && run > 0) {
        unbroken = false;
        if (-climb > (this.lastGround < 0 ? usual : alarm) * (r - lastRange)) this.end = 'fall';
      }
      if (!Number.isNaN(onward) && climb <= Math.max(0, rise, onward) * run + step) {
        rise = falls ? onward : Math.max(-slope, Math.min(slope, climb / run));
        groundRange[++known] = r;
        groundHeight[known] = z;
      }
      if (Math.abs(r - footRange) > baseline || z < footHeight) {
        footRange = r;
        footHeight = z;
      }

      // A face is as tall as it stands above its own foot, wherever the ground was thought to be.
      const past = r - groundRange[known];
      const below = past < 0 ? this.#groundAt(r + baseline, known) : groundHeight[known] + Math.max(0, rise) * past;
      const isObstacle = z - Math.min(below, footHeight + slope * Math.max(0, r - footRange)) > step;
      this.isObstacle[i] = isObstacle ? 1 : 0;
      if (!unbroken || r < lastRange - baseline) continue;
      if (isObstacle) {
        unbroken = false;
      } else if (z > groundHeight[known] + Math.min(0, rise) * past - ROUGHNESS) {
        this.lastGround = i;
        lastRange = r;
      }
    }
    if (unbroken && this.lastGround >= 0 && -heights[this.lastGround] > alarm * lastRange) this.end = 'void';
  }

  /** The slope over the next `baseline` [m] or more from a return. NaN if that is steeper than `limit`, or is not seen. */
  #slopeFrom(from: number, baseline: number, limit: number): number {
    const { range, height } = this;
    for (let i = from + 1; i < this.size; i++) {
      const run = range[i] - range[from], climb = height[i] - height[from];
      if (run < -baseline || Math.abs(climb) > limit * Math.abs(run) + (run < baseline ? ROUGHNESS : 0)) return NaN;
      if (run >= baseline) return climb / run;
    }
    return NaN;
  }

  /** The height of the last ground before a range, for what overhangs ground that was seen farther out. */
  #groundAt(range: number, known: number): number {
    let before = known;
    while (before > 0 && this.#groundRange[before] > range) before--;
    return this.#groundHeight[before];
  }
}
