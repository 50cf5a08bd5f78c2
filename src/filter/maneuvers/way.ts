import type { Field } from './discs.js';
import type { Knot, Path } from './path.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { RESOLUTION, Sweep } from './sweep.js';
import { LINGER_COST, PAD, PARTING_SLOPE, REACTION, SQUEEZE_COST } from './tuning.js';

/** Judges how far a path gets the driver, among the things that stand. A robot that may stop ends its path where it is barred. */
export class Way {
  /** The obstacle that barred the last path, or came nearest to it; or −1. */
  culprit = -1;
  /** Whether it was barred within the look, and what the obstacles alone cost it, whichever way it leads. */
  wasBarred = false;
  hindrance = 0;

  readonly #sweep: Sweep;
  /** The driver's direction, in the robot's frame, and how far [m] a path is judged. */
  #x = NaN;
  #y = NaN;
  #look = NaN;
  #gap = NaN;
  /** A path is barred at this gap [m] to something that stands. */
  readonly #barred: number;
  /** The least gap of the segment last scanned [m]. */
  #least = NaN;
  #nearest = -1;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#sweep = new Sweep(scales);
    // The rows ease a robot that can step sideways past what it grazes. Any other they can only slow down.
    this.#barred = scales.limits.vyMax > 0 ? scales.innerMargin : scales.restMargin + PAD;
  }

  /** `direction` [rad] is the driver's, and `gap` [m] the least there is now. */
  aim(direction: number, look: number, gap: number): void {
    this.#x = Math.cos(direction);
    this.#y = Math.sin(direction);
    this.#look = look;
    this.#gap = gap;
  }

  /**
   * The share of the progress that is lost, plus the costs of squeezing past things and of lingering inside the margin. Infinity as
   * soon as that must pass `budget`. Only the driver's own path may enter the unseen.
   */
  cost(path: Path, own: boolean, budget: number): number {
    const { knots, count } = path, { standing, unseen } = this.surroundings, { room, restMargin, mayStop } = this.scales;
    const look = this.#look, floor = Math.min(this.#barred, this.#gap) - 2 * RESOLUTION, start = Math.min(this.#gap, room);
    let progress = 0, lingering = 0, time = 0, last = start, tightest = start, least = Infinity;
    this.culprit = -1;
    this.wasBarred = false;
    this.hindrance = 0;
    this.#sweep.use(path);
    let hoped = 0;
    for (let k = 1; k < count; k++) hoped += Math.max(0, this.#progress(knots[k - 1], knots[k], 1));
    for (let k = 1; k < count && path.restsFrom > 0 && (mayStop || knots[k - 1].length < look); k++) {
      const from = knots[k - 1], to = knots[k], length = to.length - from.length;
      if (look > 0 && 1 - (progress + hoped) / look >= budget) return Infinity;
      const seen = own || unseen.count === 0 ? 1 : this.#scan(from, to, unseen, -PAD, -PAD);
      const open = Math.min(seen, this.#scan(from, to, standing, room, this.#barred)), gap = this.#least;
      if (gap < least) {
        least = gap;
        this.culprit = this.#nearest;
      }
      progress += this.#progress(from, to, open);
      hoped -= Math.max(0, this.#progress(from, to, 1));
      if (open < 1) {
        const walked = from.length + open * length;
        this.wasBarred = walked < look;
        if (this.wasBarred) this.hindrance = 1 - walked / look;
        if (mayStop) path.stopBefore(k, walked - (room - this.#barred));
        break;
      }
      if (gap >= last && from.length < look) tightest = Math.min(tightest, last);
      if (start < restMargin) lingering += Math.max(0, restMargin - gap) * (to.ofStray - time);
      time = to.ofStray;
      last = gap;
    }
    if (look === 0) return 0;
    if (start < restMargin) lingering += Math.max(0, restMargin - last) * (REACTION - time);
    // Room shrinks exponentially under the rows, so a squeeze takes a time that grows with its logarithm.
    const nearness = SQUEEZE_COST * Math.log((start - floor) / (tightest - floor)) + LINGER_COST * lingering;
    this.hindrance += nearness;
    return 1 - progress / look + nearness;
  }

  /** How far [m] a share of the segment goes the driver's way, within the look. */
  #progress(from: Knot, to: Knot, share: number): number {
    const left = this.#look - from.length, length = to.length - from.length;
    return left > 0 ? (left < share * length ? left / length : share) * ((to.x - from.x) * this.#x + (to.y - from.y) * this.#y) : 0;
  }

  /** The share of the segment that keeps a gap of `barred` [m]. Notes the least gap, if it is below `near`. */
  #scan(from: Knot, to: Knot, { groups, items }: Field, near: number, barred: number): number {
    const sweep = this.#sweep;
    let open = 1, least = near, nearestGroup = 0;
    this.#nearest = -1;
    for (let g = 0; g < groups.count && open > 0; g++) {
      const group = groups.items[g];
      if (!sweep.measure(from, to, group, Math.max(least, barred))) continue;
      if (least <= barred && sweep.entry(group.radius + barred, open) >= open) continue;
      for (let i = group.first; i < group.end; i++) {
        const disc = items[i];
        if (!sweep.measure(from, to, disc, Math.max(least, barred))) continue;
        // A robot that is too near already must head clearly away, or the rows would hold it on the tangent.
        const kept = Math.min(barred, disc.gap + PARTING_SLOPE * from.length) - RESOLUTION;
        if (sweep.h < kept) open = sweep.entry(disc.radius + kept, open);
        if (sweep.h >= least) continue;
        least = sweep.h;
        this.#nearest = disc.index;
        nearestGroup = g;
      }
    }
    if (nearestGroup > 0) groups.promote(nearestGroup);
    this.#least = least;
    return open;
  }
}
