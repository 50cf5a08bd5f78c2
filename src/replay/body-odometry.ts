import type { Pose, Velocity } from '../filter/types.js';
import { compose, IDENTITY, invert, rotate, type Transform, yawOf } from '../messages/geometry.js';
import { readOdometry } from '../messages/inputs.js';
import type { Serialized } from '../messages/wire/codec.js';
import type { FrameCensus } from './frame-census.js';

export interface BodyState extends Pose, Velocity {
  /** [s]. Zero if the message has none. */
  readonly stamp: number;
  /** False if the message has no position, so that only its speeds tell the motion. */
  readonly hasPosition: boolean;
}

/** Reads the motion of the robot's body, also from odometry that follows its lidar or IMU. */
export class BodyOdometry {
  #mount: { readonly frame: string; readonly baseFromFrame: Transform } | undefined;

  constructor(private readonly frames: FrameCensus, private readonly baseFrame: string) {}

  /** Throws a MessageError for a message that cannot be used. Speeds that are not numbers read as zero, like an empty twist. */
  read(message: Serialized): BodyState {
    const { stamp, baseFrame: frame, fixedFromBase: fixedFromFrame, speeds, deadReckoning } = readOdometry(message);
    if (frame !== this.#mount?.frame) this.#mount = { frame, baseFromFrame: this.frames.mountOf(frame, this.baseFrame) ?? IDENTITY };
    const { baseFromFrame } = this.#mount, lever = baseFromFrame.translation;
    const { translation: { x, y }, rotation } = compose(fixedFromFrame, invert(baseFromFrame));
    const linear = rotate(baseFromFrame.rotation, { x: speeds?.v ?? 0, y: speeds?.lateral ?? 0, z: 0 });
    const omega = rotate(baseFromFrame.rotation, { x: 0, y: 0, z: speeds?.omega ?? 0 }).z;
    return {
      stamp, x, y, yaw: yawOf(rotation), v: linear.x + omega * lever.y, vy: linear.y - omega * lever.x, omega, hasPosition: !deadReckoning,
    };
  }
}
