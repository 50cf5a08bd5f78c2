import type { FilterParameters } from '../../common/parameters/index.js';
import { flowPose } from '../guard/flow.js';
import type { Motion } from '../guard/motion.js';
import { isStop, limitsOf, STOP, wantedOf } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import type { Point, Pose, StepInput, Velocity } from '../types.js';
import { focusedOn } from './cost.js';
import { CARRY_ON } from './maneuver.js';
import { proposalOf } from './proposal.js';
import { type Memory, replan } from './replan.js';
import { rollOut } from './rollout.js';
import { SceneReader } from './scene.js';
import { outlookOf, situationOf } from './situation.js';

export interface Advice {
  readonly proposal: Velocity;
  /** The obstacle in the driver's way, or −1. */
  readonly cause: number;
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

  /** `wasCorrected` is false if the last command was the driver's own, or only held back by `max_acceleration`. */
  advise(input: StepInput, obstacles: ObstacleTable, motion: Motion, wasCorrected: boolean): Advice {
    const { parameters } = this, { desired, pose, unseen = [], speedLimit } = input, { sent } = motion;
    const wanted = wantedOf(desired, limitsOf(parameters), speedLimit);
    if (isStop(wanted) && !parameters.dodge_when_idle) {
      this.forget();
      return { proposal: STOP, cause: -1 };
    }
    const last = this.#memory && this.#memory.time <= input.time ? this.#memory : undefined;
    const start = coasted(pose, motion, parameters), outlook = outlookOf(wanted, parameters);
    const scene = this.#reader.read(obstacles, unseen, start, wanted, outlook);
    const overview = situationOf(scene, outlook, desired, wanted, last?.course.delay ?? 0, parameters);
    const ownPath = rollOut(CARRY_ON, scene, overview.rules, true), situation = focusedOn(ownPath, overview);

    const { memory, cause } = replan(last, { situation, ownPath, start, wanted, motion });
    this.#memory = memory;
    const wasWanted = last?.wanted ?? wanted, isResumed = last && (wasCorrected || memory.plan.maneuver !== CARRY_ON);
    const before = { wanted: wasWanted, sent: isResumed ? sent : wasWanted };
    return { proposal: proposalOf(memory.plan, situation, wanted, before, last ? motion.elapsed : Infinity), cause };
  }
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
