import type { FilterParameters } from '../../common/parameters/index.js';
import { MessageError } from '../../messages/message-error.js';
import { observe } from '../../perception/objects/observe.js';
import { Tracks } from '../../perception/objects/tracks.js';
import type { Blindness, Finding, Percept } from '../../perception/percept.js';
import { type Origin, refusal } from '../inputs/arrival.js';
import type { Fault } from '../types.js';
import type { Report } from './decode.js';
import type { Placed } from './place.js';
import type { SensorHost } from './sensor-host.js';

/** What one topic has shown of the world: tracks of a tracker's objects, or a latched message's points. Other points go into the map. */
export class Perception {
  readonly tracks: Tracks;
  latched: Percept | undefined;
  /** The report that they come from. */
  report: Report | undefined;
  readonly #origin: Origin;
  readonly #host: SensorHost;
  #blindness: Blindness | undefined;
  #refusal: Fault | undefined;
  /** Since when the host has owed an answer [s]. */
  #askedAt = Infinity;

  constructor(origin: Origin, host: SensorHost) {
    this.#origin = origin;
    this.#host = host;
    this.tracks = new Tracks(origin.topic);
  }

  take({ report, objects, sensed }: Placed, now: number, parameters: FilterParameters): void {
    try {
      this.tracks.update(objects.length > 0 ? observe(objects, parameters) : [], now, parameters);
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
      return;
    }
    if (!sensed) return this.#accept(report, undefined);
    const { message, lasting } = report, { points, placement } = sensed;
    this.#askedAt = Math.min(this.#askedAt, now);
    this.#host.run({ topic: this.#origin.topic, points, placement, message, lasting, parameters }, (outcome) => {
      this.#askedAt = Infinity;
      if (outcome instanceof MessageError) this.#refusal = refusal(outcome, this.#origin);
      else this.#accept(report, outcome);
    });
  }

  /** The newest report must be taken again. */
  followJump(): void {
    this.report = this.latched = undefined;
    this.#askedAt = Infinity;
    this.tracks.clear();
  }

  /** It is new enough to walk on. */
  serves(now: number, timeout: number): boolean {
    const { report } = this;
    return report !== undefined && (report.lasting ? now - this.#askedAt : report.arrival.age(now)) <= timeout;
  }

  get fault(): Fault | undefined {
    const blindness = this.#blindness;
    return this.#refusal ?? (blindness && { kind: 'blind', ...this.#origin, detail: blindness.cause, cure: blindness.cure });
  }

  #accept(report: Report, finding: Finding | undefined): void {
    this.report = report;
    this.latched = report.lasting ? finding?.percept : undefined;
    this.#blindness = finding?.blindness;
    this.#refusal = undefined;
  }
}
