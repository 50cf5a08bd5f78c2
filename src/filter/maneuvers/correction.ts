import { clamp } from '../limits.js';
import { COMMIT_RATE, REACTION } from './tuning.js';

/** What is left of `size` after `elapsed` [s]. It falls along a parabola, so it reaches exactly zero, and gently. */
export function faded(size: number, limit: number, elapsed: number): number {
  if (size === 0 || elapsed === 0) return size;
  return Math.sign(size) * limit * Math.max(0, Math.sqrt(Math.abs(size) / limit) - elapsed / REACTION) ** 2;
}

/** Remembers how one input was last corrected, so that the correction can change smoothly. */
export class Correction {
  #size = -0;
  #sent = -0;

  remember(wanted: number, sent: number): void {
    this.#size = sent - wanted;
    this.#sent = sent;
  }

  /** On the way back to the wanted value, which it gives bit for bit once the correction has faded. */
  released(wanted: number, limit: number, elapsed: number): number {
    if (this.#size === 0) return wanted;
    // When the driver slows down, what is left of a braking must not turn into motion the other way.
    return clamp(wanted + faded(this.#size, limit, elapsed), Math.min(this.#sent, wanted), Math.max(this.#sent, wanted));
  }

  /** On the way to a maneuver's value. */
  drawn(wanted: number, goal: number, elapsed: number): number {
    return goal + (this.released(wanted, 0, 0) - goal) * Math.exp(-COMMIT_RATE * elapsed);
  }
}
