import type { Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';

export interface TimedPose {
  /** [s] after the message's stamp. */
  readonly offset: number;
  readonly fixedFromSensor: Transform;
  readonly fixedFromBase: Transform;
}

/** Where and when a message was taken. Plain data. */
export interface Placement {
  /** The stamp, on the clock of the control cycle [s]. */
  readonly time: number;
  /** How long after its stamp the message arrived [s]. */
  readonly delay: number;
  /** Whether the message's frame rides on the robot. */
  readonly onRobot: boolean;
  /** At those of `poseOffsets` for which a pose is known, in order. Offset zero must be among them. */
  readonly poses: readonly TimedPose[];
}

/** The times [s] after its stamp at which poses are wanted for a message. */
export const poseOffsets = (points: Points): number[] => points.planar ? [0] : [0];
