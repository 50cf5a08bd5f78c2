import { nameInLine } from '../../common/text.js';
import type { Transform } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import type { Located } from '../../perception/objects/observe.js';
import { type Placement, poseOffsets, type TimedPose } from '../../perception/frames/placement.js';
import type { Anchor, FramesInput } from '../inputs/frames-input.js';
import type { Fault } from '../types.js';
import type { Report } from './decode.js';

/** Latched lists and markers are placed again this often [s], to follow their frames. */
const REFRESH_PERIOD = 0.2;

/** A report whose sightings all have their place in the fixed frame. */
export interface Placed {
  readonly report: Report;
  readonly objects: readonly Located[];
  /** For a scan, a cloud or a range. */
  readonly sensed: { readonly points: Points; readonly placement: Placement } | undefined;
  /** When it must be placed again [s]. */
  readonly validUntil: number;
}

/** Why a report cannot be placed yet. */
export type Hindrance = Pick<Fault, 'kind' | 'frames'>;

/** The sensor and the robot through a sweep, as far as they are known. `atStamp` is the sensor's pose at `stamp`. */
function sweepPoses(points: Points, stamp: number, atStamp: Transform, anchor: Anchor, frames: FramesInput): TimedPose[] {
  const offsets = poseOffsets(points), poses: TimedPose[] = [];
  for (let i = 0; i < offsets.length; i++) {
    const offset = offsets[i], fixedFromBase = frames.robotAt(stamp + offset, offset === 0);
    if (!fixedFromBase) continue;
    const fixedFromSensor = offset === 0 ? atStamp : anchor.at(stamp + offset, false, fixedFromBase);
    if (fixedFromSensor) poses.push({ offset, fixedFromSensor, fixedFromBase });
  }
  return poses;
}

function hindered(kind: Fault['kind'], frame: string, { odometry, baseFrame }: FramesInput): Hindrance {
  return { kind, frames: { source: nameInLine(frame), fixed: nameInLine(odometry.fixedFrame), base: nameInLine(baseFrame) } };
}

export function place(report: Report, frames: FramesInput, now: number, timeout: number): Placed | Hindrance {
  const { jumpedAt } = frames.odometry;
  const objects: Located[] = [];
  let sensed: Placed['sensed'], nextExpiry = Infinity;
  for (const entry of report.entries) {
    const { frame, bodies, points, marker } = entry.sighting;
    const empty = bodies.length === 0 && !points;
    if (entry.expiresAt <= now || (empty && frame === '')) continue;

    const anchor = frames.anchor(frame);
    if (!anchor) return hindered('no_transform', frame, frames);
    if (anchor.onRobot) report.lasting = false;
    // The old coordinates may have moved with the jump or not: a reset looks just like a robot that was carried.
    else if (!empty && !report.lasting && report.arrival.stamp < jumpedAt) return hindered('odometry_jump', frame, frames);

    // What stays in a map moves in the fixed frame as the localisation is corrected.
    const old = entry.arrival.age(now) > timeout;
    const follows = marker?.followsFrame === true || (!anchor.onRobot && (report.lasting || old));
    const stamp = follows ? now : entry.arrival.stamp;
    const fixedFromSource = entry.fixedFromSource ?? anchor.at(stamp, follows || old);
    if (!fixedFromSource) return hindered('late_transform', frame, frames);
    if (anchor.onRobot && !follows) entry.fixedFromSource = fixedFromSource;
    const { time, receivedAt } = entry.arrival;
    if (points) {
      const poses = sweepPoses(points, stamp, fixedFromSource, anchor, frames);
      const placement = { time, delay: receivedAt - entry.arrival.stamp, onRobot: anchor.onRobot, poses };
      sensed = { points, placement };
    } else {
      objects.push({ bodies, time, fixedFromSource });
    }
    nextExpiry = Math.min(nextExpiry, entry.expiresAt);
  }
  const validUntil = report.lasting || report.cumulative ? Math.min(now + REFRESH_PERIOD, nextExpiry) : Infinity;
  return { report, objects, sensed, validUntil };
}
