import type { Field } from './discs.js';
import type { Knot, Path } from './path.js';
import type { Scales } from './scales.js';
import { RESOLUTION, Sweep } from './sweep.js';
import { PAD } from './tuning.js';

/** Sweeps one segment of a path through a field of discs. */
export class Scan {
  /** After `open`: the least gap [m] if that is below `near`, and whose it is, or −1. */
  least = NaN;
  nearest = -1;

  readonly #sweep: Sweep;

  constructor(scales: Scales) {
    this.#sweep = new Sweep(scales);
  }

  /** Takes the body that the path's knots stand for. */
  use(path: Path): void {
    this.#sweep.use(path);
  }

  /** The share of the segment that keeps a gap of `barred` [m]. */
  open(from: Knot, to: Knot, { groups, items }: Field, near: number, barred: number): number {
    const sweep = this.#sweep;
    let open = 1, least = near, nearestGroup = 0;
    const x = (from.x + to.x) / 2, y = (from.y + to.y) / 2, reach = sweep.reach + Math.sqrt((to.x - x) ** 2 + (to.y - y) ** 2);
    this.nearest = -1;
    sweep.near = Math.max(near, barred);
    for (let g = 0; g < groups.count && open > 0; g++) {
      const group = groups.items[g];
      if ((group.x - x) ** 2 + (group.y - y) ** 2 > (reach + group.radius + sweep.near) ** 2) continue;
      const several = group.end - group.first > 1;
      if (several && (!sweep.measure(from, to, group) || (least <= barred && sweep.entry(group.radius + barred, open) >= open))) continue;
      for (let i = group.first; i < group.end; i++) {
        const disc = items[i];
        if (!sweep.measure(from, to, disc)) continue;
        // A robot that is too near already must gain the pad in each radius that it walks, or the rows would hold it on the tangent.
        const kept = Math.min(barred, disc.gap + PAD * from.length / sweep.reach) - RESOLUTION;
        if (sweep.h < kept) open = sweep.entry(disc.radius + kept, open);
        if (sweep.h >= least) continue;
        least = sweep.h;
        sweep.near = Math.max(least, barred);
        this.nearest = disc.index;
        nearestGroup = g;
      }
    }
    if (nearestGroup > 0) groups.promote(nearestGroup);
    this.least = least;
    return open;
  }
}
