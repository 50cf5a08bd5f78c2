import { speedOf } from '../limits.js';
import type { Point, Velocity } from '../types.js';
import { encounter, extended, riskOf } from './encounter.js';
import { CARRY_ON, commandOf, legAt, type Maneuver } from './maneuver.js';
import { endOf, type Path, type Waypoint } from './rollout.js';
import type { Situation } from './situation.js';
import {
  CHANGE_COST, CONTACT_COST, FORESIGHT, INFLATION, INFLATION_COST, MEDDLING_COST, STUCK_COST, TURN_COST, WAIT_COST,
} from './tuning.js';
import { roomToGoOn } from './way-out.js';

// Every cost is in units of losing all progress along the driver's course.

/** What a maneuver is measured against. */
export interface Goal {
  /** The unit vector of the driver's course, and the progress [m] at which the driver's own way is barred, if it is. */
  readonly along: Point;
  readonly barrier: number | undefined;
  /** Somebody is on a course to meet the robot. */
  readonly threatened: boolean;
  /** How far [m] the pilot has led the robot to the left of that course. */
  readonly offset: number;
  /** The command of the maneuver in use, if there is one. */
  readonly inUse: Velocity | undefined;
  /** What the last cycle's plan cost. */
  readonly lastCost: number;
}

/** What the obstacles alone cost a path: in all, and for walkers; and the walker who adds most to that. */
export interface Hindrance {
  readonly total: number;
  readonly risk: number;
  readonly walker: number;
}

/** How far [m] a path gets along a unit vector. */
export const progressOf = (path: Path, along: Point): number => endOf(path).x * along.x + endOf(path).y * along.y;

/** The same situation, in which whoever is in the way of a path is followed to the end of the foresight. */
export function focusedOn(path: Path, situation: Situation): Situation {
  const { scene, foresight } = situation;
  if (scene.walkers.length === 0) return situation;
  const waypoints = extended(path, foresight);
  const walkers = scene.walkers.map((walker) =>
    riskOf(encounter(waypoints, walker, situation, foresight)) > MEDDLING_COST ? { ...walker, followedFor: foresight } : walker);
  return { ...situation, scene: { ...scene, walkers } };
}

export function hindranceOf(path: Path, situation: Situation): Hindrance {
  const { risk, walker } = riskCost(path, Infinity, situation);
  const standing = situation.rules.distance > 0 ? inflationCost(path, situation) + trapCost(path, situation) : 0;
  return { total: risk + standing, risk, walker };
}

/** The rest of what the driver's own way costs. */
export function ownCost(path: Path, goal: Goal, situation: Situation): number {
  return progressCost(path, goal, situation) + changeCost(CARRY_ON, goal, situation) + (goal.barrier === undefined ? 0 : STUCK_COST);
}

/** For being unlike the driver's wish. A robot that can step sideways leaves the heading to a driver who is pulling it back. */
export function meddlingCost(maneuver: Maneuver, { offset, barrier }: Goal, { rules }: Situation): number {
  const { driver, horizon, limits, freeGap } = rules, early = Math.min(1, maneuver.lasts / horizon);
  const price = TURN_COST * (1 + (limits.vyMax > 0 && barrier !== undefined ? (2 * offset / freeGap) ** 2 : 0));
  const firstTurn = legAt(maneuver, 0, driver).heading - driver.heading;
  const finalTurn = legAt(maneuver, Infinity, driver).heading - driver.heading;
  return MEDDLING_COST + price * (early * Math.min(firstTurn ** 2, Math.PI ** 2) + (1 - early) * finalTurn ** 2);
}

/** For being unlike the command of the maneuver in use. High costs are noisy, and a flight that dithers gets nowhere. */
export function changeCost(maneuver: Maneuver, { inUse, lastCost }: Goal, { rules, parameters }: Situation): number {
  if (!inUse) return 0;
  const { v, vy, omega } = commandOf(maneuver, rules.driver, rules.limits), turning = parameters.weight_omega / parameters.weight_v;
  return CHANGE_COST * (1 + lastCost / 4) * Math.sqrt((v - inUse.v) ** 2 + (vy - inUse.vy) ** 2 + turning * (omega - inUse.omega) ** 2);
}

/**
 * For the progress and the time that are lost. Where the driver asks for no walk, every step is a loss. In the open, progress counts
 * toward a point ahead, so that a step aside is not free.
 */
