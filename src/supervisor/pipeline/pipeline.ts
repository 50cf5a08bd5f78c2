import type { FilterParameters } from '../../common/parameters/index.js';
import { significant } from '../../common/text.js';
import { outlineOf } from '../../filter/outline.js';
import { compose, groundPose, type Transform } from '../../messages/geometry.js';
import { type Origin, refusal } from '../inputs/arrival.js';
import type { FramesInput } from '../inputs/frames-input.js';
import { isOpenSpace, RepeatWatch } from '../inputs/frozen.js';
import type { Fault, Incoming } from '../types.js';
import { decodeReport, type Report } from './decode.js';
import { Latching } from './latching.js';
import { Perception } from './perceive.js';
import { place, type Placed } from './place.js';
import type { SensorHost } from './sensor-host.js';
import { WaitingRoom } from './wait.js';

/** One obstacle topic. Each message is decoded, waits for its transform, is placed in the fixed frame, and is perceived. */
export class Pipeline {
  readonly perception: Perception;
  readonly #origin: Origin;
  readonly #frames: FramesInput;
  readonly #latching: Latching;
  readonly #waiting = new WaitingRoom();
  readonly #repeats = new RepeatWatch();
  #frozen = false;
  #newest: Report | undefined;
  #refusal: Fault | undefined;
  #placeAgainAt = Infinity;

  constructor(readonly topic: string, latched: boolean, frames: FramesInput, host: SensorHost) {
    this.#origin = { role: 'obstacles', topic };
    this.#frames = frames;
    this.#latching = new Latching(latched);
    this.perception = new Perception(this.#origin, host);
  }

  receive(message: Incoming, now: number, parameters: FilterParameters): void {
    const timeout = parameters.obstacle_timeout, latched = this.#latching.admit(message, now, timeout);
    try {
      this.#newest = decodeReport(message, { now, timeout, latched, previous: this.#newest });
      this.#waiting.add(this.#newest);
      this.#refusal = undefined;
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
    }
    this.advance(now, parameters);
  }

  /** Takes the messages as far as they can go. Most of the time there is nothing to do. */
  advance(now: number, parameters: FilterParameters): void {
    const timeout = parameters.obstacle_timeout;
    if (!this.#newest || this.#refusal || !this.#frames.odometry.history.latest) return;
    if (now >= this.#placeAgainAt) this.#waiting.add(this.#newest);
    if (this.#waiting.isEmpty) return;
    const timely = (report: Report): boolean => !this.#untimely(report, now, timeout);
    const placed = this.#waiting.take(timely, (report) => place(report, this.#frames, now, timeout));
    if (!placed) return;
    this.#placeAgainAt = placed.validUntil;
    // A frozen message would move the world along with the robot. Without it, the one before serves until it times out.
    this.#frozen = this.#isFrozen(placed, parameters);
    if (!this.#frozen) this.perception.take(placed, now, parameters);
  }

  /** Has the newest message placed again, under new parameters. */
  invalidate(): void {
    this.#placeAgainAt = -Infinity;
  }

  followJump(newFromOld: Transform): void {
    for (const entry of this.#newest?.entries ?? []) entry.fixedFromSource &&= compose(newFromOld, entry.fixedFromSource);
    this.#waiting.clear();
    this.#repeats.forgetPose();
    this.perception.followJump();
    this.invalidate();
  }

  /** The type of its latest message. */
  get type(): string | undefined {
    return this.#newest?.message.type;
  }

  /** Its latest list does not age. */
  get lasting(): boolean {
    return this.#newest?.lasting ?? false;
  }

  /** Its list would have timed out, but for a guess that it is latched. */
  presumed(now: number, timeout: number): boolean {
    return this.#newest !== undefined && this.#latching.presumes(this.#newest, now, timeout);
  }

  age(now: number): number {
    const { report } = this.perception;
    return report?.lasting ? 0 : (report ?? this.#newest)?.arrival.age(now) ?? Infinity;
  }

  fault(now: number, timeout: number): Fault | undefined {
    if (this.#refusal) return this.#refusal;
    if (!this.#newest) return { kind: 'missing', ...this.#origin };
    const { hindrance } = this.#waiting, { perception } = this;
    // While a transform is merely late, the message before serves until it times out.
    const bridged = hindrance?.kind === 'late_transform' && (perception.report?.arrival.age(now) ?? Infinity) <= timeout;
    const behind = this.#frames.odometry.history.latest && !perception.serves(now, timeout);
    return this.#untimely(this.#newest, now, timeout)
      ?? (hindrance && !bridged ? { ...hindrance, ...this.#origin } : undefined)
      ?? perception.fault
      ?? (behind ? { kind: this.#frozen ? 'frozen' : 'unperceived', ...this.#origin } : undefined);
  }

  /** The fault of having sent nothing for `seconds`. */
  silence(seconds: number): Fault {
    return { kind: 'silent', ...this.#origin, detail: `${significant(seconds)} s`, cure: this.#latching.cure };
  }

  /** A ranger may well repeat itself along a wall, and so may a cloud that is fixed in the world. */
  #isFrozen({ report, sensed }: Placed, parameters: FilterParameters): boolean {
    if (!sensed?.placement.onRobot || sensed.points.kind === 'ranger') return false;
    const { points, placement: { time, poses: [{ fixedFromBase, fixedFromSensor }] } } = sensed;
    const showsSomething = (): boolean => !isOpenSpace(points, fixedFromSensor, outlineOf(parameters).reach);
    return this.#repeats.isFrozen(report.message.bytes, groundPose(fixedFromBase), time, showsSomething);
  }

  #untimely({ lasting, arrival }: Report, now: number, timeout: number): Fault | undefined {
    const { patience } = this.#latching;
    if (lasting) return now - arrival.receivedAt > patience ? this.silence(patience) : undefined;
    const fault = arrival.fault(now, timeout, this.#origin);
    return fault?.kind === 'silent' ? this.silence(timeout) : fault;
  }
}
