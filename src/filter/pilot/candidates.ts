import type { FilterParameters } from '../../common/parameters/index.js';
import { clamp, speedOf } from '../limits.js';
import type { Maneuver } from './maneuver.js';
import type { Rules } from './rollout.js';

/** Multiples of these spread evenly over the unit cube, however many are taken. They are powers of the root of x⁵ = x + 1. */
const SPREAD = [0.856674883854, 0.733891856627, 0.628706721037, 0.538597257224];

/** What a maneuver may do in this cycle. */
export interface Freedom {
  readonly rules: Rules;
  /** The driver's course, as a heading [rad] from the robot's present one. */
  readonly course: number;
  /** The speed [m/s] that may be added along the driver's direction, or against it. */
  readonly extra: number;
  /** The fastest walk [m/s] in any direction. */
  readonly topSpeed: number;
  /** The most [rad] that a heading may differ from the course. */
  readonly widest: number;
  readonly parameters: FilterParameters;
}

const spread = (n: number, axis: number): number => (0.5 + n * SPREAD[axis]) % 1;

/** The nth point of a sequence that fills the unit cube. It takes the place of random numbers, so that a replay repeats. */
const sample = (n: number): number[] => [spread(n, 0), spread(n, 1), spread(n, 2), spread(n, 3)];

const signedSquare = (x: number): number => x * Math.abs(x);

/** The nearest maneuver that the freedom allows. */
export function allowed(maneuver: Maneuver, { rules, course, extra, topSpeed, widest, parameters }: Freedom): Maneuver {
  const { dead_band, brake_only } = parameters;
  const { driver, limits, horizon } = rules, pace = speedOf(driver), lasts = clamp(maneuver.lasts, 0, horizon);
  let v = clamp(maneuver.v, limits.vMin, limits.vMax), vy = clamp(maneuver.vy, -limits.vyMax, limits.vyMax);
  const along = pace > 0 ? (v * driver.v + vy * driver.vy) / pace : 0;
  if (brake_only) {
    const share = along > 0 && along >= dead_band ? Math.min(1, along / pace) : 0;
    return { v: share * driver.v, vy: share * driver.vy, heading: NaN, lasts, finalHeading: NaN };
  }
  // Neither axis goes against the driver, and a robot that is told to walk on does not back away.
  v = driver.v < 0 ? Math.min(v, extra) : Math.max(v, 0 - extra);
  if (vy * driver.vy < 0 && Math.abs(driver.vy) > Math.min(pace / 2, parameters.max_added_speed)) vy = clamp(vy, -extra, extra);
  const speed = Math.sqrt(v * v + vy * vy), ahead = pace > 0 ? (v * driver.v + vy * driver.vy) / pace : 0;
  const share = speed < dead_band ? 0 : Math.min(topSpeed / speed || 0, ahead === 0 ? 1 : clamp(ahead, -extra, pace + extra) / ahead);
  return {
    v: Math.max(share * v, limits.vMin),
    vy: share * vy,
    heading: clamp(maneuver.heading, course - widest, course + widest),
    lasts,
    finalHeading: clamp(maneuver.finalHeading, course - widest, course + widest),
  };
}

