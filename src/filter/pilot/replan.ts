import type { Motion } from '../guard/motion.js';
import { HELD_SHARE } from '../hold-timer.js';
import { speedOf } from '../limits.js';
import type { Pose, Velocity } from '../types.js';
import type { Freedom } from './candidates.js';
import { type Goal, hindranceOf, ownCost, progressOf } from './cost.js';
import { aimed, type Course, followed, NO_COURSE } from './course.js';
import { CARRY_ON, carriedOver, commandOf, type Maneuver, wrapped } from './maneuver.js';
import { endOf, type Path } from './rollout.js';
import { cheapest, type Plan, searchSize } from './search.js';
import type { Situation } from './situation.js';
import { MEDDLING_COST, REACTION, WIDEST_SWERVE } from './tuning.js';

/** What one cycle leaves for the next. */
export interface Memory {
  readonly time: number;
  /** How long [s] the driver has been asking for motion. */
  readonly age: number;
  readonly wanted: Velocity;
  readonly start: Pose;
  readonly plan: Plan;
  /** The last maneuver that was in use. It stays on offer, since a driver who gets the robot back may steer it into the same trouble. */
  readonly kept: Maneuver;
  readonly course: Course;
  /** The pilot is busy with something in the driver's way. */
  readonly engaged: boolean;
  /** How many maneuvers it has tried since it last had no need to. */
  readonly searched: number;
}

/** What is new in one cycle. */
export interface Cycle {
  readonly situation: Situation;
  /** Where the driver's command leads, from the pose at which all paths `start`. */
  readonly ownPath: Path;
  readonly start: Pose;
  readonly wanted: Velocity;
  readonly motion: Motion;
}

/** The driver's own way, unless something hinders it and a maneuver does better. `cause` is the obstacle in that way, or −1. */
export function replan(last: Memory | undefined, cycle: Cycle): { memory: Memory; cause: number } {
  const { situation, ownPath, start, wanted, motion: { time, sent, elapsed } } = cycle, { rules, outline } = situation;
  const walks = speedOf(wanted) > 0, hindrance = hindranceOf(ownPath, situation);
  const barred = ownPath.barred && walks, threatened = hindrance.risk > MEDDLING_COST;

  const drift = Math.atan2(wanted.vy, wanted.v), asked = rules.driver.heading + drift;
  const before = last ? followed(last.course, last.wanted, sent, last.start.yaw, elapsed, last.engaged) : NO_COURSE;
  const course = walks ? aimed(before, start.yaw + asked, rules.freeGap) : before;
  const held = wrapped(course.direction - start.yaw) || 0;
  const kept = last ? carriedOver(last.kept, wrapped(start.yaw - last.start.yaw), elapsed) : CARRY_ON;
  // Among people the driver's latest wish counts. Round what stands, it would only lead back into the obstacle.
  const direction = barred ? held : asked, along = { x: Math.cos(direction), y: Math.sin(direction) };
  const goal: Goal = {
    along,
    barrier: barred ? progressOf(ownPath, along) : undefined,
    threatened,
    offset: course.offset,
    inUse: last && last.plan.maneuver !== CARRY_ON ? commandOf(kept, rules.driver, rules.limits) : undefined,
    lastCost: last?.plan.cost ?? 0,
  };
  const own = { maneuver: CARRY_ON, path: ownPath, risk: hindrance.risk, cost: hindrance.total + ownCost(ownPath, goal, situation) };
  const freedom = freedomOf(situation, (barred || threatened ? held : asked) - drift, barred, threatened);

  // An operator ahead needs a moment to set off too.
  const age = last ? last.age + elapsed : 0, mayFlee = freedom.extra > 0;
  const settingOff = age < REACTION && endOf(ownPath).length > rules.distance / 3 && !mayFlee;
  const hindered = threatened || (!settingOff && (barred || hindrance.total > MEDDLING_COST));
  const searches = hindered && (walks || mayFlee), first = last?.searched ?? 0;
  // The side on which to pass what stands is chosen once, so that first search is a whole one.
  const count = searches ? searchSize(situation, first > 0 || threatened ? elapsed : Infinity) : 0;
  const plan = searches ? cheapest(own, { situation, freedom, goal, kept, first, count }) : own;

  // A path follower that is led aside stops to turn, and then walks on as before. A robot that is held needs a fresh course.
  const moves = speedOf(sent) + Math.abs(sent.omega) * outline.reach > HELD_SHARE * speedOf(wanted);
  const engaged = walks ? threatened || (moves && (barred || plan !== own)) : last?.engaged ?? false;
  const onOffer = plan === own ? kept : plan.maneuver, searched = searches ? first + count : 0;
  const memory = { time, age, wanted, start, plan, kept: onOffer, course, engaged, searched };
  return { memory, cause: threatened ? hindrance.walker : ownPath.nearest };
}

/** Only a walker, or a robot that may not stop, justifies added speed. */
function freedomOf(situation: Situation, course: number, barred: boolean, threatened: boolean): Freedom {
  const { rules, parameters } = situation, mayAdd = threatened || rules.limits.vMin > 0;
  const extra = mayAdd ? situation.flightSpeed : 0, topSpeed = mayAdd ? situation.topSpeed : speedOf(rules.driver);
  const widest = extra > 0 ? Infinity : barred ? WIDEST_SWERVE : WIDEST_SWERVE * (threatened ? 2 / 3 : 1 / 2);
  return { rules, course, extra, topSpeed, widest, parameters };
}
