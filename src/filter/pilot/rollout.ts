import { clamp, type Limits, speedOf } from '../limits.js';
import type { Placement } from './disc-grid.js';
import { type Leg, legAt, type Maneuver, STAND, yawRateFor } from './maneuver.js';
import type { Scene } from './scene.js';
import { TURN_RATE, WAYPOINTS } from './tuning.js';

/** The robot on a path: the time [s], how far it has walked [m], and its gap [m] to what stands, up to `Rules.freeGap`. */
export interface Waypoint extends Placement {
  readonly time: number;
  readonly length: number;
  readonly gap: number;
}

export interface Path {
  readonly waypoints: readonly Waypoint[];
  /** It ends early, before something that stands or before unseen space. */
  readonly barred: boolean;
  /** The obstacle that it comes nearest to, or −1. */
  readonly nearest: number;
}

export const endOf = ({ waypoints }: Path): Waypoint => waypoints[waypoints.length - 1];

/** What all paths of one cycle have in common. */
export interface Rules {
  readonly driver: Leg;
  readonly limits: Limits;
  /** A path goes on for this long [s] and this far [m] at least, so that waiting hides nothing from it. */
  readonly horizon: number;
  readonly distance: number;
  /** No part of the body moves further than this [m] between waypoints. `lever` [m] is how far a turn of 1 rad moves it. */
  readonly spacing: number;
  readonly lever: number;
  /** A path may not get nearer [m] to what stands than the first gap, and beyond the second it is free. */
  readonly leastGap: number;
  readonly freeGap: number;
  readonly start: Waypoint;
}

/** Follows a maneuver to its end, or until it is barred. Only the driver's own way `mayEnterUnseen`. */
export function rollOut(maneuver: Maneuver, { standing, unseen }: Scene, rules: Rules, mayEnterUnseen: boolean): Path {
  const { driver, limits, horizon, distance, spacing, lever, leastGap, freeGap, start } = rules, waypoints = [start];
  const first = legAt(maneuver, 0, driver), second = legAt(maneuver, Infinity, driver);
  // A robot that is over the edge of what was seen may come back, but not go further.
  const leastSeen = mayEnterUnseen ? -Infinity : unseen.nearest(start, 0).gap - spacing / 4;
  const shortestSpan = horizon / WAYPOINTS / 4;
  const shortfall = distance > 0 ? Math.max(0, 1 - speedOf(first) / speedOf(driver)) : 0;
  // The last segment is the driver's leg, and long enough to show how the path goes on.
  const until = maneuver === STAND ? horizon : Math.max(horizon + shortfall * maneuver.lasts, maneuver.lasts + shortestSpan);
  const freeRun = Math.min(standing.freeRadius - freeGap, mayEnterUnseen ? Infinity : unseen.freeRadius);
  let from = start, yaw = 0, nearest = -1, narrowest = freeGap;
  while (from.time < until) {
    const early = from.time < maneuver.lasts, leg = early ? first : second, speed = speedOf(leg);
    const omega = yawRateFor(leg.heading - yaw, limits), end = early ? maneuver.lasts : until;
    const turning = Math.abs(omega) * Math.max(lever, speed / TURN_RATE);
    const stride = Math.max(spacing, freeRun - from.length);
    const next = from.time + Math.max(1 / (speed / stride + turning / spacing), shortestSpan);
    const time = next > end - shortestSpan / 2 ? end : next, span = time - from.time;
    yaw += turnOver(span, leg.heading - yaw, limits);
    const cos = Math.cos(yaw), sin = Math.sin(yaw), meanCos = (from.cos + cos) / 2, meanSin = (from.sin + sin) / 2;
    const x = from.x + span * (meanCos * leg.v - meanSin * leg.vy), y = from.y + span * (meanSin * leg.v + meanCos * leg.vy);
    const place = { x, y, cos, sin };
    const { gap, owner } = standing.nearest(place, freeGap);
    if (gap < narrowest) [narrowest, nearest] = [gap, owner];
    const to = { x, y, cos, sin, time, length: from.length + span * speed, gap };

    if (!mayEnterUnseen && unseen.nearest(place, 0).gap < leastSeen) return { waypoints, barred: true, nearest };
    if (gap < leastGap && gap < from.gap) {
      waypoints.push(between(from, to, Math.max(0, from.gap - leastGap) / (from.gap - gap)));
      return { waypoints, barred: true, nearest: owner };
    }
    waypoints.push(from = to);
  }
  return { waypoints, barred: maneuver === STAND, nearest };
}

/** The part [rad] of a heading error that is made good in `span` seconds. */
function turnOver(span: number, error: number, { omegaMax }: Limits): number {
  const saturated = TURN_RATE * Math.abs(error) >= omegaMax;
  return saturated ? clamp(error, -omegaMax * span, omegaMax * span) : -error * Math.expm1(-TURN_RATE * span);
}

function between(from: Waypoint, to: Waypoint, share: number): Waypoint {
  return {
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
    cos: from.cos,
    sin: from.sin,
    time: from.time + share * (to.time - from.time),
    length: from.length + share * (to.length - from.length),
    gap: from.gap + share * (to.gap - from.gap),
  };
}
