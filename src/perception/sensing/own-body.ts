import type { FilterParameters } from '../../common/parameters/index.js';
import { type Outline, outlineOf } from '../../filter/outline.js';
import { compose, invert } from '../../messages/geometry.js';
import { length, type Matrix, matrixOf, toX, toY } from './matrix.js';
import type { TimedPose } from './placement.js';

/** Noise carries a return from a knee this far [m] out of the footprint. */
const FOOTPRINT_SLACK = 0.02;

/** Tells returns from the robot itself: those inside `footprint` or `self_box`, seen from above. */
export class OwnBody {
  readonly baseFromSensor: Matrix;
  /** No such return is farther than this from the sensor, seen from above [m]. */
  readonly reach: number;
  /** The disc of `robot_radius` holds much that is not the robot, so it does not count. */
  readonly #outline: Outline | undefined;
  readonly #box: readonly number[];

  constructor({ fixedFromBase, fixedFromSensor }: TimedPose, parameters: FilterParameters) {
    const mount = compose(invert(fixedFromBase), fixedFromSensor), outline = outlineOf(parameters);
    const box = this.#box = parameters.self_box, boxReach = length(Math.max(-box[0], box[1]), Math.max(-box[2], box[3]));
    this.baseFromSensor = matrixOf(mount);
    this.#outline = outline.corners.length > 0 ? outline : undefined;
    this.reach = length(mount.translation.x, mount.translation.y) + Math.max(boxReach, (this.#outline?.reach ?? 0) + FOOTPRINT_SLACK);
  }

  /** For a point in the robot's frame. */
  holds(ahead: number, aside: number): boolean {
    const box = this.#box;
    if (ahead > box[0] && ahead < box[1] && aside > box[2] && aside < box[3]) return true;
    return this.#outline !== undefined && this.#outline.gap(ahead, aside) < FOOTPRINT_SLACK;
  }

  /** For a point in the sensor's frame. */
  holdsReturn(x: number, y: number, z: number): boolean {
    const mount = this.baseFromSensor, ahead = toX(mount, x, y, z), aside = toY(mount, x, y, z);
    return Math.abs(ahead - mount[3]) <= this.reach && Math.abs(aside - mount[7]) <= this.reach && this.holds(ahead, aside);
  }
}
