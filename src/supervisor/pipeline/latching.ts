import type { Incoming } from '../types.js';
import type { Report } from './decode.js';

/** This many messages make a rhythm, if no pause between them is more than `UNEVENNESS` times another. */
const RHYTHM_LENGTH = 5;
const UNEVENNESS = 2;
/** Messages closer than this [s] are one burst, as when a subscriber is handed all that was latched. */
const BURST = 0.02;

/** Whether a topic's lists stay true without being sent again. If it is not in `latched_topics`, that can only be presumed. */
export class Latching {
  #lastAt = -Infinity;
  /** The latest pauses [s], in a ring. */
  readonly #pauses = new Array<number>(RHYTHM_LENGTH - 1).fill(Infinity);
  #next = 0;
  /** The longest pause [s] in the quickest rhythm that the topic has kept. */
  #period = Infinity;
  #transientLocal = false;

  constructor(readonly declared: boolean) {}

  /** Notes a message, and says whether it is meant to stay true. One from a stream that keeps within the timeout is not. */
  admit({ latched = false }: Incoming, now: number, timeout: number): boolean {
    this.#transientLocal = latched;
    if (now - this.#lastAt >= BURST) this.#notePause(now, timeout);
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

  #notePause(now: number, timeout: number): void {
    const pauses = this.#pauses;
    pauses[this.#next] = now - this.#lastAt;
    this.#next = (this.#next + 1) % pauses.length;
    this.#lastAt = now;
    let shortest = Infinity, longest = 0;
    for (let i = 0; i < pauses.length; i++) {
      if (pauses[i] < shortest) shortest = pauses[i];
      if (pauses[i] > longest) longest = pauses[i];
    }
    if (longest < this.#period && (longest <= timeout || longest <= UNEVENNESS * shortest)) this.#period = longest;
  }
}
