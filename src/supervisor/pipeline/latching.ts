import type { Incoming } from '../types.js';
import type { Report } from './decode.js';

/** This many messages make a rhythm, if no pause between them is more than `UNEVENNESS` times another. */
const RHYTHM_LENGTH = 5;
const UNEVENNESS = 2;
/** Messages closer than this [s] are one burst, as when a subscriber is handed all that was latched. */
const BURST = 0.02;

/** Whether a topic's lists stay true without being sent again. If it is not in `latched_topics`, that can only be presumed. */
export class Latching {
  readonly #arrivals: number[] = [];
  /** The longest pause [s] in the quickest rhythm that the topic has kept. */
  #period = Infinity;
  #transientLocal = false;

  constructor(readonly declared: boolean) {}

  /** Notes a message, and says whether it is meant to stay true. One from a stream that keeps within the timeout is not. */
  admit({ latched = false }: Incoming, now: number, timeout: number): boolean {
    const arrivals = this.#arrivals;
    this.#transientLocal = latched;
    if (now - (arrivals.at(-1) ?? -Infinity) >= BURST) arrivals.push(now);
    if (arrivals.length === RHYTHM_LENGTH) {
      const pauses = arrivals.slice(1).map((time, i) => time - arrivals[i]), longest = Math.max(...pauses);
      if (longest <= Math.max(timeout, UNEVENNESS * Math.min(...pauses))) this.#period = Math.min(this.#period, longest);
      arrivals.shift();
    }
    return this.declared || (latched && this.#period > timeout);
  }

  /** How long [s] a lasting list holds. */
  get patience(): number {
    return this.declared ? Infinity : UNEVENNESS * this.#period;
  }

  /** The list is in force on a presumption alone. */
  presumes({ lasting, arrival }: Report, now: number, timeout: number): boolean {
    return lasting && !this.declared && arrival.age(now) > timeout;
  }

  /** What to do when the topic times out, if latching has a part in it. */
  get cure(): string | undefined {
    if (this.declared) return 'a latched list holds only if nothing in it moves and its frame is not on the robot, so mend it or keep sending it';
    return this.#transientLocal ? 'check its publisher, or name it in latched_topics if its last message stays true' : undefined;
  }
}
