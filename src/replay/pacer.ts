/** After this long [s] with no message at all, no more cycles are run until the next. */
export const LONGEST_SILENCE = 10;
/** A replay starts once every input has been heard, or after this long [s]: a recorder subscribes to one topic after another. */
const LONGEST_WAIT = 3;

/** Says when the node would run a cycle: for each command at once, and at its rate in between. */
export class Pacer {
  readonly #unheard: Set<string>;
  #startBy = Infinity;
  #due: number | undefined;
  #lastHeard = -Infinity;
  /** How often cycles were left out for want of any message. */
  silences = 0;

  constructor(required: readonly string[], private readonly period: number) {
    this.#unheard = new Set(required);
  }

  /** The times of the cycles that come before a message at `time`. */
  * before(time: number): Generator<number> {
    if (this.#due === undefined) return;
    const end = Math.min(time, this.#lastHeard + LONGEST_SILENCE), from = this.#due;
    // Counted, since a sum of periods would drift, or stand still at a huge time.
    const count = Math.max(0, Math.ceil((end - from) / this.period - 0.001));
    for (let i = 0; i < count; i++) yield from + i * this.period;
    this.#due = end < time ? time : from + count * this.period;
    if (end < time) this.silences++;
  }

  /** True if a cycle follows this message at once. */
  after(topic: string, isCommand: boolean, time: number): boolean {
    this.#lastHeard = time;
    this.#unheard.delete(topic);
    this.#startBy = Math.min(this.#startBy, time + LONGEST_WAIT);
    const runs = this.#due === undefined ? this.#unheard.size === 0 || time >= this.#startBy : isCommand;
    if (runs) this.#due = time + this.period;
    return runs;
  }
}
