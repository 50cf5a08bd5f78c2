import { clamp, type Limits } from '../limits.js';
import type { Command, Velocity } from '../types.js';

/** Bounds on the speeds [m/s] and the yaw rate [rad/s]. */
export class Box {
  vMin = NaN;
  vMax = NaN;
  vyMin = NaN;
  vyMax = NaN;
  omegaMin = NaN;
  omegaMax = NaN;

  constructor(limits: Limits) {
    this.reset(limits);
  }

  reset({ vMin, vMax, vyMax, omegaMax }: Limits): void {
    this.vMin = vMin;
    this.vMax = vMax;
    this.vyMin = 0 - vyMax;
    this.vyMax = vyMax;
    this.omegaMin = -omegaMax;
    this.omegaMax = omegaMax;
  }

  nearest(v: number, vy: number, omega: number): Velocity {
    return { v: clamp(v, this.vMin, this.vMax), vy: clamp(vy, this.vyMin, this.vyMax), omega: clamp(omega, this.omegaMin, this.omegaMax) };
  }
}

/** A copy of `array` with twice the room. */
export function doubled(array: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** [m/s] for each unit of a row's coefficients. */
const ROUNDING = 1e-9;

/** Constraints perV·v + perVy·v_y + perOmega·ω ≥ demand − slack on a box, in storage that is reused from cycle to cycle. */
export class Rows {
  readonly box: Box;
  /** Lower it to drop the rows that were added last. */
  count = 0;
  perV = new Float64Array(64);
  perVy = new Float64Array(64);
  perOmega = new Float64Array(64);
  demand = new Float64Array(64);
  /** The obstacle that each row comes from. */
  owner = new Float64Array(64);
  /** 1 for a row of the backup set, 0 for one along the flow. */
  terminal = new Float64Array(64);

  constructor(limits: Limits) {
    this.box = new Box(limits);
  }

  clear(): void {
    this.count = 0;
  }

  /** Keeps the row, and says so, unless the whole box satisfies it. A row with a NaN is kept, so that the check of the answer fails. */
  add(perV: number, perVy: number, perOmega: number, demand: number, owner = -1, terminal = false): boolean {
    const { box } = this;
    const least = perV * (perV > 0 ? box.vMin : box.vMax) + perVy * (perVy > 0 ? box.vyMin : box.vyMax)
      + perOmega * (perOmega > 0 ? box.omegaMin : box.omegaMax);
    if (least >= demand) return false;
    if (this.count === this.demand.length) this.#grow();
    const row = this.count++;
    this.perV[row] = perV;
    this.perVy[row] = perVy;
    this.perOmega[row] = perOmega;
    this.demand[row] = demand;
    this.owner[row] = owner;
    this.terminal[row] = terminal ? 1 : 0;
    return true;
  }

  /** By how much the command misses the row; negative when it has room to spare. */
  violation(row: number, v: number, vy: number, omega: number): number {
    return this.demand[row] - this.perV[row] * v - this.perVy[row] * vy - this.perOmega[row] * omega;
  }

  /** The sum of the row's coefficients, without their signs. */
  size(row: number): number {
    return Math.abs(this.perV[row]) + Math.abs(this.perVy[row]) + Math.abs(this.perOmega[row]);
  }

  /** The slack that the command needs in the rows of one kind, or in all. Rounding errors count as none. */
  slack({ v, vy = 0, omega }: Command, terminal?: boolean): number {
    let slack = 0;
    for (let row = 0; row < this.count; row++) {
      if ((this.terminal[row] !== 1) === terminal) continue;
      const violation = this.violation(row, v, vy, omega);
      if (!(violation <= ROUNDING * (1 + this.size(row)))) slack = Math.max(slack, violation);
    }
    return slack;
  }

  /** The owner of the row that the command misses most or meets most narrowly, among those that have one; or −1. */
  tightestOwner({ v, vy = 0, omega }: Command): number {
    let tightest = -1;
    let most = -Infinity;
    for (let row = 0; row < this.count; row++) {
      const violation = this.violation(row, v, vy, omega);
      if (violation > most && this.owner[row] >= 0) {
        most = violation;
        tightest = this.owner[row];
      }
    }
    return tightest;
  }

  #grow(): void {
    this.perV = doubled(this.perV);
    this.perVy = doubled(this.perVy);
    this.perOmega = doubled(this.perOmega);
    this.demand = doubled(this.demand);
    this.owner = doubled(this.owner);
    this.terminal = doubled(this.terminal);
  }
}
