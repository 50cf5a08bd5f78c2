import type { Point } from '../../filter/types.js';
import type { Scene } from '../scene/types.js';
import { Convex, distance, divide, sidesOf } from './convex.js';
import { type Ray, Rectangle } from './rays.js';

/** [m] The ground may step up or down by this much under a walking robot. A higher step is a ledge. */
const HIGHEST_STEP = 0.08;
/** [m] An edge is searched for ledges in pieces this long, by the heights this far to either side. */
const PIECE = 0.05;
const BESIDE = 0.001;

/** A plane over a rectangle, at `height` [m] on its rear end and `rise` higher on its front. */
interface Patch {
  readonly plan: Rectangle;
  readonly height: number;
  readonly rise: number;
}

const heightOn = (patch: Patch | undefined, x: number, y: number): number =>
  patch ? patch.height + patch.rise * patch.plan.shareAlong(x, y) : 0;

/** A level floor at height 0, with ramps and drops set into it. Where they overlap, a drop wins, and then the later one. */
export class Ground {
  readonly #patches: readonly Patch[];

  constructor({ ramps, drops }: Pick<Scene, 'ramps' | 'drops'>) {
    this.#patches = [
      ...ramps.map((ramp) => ({ plan: new Rectangle(ramp), height: ramp.height, rise: ramp.rise })),
      ...drops.map((drop) => ({ plan: new Rectangle(drop), height: -drop.depth, rise: 0 })),
    ];
  }

  heightAt({ x, y }: Point): number {
    return heightOn(this.#patchAt(x, y), x, y);
  }

  /** The t at which the ray first meets the ground, or Infinity. */
  firstHit(ray: Ray): number {
    const { origin, direction } = ray, borders = [Infinity];
    for (const { plan } of this.#patches) borders.push(...plan.span(ray) ?? []);
    let from = 0;
    // Between two borders, the ground under the ray is one plane.
    for (const to of borders.sort((a, b) => a - b)) {
      if (to <= from) continue;
      const within = from + Math.min(to - from, 1) / 2;
      const patch = this.#patchAt(origin.x + within * direction.x, origin.y + within * direction.y);
      const above = (t: number): number =>
        origin.z + t * direction.z - heightOn(patch, origin.x + t * direction.x, origin.y + t * direction.y);
      const height = above(from), descent = height - above(from + 1);
      if (height <= 0) return from;
      if (descent > 0 && from + height / descent <= to) return from + height / descent;
      from = to;
    }
    return Infinity;
  }

  /** The edges that a robot cannot walk over: those of drops, and the high sides of ramps. */
  ledges(): Convex[] {
    return this.#patches.flatMap(({ plan: { corners } }) => sidesOf([...corners, corners[0]]))
      .flatMap(([from, to]) => sidesOf(divide(from, to, PIECE)))
      .filter(([from, to]) => this.#stepAcross(from, to) > HIGHEST_STEP)
      .map((ends) => new Convex(ends));
  }

  #stepAcross(from: Point, to: Point): number {
    const [left, right] = [BESIDE, -BESIDE].map((offset) => offset / distance(from, to)).map((share) =>
      this.heightAt({ x: (from.x + to.x) / 2 - share * (to.y - from.y), y: (from.y + to.y) / 2 + share * (to.x - from.x) }));
    return Math.abs(left - right);
  }

  #patchAt(x: number, y: number): Patch | undefined {
    return this.#patches.findLast(({ plan }) => plan.contains(x, y));
  }
}
