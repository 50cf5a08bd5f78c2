import { clamp } from '../limits.js';
import { COMMIT_RATE, ESCAPE_RATE, RELEASE_TIME } from './tuning.js';

/** A correction fades toward this share of the limit beyond zero, so that it reaches exactly zero. */
const OVERSHOOT = 0.05;

/** How one input is drawn toward the chosen member's `goal` during `elapsed` seconds. The other two are as in `Choice`. */
export interface Pull {
  readonly goal: number;
  readonly urgency: number;
  readonly danger: number;
  readonly elapsed: number;
}

/** Remembers how one input, the speed or the yaw rate, was last corrected, so that the correction can change smoothly. */
export class Correction {
  #size = 0;
  #sent = 0;

  get active(): boolean {
    return this.#size !== 0;
  }

  remember(wanted: number, sent: number): void {
    this.#size = sent - wanted;
    this.#sent = sent;
  }

  /** The wanted value, bit for bit, once the correction has faded and nothing pulls. */
  target(wanted: number, limit: number, { goal, urgency, danger, elapsed }: Pull): number {
    const released = this.active ? this.#release(wanted, limit, elapsed * (1 - urgency)) : wanted;
    const rate = COMMIT_RATE * urgency + ESCAPE_RATE * danger;
    return rate > 0 ? goal + (released - goal) * Math.exp(-rate * elapsed) : released;
  }

  #release(wanted: number, limit: number, elapsed: number): number {
    const overshoot = OVERSHOOT * limit;
    const left = Math.max(0, (Math.abs(this.#size) + overshoot) * Math.exp(-elapsed / RELEASE_TIME) - overshoot);
    // When the driver slows down, what is left of a braking must not turn into motion the other way.
    return clamp(wanted + Math.sign(this.#size) * left, Math.min(this.#sent, wanted), Math.max(this.#sent, wanted));
  }
}
