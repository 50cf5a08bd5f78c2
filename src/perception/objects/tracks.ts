import type { FilterParameters } from '../../common/parameters/index.js';
import type { Obstacle, Point } from '../../filter/types.js';
import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import type { Disc } from './cover.js';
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

interface Track {
  readonly time: number;
  /** Where its discs were at `time`. They share one motion. */
  readonly obstacles: readonly Required<Obstacle>[];
  readonly moving: boolean;
  readonly estimator: VelocityEstimator | undefined;
  /** When a message first lacked it [s]. */
  lostAt: number;
}

const AT_REST: Point = { x: 0, y: 0 };

/** Identities that occur exactly once. A sender that leaves them all at zero has none. */
function uniqueIds(observations: readonly Observation[]): Set<unknown> {
  const seen = new Set<unknown>(), unique = new Set<unknown>();
  for (const { id } of observations) {
    if (seen.has(id)) unique.delete(id);
    else if (id !== undefined) unique.add(id);
    seen.add(id);
  }
  return unique;
}

/** One topic's obstacles: those of its latest message, and those that it lost a moment ago. */
export class Tracks {
  #identified = new Map<unknown, Track>();
  #anonymous: Track[] = [];
  #updatedAt = -Infinity;

  /** `name` stands in for the identity of a thing that has none. */
  constructor(readonly name: string) {}

  clear(): void {
    this.#identified = new Map();
    this.#anonymous = [];
  }

  /** Throws a MessageError, and adds nothing, if there would be too many. */
  update(observations: readonly Observation[], now: number, { track_memory, obstacle_timeout }: FilterParameters): void {
    const unique = uniqueIds(observations);
    const missing = [...this.#identified].filter(([id]) => !unique.has(id));
    // After an outage, what is missing was lost long ago.
    for (const [, track] of missing) track.lostAt = Math.min(track.lostAt, now, this.#updatedAt + obstacle_timeout);
    const lost = missing.filter(([, track]) => now - track.lostAt < track_memory);
    checkCount(observations.length + lost.length, LIMITS.obstacles, 'obstacles, with those just lost');
    checkCount(lost.reduce((sum, [, track]) => sum + track.obstacles.length, 0), LIMITS.discs, 'discs for obstacles just lost');

    const earlier = this.#identified;
    this.clear();
    for (const observation of observations) {
      const { id, time, position } = observation;
      const estimator = unique.has(id) && !observation.velocity ? earlier.get(id)?.estimator ?? new VelocityEstimator() : undefined;
      // A marker that is no longer updated has come to rest where it was last seen.
      const estimate = now - time <= obstacle_timeout ? estimator?.update(time, position) : undefined;
      const track = this.#toTrack(observation, observation.velocity ?? estimate ?? AT_REST, estimator);
      if (unique.has(id)) this.#identified.set(id, track);
      else this.#anonymous.push(track);
    }
    for (const [id, track] of lost) this.#identified.set(id, track);
    this.#updatedAt = now;
  }

  /** Appends the obstacles as they are at `now`. Those that stand still are the same objects each time. */
  appendTo(list: Obstacle[], now: number, { track_memory, obstacle_timeout }: FilterParameters): void {
    const append = ({ time, obstacles, moving, lostAt }: Track): void => {
      if (now - lostAt >= track_memory) return;
      const elapsed = Math.max(0, Math.min(now - time, obstacle_timeout + track_memory));
      for (const obstacle of obstacles) list.push(moving ? carry(obstacle, elapsed) : obstacle);
    };
    this.#identified.forEach(append);
    this.#anonymous.forEach(append);
  }

  #toTrack({ id = this.name, time, acceleration = AT_REST, discs }: Observation, velocity: Point, estimator?: VelocityEstimator): Track {
    const { x: vx, y: vy } = velocity, { x: ax, y: ay } = acceleration;
    const obstacles = discs.map(({ x, y, radius }) => ({ id, x, y, vx, vy, ax, ay, radius }));
    return { time, obstacles, moving: vx !== 0 || vy !== 0 || ax !== 0 || ay !== 0, estimator, lostAt: Infinity };
  }
}

function carry({ id, x, y, vx, vy, ax, ay, radius }: Required<Obstacle>, dt: number): Obstacle {
  return { id, x: x + (vx + ax * dt / 2) * dt, y: y + (vy + ay * dt / 2) * dt, vx: vx + ax * dt, vy: vy + ay * dt, ax, ay, radius };
}
