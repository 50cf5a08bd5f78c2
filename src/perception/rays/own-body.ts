import type { FilterParameters } from '../../common/parameters/index.js';
import { type Outline, outlineOf } from '../../filter/outline.js';

/** Noise carries a return from a knee this far [m] out of the footprint. */
export const FRINGE = 0.02;

/** The robot itself: all that is inside `footprint` or `self_box`, seen from above. */
export class OwnBody {
  /** The disc of `robot_radius` holds much that is not the robot, so it does not count. */
  readonly #outline: Outline | undefined;
  readonly #box: readonly number[];
  /** A box like `self_box` round all of it, with its fringe. */
  readonly #bounds: readonly number[];

  constructor(parameters: FilterParameters) {
    const outline = outlineOf(parameters), box = this.#box = parameters.self_box;
    this.#outline = outline.corners.length > 0 ? outline : undefined;
    const out = (x: number, y: number, side: number): number => Math.max(outline.extent(x, y) + FRINGE, side);
    this.#bounds = [-out(-1, 0, -box[0]), out(1, 0, box[1]), -out(0, -1, -box[2]), out(0, 1, box[3])];
  }

  /** The distance [m] to a point of the robot's frame. Negative inside, and exact only as far as the fringe. */
  gap(ahead: number, aside: number): number {
    const bounds = this.#bounds;
    if (ahead < bounds[0] || ahead > bounds[1] || aside < bounds[2] || aside > bounds[3]) return Infinity;
    const box = this.#box;
    if (ahead > box[0] && ahead < box[1] && aside > box[2] && aside < box[3]) return -Infinity;
    return this.#outline ? this.#outline.gap(ahead, aside) : Infinity;
  }
}
