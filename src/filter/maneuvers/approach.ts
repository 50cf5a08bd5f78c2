import type { Disc, Field } from './discs.js';
import type { Path } from './path.js';
import type { Scales } from './scales.js';
import { Sweep } from './sweep.js';

/** A path's closest approach to one obstacle. Each call overwrites the fields. */
export class Approach {
  /** The least h̄ [m]. */
  h = NaN;
  /** ∇h̄ g(x): how each input changes h̄. */
  perV = NaN;
  perVy = NaN;
  perOmega = NaN;
  /** The closest approach is now. */
  now = false;
  /** It is in the backup set: at the path's end, or at rest. */
  terminal = false;

  readonly #sweep: Sweep;

  constructor(private readonly scales: Scales) {
    this.#sweep = new Sweep(scales);
  }

  /** Follows the path for `horizon` [s]. False, with the fields not set, if the gap stays above `near` [m]. */
  measure(path: Path, disc: Disc, horizon: number, near: number): boolean {
    const sweep = this.#sweep, { knots, count } = path;
    sweep.use(path);
    sweep.near = near;
    const reach = sweep.reach + disc.radius + near, closing = path.speed + disc.speed + disc.stray;
    let least = Infinity, clearUntil = disc.soonest;
    for (let k = 1; k < count && knots[k - 1].time < horizon; k++) {
      const from = knots[k - 1], to = knots[k];
      if (to.time <= clearUntil) continue;
      const x = disc.xFrom(to), y = disc.yFrom(to), clear = Math.sqrt(x * x + y * y) - reach - disc.stray * to.ofStray;
      clearUntil = to.time + clear / closing;
      if (clear > closing * (to.time - from.time) || !sweep.measure(from, to, disc) || sweep.h >= least) continue;
      least = sweep.h;
      this.#differentiate(path, k, horizon);
    }
    return least < Infinity;
  }

  /** Calls `visit` for each disc of the field that the path comes within `near` [m] of, with the fields set. */
  each(path: Path, { groups, items }: Field, horizon: number, near: number, visit: (disc: Disc) => void): void {
    for (let g = 0; g < groups.count; g++) {
      const group = groups.items[g];
      if (group.end - group.first > 1 && !this.measure(path, group, horizon, near)) continue;
      for (let i = group.first; i < group.end; i++) {
        if (this.measure(path, items[i], horizon, near)) visit(items[i]);
      }
    }
  }

  /** h̄ − (σ/γ) ‖∇h̄‖² [m]: the room beyond the ISSf margin. */
  get spare(): number {
    return this.h - (this.terminal ? this.scales.restMargin : this.scales.margin) * (1 + this.perOmega * this.perOmega);
  }

  #differentiate({ knots, count, restsFrom }: Path, k: number, horizon: number): void {
    const { h, share, x, y, awayX, awayY, turns } = this.#sweep, from = knots[k - 1], to = knots[k];
    const cos = turns ? from.cos + share * (to.cos - from.cos) : 1, sin = turns ? from.sin + share * (to.sin - from.sin) : 0;
    const perV = this.perV = cos * awayX - sin * awayY, perVy = this.perVy = sin * awayX + cos * awayY;
    this.perOmega = perV * (from.xPerYaw + share * (to.xPerYaw - from.xPerYaw))
      + perVy * (from.yPerYaw + share * (to.yPerYaw - from.yPerYaw))
      + (turns ? (awayY * x - awayX * y) * (from.perYaw + share * (to.perYaw - from.perYaw)) : 0);
    this.h = h;
    this.now = k === 1 && share === 0;
    this.terminal = k - 1 + share >= restsFrom || (share === 1 && (k === count - 1 || to.time >= horizon));
  }
}
