import { isZero, ORIGIN, type Transform } from '../../messages/geometry.js';
import { readObstacles } from '../../messages/inputs.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import type { Body, Sighting } from '../../messages/obstacles/reading.js';
import { Arrival, resolveStamp } from '../inputs/arrival.js';
import type { Incoming } from '../types.js';

export interface Entry {
  readonly sighting: Sighting;
  readonly arrival: Arrival;
  readonly expiresAt: number;
  /** Where a frame on the robot was at the time. It is kept, since a marker may outlive the history of poses. */
  fixedFromSource: Transform | undefined;
}

/** All that one topic says is there, as of one message. */
export interface Report {
  readonly message: Incoming;
  readonly arrival: Arrival;
  readonly entries: readonly Entry[];
  /** It holds markers, which earlier messages may have added. */
  readonly cumulative: boolean;
  /** It was sent once to stay true, so it does not age. That is withdrawn if its frame turns out to be on the robot. */
  lasting: boolean;
}

interface Context {
  readonly now: number;
  readonly timeout: number;
  /** The topic's messages are meant to stay true. */
  readonly latched: boolean;
  readonly previous: Report | undefined;
}

const standsStill = ({ velocity = ORIGIN, acceleration = ORIGIN }: Body): boolean => isZero(velocity) && isZero(acceleration);

/** Throws a MessageError for a message that cannot be used. */
export function decodeReport(message: Incoming, { now, timeout, latched, previous }: Context): Report {
  const { stamp, sightings, keeps } = readObstacles(message);
  const arrival = new Arrival(resolveStamp(stamp, message, now), now);
  const lasting = latched && sightings.every(({ bodies }) => bodies.every(standsStill));

  const entries = previous && keeps ? previous.entries.filter((entry) => entry.expiresAt > now && keeps(entry.sighting)) : [];
  let count = 0;
  for (const { sighting } of entries) count += sighting.bodies.length;
  for (const sighting of sightings) {
    // Among fresh markers, one with a stamp long past is being sent again as it was made.
    const own = sighting.stamp === stamp ? arrival : new Arrival(resolveStamp(sighting.stamp, message, now), now);
    const believed = own.isFuture || own.age(now) > timeout ? new Arrival(lasting ? now : arrival.time, now) : own;
    entries.push({ sighting, arrival: believed, expiresAt: now + (sighting.marker?.lifetime ?? Infinity), fixedFromSource: undefined });
    count += sighting.bodies.length;
  }
  checkCount(count, LIMITS.obstacles, 'obstacles');
  return { message, arrival, entries, cumulative: keeps !== undefined, lasting };
}
