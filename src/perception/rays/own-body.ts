import type { FilterParameters } from '../../common/parameters/index.js';
import { type Outline, outlineOf } from '../../filter/outline.js';
import { length } from '../frames/matrix.js';

/** Noise carries a return from a knee this far [m] out of the footprint. */
export const FRINGE = 0.02;

/** The robot itself: all that is inside `footprint` or `self_box`, seen from above. */
export class OwnBody {
  /** The disc of `robot_radius` holds much that is not the robot, so it does not count. */
  readonly #outline: Outline | undefined;
  readonly #box: readonly number[];
  /** Nothing of it, or of its fringe, is farther than this [m] from the robot's origin. */
  readonly reach: number;

  constructor(parameters: FilterParameters) {
    const outline = outlineOf(parameters), box = this.#box = parameters.self_box;
    this.#outline = outline.corners.length > 0 ? outline : undefined;
    this.reach = Math.max(length(Math.max(-box[0], box[1]), Math.max(-box[2], box[3])), (this.#outline?.reach ?? 0) + FRINGE);
  }

  /** The distance [m] to a point of the robot's frame. Negative inside, and exact only as far as the fringe. */
  gap(ahead: number, aside: number): number {
    if (ahead * ahead + aside * aside > this.reach * this.reach) return Infinity;
    const box = this.#box;
    if (ahead > box[0] && ahead < box[1] && aside > box[2] && aside < box[3]) return -Infinity;
    return this.#outline ? this.#outline.gap(ahead, aside) : Infinity;
  }
}
