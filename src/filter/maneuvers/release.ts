import type { FilterParameters } from '../parameters/index.js';
import { clamp } from '../qp/rows.js';
import type { Command } from '../types.js';
import { RELEASE_TIME } from './tuning.js';

/** A correction fades toward this share of the limit beyond zero, so that it reaches exactly zero. */
const OVERSHOOT = 0.05;

function fade(correction: number, remaining: number, overshoot: number): number {
  return Math.sign(correction) * Math.max(0, (Math.abs(correction) + overshoot) * remaining - overshoot);
}

/** Remembers the last correction, so that it can be let go slowly. */
export class Release {
  #v = 0;
  #omega = 0;
  #sentSpeed = 0;

  get active(): boolean {
    return this.#v !== 0 || this.#omega !== 0;
  }

  remember(wanted: Command, sent: Command): void {
    this.#sentSpeed = sent.v;
    this.#v = sent.v - wanted.v;
    this.#omega = sent.omega - wanted.omega;
  }

  forget(): void {
    this.#v = this.#omega = 0;
  }

  /** The desired command, with what is left of the correction. */
  target(wanted: Command, elapsed: number, { v_max, omega_max }: FilterParameters): Command {
    if (!this.active) return wanted;
    const remaining = Math.exp(-elapsed / RELEASE_TIME);
    const v = wanted.v + fade(this.#v, remaining, OVERSHOOT * v_max);
    const omega = wanted.omega + fade(this.#omega, remaining, OVERSHOOT * omega_max);
    // When the driver slows down, what is left of a braking must not turn into motion the other way.
    return { v: clamp(v, Math.min(this.#sentSpeed, wanted.v), Math.max(this.#sentSpeed, wanted.v)), omega };
  }
}
