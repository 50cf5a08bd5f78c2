import type { Weights } from '../qp/nearest.js';
import { type Maneuver, maneuver, scaled, speedOf, type Step, stepNow } from './maneuver.js';
import type { Scales } from './scales.js';
import { TURN_COST, WAIT_COST, WIDEST_SWERVE } from './tuning.js';

// What a maneuver costs, and whether it is allowed, before any obstacle is looked at. `own` carries on as the driver asks.

/** How unlike the driver's wish it is, in heading and in slowness. The heading counts for more, the more the driver has `insisted`. */
export function discomfort({ turn, first, lasts, then, circles }: Maneuver, own: Maneuver, insisted: number, { horizon }: Scales): number {
  if (circles) return WAIT_COST;
  const pace = speedOf(own.then), early = Math.min(1, lasts / horizon);
  const lost = (step: Step): number => speedOf(step) < pace ? 1 - speedOf(step) / pace : 0;
  return TURN_COST * (1 + insisted) * (turn.goal - own.turn.goal) ** 2 + WAIT_COST * (early * lost(first) + (1 - early) * lost(then));
}

/** How far [m/s] its command is from that of the maneuver in use. */
export function change(one: Maneuver, inUse: Maneuver, { weight_v, weight_omega }: Weights): number {
  const step = stepNow(one), last = stepNow(inUse), turning = weight_omega / weight_v * (one.turn.omega - inUse.turn.omega) ** 2;
  return Math.sqrt((step.v - last.v) ** 2 + (step.vy - last.vy) ** 2 + turning);
}

/** One axis of a step, kept from going more than `most` [m/s] against a driver who asks for more than that on it. */
export function notAgainst(speed: number, asked: number, most: number): number {
  return asked > most ? Math.max(speed, 0 - most) : asked < -most ? Math.min(speed, most) : speed;
}

/**
 * With nothing to flee from, a maneuver is no faster than asked, and goes backward or against the driver at `recovery` [m/s] at most.
 * Undefined if it would turn the robot round, given the `swerve` [rad] so far.
 */
export function tamed(one: Maneuver, wanted: Step, swerve: number, recovery: number, sigma: number): Maneuver | undefined {
  const { turn, first, lasts, then } = one;
  if (Math.abs(turn.goal + swerve) > WIDEST_SWERVE) return undefined;
  const slowed = (step: Step): Step => {
    const against = step.v * wanted.v + step.vy * wanted.vy < -Number.EPSILON || (step.v < -Number.EPSILON && wanted.v >= 0);
    const most = against ? recovery : speedOf(wanted), speed = speedOf(step);
    const { v, vy } = speed > most ? scaled(step, most / speed) : step;
    return { v: notAgainst(v, wanted.v, sigma), vy: notAgainst(vy, wanted.vy, sigma) };
  };
  return maneuver(turn, slowed(first), lasts, slowed(then));
}
