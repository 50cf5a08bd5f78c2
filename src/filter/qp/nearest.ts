import { clamp } from '../limits.js';
import type { Command, Velocity } from '../types.js';
import type { Rows } from './rows.js';

/** Γ = diag(weight_v, weight_v, weight_omega), the cost of changing each input. */
export interface Weights {
  readonly weight_v: number;
  readonly weight_omega: number;
}

/** How far [m/s, rad/s] a point may lie outside a row through rounding alone. */
const TOLERANCE = 1e-12;
/** Directions count as parallel, or at right angles, when the sine or cosine between them is below this. */
const PARALLEL = 1e-10;
/** Coefficients below this are rounding noise around zero. */
export const NEGLIGIBLE = 1e-14;

/** The points p with n·p ≥ level, for a unit n. Coordinates are scaled so that Γ is the identity. */
class HalfSpace {
  x = NaN;
  y = NaN;
  z = NaN;
  level = NaN;

  set(x: number, y: number, z: number, level: number): void {
    const per = 1 / Math.sqrt(x * x + y * y + z * z);
    this.x = x * per;
    this.y = y * per;
    this.z = z * per;
    this.level = level * per;
  }
}

/** The point nearest to a target within a growing set of half-spaces. */
class Projection {
  x = NaN;
  y = NaN;
  z = NaN;
  readonly #target = new HalfSpace();
  readonly #spaces: HalfSpace[] = [];
  #count = 0;

  start(x: number, y: number, z: number): void {
    this.#target.x = x;
    this.#target.y = y;
    this.#target.z = z;
    this.#count = 0;
  }

  /** Room for one more half-space. */
  next(): HalfSpace {
    if (this.#count === this.#spaces.length) this.#spaces.push(new HalfSpace());
    return this.#spaces[this.#count++];
  }

  /** The old answer breaks the newest half-space, so the new one lies on its plane. False if there is none. */
  ontoNewest(): boolean {
    const last = this.#count - 1, plane = this.#spaces[last];
    this.#ontoPlane(plane);
    for (let i = 0; i < last; i++) {
      if (this.#outside(this.#spaces[i]) > TOLERANCE && !this.#ontoLine(plane, i)) return false;
    }
    return true;
  }

  #outside({ x, y, z, level }: HalfSpace): number {
    return level - x * this.x - y * this.y - z * this.z;
  }

  #ontoPlane({ x, y, z, level }: HalfSpace): void {
    const target = this.#target, step = level - x * target.x - y * target.y - z * target.z;
    this.x = target.x + step * x;
    this.y = target.y + step * y;
    this.z = target.z + step * z;
  }

  /** By the same argument, the answer lies on the line where `plane` meets half-space `index`, within the earlier ones. */
  #ontoLine(plane: HalfSpace, index: number): boolean {
    const other = this.#spaces[index];
    const crossX = plane.y * other.z - plane.z * other.y, crossY = plane.z * other.x - plane.x * other.z;
    const crossZ = plane.x * other.y - plane.y * other.x, sine = Math.sqrt(crossX * crossX + crossY * crossY + crossZ * crossZ);
    if (!(sine > PARALLEL)) return this.#outside(other) < PARALLEL;
    const alongX = crossX / sine, alongY = crossY / sine, alongZ = crossZ / sine;
    this.#ontoPlane(plane);
    const step = this.#outside(other) / sine;
    this.x += step * (alongY * plane.z - alongZ * plane.y);
    this.y += step * (alongZ * plane.x - alongX * plane.z);
    this.z += step * (alongX * plane.y - alongY * plane.x);

    let low = -Infinity, high = Infinity;
    for (let i = 0; i < index; i++) {
      const space = this.#spaces[i], slope = space.x * alongX + space.y * alongY + space.z * alongZ, outside = this.#outside(space);
      if (slope > PARALLEL) low = Math.max(low, outside / slope);
      else if (slope < -PARALLEL) high = Math.min(high, outside / slope);
      else if (outside > PARALLEL) return false;
    }
    const shift = clamp(0, low, high);
    this.x += shift * alongX;
    this.y += shift * alongY;
    this.z += shift * alongZ;
    return low <= high + PARALLEL;
  }
}

const projection = new Projection();

/**
 * The command in the box that meets every row and is nearest to `target`, or undefined if the rows conflict. A target that meets
 * them comes back bit for bit. The most violated row is added until none is left, so the order of the rows does not matter.
 */
export function nearestCommand(rows: Rows, { v, vy = 0, omega }: Command, weights: Weights): Velocity | undefined {
  const { box } = rows, scale = Math.sqrt(weights.weight_omega / weights.weight_v);
  let command = box.nearest(v, vy, omega), worst = farthestRow(rows, command, TOLERANCE);
  if (worst < 0) return command;

  projection.start(v, vy, scale * omega);
  projection.next().set(0, 1, 0, box.vyMin);
  projection.next().set(0, -1, 0, -box.vyMax);
  projection.next().set(1, 0, 0, box.vMin);
  projection.next().set(-1, 0, 0, -box.vMax);
  projection.next().set(0, 0, 1, scale * box.omegaMin);
  projection.next().set(0, 0, -1, -scale * box.omegaMax);
  for (let round = 0; round < rows.count; round++) {
    projection.next().set(rows.perV[worst], rows.perVy[worst], rows.perOmega[worst] / scale, rows.demand[worst]);
    if (!projection.ontoNewest()) return undefined;
    command = {
      v: snap(projection.x, box.vMin, box.vMax),
      vy: snap(projection.y, box.vyMin, box.vyMax),
      omega: snap(projection.z / scale, box.omegaMin, box.omegaMax),
    };
    worst = farthestRow(rows, command, PARALLEL);
    if (worst < 0) return command;
  }
  return undefined;
}

/** Into the bounds, and exactly onto one or onto zero where only rounding lies between. */
function snap(value: number, low: number, high: number): number {
  return value < low + TOLERANCE ? low : value > high - TOLERANCE ? high : Math.abs(value) < TOLERANCE ? 0 : value;
}

/** The row that the command lies farthest outside of, by more than `least`, or −1. A row that no command can change is left out. */
export function farthestRow(rows: Rows, { v, vy, omega }: Velocity, least: number): number {
  let farthest = -1;
  let distance = least;
  for (let row = 0; row < rows.count; row++) {
    const violation = rows.violation(row, v, vy, omega);
    if (!(violation > 0)) continue;
    const size = rows.size(row);
    if (violation > distance * size && size > NEGLIGIBLE) {
      distance = violation / size;
      farthest = row;
    }
  }
  return farthest;
}
