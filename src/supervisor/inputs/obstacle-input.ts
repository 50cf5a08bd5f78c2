import type { FilterParameters } from '../../common/parameters/index.js';
import type { Obstacle } from '../../filter/types.js';
import type { Transform } from '../../messages/geometry.js';
import { readObstacles } from '../../messages/inputs.js';
import { observe } from '../../perception/objects/observe.js';
import { type Hindrance, Snapshot } from './snapshot.js';
import { Tracks } from '../../perception/objects/tracks.js';
import type { Fault, Incoming } from '../types.js';
import { type Origin, refusal } from './arrival.js';
import type { FramesInput } from './frames-input.js';

/** Latched lists and markers are placed again this often [s], to follow their frames. */
const REFRESH_PERIOD = 0.2;
/** After this many messages in a row, each within the timeout of the last, a latched topic is a stream: its silence is a fault. */
const STREAM_LENGTH = 5;
const NO_SELF_BOX = [0, 0, 0, 0];

/** One obstacle topic. */
export class ObstacleInput {
  readonly #origin: Origin;
  readonly #frames: FramesInput;
  readonly #tracks: Tracks;
  #newest: Snapshot | undefined;
  /** An older one that also waits for its transform. If tf always lags, this one gets it first. */
  #waiting: Snapshot | undefined;
  /** The one that the tracks come from. */
  #placed: Snapshot | undefined;
  #hindrance: Hindrance | undefined;
  #refusal: Fault | undefined;
  #refreshAt = Infinity;
  #run = 0;

  constructor(readonly topic: string, frames: FramesInput) {
    this.#origin = { role: 'obstacles', topic };
    this.#frames = frames;
    this.#tracks = new Tracks(topic);
  }

  receive(message: Incoming, now: number, parameters: FilterParameters): void {
    const previous = this.#newest, timeout = parameters.obstacle_timeout;
    if (this.#run < STREAM_LENGTH) this.#run = previous && Math.abs(now - previous.arrival.receivedAt) <= timeout ? this.#run + 1 : 1;
    const latched = message.latched === true && this.#run < STREAM_LENGTH;
    try {
      this.#newest = new Snapshot(readObstacles(message), message, { now, timeout, latched, previous });
      this.#refusal = undefined;
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
    }
    this.update(now, parameters);
  }

  /** Places what has been waiting for a transform, or is due to be placed again. Most of the time there is nothing to do. */
  update(now: number, parameters: FilterParameters): void {
    const newest = this.#newest, timeout = parameters.obstacle_timeout;
    if (!newest || this.#refusal || !this.#frames.odometry.history.latest) return;
    if (newest === this.#placed && now < this.#refreshAt) return;
    if (!newest.lasting && newest.arrival.fault(now, timeout, this.#origin)) return;

    this.#hindrance = this.#place(newest, now, parameters);
    if (this.#hindrance?.kind !== 'late_transform') this.#waiting = undefined;
    else if (!this.#waiting || this.#waiting.arrival.age(now) > timeout) this.#waiting = newest;
    else if (this.#waiting !== newest && !this.#place(this.#waiting, now, parameters)) this.#waiting = newest;
  }

  /** Has the latest message placed again, under new parameters. */
  invalidate(): void {
    this.#refreshAt = -Infinity;
  }

  followJump(newFromOld: Transform): void {
    this.#newest?.shift(newFromOld);
    this.#unplace();
  }

  /** A latched list will not be sent again, so it stays. */
  forget(): void {
    if (!this.#newest?.lasting) this.#newest = this.#refusal = undefined;
    this.#unplace();
  }

  age(now: number): number {
    return this.#placed?.lasting ? 0 : (this.#placed ?? this.#newest)?.arrival.age(now) ?? Infinity;
  }

  fault(now: number, timeout: number): Fault | undefined {
    if (this.#refusal) return this.#refusal;
    if (!this.#newest) return { kind: 'missing', ...this.#origin };
    const untimely = this.#newest.lasting ? undefined : this.#newest.arrival.fault(now, timeout, this.#origin);
    // While a transform is merely late, the message before serves until it times out.
    const bridged = this.#hindrance?.kind === 'late_transform' && (this.#placed?.arrival.age(now) ?? Infinity) <= timeout;
    return untimely ?? (this.#hindrance && !bridged ? { ...this.#hindrance, ...this.#origin } : undefined);
  }

  appendTo(list: Obstacle[], now: number, parameters: FilterParameters): void {
    this.#tracks.appendTo(list, now, parameters);
  }

  #unplace(): void {
    this.#placed = this.#waiting = this.#hindrance = undefined;
    this.#tracks.clear();
  }

  #place(snapshot: Snapshot, now: number, parameters: FilterParameters): Hindrance | undefined {
    const located = snapshot.locate(this.#frames, now, parameters.obstacle_timeout);
    if (!Array.isArray(located)) return located;
    try {
      // A map holds no legs, and a wall in it must not vanish when the robot comes close.
      this.#tracks.update(observe(located, snapshot.lasting ? { ...parameters, self_box: NO_SELF_BOX } : parameters), now, parameters);
      this.#placed = snapshot;
      this.#refreshAt = snapshot.lasting || snapshot.cumulative ? Math.min(now + REFRESH_PERIOD, snapshot.nextExpiry(now)) : Infinity;
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
    }
    return undefined;
  }
}
