import { readButton } from '../../messages/inputs.js';
import { refusal } from '../inputs/arrival.js';
import type { Fault, Incoming } from '../types.js';

const FIRST_MESSAGE = 'have the button publish false, or correct stop_topics';

interface Button {
  /** [s]. Undefined before its first message. */
  heardAt?: number;
  /** Why its last message asks for a stop. */
  pressed?: string;
}

/** A stop that holds until it is released, and the buttons that set it. */
export class StopLatch {
  stopped = false;
  /** Who or what last set or released it. */
  cause = '';
  readonly #buttons: ReadonlyMap<string, Button>;

  constructor(topics: readonly string[]) {
    this.#buttons = new Map(topics.map((topic) => [topic, {}]));
  }

  /** The first cause is the one that is kept. */
  set(cause: string): void {
    if (!this.stopped) [this.stopped, this.cause] = [true, cause];
  }

  release(cause: string): void {
    if (this.stopped) [this.stopped, this.cause] = [false, cause];
  }

  /** A press counts at once, so one that ends before the next cycle is not lost. */
  receive(message: Incoming, now: number, timeout: number): void {
    const { topic } = message, button = this.#buttons.get(topic);
    if (!button) throw new RangeError(`${topic} is not one of the stop topics`);
    this.watch(now, timeout);
    button.heardAt = now;
    try {
      button.pressed = readButton(message) ? `true on ${topic}` : undefined;
    } catch (error) {
      button.pressed = `an unusable message on ${topic} (${refusal(error, message).detail})`;
    }
    if (button.pressed) this.set(button.pressed);
  }

  /** Sets the stop if a button is down, or has been silent for longer than `timeout` [s]. */
  watch(now: number, timeout: number): void {
    for (const [topic, button] of this.#buttons) {
      // A button that was heard before the first /clock has not been silent since time zero.
      if (button.heardAt === 0) button.heardAt = now;
      const objection = objectionOf(topic, button, now, timeout);
      if (objection) this.set(objection);
    }
  }

  /** What stands in the way of a release, in words. */
  objection(now: number, timeout: number): string | undefined {
    for (const [topic, button] of this.#buttons) {
      const objection = button.heardAt === undefined ? `no message yet on ${topic}` : objectionOf(topic, button, now, timeout);
      if (objection) return objection;
    }
    return undefined;
  }

  get faults(): Fault[] {
    const faults: Fault[] = this.stopped ? [{ kind: 'latched', detail: this.cause }] : [];
    for (const [topic, { heardAt }] of this.#buttons) {
      if (heardAt === undefined) faults.push({ kind: 'missing', role: 'stop', topic, cure: FIRST_MESSAGE });
    }
    return faults;
  }
}

function objectionOf(topic: string, { heardAt, pressed }: Button, now: number, timeout: number): string | undefined {
  const silent = heardAt !== undefined && timeout > 0 && now - heardAt > timeout;
  return pressed ?? (silent ? `silence on ${topic} for over ${timeout} s` : undefined);
}
