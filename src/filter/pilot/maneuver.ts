import { clamp, type Limits } from '../limits.js';
import type { Velocity } from '../types.js';
import { TURN_RATE } from './tuning.js';

/** Walking at these speeds [m/s] of the robot's frame, while turning to a heading [rad] from its present one. */
export interface Leg {
  readonly v: number;
  readonly vy: number;
  readonly heading: number;
}

/** One leg for a time, and then the driver's speeds again. A heading of NaN leaves the steering to the driver. */
export interface Maneuver extends Leg {
  /** [s] */
  readonly lasts: number;
  readonly finalHeading: number;
}

/** The driver's own way. */
export const CARRY_ON: Maneuver = { v: 0, vy: 0, heading: NaN, lasts: 0, finalHeading: NaN };

/** Standing for good, when no wait will do. */
export const STAND: Maneuver = { v: 0, vy: 0, heading: NaN, lasts: Infinity, finalHeading: NaN };

export const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

export const yawRateFor = (error: number, { omegaMax }: Limits): number => clamp(TURN_RATE * error, -omegaMax, omegaMax);

/** The leg that is walked at `time` [s], given the `driver`'s. */
export function legAt({ v, vy, heading, lasts, finalHeading }: Maneuver, time: number, driver: Leg): Leg {
  if (time < lasts) return { v, vy, heading: Number.isNaN(heading) ? driver.heading : heading };
  return Number.isNaN(finalHeading) ? driver : { v: driver.v, vy: driver.vy, heading: finalHeading };
}

/** What the maneuver commands now. */
export function commandOf(maneuver: Maneuver, driver: Leg, limits: Limits): Velocity {
  const { v, vy, heading } = legAt(maneuver, 0, driver);
  return { v, vy, omega: yawRateFor(heading, limits) };
}

/** The same maneuver in the world, after the robot has `turned` [rad] and `elapsed` seconds have passed. */
export function carriedOver(maneuver: Maneuver, turned: number, elapsed: number): Maneuver {
  if (maneuver === CARRY_ON) return CARRY_ON;
  const { v, vy, heading, lasts, finalHeading } = maneuver;
  return { v, vy, heading: heading - turned, lasts: Math.max(0, lasts - elapsed), finalHeading: finalHeading - turned };
}
