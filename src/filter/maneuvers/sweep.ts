import { Outline } from '../outline.js';
import type { Disc } from './discs.js';
import type { Knot, Path } from './path.js';
import type { Scales } from './scales.js';

/** Newton's method stops this near [m]. */
export const RESOLUTION = 1e-4;

/** The closest approach between the outline and one growing disc, over one segment of a path. Each call overwrites the fields. */
export class Sweep {
  /** Gaps above this [m] are of no interest. A field, since a number that is passed to a hot function is boxed, and becomes garbage. */
  near = -0;
  /** The least gap [m], how far along the segment it lies, and how much the disc has grown by then [m]. */
  h = NaN;
  share = NaN;
  growth = NaN;
  /** There and then, in the body's frame: the disc's centre, and the unit direction in which the body gains room. */
  x = NaN;
  y = NaN;
  awayX = NaN;
  awayY = NaN;
  /** A round body is measured without turning it, which is exact. */
  turns = false;
  /** The radius [m] of the circle round the body. */
  reach = NaN;

  #body: Outline;
  readonly #circling: Outline;
  #fromX = NaN;
  #fromY = NaN;
  #dx = NaN;
  #dy = NaN;

  constructor(private readonly scales: Scales) {
    this.#body = scales.outline;
    this.#circling = new Outline({ footprint: '', robot_radius: scales.outline.reach + scales.restRadius });
  }

  /** Takes the body that the path's knots stand for. */
  use(path?: Path): void {
    this.#body = path && path.swell > 0 ? this.#circling : this.scales.outline;
    this.turns = this.#body.corners.length > 0;
    this.reach = this.#body.reach;
  }

  /** False, with the fields not set, if the gap surely stays above `near` [m]. */
  measure(from: Knot, to: Knot, disc: Disc): boolean {
    const body = this.#body, { near } = this;
    let x0 = disc.xFrom(from), y0 = disc.yFrom(from), x1 = disc.xFrom(to), y1 = disc.yFrom(to);
    const grown = disc.stray * from.ofStray, growing = disc.stray * to.ofStray - grown;
    const reach = body.reach + disc.radius + grown + growing + near;
    // No point of a chord has a squared distance below the left side.
    if (Math.min(x0 * x0 + y0 * y0, x1 * x1 + y1 * y1) - ((x1 - x0) ** 2 + (y1 - y0) ** 2) / 4 > reach * reach) return false;
    if (this.turns) {
      const ahead0 = from.cos * x0 + from.sin * y0, ahead1 = to.cos * x1 + to.sin * y1;
      y0 = from.cos * y0 - from.sin * x0;
      y1 = to.cos * y1 - to.sin * x1;
      x0 = ahead0;
      x1 = ahead1;
    }
    const dx = this.#dx = x1 - x0, dy = this.#dy = y1 - y0, squared = dx * dx + dy * dy, outrun = squared - growing * growing;
    this.#fromX = x0;
    this.#fromY = y0;

    // Where the gap less the growth is least, the direction m from the body to the disc has m·d = growing. There is one such m to
    // each side of the line, and the one that parts them more is right.
    let share = growing > 0 ? 1 : 0, apart = NaN, mx = NaN, my = NaN;
    if (outrun > 0) {
      const along = growing / squared, across = Math.sqrt(outrun) / squared;
      const leftX = along * dx - across * dy, leftY = along * dy + across * dx;
      const rightX = along * dx + across * dy, rightY = along * dy - across * dx;
      let left = -body.rounding, right = left, leftCorner = 0, rightCorner = 0, leftMost = -Infinity, rightMost = -Infinity;
      const { hull } = body;
      for (let i = 0; i < hull.length; i += 2) {
        const toLeft = leftX * hull[i] + leftY * hull[i + 1], toRight = rightX * hull[i] + rightY * hull[i + 1];
        if (toLeft > leftMost) {
          leftMost = toLeft;
          leftCorner = i;
        }
        if (toRight > rightMost) {
          rightMost = toRight;
          rightCorner = i;
        }
      }
      left += leftX * x0 + leftY * y0 - leftMost;
      right += rightX * x0 + rightY * y0 - rightMost;
      const corner = left > right ? leftCorner : rightCorner;
      apart = left > right ? left : right;
      mx = left > right ? leftX : rightX;
      my = left > right ? leftY : rightY;
      if (apart - disc.radius - grown > near) return false;
      share = (mx * (hull[corner + 1] - y0) - my * (hull[corner] - x0)) / (mx * dy - my * dx);
    }

    const inside = share > 0 && share < 1;
    this.share = share = inside ? share : share > 0 ? 1 : 0;
    this.x = x0 + share * dx;
    this.y = y0 + share * dy;
    this.growth = grown + share * growing;
    this.h = (inside ? apart - grown : body.gap(this.x, this.y) - this.growth) - disc.radius;
    this.awayX = inside ? -mx : body.awayX;
    this.awayY = inside ? -my : body.awayY;
    return this.h <= near;
  }

  /** How far along the segment last measured the disc's centre first comes within `distance` [m] of the body, if before `latest`. */
  entry(distance: number, latest: number): number {
    const body = this.#body, dx = this.#dx, dy = this.#dy;
    // The gap is convex along a chord, so Newton's method never overshoots.
    for (let share = 0; share < latest;) {
      const left = body.gap(this.#fromX + share * dx, this.#fromY + share * dy) - distance, closing = body.awayX * dx + body.awayY * dy;
      if (left < RESOLUTION) return share;
      if (!(closing > 0)) break;
      share += left / closing;
    }
    return latest;
  }
}
