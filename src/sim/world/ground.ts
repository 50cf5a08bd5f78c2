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
  /** Rays see a flight of so many steps, whose risers the plane cuts in half. The robot walks on the plane. */
  readonly steps?: number;
}

const heightOn = (patch: Patch | undefined, x: number, y: number): number =>
  patch ? patch.height + patch.rise * patch.plan.shareAlong(x, y) : 0;

/** The level tread of a flight that holds a point. Any other patch stays as it is. */
function treadAt(patch: Patch | undefined, x: number, y: number): Patch | undefined {
  if (!patch?.steps) return patch;
  const { plan, height, rise, steps } = patch;
  return { plan, height: height + rise * Math.round(steps * plan.shareAlong(x, y)) / steps, rise: 0 };
}

/** The t at which a ray crosses the borders of a patch, and the lines of its risers. */
function crossings({ plan, steps = 0 }: Patch, ray: Ray): readonly number[] {
  const span = plan.span(ray), { origin, direction } = ray;
  if (!span || steps === 0) return span ?? [];
  const start = plan.shareAlong(origin.x, origin.y), rate = plan.shareAlong(origin.x + direction.x, origin.y + direction.y) - start;
  return [...span, ...Array.from({ length: rate === 0 ? 0 : steps }, (_, i) => ((i + 0.5) / steps - start) / rate)];
}

/** A level floor at height 0, with ramps, stairs and drops set into it. Where they overlap, a drop wins, and then the later one. */
export class Ground {
  readonly #patches: readonly Patch[];

  constructor({ ramps, stairs, drops }: Pick<Scene, 'ramps' | 'stairs' | 'drops'>) {
    this.#patches = [
      ...ramps.map((ramp) => ({ plan: new Rectangle(ramp), height: ramp.height, rise: ramp.rise })),
      ...stairs.map((flight) => ({ plan: new Rectangle(flight), height: flight.height, rise: flight.rise, steps: flight.steps })),
      ...drops.map((drop) => ({ plan: new Rectangle(drop), height: -drop.depth, rise: 0 })),
    ];
  }

  heightAt({ x, y }: Point): number {
    return heightOn(this.#patchAt(x, y), x, y);
  }

  /** The t at which the ray first meets the ground, or Infinity. */
  firstHit(ray: Ray): number {
    const { origin, direction } = ray, borders = [Infinity];
    for (const patch of this.#patches) borders.push(...crossings(patch, ray));
    let from = 0;
    // Between two borders, the ground under the ray is one plane.
    for (const to of borders.sort((a, b) => a - b)) {
      if (to <= from) continue;
      const within = from + Math.min(to - from, 1) / 2;
      const x = origin.x + within * direction.x, y = origin.y + within * direction.y, patch = treadAt(this.#patchAt(x, y), x, y);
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
