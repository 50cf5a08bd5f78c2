import { blend, type Transform } from '../../messages/geometry.js';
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

const SHARES = [0, 0.25, 0.5, 0.75, 1];

/** The times [s] after its stamp at which poses are wanted for a message. A scan's stamp may mark either end of its sweep. */
export function poseOffsets(points: Points): number[] {
  if (points.kind !== 'cloud') {
    const { duration } = points;
    return duration > 0 ? [-duration, -duration / 2, 0, duration / 2, duration] : [0];
  }
  if (!points.span) return [0];
  const [first, last] = points.span;
  return [...new Set([0, ...SHARES.map((share) => first + share * (last - first))])].sort((a, b) => a - b);
}

/** The poses at any offset. Outside those that are known, the nearest serves. */
export function poseAt(poses: readonly TimedPose[], offset: number): TimedPose {
  let next = 0;
  while (next < poses.length - 1 && poses[next].offset < offset) next++;
  if (next === 0 || poses[next].offset <= offset) return poses[next];
  const from = poses[next - 1], to = poses[next], share = (offset - from.offset) / (to.offset - from.offset);
  return {
    offset,
    fixedFromSensor: blend(from.fixedFromSensor, to.fixedFromSensor, share),
    fixedFromBase: blend(from.fixedFromBase, to.fixedFromBase, share),
  };
}
