/** Bounds on the speed [m/s] and the yaw rate [rad/s]. */
export interface Box {
  vMin: number;
  vMax: number;
  omegaMax: number;
}

/** A copy of `array` with twice the room. */
export function doubled(array: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** Constraints perV·v + perOmega·ω ≥ demand − slack on a box, in storage that is reused from cycle to cycle. */
export class Rows {
  count = 0;
  perV = new Float64Array(64);
  perOmega = new Float64Array(64);
  demand = new Float64Array(64);
  /** The obstacle that each row comes from. */
  owner = new Float64Array(64);
  /** 1 for a row of the backup set, 0 for one along the flow. */
  terminal = new Float64Array(64);

  constructor(readonly box: Box) {}

  clear(): void {
    this.count = 0;
  }

  /** Keeps the row, and says so, unless the whole box satisfies it. A row with a NaN is kept, so that the check of the answer fails. */
  add(perV: number, perOmega: number, demand: number, owner = -1, terminal = false): boolean {
    const { box } = this;
    if (perV * (perV > 0 ? box.vMin : box.vMax) - Math.abs(perOmega) * box.omegaMax >= demand) return false;
    if (this.count === this.demand.length) this.#grow();
    const row = this.count++;
    this.perV[row] = perV;
    this.perOmega[row] = perOmega;
    this.demand[row] = demand;
    this.owner[row] = owner;
    this.terminal[row] = terminal ? 1 : 0;
    return true;
  }

  /** By how much the command misses the row; negative when it has room to spare. */
  violation(row: number, v: number, omega: number): number {
    return this.demand[row] - this.perV[row] * v - this.perOmega[row] * omega;
  }

  /** The slack that the command needs in the rows of one kind. Rounding errors count as none. */
  slack(v: number, omega: number, terminal: boolean): number {
    let slack = 0;
    for (let row = 0; row < this.count; row++) {
      if ((this.terminal[row] === 1) !== terminal) continue;
      const violation = this.violation(row, v, omega);
      if (!(violation <= ROUNDING * (1 + Math.abs(this.perV[row]) + Math.abs(this.perOmega[row])))) slack = Math.max(slack, violation);
    }
    return slack;
  }

  /** The owner of the row that the command misses most or meets most narrowly, or −1 with no rows. */
  tightestOwner(v: number, omega: number): number {
    let tightest = -1;
    let most = -Infinity;
    for (let row = 0; row < this.count; row++) {
      const violation = this.violation(row, v, omega);
      if (violation > most) {
        most = violation;
        tightest = this.owner[row];
      }
    }
    return tightest;
  }

  #grow(): void {
    this.perV = doubled(this.perV);
    this.perOmega = doubled(this.perOmega);
    this.demand = doubled(this.demand);
    this.owner = doubled(this.owner);
    this.terminal = doubled(this.terminal);
  }
}

/** [m/s] for each unit of a row's coefficients. */
const ROUNDING = 1e-9;
