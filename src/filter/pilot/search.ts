import { LONGEST_PERIOD } from '../guard/barrier-rows.js';
import { allowed, dodge, explored, type Freedom, refined } from './candidates.js';
import { changeCost, detourCost, type Goal, inflationCost, meddlingCost, progressCost, riskCost, stuckCost, trapCost } from './cost.js';
import { CARRY_ON, type Maneuver, STAND } from './maneuver.js';
import { type Path, rollOut } from './rollout.js';
import type { Situation } from './situation.js';
import { SEARCH_RATE, SEARCH_WORK } from './tuning.js';

/** Smaller differences are rounding, which must never decide between left and right. */
const TIE = 1e-6;

export interface Plan {
  readonly maneuver: Maneuver;
  readonly path: Path;
  /** In all, and the part of that which is for walkers. */
  readonly cost: number;
  readonly risk: number;
}

export interface Search {
  readonly situation: Situation;
  readonly freedom: Freedom;
  readonly goal: Goal;
  /** The maneuver of the last cycle. */
  readonly kept: Maneuver;
  /** The members of the sequences to try. */
  readonly first: number;
  readonly count: number;
}

/** How many maneuvers to try, `elapsed` seconds after the last search. It is a budget of work and not of time, so a replay repeats. */
export function searchSize({ scene }: Situation, elapsed: number): number {
  const affordable = SEARCH_WORK / (scene.standing.count + scene.walkers.length);
  return Math.ceil(Math.min(SEARCH_RATE * Math.min(elapsed, LONGEST_PERIOD), affordable) - TIE);
}

/** The cheapest of the driver's `own` plan, the one in use, and a few more. The cycles that follow go on where this one ends. */
export function cheapest(own: Plan, search: Search): Plan {
  const { situation, freedom, goal, kept, first, count } = search, explore = goal.threatened ? dodge : explored;
  let best = kept === CARRY_ON ? own : cheaper(own, allowed(kept, freedom), search);
  if (situation.scene.walkers.length > 0 && freedom.rules.limits.vMin <= 0) best = cheaper(best, STAND, search);
  for (let n = first; n < first + count; n++) {
    const refines = best !== own && n % 3 === 0;
    const rival = refines ? refined(n / 3, best.maneuver, freedom) : explore(n - Math.ceil(n / 3), freedom);
    best = cheaper(best, allowed(rival, freedom), search);
  }
  return best;
}

/** The quick parts of the cost come first, since any of them may rule the rival out. */
function cheaper(best: Plan, maneuver: Maneuver, { situation, goal }: Search): Plan {
  const budget = best.cost - TIE;
  let cost = meddlingCost(maneuver, goal, situation) + changeCost(maneuver, goal, situation);
  if (cost >= budget) return best;
  const path = rollOut(maneuver, situation.scene, situation.rules, false);
  cost += progressCost(path, goal, situation) + detourCost(path, goal, situation) + inflationCost(path, situation);
  if (cost >= budget) return best;
  const { risk } = riskCost(path, budget - cost, situation);
  cost += risk + trapCost(path, situation);
  if (cost >= budget) return best;
  cost += stuckCost(path, goal, situation);
  return cost < budget ? { maneuver, path, cost, risk } : best;
}
