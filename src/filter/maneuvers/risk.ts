import { Approach } from './approach.js';
import type { Disc } from './discs.js';
import type { Path } from './path.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { CONTACT_COST, ELBOW_ROOM, MEDDLING_COST, PAD, RISK_POWER } from './tuning.js';

/** Prices the chance that a path ends in contact. */
export class Risk {
  /** After `ofMoving`: the obstacle with the greatest part in it, or −1. */
  culprit = -1;

  readonly #approach: Approach;
  /** The cost of a sure contact now. */
  #stake = CONTACT_COST;
  /** After `#weigh`. */
  #price = NaN;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#approach = new Approach(scales);
  }

  /** `impatience` is as in `Course`. */
  setStake(impatience: number): void {
    this.#stake = CONTACT_COST ** (1 - impatience / 2);
  }

  /** Says whether anything that really moves is in the path's way. Whatever is worth stepping in for is followed further from here on. */
  notice(path: Path): boolean {
    const { moving } = this.surroundings, { horizon, foresight, room, noiseSpeed } = this.scales;
    let found = false;
    for (let i = 0; i < moving.count; i++) {
      const disc = moving.items[i];
      if (disc.speed <= noiseSpeed) continue;
      this.#weigh(path, disc);
      found ||= this.#price > 0 && this.#approach.measure(path, disc, horizon, room);
      if (this.#price > MEDDLING_COST) disc.horizon = foresight;
    }
    return found;
  }

  /** The sum over what moves, since each is a chance of contact. It stops once past `budget`. */
  ofMoving(path: Path, budget: number): number {
    const { moving } = this.surroundings;
    let sum = 0, most = 0, dearest = 0;
    for (let i = 0; i < moving.count && sum < budget; i++) {
      this.#weigh(path, moving.items[i]);
      sum += this.#price;
      if (this.#price <= most) continue;
      most = this.#price;
      dearest = i;
    }
    this.culprit = most > 0 ? moving.items[dearest].index : -1;
    if (dearest > 0) moving.promote(dearest);
    return sum;
  }

  /** A robot that may not stop follows its path for ever, so the margin to what stands is worth more than any comfort. */
  ofStanding(path: Path): number {
    if (this.scales.mayStop) return 0;
    const approach = this.#approach;
    let spare = ELBOW_ROOM;
    approach.each(path, this.surroundings.standing, Infinity, this.surroundings.near, () => {
      spare = Math.min(spare, approach.spare);
    });
    return (1 - Math.max(0, spare) / ELBOW_ROOM) ** 2 + CONTACT_COST * Math.max(0, -spare / PAD);
  }

  /** Prices the greatest share of one obstacle's berth that the path takes up, counting later moments for less. */
  #weigh({ knots, count, swell }: Path, disc: Disc): void {
    const { room, outline } = this.scales, touching = outline.reach + swell + disc.radius;
    const turns = swell === 0 && outline.corners.length > 0;
    let worst = 0;
    for (let k = 1; k < count && knots[k - 1].time < disc.horizon; k++) {
      const from = knots[k - 1], to = knots[k];
      if (to.time <= disc.soonest) continue;
      const x0 = disc.xFrom(from), y0 = disc.yFrom(from), dx = disc.xFrom(to) - x0, dy = disc.yFrom(to) - y0;
      const closing = -x0 * dx - y0 * dy, squared = dx * dx + dy * dy;
      const share = closing <= 0 ? 0 : closing < squared ? closing / squared : 1, x = x0 + share * dx, y = y0 + share * dy;
      const berth = room + disc.berthGrowth * (from.ofStray + share * (to.ofStray - from.ofStray));
      if (x * x + y * y > (touching + berth) ** 2) continue;
      const weight = from.ofRisk + share * (to.ofRisk - from.ofRisk);
      let gap = Math.sqrt(x * x + y * y) - touching;
      if (turns && (1 - gap / berth) * weight > worst) {
        const cos = from.cos + share * (to.cos - from.cos), sin = from.sin + share * (to.sin - from.sin);
        gap = outline.gap(cos * x + sin * y, cos * y - sin * x) - disc.radius;
      }
      worst = Math.max(worst, (1 - gap / berth) * weight);
    }
    this.#price = worst > 0 ? this.#stake * worst ** RISK_POWER : 0;
  }
}
