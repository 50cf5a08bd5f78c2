import type { Point } from '../../filter/types.js';
import type { Vector } from '../../messages/geometry.js';
import { placed } from '../robot.js';
import type { RectangleSpec } from '../scene/types.js';

/** The points `origin` + t `direction`, for t ≥ 0. */
export interface Ray {
  readonly origin: Vector;
  readonly direction: Vector;
}

/** The t at which a ray's line enters and leaves something. */
type Span = readonly [enter: number, leave: number];

/** A shape from above that a ray can cross. It lies within `reach` [m] of (x, y). */
interface Plan extends Point {
  readonly reach: number;
  span(ray: Ray): Span | undefined;
}

/** A plan, raised from the height `bottom` to `top` [m]. */
export interface Solid {
  readonly plan: Plan;
  readonly bottom: number;
  readonly top: number;
}

/** The part of `span` in which start + t rate lies between `low` and `high`. */
function narrow(span: Span | undefined, start: number, rate: number, low: number, high: number): Span | undefined {
  if (!span || rate === 0) return start >= low && start <= high ? span : undefined;
  const atLow = (low - start) / rate, atHigh = (high - start) / rate;
  const enter = Math.max(span[0], Math.min(atLow, atHigh)), leave = Math.min(span[1], Math.max(atLow, atHigh));
  return enter <= leave ? [enter, leave] : undefined;
}

const WHOLE_LINE: Span = [-Infinity, Infinity];

export class Circle implements Plan {
  constructor(readonly x: number, readonly y: number, readonly reach: number) {}

  span({ origin, direction }: Ray): Span | undefined {
    const x = this.x - origin.x, y = this.y - origin.y, squared = direction.x * direction.x + direction.y * direction.y;
    const aside = x * direction.y - y * direction.x, room = this.reach * this.reach * squared - aside * aside;
    if (room < 0) return undefined;
    if (squared === 0) return Math.hypot(x, y) <= this.reach ? WHOLE_LINE : undefined;
    const middle = (x * direction.x + y * direction.y) / squared, half = Math.sqrt(room) / squared;
    return [middle - half, middle + half];
  }
}

export class Rectangle implements Plan {
  readonly x: number;
  readonly y: number;
  readonly reach: number;
  /** Counter-clockwise. */
  readonly corners: readonly Point[];
  readonly #cos: number;
  readonly #sin: number;
  readonly #halfLength: number;
  readonly #halfWidth: number;

  constructor({ length, width, ...centre }: RectangleSpec) {
    ({ x: this.x, y: this.y } = centre);
    [this.#cos, this.#sin, this.#halfLength, this.#halfWidth] = [Math.cos(centre.yaw), Math.sin(centre.yaw), length / 2, width / 2];
    this.reach = Math.hypot(length, width) / 2;
    this.corners = [[1, 1], [-1, 1], [-1, -1], [1, -1]]
      .map(([ahead, left]) => placed(centre, { x: ahead * length / 2, y: left * width / 2 }));
  }

  /** How far a point is along the length: 0 at the rear end, and 1 at the front. */
  shareAlong(x: number, y: number): number {
    return (1 + this.#ahead(x - this.x, y - this.y) / this.#halfLength) / 2;
  }

  contains(x: number, y: number): boolean {
    return Math.abs(this.#ahead(x - this.x, y - this.y)) <= this.#halfLength
      && Math.abs(this.#left(x - this.x, y - this.y)) <= this.#halfWidth;
  }

  span({ origin, direction }: Ray): Span | undefined {
    const x = origin.x - this.x, y = origin.y - this.y;
    const lengthwise = narrow(WHOLE_LINE, this.#ahead(x, y), this.#ahead(direction.x, direction.y), -this.#halfLength, this.#halfLength);
    return narrow(lengthwise, this.#left(x, y), this.#left(direction.x, direction.y), -this.#halfWidth, this.#halfWidth);
  }

  #ahead(x: number, y: number): number {
    return this.#cos * x + this.#sin * y;
  }

  #left(x: number, y: number): number {
    return this.#cos * y - this.#sin * x;
  }
}

/** Those of the solids that a fan of rays may meet up to t = `farthest`. It is bounded beside its first and last ray, and beyond them. */
export function withinReach(solids: readonly Solid[], rays: readonly Ray[], farthest: number): Solid[] {
  const bounds = [rays[0], rays[rays.length - 1]].flatMap(({ direction: edge }) => [-1, 0, 1].map((quarters) => {
    const bearing = Math.atan2(edge.y, edge.x) + quarters * Math.PI / 2, x = Math.cos(bearing), y = Math.sin(bearing);
    let most = -Infinity;
    for (const { origin, direction } of rays) {
      most = Math.max(most, x * origin.x + y * origin.y + farthest * Math.max(0, x * direction.x + y * direction.y));
    }
    return { x, y, most };
  }));
  return solids.filter(({ plan }) => bounds.every(({ x, y, most }) => x * plan.x + y * plan.y - plan.reach <= most));
}

/** The t at which the ray first is inside one of the solids, or Infinity. */
export function firstHit(ray: Ray, solids: readonly Solid[]): number {
  let first = Infinity;
  for (const { plan, bottom, top } of solids) {
    const span = narrow(plan.span(ray), ray.origin.z, ray.direction.z, bottom, top);
    if (span && span[1] >= 0) first = Math.min(first, Math.max(span[0], 0));
  }
  return first;
}
