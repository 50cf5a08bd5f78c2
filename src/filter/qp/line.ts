import { clamp } from '../limits.js';
import type { Command } from '../types.js';
import { type Box } from './rows.js';

/** Γ, the cost of changing each input. */
export interface Weights {
  readonly weight_v: number;
  readonly weight_omega: number;
}

/** A row counts as parallel to a line when the sine of the angle between them is below this. */
const PARALLEL = 1e-12;
/** How far [m/s, rad/s] a point may lie outside a row through rounding alone. */
export const TOLERANCE = 1e-12;

/** The commands origin + s·direction that are in the box and satisfy the rows given so far. */
export class Line {
  #v = 0;
  #omega = 0;
  #alongV = 0;
  #alongOmega = 0;
  #low = 0;
  #high = 0;

  /** The line through (v, ω) on which a row with these coefficients is constant. */
  start(v: number, omega: number, perV: number, perOmega: number, box: Box): void {
    const length = Math.sqrt(perV * perV + perOmega * perOmega);
    this.#v = v;
    this.#omega = omega;
    this.#alongV = -perOmega / length;
    this.#alongOmega = perV / length;
    this.#low = -Infinity;
    this.#high = Infinity;
    this.cut(1, 0, box.vMin);
    this.cut(-1, 0, -box.vMax);
    this.cut(0, 1, -box.omegaMax);
    this.cut(0, -1, -box.omegaMax);
  }

  cut(perV: number, perOmega: number, demand: number): void {
    const size = Math.abs(perV) + Math.abs(perOmega);
    const slope = perV * this.#alongV + perOmega * this.#alongOmega;
    const violation = demand - perV * this.#v - perOmega * this.#omega;
    if (slope > PARALLEL * size) this.#low = Math.max(this.#low, violation / slope);
    else if (slope < -PARALLEL * size) this.#high = Math.min(this.#high, violation / slope);
    else if (violation > TOLERANCE * size) this.#low = Infinity;
  }

  get empty(): boolean {
    return this.#low > this.#high + TOLERANCE;
  }

  nearest(target: Command, { weight_v, weight_omega }: Weights, box: Box): Command {
    const pullV = weight_v * this.#alongV;
    const pullOmega = weight_omega * this.#alongOmega;
    const free = (pullV * (target.v - this.#v) + pullOmega * (target.omega - this.#omega))
      / (pullV * this.#alongV + pullOmega * this.#alongOmega);
    const s = clamp(free, this.#low, this.#high);
    return intoBox(this.#v + s * this.#alongV, this.#omega + s * this.#alongOmega, box);
  }
}

export function intoBox(v: number, omega: number, box: Box): Command {
  return { v: clamp(v, box.vMin, box.vMax), omega: clamp(omega, -box.omegaMax, box.omegaMax) };
}
