import { Knot, type Path } from './path.js';
import type { Scales } from './scales.js';
import { Scan } from './scan.js';
import type { Surroundings } from './surroundings.js';
import { RESOLUTION } from './sweep.js';
import { LINGER_COST, PAD, REACTION, SQUEEZE_COST, WAIT_COST } from './tuning.js';

/** Judges how far a path gets the driver, among the things that stand. A robot that may stop ends its path where it is barred. */
export class Way {
  /** The obstacle that barred the last path, or came nearest to it; or −1. */
  culprit = -1;
  /** Whether it was barred within the look, and what the obstacles alone cost it, whichever way it leads. */
  wasBarred = false;
  hindrance = -0;

  readonly #scan: Scan;
  /** A path is barred at this gap [m] to something that stands. */
  #barred = NaN;
  readonly #back = [new Knot(), new Knot()] as const;
  /** The driver's direction, in the robot's frame, and how far [m] a path is judged. */
  #x = NaN;
  #y = NaN;
  #look = NaN;
  #gap = NaN;
  /** The progress [m] at which the driver's own path is barred, if it is. */
  #barrier: number | undefined;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#scan = new Scan(scales);
  }

  /** `direction` [rad] is the driver's, and `gap` [m] the least there is now. */
  aim(direction: number, look: number, gap: number): void {
    this.#x = Math.cos(direction);
    this.#y = Math.sin(direction);
    this.#look = look;
    this.#gap = gap;
    // The rows ease a robot that can step sideways past what it grazes. Any other they can only slow down, so it keeps its whole margin.
    // Once that is lost it walks on, since it could not answer a push from the side while it stands.
    const { limits, innerMargin, restMargin } = this.scales, padded = restMargin + PAD;
    this.#barred = limits.vyMax > 0 || gap < padded - 2 * RESOLUTION ? innerMargin : padded;
  }

  /**
   * The share of the progress that is lost, plus the costs of squeezing past things and of lingering inside the margin. Infinity as
   * soon as that must pass `budget`. The driver's `own` path comes first in a cycle, and it alone may enter the unseen.
   */
  cost(path: Path, own: boolean, budget: number): number {
    const { knots, count } = path, { standing, unseen } = this.surroundings, { room, restMargin, noiseSpeed, mayStop } = this.scales;
    const scan = this.#scan, look = this.#look, start = Math.min(this.#gap, room);
    let progress = 0, hoped = 0, lingering = 0, time = 0, last = start, tightest = start, least = Infinity, walked = Infinity;
    this.culprit = -1;
    scan.use(path);
    for (let k = 1; k < count; k++) hoped += Math.max(0, this.#progress(knots[k - 1], knots[k], 1));
    for (let k = 1; k < count && path.restsFrom > 0 && (mayStop || knots[k - 1].length < look); k++) {
      const from = knots[k - 1], to = knots[k];
      if (look > 0 && 1 - (progress + hoped) / look >= budget) return Infinity;
      const seen = own || unseen.count === 0 ? 1 : scan.open(from, to, unseen, -PAD, -PAD);
      const open = Math.min(seen, scan.open(from, to, standing, room, this.#barred)), gap = scan.least;
      if (gap < least) {
        least = gap;
        this.culprit = scan.nearest;
      }
      progress += this.#progress(from, to, open);
      hoped -= Math.max(0, this.#progress(from, to, 1));
      if (open < 1) {
        walked = from.length + open * (to.length - from.length);
        // It stops with room to spare, also from a track whose disc grows with its noise.
        if (mayStop) path.stopBefore(k, walked - (room - this.#barred) - noiseSpeed * REACTION);
        break;
      }
      if (gap >= last && from.length < look) tightest = Math.min(tightest, last);
      if (start < restMargin) lingering += Math.max(0, restMargin - gap) * (to.ofStray - time);
      time = to.ofStray;
      last = gap;
    }
    this.wasBarred = walked < look;
    this.hindrance = 0;
    if (look === 0) return 0;

    if (start < restMargin) lingering += Math.max(0, restMargin - last) * (REACTION - time);
    // Room shrinks exponentially under the rows, so a squeeze takes a time that grows with its logarithm.
    const floor = Math.min(this.#barred, this.#gap) - 2 * RESOLUTION;
    const squeeze = (this.scales.limits.vyMax > 0 ? 1 : 2) * Math.log((start - floor) / (tightest - floor));
    const nearness = SQUEEZE_COST * squeeze + LINGER_COST * lingering;
    const cost = 1 - progress / look + nearness;
    this.hindrance = nearness + Math.max(0, 1 - walked / look);
    if (own) this.#barrier = this.wasBarred ? progress : undefined;
    return cost >= budget ? cost : cost + this.#stuckCost(path, progress, own);
  }

  #stuckCost(path: Path, progress: number, own: boolean): number {
    const barrier = this.#barrier, { room, limits } = this.scales;
    if (barrier === undefined) return 0;
    const further = progress > barrier + room;
    // A unicycle must swerve early, and round a corner every straight run ends at the far wall.
    if (own || limits.vyMax === 0) return further ? 0 : WAIT_COST;
    // A robot that can step sideways walks on for now, unless a path really gets past.
    return further && !this.wasBarred && this.#rejoins(path) ? 0 : WAIT_COST + Math.cbrt(Math.max(0, barrier) / this.#look);
  }

  /** How far [m] a share of the segment goes the driver's way, within the look. */
  #progress(from: Knot, to: Knot, share: number): number {
    const left = this.#look - from.length, length = to.length - from.length;
    return left > 0 ? (left < share * length ? left / length : share) * ((to.x - from.x) * this.#x + (to.y - from.y) * this.#y) : 0;
  }

  /** Whether the robot could step straight back onto the driver's line from where the look ends. */
  #rejoins({ knots, count }: Path): boolean {
    const [from, to] = this.#back, look = this.#look, { standing } = this.surroundings;
    let k = 1;
    while (k < count - 1 && knots[k].length < look) k++;
    const before = knots[k - 1], after = knots[k];
    const share = after.length > look ? (look - before.length) / (after.length - before.length) : 1;
    from.x = before.x + share * (after.x - before.x);
    from.y = before.y + share * (after.y - before.y);
    from.cos = to.cos = after.cos;
    from.sin = to.sin = after.sin;
    from.length = look;
    const along = from.x * this.#x + from.y * this.#y;
    to.x = along * this.#x;
    to.y = along * this.#y;
    return this.#scan.open(from, to, standing, this.#barred, this.#barred) === 1;
  }
}
