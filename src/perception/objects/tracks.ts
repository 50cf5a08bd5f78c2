import type { FilterParameters } from '../../common/parameters/index.js';
import type { Obstacle, Point } from '../../filter/types.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import type { Disc } from './cover.js';
import { type Followed, match, type Sighted } from './match.js';
import { VelocityEstimator } from './velocity.js';

/** One object in the fixed frame. */
export interface Observation {
  readonly id: number | string | undefined;
  /** When it was there [s]. */
  readonly time: number;
  readonly position: Point;
  /** Undefined if the sender gives none. */
  readonly velocity: Point | undefined;
  readonly acceleration: Point | undefined;
  readonly discs: readonly Disc[];
}

interface Track extends Followed {
  /** Where its discs were at `time`. They share one motion. */
  readonly obstacles: readonly Required<Obstacle>[];
  readonly moving: boolean;
  readonly estimator: VelocityEstimator | undefined;
  /** When a message first lacked it [s]. */
  lostAt: number;
}

const AT_REST: Point = { x: 0, y: 0 };

/** Only an identity that occurs exactly once counts. A sender that leaves them all at zero has none. */
function identify(observations: readonly Observation[]): (Observation & Sighted)[] {
  const counts = new Map<unknown, number>();
  for (const { id } of observations) counts.set(id, (counts.get(id) ?? 0) + 1);
  return observations.map(({ id, time, position, velocity, acceleration, discs }) =>
    ({ id, time, position, velocity, acceleration, discs, identity: counts.get(id) === 1 ? id : undefined }));
}

/** One topic's obstacles: those of its latest message, and those that it lost a moment ago. */
export class Tracks {
  #tracks: Track[] = [];
  #updatedAt = -Infinity;

  /** `name` stands in for the identity of a thing that has none. */
  constructor(readonly name: string) {}

  clear(): void {
    this.#tracks = [];
  }

  /** Throws a MessageError, and adds nothing, if there would be too many. */
  update(observations: readonly Observation[], now: number, { track_memory, obstacle_timeout }: FilterParameters): void {
    if (observations.length === 0 && this.#tracks.length === 0) return;
    const sighted = identify(observations);
    const matches = match(sighted.filter(({ velocity }) => !velocity), this.#tracks.filter(({ estimator }) => estimator));
    // An object that matches nothing is still taken to replace the one whose identity it bears.
    const continued = new Set(matches.values()), replaced = new Set(sighted.filter((one) => !matches.has(one)).map((one) => one.identity));
    const missing = this.#tracks.filter((track) => track.identity !== undefined && !continued.has(track) && !replaced.has(track.identity));
    // After an outage, what is missing was lost long ago.
    for (const track of missing) track.lostAt = Math.min(track.lostAt, now, this.#updatedAt + obstacle_timeout);
    const lost = missing.filter(({ lostAt }) => now - lostAt < track_memory);
    checkCount(observations.length + lost.length, LIMITS.obstacles, 'obstacles, with those just lost');
    checkCount(lost.reduce((sum, track) => sum + track.obstacles.length, 0), LIMITS.discs, 'discs for obstacles just lost');

    this.#tracks = sighted.map((one) => {
      const estimator = one.velocity ? undefined : matches.get(one)?.estimator ?? new VelocityEstimator();
      // A marker that is no longer updated has come to rest where it was last seen.
      const velocity = one.velocity ?? (now - one.time <= obstacle_timeout ? estimator?.update(one.time, one.position) : undefined);
      return this.#toTrack(one, velocity, estimator);
    }).concat(lost);
    this.#updatedAt = now;
  }

  /** Appends the obstacles as they are at `now`. Those that stand still are the same objects each time. */
  appendTo(list: Obstacle[], now: number, { track_memory, obstacle_timeout }: FilterParameters): void {
    for (const { time, obstacles, moving, lostAt } of this.#tracks) {
      if (now - lostAt >= track_memory) continue;
      const elapsed = Math.max(0, Math.min(now - time, obstacle_timeout + track_memory));
      for (const obstacle of obstacles) list.push(moving ? carry(obstacle, elapsed) : obstacle);
    }
  }

  #toTrack(sighted: Observation & Sighted, velocity: Point | undefined, estimator: VelocityEstimator | undefined): Track {
    const { id = this.name, identity, time, position, acceleration = AT_REST, discs } = sighted;
    const { x: vx, y: vy } = velocity ?? AT_REST, { x: ax, y: ay } = acceleration;
    const obstacles = discs.map(({ x, y, radius }) => ({ id, x, y, vx, vy, ax, ay, radius }));
    const moving = vx !== 0 || vy !== 0 || ax !== 0 || ay !== 0;
    return { identity, time, position, velocity, obstacles, moving, estimator, lostAt: Infinity };
  }
}

function carry({ id, x, y, vx, vy, ax, ay, radius }: Required<Obstacle>, dt: number): Obstacle {
  return { id, x: x + (vx + ax * dt / 2) * dt, y: y + (vy + ay * dt / 2) * dt, vx: vx + ax * dt, vy: vy + ay * dt, ax, ay, radius };
}
