import { Approach } from './approach.js';
import type { Path } from './path.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { BERTH, BERTH_COST, CONTACT_COST, FEW, PAD } from './tuning.js';

/** Prices the chance that a path ends in contact. */
export class Risk {
  /** After `ofMoving`: the obstacle with the greatest part in it, or −1. */
  culprit = -1;

  readonly #approach: Approach;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#approach = new Approach(scales);
  }

  /** Whatever really moves and is in the path's way is followed further from here on. Says whether there is any. */
  notice(path: Path): boolean {
    const { moving } = this.surroundings, { horizon, foresight, room, noiseSpeed } = this.scales;
    let found = false;
    for (let i = 0; i < moving.count; i++) {
      const disc = moving.items[i];
      if (disc.speed <= noiseSpeed || !this.#approach.measure(path, disc, horizon, room)) continue;
      disc.horizon = foresight;
      found = true;
    }
    return found;
  }

  /** The sum over what moves, since each is a chance of contact, plus the cost of crowding the nearest. It stops once past `budget`. */
  ofMoving(path: Path, budget: number): number {
    const approach = this.#approach, { moving } = this.surroundings, { room, noiseSpeed } = this.scales;
    let sum = 0, most = 0, crowding = 0;
    this.culprit = -1;
    for (let i = 0; i < moving.count; i++) {
      const disc = moving.items[i], walks = disc.speed > noiseSpeed;
      if (!approach.measure(path, disc, disc.horizon, walks ? room + BERTH : room)) continue;
      if (approach.risk + approach.crowding > most) {
        most = approach.risk + approach.crowding;
        this.culprit = disc.index;
      }
      sum += approach.risk;
      if (walks) crowding = Math.max(crowding, approach.crowding);
      if (sum < budget) continue;
      moving.promote(i);
      break;
    }
    return sum + BERTH_COST * Math.min(1, (FEW / this.surroundings.walkers) ** 2) * crowding;
  }

  /** A robot that may not stop follows its path for ever, so the margin to what stands is worth more than any comfort. */
  ofStanding(path: Path): number {
    if (this.scales.mayStop) return 0;
    const approach = this.#approach;
    let shortfall = 0;
    approach.each(path, this.surroundings.standing, Infinity, this.surroundings.near, () => {
      shortfall = Math.max(shortfall, 1 - approach.spare / PAD);
    });
    return Math.min(shortfall, 1) ** 2 + CONTACT_COST * Math.max(0, shortfall - 1);
  }
}
