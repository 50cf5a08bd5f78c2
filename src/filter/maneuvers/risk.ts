import { Approach } from './approach.js';
import type { Member } from './family.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { MARGIN_COST, PAD, PAD_COST, STANDING_SPEED, WALKING_SPEED } from './tuning.js';

/** The driver's way counts as wholly blocked once it runs this deep [m] into a margin. */
const BLOCKED_DEPTH = 0.15;

const standingCost = (shortfall: number): number => PAD_COST * shortfall + MARGIN_COST * Math.max(0, shortfall - PAD);

/** The moving obstacles in a member's way. */
export interface Traffic {
  readonly risk: number;
  /** How fast [m/s] they cross it to the left, weighted by their risk. */
  readonly crossing: number;
  /** How many are within reach, in its way or not. */
  readonly walkers: number;
}

export const NO_TRAFFIC: Traffic = { risk: 0, crossing: 0, walkers: 0 };

/** Prices how near a member comes to the surroundings. */
export class Risk {
  readonly #approach: Approach;

  constructor(private readonly scales: Scales, private readonly surroundings: Surroundings) {
    this.#approach = new Approach(scales);
  }

  /**
   * Zero for a member that keeps every margin; Infinity as soon as the cost passes `budget`. Moving obstacles add up, since each is a
   * chance of contact. Of the standing ones only the worst counts, so that a wall costs the same however finely it is scanned.
   */
  of(member: Member, budget: number): number {
    const approach = this.#approach;
    const { moving, groups, standing } = this.surroundings;
    const { mayStop, standingHorizon } = this.scales;
    const near = approach.widestMargin(member) + PAD;
    let cost = 0, shortfall = 0;
    for (let i = 0; i < moving.count; i++) {
      approach.moving(member, moving.items[i], near);
      const { speed } = moving.items[i];
      if (speed > 0) cost += approach.risk;
      if (speed === 0 || (!mayStop && speed < STANDING_SPEED)) shortfall = Math.max(shortfall, PAD - approach.spare);
      if (cost + standingCost(shortfall) > budget) {
        moving.promote(i);
        return Infinity;
      }
    }
    if (groups.count > 0) approach.follow(member, standingHorizon);
    for (let g = 0; g < groups.count; g++) {
      const group = groups.items[g];
      approach.standing(member, group);
      if (near - approach.h <= shortfall) continue;
      for (let i = group.first; i < group.end; i++) {
        approach.standing(member, standing.items[i]);
        shortfall = Math.max(shortfall, PAD - approach.spare);
        if (cost + standingCost(shortfall) > budget) {
          groups.promote(g);
          return Infinity;
        }
      }
    }
    return cost + standingCost(shortfall);
  }

  /** From 0 to 1: how far the member's way is blocked by something that is not going to leave. */
  blockage(member: Member): number {
    const approach = this.#approach;
    const { moving, groups, standing } = this.surroundings;
    const near = approach.widestMargin(member) + PAD;
    approach.follow(member, this.scales.lookAhead);
    let depth = 0;
    for (let i = 0; i < moving.count; i++) {
      const staying = 1 - moving.items[i].speed / WALKING_SPEED;
      if (staying <= 0) continue;
      approach.standing(member, moving.items[i]);
      depth = Math.max(depth, staying * Math.min(BLOCKED_DEPTH, PAD - approach.spare));
    }
    for (let g = 0; g < groups.count && depth < BLOCKED_DEPTH; g++) {
      const group = groups.items[g];
      approach.standing(member, group);
      if (near - approach.h <= depth) continue;
      for (let i = group.first; i < group.end; i++) {
        approach.standing(member, standing.items[i]);
        depth = Math.max(depth, PAD - approach.spare);
      }
    }
    return Math.min(1, depth / BLOCKED_DEPTH);
  }

  traffic(member: Member): Traffic {
    const { moving } = this.surroundings;
    const cos = Math.cos(member.flow.turn), sin = Math.sin(member.flow.turn);
    let total = 0, leftward = 0, walkers = 0;
    for (let i = 0; i < moving.count; i++) {
      const disc = moving.items[i];
      this.#approach.moving(member, disc, this.scales.margin + PAD);
      if (disc.speed >= STANDING_SPEED) walkers++;
      total += this.#approach.risk;
      leftward += this.#approach.risk * (cos * disc.vy - sin * disc.vx);
    }
    return { risk: total, crossing: total > 0 ? leftward / total : 0, walkers };
  }

  /** Whether something that really moves will come inside the member's margin. */
  threatens(member: Member): boolean {
    const { moving } = this.surroundings;
    for (let i = 0; i < moving.count; i++) {
      if (moving.items[i].speed < STANDING_SPEED) continue;
      this.#approach.moving(member, moving.items[i], this.scales.margin + PAD);
      if (this.#approach.risk > 0) return true;
    }
    return false;
  }
}
