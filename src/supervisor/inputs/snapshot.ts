import { nameInLine } from '../../common/text.js';
import { compose, IDENTITY, isZero, ORIGIN, type Transform } from '../../messages/geometry.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import type { Body, ObstacleReading, Sighting } from '../../messages/obstacles/reading.js';
import { Arrival, resolveStamp } from './arrival.js';
import type { Anchor, FramesInput } from './frames-input.js';
import type { Fault, Incoming } from '../types.js';
import type { Located } from '../../perception/objects/observe.js';

interface Entry {
  readonly sighting: Sighting;
  readonly arrival: Arrival;
  readonly expiresAt: number;
  /** Where a frame on the robot was at the time. It is kept, since a marker may outlive the history of poses. */
  fixedFromSource?: Transform;
}

interface Context {
  readonly now: number;
  readonly timeout: number;
  /** The topic is latched, and is no stream. */
  readonly latched: boolean;
  readonly previous: Snapshot | undefined;
}

/** Why a snapshot cannot be placed yet. */
export type Hindrance = Pick<Fault, 'kind' | 'frames'>;

const standsStill = ({ velocity = ORIGIN, acceleration = ORIGIN }: Body): boolean => isZero(velocity) && isZero(acceleration);

/** All that one topic says is there, as of one message. */
export class Snapshot {
  readonly arrival: Arrival;
  /** It was sent once to stay true, so it does not age. That is withdrawn if its frame turns out to be on the robot. */
  lasting: boolean;
  /** It holds markers, which earlier messages may have added. */
  readonly cumulative: boolean;
  readonly #entries: readonly Entry[];

  /** Throws a MessageError past the limit on obstacles. */
  constructor(reading: ObstacleReading, message: Incoming, { now, timeout, latched, previous }: Context) {
    const { sightings, keeps } = reading;
    this.arrival = new Arrival(resolveStamp(reading.stamp, message, now), now);
    this.cumulative = keeps !== undefined;
    this.lasting = latched && sightings.every(({ bodies }) => bodies.every(standsStill));

    const kept = previous && keeps ? previous.#entries.filter((entry) => entry.expiresAt > now && keeps(entry.sighting)) : [];
    this.#entries = kept.concat(sightings.map((sighting) => {
      // Among fresh markers, one with a stamp long past is being sent again as it was made.
      const own = new Arrival(resolveStamp(sighting.stamp, message, now), now);
      const arrival = own.isFuture || own.age(now) > timeout ? new Arrival(this.lasting ? now : this.arrival.time, now) : own;
      return { sighting, arrival, expiresAt: now + (sighting.marker?.lifetime ?? Infinity) };
    }));
    checkCount(this.#entries.reduce((sum, { sighting }) => sum + sighting.bodies.length, 0), LIMITS.obstacles, 'obstacles');
  }

  /** When the next marker's lifetime ends [s]. */
  nextExpiry(now: number): number {
    return this.#entries.reduce((soonest, { expiresAt }) => expiresAt > now ? Math.min(soonest, expiresAt) : soonest, Infinity);
  }

  /** Follows a jump in odometry. */
  shift(newFromOld: Transform): void {
    for (const entry of this.#entries) entry.fixedFromSource &&= compose(newFromOld, entry.fixedFromSource);
  }

  locate(frames: FramesInput, now: number, timeout: number): Located[] | Hindrance {
    const { fixedFrame, baseFrame, jumpedAt } = frames.odometry;
    const anchors = new Map<string, Anchor | undefined>();
    const located: Located[] = [];
    for (const entry of this.#entries) {
      const { frame, bodies, points, marker } = entry.sighting;
      const empty = bodies.length === 0 && !points;
      if (entry.expiresAt <= now || (empty && frame === '')) continue;
      const hindered = (kind: Fault['kind']): Hindrance =>
        ({ kind, frames: { source: nameInLine(frame), fixed: nameInLine(fixedFrame), base: nameInLine(baseFrame) } });

      const anchor = anchors.get(frame) ?? frames.anchor(frame);
      anchors.set(frame, anchor);
      if (!anchor) return hindered('no_transform');
      if (anchor.onRobot) this.lasting = false;
      // The old coordinates may have moved with the jump or not: a reset looks just like a robot that was carried.
      else if (!empty && !this.lasting && this.arrival.stamp < jumpedAt) return hindered('odometry_jump');

      // What stays in a map moves in the fixed frame as the localisation is corrected.
      const old = entry.arrival.age(now) > timeout;
      const follows = marker?.followsFrame === true || (!anchor.onRobot && (this.lasting || old));
      const stamp = follows ? now : entry.arrival.stamp;
      const fixedFromSource = entry.fixedFromSource ?? anchor.at(stamp, follows || old);
      if (!fixedFromSource) return hindered('late_transform');
      if (anchor.onRobot && !follows) entry.fixedFromSource = fixedFromSource;
      const fixedFromBase = (points && frames.robotAt(stamp, true)) ?? IDENTITY;
      located.push({ sighting: entry.sighting, time: entry.arrival.time, fixedFromSource, fixedFromBase });
    }
    return located;
  }
}
