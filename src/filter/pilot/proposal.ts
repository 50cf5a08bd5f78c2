import { clamp, slowedTo, speedOf } from '../limits.js';
import type { Velocity } from '../types.js';
import { encounter } from './encounter.js';
import { CARRY_ON, commandOf, legAt } from './maneuver.js';
import type { Path } from './rollout.js';
import type { Plan } from './search.js';
import type { Situation } from './situation.js';
import { COMMIT_RATE, FIRST_STEP, MEDDLING_COST, PASSING_SPEED, PERSONAL_SPACE, REACTION } from './tuning.js';

/** [m/s, rad/s] */
const ROUNDING = 1e-9;

/** The last cycle: what the driver wanted, and what was sent. */
export interface Correction {
  readonly wanted: Velocity;
  readonly sent: Velocity;
}

/** The command that follows a plan smoothly, `elapsed` seconds after the `last` one. */
export function proposalOf(plan: Plan, situation: Situation, wanted: Velocity, last: Correction, elapsed: number): Velocity {
  // A plan that is timed to miss a walker is spoilt by slowing down for a bystander, or by a correction that fades at leisure.
  const isRisky = plan.risk >= MEDDLING_COST, isOwn = plan.maneuver === CARRY_ON;
  const isTimed = isRisky || (!isOwn && situation.scene.walkers.length > 0);
  const { driver, limits } = situation.rules, { v, vy, omega } = commandOf(plan.maneuver, driver, limits);
  const leavesSteering = legAt(plan.maneuver, 0, driver).heading === driver.heading;
  const top = isRisky && !isOwn ? Infinity : speedBound(plan.path, situation);
  const goal = slowedTo({ v, vy, omega: leavesSteering ? wanted.omega : omega }, top);
  const proposal = {
    v: drawn(last.wanted.v, last.sent.v, wanted.v, goal.v, limits.vMax, elapsed, isTimed),
    vy: drawn(last.wanted.vy, last.sent.vy, wanted.vy, goal.vy, limits.vMax, elapsed, isTimed),
    omega: drawn(last.wanted.omega, last.sent.omega, wanted.omega, goal.omega, limits.omegaMax, elapsed, isTimed),
  };
  // The axes fade at their own rates, which must not add up to speed that nobody asked for.
  const surplus = Math.max(0, speedOf(last.sent) - speedOf(last.wanted));
  return slowedTo(proposal, Math.max(speedOf(goal), speedOf(wanted) + faded(surplus, limits.vMax, elapsed)));
}

/** The speed [m/s] from which the robot can slow down, at the rate γ, to pass a bystander who is near. */
function speedBound({ waypoints }: Path, situation: Situation): number {
  const { scene, outline, parameters } = situation, { gamma, dead_band, v_min } = parameters;
  let bound = Infinity;
  for (const bystander of scene.bystanders) {
    const { gap, length } = encounter(waypoints, bystander, situation, Infinity);
    if (gap < PERSONAL_SPACE) bound = Math.min(bound, Math.max(PASSING_SPEED, dead_band) + gamma * Math.max(0, length - outline.reach));
  }
  return Math.max(bound, v_min);
}

/** What is left of a correction to an input of this `range`. It falls along a parabola, so it reaches exactly zero, and gently. */
function faded(size: number, range: number, elapsed: number): number {
  return Math.sign(size) * range * Math.max(0, Math.sqrt(Math.abs(size) / range) - elapsed / REACTION) ** 2;
}

/** One input on its way to the maneuver's `goal`, or back to what is `wanted` where the maneuver leaves it to the driver. */
function drawn(wasWanted: number, sent: number, wanted: number, goal: number, range: number, elapsed: number, isTimed: boolean): number {
  const isLeft = Math.abs(goal - wanted) < ROUNDING, released = isLeft && !isTimed;
  if (isLeft && sent === wasWanted) return wanted;
  const correction = released ? faded(sent - wasWanted, range, elapsed) : sent - wasWanted;
  // When the driver slows down, what is left of a braking must not turn into motion the other way.
  const from = clamp(wanted + correction, Math.min(sent, wanted), Math.max(sent, wanted));
  if (!released) return goal + (from - goal) * Math.exp(-COMMIT_RATE * elapsed);
  // An input that was held at zero starts slowly, or a sensor's noise would have it twitch.
  const most = (Math.abs(sent) + range * FIRST_STEP) * Math.exp(COMMIT_RATE * elapsed) - range * FIRST_STEP;
  return sent === 0 || (Math.abs(sent) < Math.abs(wasWanted) && sent * wasWanted > 0) ? clamp(from, -most, most) : from;
}
