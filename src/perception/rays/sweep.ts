import type { Vector } from '../../messages/geometry.js';
import { matrixOf } from '../frames/matrix.js';
import { type Placement, poseAt, type TimedPose } from '../frames/placement.js';

/** The sensor's pose through a sweep is kept for so many steps in time. */
const SLICES = 32;

/** Where a sensor was while it took one message. */
export class Sweep {
  /** The middle of the sweep [s], and the poses then. */
  readonly time: number;
  readonly middle: TimedPose;
  readonly robot: Vector;
  /** For each slice, the 12 numbers of the matrix from the sensor's frame to the map's. */
  readonly matrices: Float64Array;
  readonly #last: number;

  /** `first` and `last` are the times of the first and the last ray [s after the stamp]. */
  constructor({ time, poses }: Placement, first: number, last: number) {
    this.middle = poseAt(poses, (first + last) / 2);
    this.robot = this.middle.fixedFromBase.translation;
    this.time = time + this.middle.offset;
    this.#last = first === last ? 0 : SLICES;
    this.matrices = new Float64Array(12 * (this.#last + 1));
    const quarters = [0, 1, 2, 3, 4].map((quarter) => matrixOf(poseAt(poses, first + (last - first) * quarter / 4).fixedFromSensor));
    for (let slice = 0; slice <= this.#last; slice++) {
      const quarter = Math.min(3, Math.floor(4 * slice / SLICES)), share = 4 * slice / SLICES - quarter;
      const from = quarters[quarter], to = quarters[quarter + 1];
      for (let i = 0; i < 12; i++) this.matrices[12 * slice + i] = from[i] + share * (to[i] - from[i]);
    }
  }

  /** The slice at a share of the sweep, from 0 to 1. */
  sliceAt(share: number): number {
    return share > 0 ? (Math.min(share, 1) * this.#last + 0.5) | 0 : 0;
  }
}
