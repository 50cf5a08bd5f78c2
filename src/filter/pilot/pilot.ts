import type { FilterParameters } from '../../common/parameters/index.js';
import { flowPose } from '../guard/flow.js';
import type { Motion } from '../guard/motion.js';
import { HELD_SHARE } from '../hold-timer.js';
import { isStop, limitsOf, speedOf, STOP, wantedOf } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import type { Point, Pose, StepInput, Velocity } from '../types.js';
import { type Goal, hindranceOf, ownCost, progressOf } from './cost.js';
import { aimed, type Course, followed, NO_COURSE } from './course.js';
import { CARRY_ON, carriedOver, commandOf, type Maneuver, wrapped } from './maneuver.js';
import { proposalOf } from './proposal.js';
import { rollOut } from './rollout.js';
import { SceneReader } from './scene.js';
import { cheapest, type Plan, searchSize } from './search.js';
import { outlookOf, type Situation, situationOf } from './situation.js';
import { MEDDLING_COST, WIDEST_DODGE, WIDEST_SWERVE } from './tuning.js';

export interface Advice {
  readonly proposal: Velocity;
  /** The obstacle in the driver's way, or −1. */
  readonly cause: number;
}

/** What one cycle leaves for the next. */
interface Memory {
  readonly time: number;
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

/** Looks for a way round what is in the driver's way. It only advises, so it may be wrong. */
export class Pilot {
  readonly #reader: SceneReader;
  #memory: Memory | undefined;

  constructor(private readonly parameters: FilterParameters, previous?: Pilot) {
    this.#reader = new SceneReader(parameters);
    this.#memory = previous && previous.#memory;
  }

  forget(): void {
    this.#memory = undefined;
  }

  plannedPath(): Point[] {
    if (!this.#memory) return [];
    const { start, plan } = this.#memory;
    return plan.path.waypoints.map((point) => placed(start, point));
  }

  advise(input: StepInput, obstacles: ObstacleTable, motion: Motion): Advice {
    const { parameters } = this, { desired, pose, unseen = [], speedLimit } = input, { sent } = motion;
    const wanted = wantedOf(desired, limitsOf(parameters), speedLimit);
    if (isStop(wanted) && !parameters.dodge_when_idle) {
      this.forget();
      return { proposal: STOP, cause: -1 };
    }
    const start = coasted(pose, motion, parameters), outlook = outlookOf(wanted, parameters);
    const scene = this.#reader.read(obstacles, unseen, start, wanted, outlook);
    const situation = situationOf(scene, outlook, desired, wanted, parameters);

    const last = this.#memory && this.#memory.time <= input.time ? this.#memory : undefined;
    const { memory, cause } = replan(last, situation, start, wanted, motion);
    this.#memory = memory;
    const before = { wanted: last?.wanted ?? wanted, sent: last ? sent : wanted };
    return { proposal: proposalOf(memory.plan, situation, wanted, before, last ? motion.elapsed : Infinity), cause };
  }
}

/** The driver's own way, unless something hinders it and a maneuver does better. */
function replan(last: Memory | undefined, situation: Situation, start: Pose, wanted: Velocity, motion: Motion): Replanned {
  const { rules, parameters } = situation, { driver, limits } = rules, { sent, elapsed } = motion, walks = speedOf(wanted) > 0;
  const path = rollOut(CARRY_ON, situation.scene, rules, true), hindrance = hindranceOf(path, situation);
  const barred = path.barred && walks, threatened = hindrance.risk > MEDDLING_COST;

  const drift = Math.atan2(wanted.vy, wanted.v), asked = driver.heading + drift;
  const before = last ? followed(last.course, last.wanted, sent, last.start.yaw, elapsed, last.engaged) : NO_COURSE;
  const course = walks ? aimed(before, start.yaw + asked, rules.freeGap) : before;
  const direction = barred || threatened ? wrapped(course.direction - start.yaw) || 0 : asked;
  const along = { x: Math.cos(direction), y: Math.sin(direction) };

  const kept = last ? carriedOver(last.kept, wrapped(start.yaw - last.start.yaw), elapsed) : CARRY_ON;
  const inUse = last && last.plan.maneuver !== CARRY_ON ? commandOf(kept, driver, limits) : undefined;
  const goal: Goal = { along, barrier: barred ? progressOf(path, along) : undefined, offset: course.offset, inUse };
  const own = { maneuver: CARRY_ON, path, cost: hindrance.total + ownCost(path, goal, situation) };

  const extra = threatened || limits.vMin > 0 ? situation.flightSpeed : 0;
  const searches = (barred || hindrance.total > MEDDLING_COST) && (walks || extra > 0);
  const first = last?.searched ?? 0, count = searches ? searchSize(situation, first > 0 ? elapsed : Infinity) : 0;
  const widest = extra > 0 ? Infinity : barred ? WIDEST_SWERVE : WIDEST_DODGE;
  const freedom = { rules, course: direction - drift, extra, widest, deadBand: parameters.dead_band, brakeOnly: parameters.brake_only };
  const plan = searches ? cheapest(own, { situation, freedom, goal, kept, first, count }) : own;

  // A path follower that is led aside stops to turn, and then walks on as before. A robot that is held needs a fresh course.
  const moves = speedOf(sent) + Math.abs(sent.omega) * situation.outline.reach > HELD_SHARE * speedOf(wanted);
  const engaged = walks ? threatened || (moves && (barred || plan !== own)) : last?.engaged ?? false;
  const onOffer = plan === own ? kept : plan.maneuver, searched = searches ? first + count : 0;
  const memory = { time: motion.time, wanted, start, plan, kept: onOffer, course, engaged, searched };
  return { memory, cause: threatened ? hindrance.walker : path.nearest };
}

interface Replanned {
  readonly memory: Memory;
  readonly cause: number;
}

/** Paths start where the robot would come to rest, since no command can change that. */
function coasted(pose: Pose, { speeds }: Motion, { response_time }: FilterParameters): Pose {
  const rest = flowPose(speeds, response_time), { x, y } = placed(pose, rest);
  return { x, y, yaw: pose.yaw + rest.yaw };
}

function placed({ x, y, yaw }: Pose, point: Point): Point {
  const cos = Math.cos(yaw), sin = Math.sin(yaw);
  return { x: x + cos * point.x - sin * point.y, y: y + sin * point.x + cos * point.y };
}
