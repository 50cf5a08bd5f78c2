import type { CommandReading } from '../../messages/command.js';
import { readCommand } from '../../messages/inputs.js';
import type { Fault, Incoming } from '../types.js';
import { Arrival, type Origin, refusal, resolveStamp } from './arrival.js';

/** The latest desired command. */
export class CommandInput {
  readonly #origin: Origin;
  #arrival: Arrival | undefined;
  #reading: CommandReading | undefined;
  #refusal: Fault | undefined;
  #cancelled = false;

  constructor(topic: string) {
    this.#origin = { role: 'command', topic };
  }

  receive(message: Incoming, now: number): void {
    this.forget();
    try {
      this.#reading = readCommand(message);
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
    }
    this.#arrival = new Arrival(resolveStamp(this.#reading?.stamp ?? 0, message, now), now);
  }

  forget(): void {
    this.#arrival = this.#reading = this.#refusal = undefined;
    this.#cancelled = false;
  }

  /** The command may still be shown, but must never be obeyed. */
  cancel(): void {
    this.#cancelled = true;
  }

  get cancelled(): boolean {
    return this.#cancelled;
  }

  age(now: number): number {
    return this.#arrival?.age(now) ?? Infinity;
  }

  current(now: number, timeout: number): CommandReading | undefined {
    return this.#arrival && this.#arrival.age(now) <= timeout ? this.#reading : undefined;
  }

  /** Silence is no fault here, since most drivers send nothing at rest. A bad command is one for as long as a good one would hold. */
  fault(now: number, timeout: number): Fault | undefined {
    if (!this.#arrival || now - this.#arrival.receivedAt > timeout) return undefined;
    return this.#refusal ?? this.#arrival.fault(this.#arrival.receivedAt, timeout, this.#origin);
  }
}