/** The nth of a sequence of ways round what stands. It takes turns among their kinds. */
export function explored(n: number, { rules: { driver, limits, horizon }, course, extra, widest }: Freedom): Maneuver {
  const [a, b, c, d] = sample(Math.floor(n / 6)), lasts = horizon * a * a;
  const heading = course + (2 * b - 1) * Math.min(widest, Math.PI);
  // Close to an obstacle, only a step straight aside is open, so those are tried more often.
  const aside = extra > 0 ? (2 * c - 1) * Math.PI : -Math.cos(c * Math.PI) * Math.PI / 2;
  const direction = Math.atan2(driver.vy, driver.v) + aside;
  const speed = Math.min(speedOf(driver) + extra, Math.hypot(limits.vMax, limits.vyMax)) * (extra > 0 ? 1 + d : 1);
  const v = speed * Math.cos(direction), vy = speed * Math.sin(direction), slower = Math.max(0, 2 * d - 1);
  const steps = limits.vyMax > 0;
  switch (n % 6) {
    // Wait or slow down.
    case 0: return { v: slower * driver.v, vy: slower * driver.vy, heading: NaN, lasts: horizon * a, finalHeading: NaN };
    // Step aside, with the driver's steering or with another heading.
    case 1: return { v, vy, heading: steps ? NaN : heading, lasts: horizon * a, finalHeading: NaN };
    case 2: return { v, vy, heading, lasts: extra > 0 ? horizon * a : lasts, finalHeading: heading };
    // Change lanes.
    case 3: return steps
      ? { v, vy, heading: course, lasts, finalHeading: course }
      : { v: driver.v, vy: 0, heading, lasts: horizon * a, finalHeading: course };
    // Turn while walking, or first turn on the spot.
    case 4: return { v: driver.v, vy: driver.vy, heading, lasts: 0, finalHeading: heading };
    default: return limits.vMin > 0
      ? { v: 0, vy: 0, heading: (b < 0.5 ? -1 : 1) * limits.omegaMax * horizon * a, lasts: horizon, finalHeading: NaN }
      : { v: 0, vy: 0, heading, lasts: Math.abs(heading) / limits.omegaMax, finalHeading: heading };
  }
}

/** The nth of a sequence of ways to let somebody pass. Most are gentle, and each holds its heading, so that its timing can be trusted. */
export function dodge(n: number, { rules: { driver, limits, horizon }, course, extra, topSpeed, widest }: Freedom): Maneuver {
  const [a, b, c, d] = sample(n), lasts = horizon * Math.sqrt(a), heading = course + (2 * b - 1) * Math.min(widest, Math.PI);
  const direction = Math.atan2(driver.vy, driver.v) + signedSquare(2 * c - 1) * (extra > 0 ? Math.PI : Math.PI / 2);
  const speed = Math.min(topSpeed, Math.hypot(limits.vMax, limits.vyMax)) * (1 + d);
  const v = speed * Math.cos(direction), vy = speed * Math.sin(direction), slower = Math.max(0, 2 * d - 1);
  const steps = limits.vyMax > 0;
  switch (n % 6) {
    // Wait or slow down.
    case 0: return { v: slower * driver.v, vy: slower * driver.vy, heading: NaN, lasts, finalHeading: NaN };
    // Turn while walking.
    case 1: return { v: driver.v, vy: driver.vy, heading, lasts: 0, finalHeading: heading };
    // Step aside, on another heading or on the driver's.
    case 2: case 4: return { v, vy, heading, lasts, finalHeading: heading };
    default: return { v, vy, heading: steps ? driver.heading : heading, lasts, finalHeading: driver.heading };
  }
}

/** The nth small change to a maneuver. Each changes one thing, mostly by little. */
export function refined(n: number, best: Maneuver, { rules: { limits, horizon }, topSpeed }: Freedom): Maneuver {
  const { v, vy, heading, lasts, finalHeading } = best, nudge = signedSquare(2 * spread(n >> 2, n % 4) - 1);
  const speed = Math.min(topSpeed, limits.vMax);
  switch (n % 4) {
    case 0: return { v, vy, heading, lasts: lasts + nudge * horizon, finalHeading };
    case 1: return { v, vy, heading: heading + nudge, lasts, finalHeading: finalHeading === heading ? heading + nudge : finalHeading };
    case 2: return { v: v + nudge * speed, vy, heading, lasts, finalHeading };
    default: return limits.vyMax > 0
      ? { v, vy: vy + nudge * speed, heading, lasts, finalHeading }
      : { v, vy, heading, lasts, finalHeading: finalHeading + nudge };
  }
}
