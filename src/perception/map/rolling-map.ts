import type { FilterParameters } from '../../common/parameters/index.js';
import type { Pose } from '../../filter/types.js';
import { groundPose } from '../../messages/geometry.js';
import { length } from '../frames/matrix.js';
import { OwnBody } from '../rays/own-body.js';
import type { Sight } from '../rays/rays.js';
import { Evidence } from './evidence.js';
import { FreeSpace } from './free-space.js';
import { REACH, roll } from './grid.js';
import { Ground } from './ground.js';
import { Plan } from './plan.js';
import { DRIFT, LAPSE, MEMORY_REACH, type Visit } from './visit.js';
import { EVIDENCE, FIELDS, Flag } from './voxels.js';

const { X, Y, Z, FIRST_HIT, LAST_HIT, SENSOR, WEIGHT, FLAGS, COLUMN, SIZE } = FIELDS;

/** One map for all sensors. It takes rays one by one, and judges what is an obstacle afresh after each message. */
export class RollingMap {
  readonly free = new FreeSpace();
  readonly ground = new Ground(this.free);
  readonly evidence = new Evidence(this.ground, this.free);
  readonly plan = new Plan();
  /** At the latest message. */
  robot: Pose = { x: 0, y: 0, yaw: 0 };
  /** The time of each sensor's latest message [s]. */
  readonly #times: number[] = [];
  #messages = 0;
  #travel = 0;

  /** With `isRepeat`, the message has been added before, and adds no evidence. */
  add(sight: Sight, sensor: number, parameters: FilterParameters, isRepeat: boolean): Visit {
    const { middle, robot: { z }, time } = sight.sweep, robot = groundPose(middle.fixedFromBase);
    if (this.#messages > 0) this.#moveTo(robot);
    this.robot = robot;
    this.#times[sensor] = time;
    const visit = { sight, sensor, message: ++this.#messages, travel: this.#travel, top: z + parameters.max_height };
    this.ground.add(visit, parameters);
    if (!isRepeat) this.evidence.add(visit);
    this.#judge(visit, parameters);
    return visit;
  }

  /** What has come into a column since a time [s] is part of something that moves, so it lapses. If that `hasLeft`, it does so at once. */
  weaken(column: number, since: number, hasLeft: boolean): void {
    const { voxels } = this.evidence, { data } = voxels;
    voxels.forEachIn(column, (at) => {
      if (data[at + FIRST_HIT] < since) return;
      data[at + WEIGHT] = Math.min(data[at + WEIGHT], EVIDENCE.through);
      data[at + FLAGS] &= ~(Flag.Firm | Flag.Lasting);
      if (hasLeft) data[at + LAST_HIT] -= LAPSE;
      if (hasLeft && !(data[at + FLAGS] & Flag.Upright)) this.ground.heights.forget(column);
    });
  }

  #moveTo(robot: Pose): void {
    this.#travel += length(robot.x - this.robot.x, robot.y - this.robot.y);
    this.free.drift = DRIFT * this.#travel;
    roll(this.robot, robot, (column) => {
      this.free.forget(column);
      this.ground.heights.forget(column);
    });
  }

  /** Draws the plan, and removes the voxels that are disproved, lapsed, ground after all, or under the robot. */
  #judge({ sight: { sweep: { time } }, sensor, top }: Visit, parameters: FilterParameters): void {
    const { plan, ground, robot: { x: robotX, y: robotY, yaw } } = this, { voxels } = this.evidence, { data } = voxels, times = this.#times;
    const body = new OwnBody(parameters), cos = Math.cos(yaw), sin = Math.sin(yaw), { use_memory } = parameters;
    plan.clear();
    for (let at = 0; at < voxels.end; at += SIZE) {
      const x = data[at + X], y = data[at + Y], z = data[at + Z], column = data[at + COLUMN] | 0, flags = data[at + FLAGS] | 0;
      const dx = x - robotX, dy = y - robotY, distance = length(dx, dy), source = data[at + SENSOR] | 0, lastHit = data[at + LAST_HIT];
      const isUpright = (flags & Flag.Upright) !== 0, isRaised = isUpright || z > ground.limitAt(column), inView = lastHit >= times[source];
      const lasts = isRaised && distance < MEMORY_REACH && (flags & Flag.Lasting) !== 0 && (flags & Flag.Believed) !== 0;
      const isGone = data[at + WEIGHT] <= 0 || !(inView || lasts || time - lastHit <= LAPSE);
      if (isGone || distance > REACH || body.gap(cos * dx + sin * dy, cos * dy - sin * dx) < 0) {
        // The foot of what has gone may have passed for ground.
        if (lasts && isGone && !isUpright) ground.heights.forget(column);
        voxels.remove(at);
        at -= SIZE;
        continue;
      }
      if (!isRaised || (z > top && !isUpright) || !(inView || use_memory)) continue;

      const stack = plan.at(column) ?? plan.open(column);
      stack.inView ||= inView;
      if (inView && source === sensor) {
        stack.freshX = x;
        stack.freshY = y;
        if (z < stack.bottom) stack.bottom = z;
        if (z > stack.top) stack.top = z;
      }
      if (!(flags & (Flag.Believed | Flag.Presumed)) || distance >= stack.distance) continue;
      stack.x = x;
      stack.y = y;
      stack.distance = distance;
      stack.sensor = source;
    }
  }
}
