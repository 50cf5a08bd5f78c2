import type { FilterParameters } from '../../common/parameters/index.js';
import { nameInLine } from '../../common/text.js';
import { add, compose, groundDistance, groundPose, invert, rotate, type Transform, yawOf } from '../../messages/geometry.js';
import { History } from '../../perception/frames/history.js';
import { readOdometry } from '../../messages/inputs.js';
import type { OdometryReading, Speeds } from '../../messages/odometry.js';
import type { Fault, Incoming } from '../types.js';
import { Arrival, type Origin, refusal, resolveStamp } from './arrival.js';
import { StuckPoseWatch } from './frozen.js';

/** A step is a jump when it exceeds this much noise, plus what the robot could do at twice its limit, or at this rate if that is more. */
const JUMP = { distance: 0.1, speed: 2, angle: 0.15, turnRate: 4 };
/** The pose is carried forward by no more than this [s], whatever the timeout. */
const LONGEST_CARRY = 0.5;

/** The pose of the odometry's child frame over the last few seconds. That frame need not be the body's. */
export class OdometryInput {
  readonly history = new History();
  fixedFrame: string;
  childFrame: string;
  speeds: Speeds | undefined;
  /** The stamp of the first message after the last jump. */
  jumpedAt = -Infinity;
  readonly #origin: Origin;
  readonly #stuck = new StuckPoseWatch();
  #arrival: Arrival | undefined;
  #refusal: Fault | undefined;

  constructor(topic: string, { odom_frame, base_frame, pose_source }: FilterParameters) {
    const cure = `publish the transform from "${nameInLine(odom_frame)}" to "${nameInLine(base_frame)}", or correct odom_frame and base_frame`;
    this.#origin = pose_source === 'tf' ? { role: 'odometry', topic: '/tf', cure } : { role: 'odometry', topic };
    this.fixedFrame = odom_frame;
    this.childFrame = base_frame;
  }

  /** If the odometry jumped, gives the transform from the old coordinates to the new. */
  receive(message: Incoming, now: number, parameters: FilterParameters): Transform | undefined {
    let reading;
    try {
      reading = readOdometry(message);
    } catch (error) {
      this.#refusal = refusal(error, this.#origin);
      return undefined;
    }
    return this.take({ ...reading, stamp: resolveStamp(reading.stamp, message, now) }, now, parameters);
  }

  /** The same for a reading whose stamp is on our clock. */
  take(reading: OdometryReading, now: number, parameters: FilterParameters): Transform | undefined {
    this.#refusal = undefined;
    this.#arrival = new Arrival(reading.stamp, now);
    const { stamp, isFuture } = this.#arrival;
    return isFuture || stamp < (this.history.latest?.time ?? stamp) ? undefined : this.#record(reading, stamp, parameters);
  }

  /** Counts as missing until the next message. */
  distrust(): void {
    this.#arrival = undefined;
  }

  age(now: number): number {
    return this.#arrival?.age(now) ?? Infinity;
  }

  fault(now: number, timeout: number): Fault | undefined {
    if (!this.#arrival) return this.#refusal ?? { kind: 'missing', ...this.#origin };
    const frozen: Fault | undefined = this.#stuck.isFrozen(timeout) ? { kind: 'frozen', ...this.#origin } : undefined;
    return this.#refusal ?? this.#arrival.fault(now, timeout, this.#origin) ?? frozen;
  }

  /** The last good pose, carried forward at the speed that it was changing with, if it is fresh. */
  carried(now: number, timeout: number): Transform | undefined {
    const { latest } = this.history;
    if (!latest) return undefined;
    const ahead = this.fault(now, timeout) ? 0 : Math.min(this.age(now), LONGEST_CARRY);
    return this.history.at(latest.time + ahead, Infinity) ?? latest.transform;
  }

  #record(reading: OdometryReading, stamp: number, parameters: FilterParameters): Transform | undefined {
    const fixedFrame = reading.fixedFrame || parameters.odom_frame, childFrame = reading.baseFrame || parameters.base_frame;
    const previous = this.history.latest;
    let pose = reading.fixedFromBase, newFromOld;
    if (previous) {
      const elapsed = stamp - previous.time;
      if (reading.deadReckoning && reading.speeds) pose = reckon(previous.transform, pose, reading.speeds, elapsed);
      if (fixedFrame !== this.fixedFrame || childFrame !== this.childFrame || isJump(previous.transform, pose, elapsed, parameters)) {
        // The robot is where it was, and the coordinates have moved.
        newFromOld = compose(pose, invert(previous.transform));
        this.history.shift(newFromOld);
        this.jumpedAt = stamp;
      }
    }
    this.history.add(stamp, pose);
    this.#stuck.observe(groundPose(pose), reading.speeds, stamp);
    this.fixedFrame = fixedFrame;
    this.childFrame = childFrame;
    this.speeds = reading.speeds;
    return newFromOld;
  }
}

function reckon(previous: Transform, { rotation }: Transform, { v, lateral }: Speeds, elapsed: number): Transform {
  const span = Math.min(elapsed, LONGEST_CARRY);
  const step = rotate(rotation, { x: v * span, y: lateral * span, z: 0 });
  return { translation: add(previous.translation, { ...step, z: 0 }), rotation };
}

function isJump(from: Transform, to: Transform, elapsed: number, parameters: FilterParameters): boolean {
  const { v_min, v_max, vy_max, omega_max } = parameters;
  const turn = Math.acos(Math.cos(yawOf(to.rotation) - yawOf(from.rotation)));
  const fastest = Math.max(JUMP.speed, 2 * v_max, -2 * v_min, 2 * vy_max);
  return groundDistance(from.translation, to.translation) > JUMP.distance + elapsed * fastest
    || turn > JUMP.angle + elapsed * Math.max(JUMP.turnRate, 2 * omega_max);
}
