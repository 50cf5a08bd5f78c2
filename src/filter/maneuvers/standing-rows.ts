import type { Pose, Velocity } from '../types.js';
import { Disc, type Pool } from './discs.js';
import type { EscapeQp } from './escape-qp.js';
import { Knot } from './path.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { Sweep } from './sweep.js';
import { PAD } from './tuning.js';

/** The rows that keep standing open: the robot nears nothing faster than it can stop. Zero always meets them. */
export class StandingRows {
  /** The least gap [m] to anything that stands: from the settled pose, and from that or the real one. */
  settledGap = NaN;
  gap = NaN;

  readonly #sweep: Sweep;
  /** The real pose and the settled one, in the frame of the second. */
  readonly #real = new Knot();
  readonly #settled = new Knot();
  /** The discs that are near enough for a row. */
  readonly #near = [new Disc()];
  #count = 0;
  #standingCount = 0;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#sweep = new Sweep(scales);
    this.#sweep.use();
  }

  /** Finds what is near, once the surroundings have been gathered about `settled`. */
  measure(real: Pose, settled: Pose): void {
    const knot = this.#real, cos = Math.cos(settled.yaw), sin = Math.sin(settled.yaw), dx = real.x - settled.x, dy = real.y - settled.y;
    knot.x = cos * dx + sin * dy;
    knot.y = cos * dy - sin * dx;
    knot.cos = Math.cos(real.yaw - settled.yaw);
    knot.sin = Math.sin(real.yaw - settled.yaw);
    this.#count = 0;
    this.#collect(this.surroundings.standing);
    this.#standingCount = this.#count;
    this.#collect(this.surroundings.moving);
    let gap = Infinity, settledGap = Infinity;
    for (let i = 0; i < this.#standingCount; i++) {
      const disc = this.#near[i];
      disc.gap = this.scales.outline.gap(disc.x, disc.y) - disc.radius;
      settledGap = Math.min(settledGap, disc.gap);
      gap = Math.min(gap, settledGap, this.#realGap(disc));
    }
    this.gap = gap;
    this.settledGap = settledGap;
  }

  /** With `whole`, they keep the whole margin to what stands. */
  addTo(qp: EscapeQp, wanted: Velocity, whole: boolean): void {
    const { outline, mayStop, restGain, defenceGain, parameters: { brake_only } } = this.scales;
    const { brakes } = qp, real = this.#real, coasting = Math.sqrt(real.x * real.x + real.y * real.y), turns = outline.corners.length > 0;
    for (let i = 0; i < this.#count; i++) {
      const disc = this.#near[i], { x, y, radius, index } = disc, stands = i < this.#standingCount;
      const realGap = this.#realGap(disc);
      // What turns up inside the coasting distance may be behind the settled pose, and still ahead of the robot.
      if (realGap > 0 && realGap < coasting && this.#sweep.measure(real, this.#settled, disc)) {
        brakes.add(real.x / coasting, real.y / coasting, 0, 0, index);
      }
      const h = outline.gap(x, y) - radius, { awayX, awayY } = outline, perOmega = turns ? awayY * x - awayX * y : 0;
      if (stands && whole) qp.addStanding(h, realGap, awayX, awayY, perOmega, index);
      // The last defence, whatever the escape. Beside an open path it acts later, or a fast robot would crawl along a corridor.
      const gain = stands && !whole && mayStop ? restGain : defenceGain;
      brakes.add(awayX, awayY, perOmega, -gain * Math.max(0, h - PAD), index);
    }

    const { items, count } = this.surroundings.unseen;
    for (let i = 0; i < count && !brake_only; i++) {
      const { x, y } = items[i], h = outline.gap(x, y), { awayX, awayY } = outline, perOmega = turns ? awayY * x - awayX * y : 0;
      const asked = awayX * wanted.v + awayY * wanted.vy + perOmega * wanted.omega;
      brakes.add(awayX, awayY, perOmega, Math.min(-qp.allowed(h, restGain), asked));
    }
  }

  #collect({ items, count }: Pool): void {
    const { outline: { reach }, restMargin, rowReach } = this.scales, real = this.#real;
    const spare = Math.max(rowReach, Math.abs(real.x) + Math.abs(real.y));
    const near = reach + restMargin * (1 + reach * reach) + PAD + spare;
    for (let i = 0; i < count; i++) {
      const disc = items[i];
      if (disc.x * disc.x + disc.y * disc.y < (near + disc.radius) ** 2) this.#near[this.#count++] = disc;
    }
  }

  #realGap(disc: Disc): number {
    const { x, y, cos, sin } = this.#real, dx = disc.x - x, dy = disc.y - y;
    return this.scales.outline.gap(cos * dx + sin * dy, cos * dy - sin * dx) - disc.radius;
  }
}
