import type { FilterParameters } from '../../common/parameters/index.js';
import type { Transform } from '../../messages/geometry.js';
import { MessageError } from '../../messages/message-error.js';
import { observe } from '../../perception/objects/observe.js';
import { Tracks } from '../../perception/objects/tracks.js';
import type { Percept } from '../../perception/sensing/percept.js';
import { type Origin, refusal } from '../inputs/arrival.js';
import type { Fault } from '../types.js';
import type { Report } from './decode.js';
import type { Placed } from './place.js';
import type { SensorHost } from './sensor-host.js';

/** What one topic has shown of the world: tracks of a tracker's objects, or the percept of a sensor's points. */
export class Perception {
  readonly tracks: Tracks;
  percept: Percept | undefined;
  /** The report that they come from. */
  report: Report | undefined;
  readonly #origin: Origin;
  readonly #hostFor: (type: string) => SensorHost;
  #host: SensorHost | undefined;
  #refusal: Fault | undefined;
  /** Since when the host has owed an answer [s]. */
  #askedAt = Infinity;

  constructor(origin: Origin, hostFor: (type: string) => SensorHost) {
    this.#origin = origin;
    this.#hostFor = hostFor;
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
    const { message, lasting } = report;
    this.#askedAt = Math.min(this.#askedAt, now);
    this.#host ??= this.#hostFor(message.type);
    this.#host.run({ points: sensed.points, placement: sensed.placement, message, lasting, parameters }, (outcome) => {
      this.#askedAt = Infinity;
      if (outcome instanceof MessageError) this.#refusal = refusal(outcome, this.#origin);
      else this.#accept(report, outcome);
    });
  }

  /** Only the sensor's memory stays. The newest report must be taken again. */
  followJump(newFromOld: Transform): void {
    this.report = this.percept = undefined;
    this.#askedAt = Infinity;
    this.tracks.clear();
    this.#host?.followJump(newFromOld);
  }

  /** It is new enough to walk on. */
  serves(now: number, timeout: number): boolean {
    const { report } = this;
    return report !== undefined && (report.lasting ? now - this.#askedAt : report.arrival.age(now)) <= timeout;
  }

  get fault(): Fault | undefined {
    const blindness = this.percept?.blindness;
    return this.#refusal ?? (blindness && { kind: 'blind', ...this.#origin, detail: blindness.cause, cure: blindness.cure });
  }

  #accept(report: Report, percept: Percept | undefined): void {
    this.report = report;
    this.percept = percept;
    this.#refusal = undefined;
  }
}
