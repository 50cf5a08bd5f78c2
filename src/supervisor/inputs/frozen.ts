import type { Pose } from '../../filter/types.js';
import { rotate, type Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import type { Speeds } from '../../messages/odometry.js';
import { MOST_KEPT } from '../pipeline/sensor-host.js';

// A driver that hangs may go on sending its last reading with fresh stamps, so no timeout would notice.

/** The robot has moved once it has gone this far [m] or turned this far [rad]. */
const MOVED = 0.05;
/** Motion is counted over this long [s] at most, so that the drift of a standing robot's odometry does not add up. */
const WINDOW = 5;
/** A smaller change [m, rad] is rounding. */
const UNCHANGED = 1e-3;
/** A slower twist [m/s, rad/s] may be the noise of a robot that stands. */
const LEAST_TWIST = 0.05;
/** The encoding and the stamp, at the front of a serialized message. */
const STAMP_BYTES = 12;

/** The greater of the distance [m] and the turn [rad] between two poses. */
function change(from: Pose, to: Pose): number {
  return Math.max(Math.hypot(to.x - from.x, to.y - from.y), Math.acos(Math.cos(to.yaw - from.yaw)));
}

/** A message without its stamp, or some 1,000 bytes from all over a large one, whose own bytes go to the map's thread. */
function excerptOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length <= MOST_KEPT) return bytes.subarray(STAMP_BYTES);
  // An odd step meets every byte of a point in turn.
  const step = (bytes.length >> 10) | 1, excerpt = new Uint8Array((bytes.length - STAMP_BYTES) / step);
  for (let i = 0; i < excerpt.length; i++) excerpt[i] = bytes[STAMP_BYTES + i * step];
  return excerpt;
}

/** Nothing but level floor, or nothing at all, looks the same from everywhere. Only a simulator's floor is level to the millimetre. */
export function isOpenSpace(points: Points, { rotation }: Transform, bodyReach: number): boolean {
  if (points.kind !== 'cloud') return points.ranges.every((range) => !(range > bodyReach && range < Infinity));
  const [upX, upY, upZ] = [{ x: 1, y: 0, z: 0 }, { x: 0, y: 1, z: 0 }, { x: 0, y: 0, z: 1 }].map((axis) => rotate(rotation, axis).z);
  let lowest = Infinity, highest = -Infinity;
  points.forEachBatch(({ values, stride, count }) => {
    for (let at = 0; at < count * stride; at += stride) {
      const x = values[at], y = values[at + 1], z = values[at + 2], height = upX * x + upY * y + upZ * z;
      if (!Number.isFinite(height) || x * x + y * y + z * z <= bodyReach * bodyReach) continue;
      lowest = Math.min(lowest, height);
      highest = Math.max(highest, height);
    }
  });
  return !(highest - lowest > UNCHANGED);
}

/** Notices a scan or cloud that repeats bit for bit while the robot moves. */
export class RepeatWatch {
  #first: { readonly bytes: Uint8Array; readonly pose: Pose; readonly time: number } | undefined;
  #frozen = false;

  /** Whether this message is frozen. `showsSomething` is asked only of one that would be. */
  isFrozen(message: Uint8Array, pose: Pose, time: number, showsSomething: () => boolean): boolean {
    // It has been judged before, and handed over.
    if (message.length === 0) return this.#frozen;
    const bytes = excerptOf(message), first = this.#first, repeats = first !== undefined && Buffer.compare(first.bytes, bytes) === 0;
    const moved = repeats && change(first.pose, pose) > MOVED;
    this.#frozen = repeats && (this.#frozen || (moved && showsSomething()));
    if (!repeats || moved || time - first.time > WINDOW) this.#first = { bytes, pose, time };
    return this.#frozen;
  }

  /** The odometry jumped, which is no motion. */
  forgetPose(): void {
    if (!this.#frozen) this.#first = undefined;
  }
}

/** Notices odometry whose twist says that the robot walks, while its pose stays. */
export class StuckPoseWatch {
  #pose: Pose | undefined;
  #time = NaN;
  /** Since the pose last changed: for how long [s] the twist has claimed motion, and how much [m or rad]. */
  #claimedFor = 0;
  #claimed = 0;

  observe(pose: Pose, speeds: Speeds | undefined, time: number): void {
    const elapsed = time - this.#time, twist = speeds ? Math.max(Math.hypot(speeds.v, speeds.lateral), Math.abs(speeds.omega)) : 0;
    this.#time = time;
    if (!this.#pose || change(this.#pose, pose) > UNCHANGED) {
      this.#pose = pose;
      this.#claimedFor = this.#claimed = 0;
    } else if (twist > LEAST_TWIST) {
      this.#claimedFor += elapsed;
      this.#claimed += elapsed * twist;
    } else if (this.#claimed <= MOVED) {
      this.#claimedFor = this.#claimed = 0;
    }
  }

  /** It stays so until the pose changes, or the robot would walk on blind, a little at a time. */
  isFrozen(timeout: number): boolean {
    return this.#claimed > MOVED && this.#claimedFor > timeout;
  }
}