export function progressCost(path: Path, { along, barrier }: Goal, { rules: { driver, distance, horizon } }: Situation): number {
  const { x, y, time, length } = endOf(path);
  if (distance === 0) return length / horizon;
  const ahead = progressOf(path, along), aside = y * along.x - x * along.y, aim = 2 * distance;
  const progress = barrier === undefined ? aim - Math.sqrt((aim - ahead) ** 2 + aside ** 2) : ahead;
  const waited = Math.max(0, time - length / speedOf(driver)) / horizon;
  return Math.abs(1 - progress / distance) + (barrier === undefined ? WAIT_COST : 1) * waited;
}

/** Among walkers, a path is taken to go on as it ends. Unless it is a flight it pays for that, or somebody could herd the robot along. */
export function detourCost(path: Path, { threatened, barrier }: Goal, { rules: { driver }, flightSpeed }: Situation): number {
  if (!threatened || barrier !== undefined || flightSpeed > 0) return 0;
  const { cos, sin } = endOf(path);
  return (FORESIGHT - 1) * (1 - cos * Math.cos(driver.heading) - sin * Math.sin(driver.heading));
}

/**
 * For not getting past what bars the driver's way. By progress alone the robot would slide along a wall and miss its door, so such a
 * maneuver also pays for starting while the barrier is far.
 */
export function stuckCost(path: Path, { along, barrier, inUse }: Goal, situation: Situation): number {
  if (barrier === undefined) return 0;
  const { distance, freeGap, limits } = situation.rules, haste = Math.cbrt(Math.max(0, barrier) / distance);
  const beyond = path.waypoints.filter(({ x, y }) => x * along.x + y * along.y > barrier + freeGap);
  if (beyond.length === 0) return STUCK_COST + haste + freeGap / distance;
  if (beyond.findLast((waypoint) => rejoins(waypoint, along, situation))) return 0;
  // A unicycle must swerve early, and a maneuver that has begun should go on.
  return limits.vyMax === 0 || inUse ? STUCK_COST / 2 : 3 / 4 * STUCK_COST + haste;
}

/** Whether the robot could step straight back from this waypoint to the line of the driver's course. */
function rejoins({ x, y, cos, sin }: Waypoint, along: Point, { scene, rules: { leastGap }, outline }: Situation): boolean {
  const aside = y * along.x - x * along.y, steps = Math.ceil(Math.abs(aside) / (outline.reach / 2 + leastGap));
  for (let step = steps; step > 0; step--) {
    const back = aside * step / steps;
    if (scene.standing.nearest({ x: x + back * along.y, y: y - back * along.x, cos, sin }, leastGap).owner >= 0) return false;
  }
  return true;
}

/** For passing close to what stands. Somebody who stands gets more room than a wall. */
export function inflationCost({ waypoints }: Path, situation: Situation): number {
  const { scene, rules: { freeGap, horizon } } = situation;
  let sum = 0, worst = 0;
  for (let k = 1; k < waypoints.length; k++) {
    const closeness = Math.min(2, (freeGap - waypoints[k].gap) / INFLATION);
    sum += closeness * closeness * (waypoints[k].time - waypoints[k - 1].time) / horizon;
  }
  for (const bystander of scene.bystanders) worst = Math.max(worst, encounter(waypoints, bystander, situation, Infinity).intrusion);
  return INFLATION_COST * sum + worst;
}

/** For the chance of meeting a walker, and the one who adds most to it. The sum stops once it is past `budget`. */
export function riskCost(path: Path, budget: number, situation: Situation): Omit<Hindrance, 'total'> {
  const { scene, foresight, caution } = situation;
  let sum = 0, most = 0, walker = -1;
  const waypoints = scene.walkers.length > 0 ? extended(path, foresight) : [];
  for (const person of scene.walkers) {
    const risk = caution * riskOf(encounter(waypoints, person, situation, foresight));
    if (risk > most) [most, walker] = [risk, person.owner];
    sum += risk;
    if (sum >= budget) break;
  }
  return { risk: sum, walker };
}

/** For leading a robot that may not stop to where it cannot go on. A path that ends sooner is worse. */
export function trapCost(path: Path, { scene, rules: { limits, freeGap, horizon }, outline }: Situation): number {
  if (limits.vMin <= 0) return 0;
  if (path.barred) return CONTACT_COST * (4 - endOf(path).time / horizon);
  const lacking = freeGap + outline.reach - roomToGoOn(endOf(path), scene.discs, limits.vMin / limits.omegaMax);
  return CONTACT_COST * Math.min(2, Math.max(0, lacking / freeGap) ** 2);
}
