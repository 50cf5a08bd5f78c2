import type { Pose } from '../../filter/types.js';
import { compose, groundPose, IDENTITY, invert, type Transform, yawOf } from '../../messages/geometry.js';
import type { Placement } from './placement.js';

function levelled({ translation, rotation }: Transform): Transform {
  const half = yawOf(rotation) / 2;
  return { translation, rotation: { x: 0, y: 0, z: Math.sin(half), w: Math.cos(half) } };
}

/** A fixed frame in which the robot's path stays unbroken when the odometry jumps. Until it does, this is the odometry's frame. */
export class SteadyFrame {
  /** In the odometry's frame. */
  pose: Pose = groundPose(IDENTITY);
  #fixedFromSteady = IDENTITY;
  #fixedFromBase = IDENTITY;

  /** The same placement, with this for its fixed frame. */
  adopt(placement: Placement): Placement {
    this.#fixedFromBase = placement.poses[0].fixedFromBase;
    if (this.#fixedFromSteady === IDENTITY) return placement;
    const steadyFromFixed = invert(this.#fixedFromSteady);
    const poses = placement.poses.map(({ offset, fixedFromSensor, fixedFromBase }) =>
      ({ offset, fixedFromSensor: compose(steadyFromFixed, fixedFromSensor), fixedFromBase: compose(steadyFromFixed, fixedFromBase) }));
    return { ...placement, poses };
  }

  /** Up stays up, whatever tilt the jump holds. */
  followJump(newFromOld: Transform): void {
    const before = this.#fixedFromBase, after = this.#fixedFromBase = compose(newFromOld, before);
    this.#fixedFromSteady = compose(compose(levelled(after), invert(levelled(before))), this.#fixedFromSteady);
    this.pose = groundPose(this.#fixedFromSteady);
  }
}
