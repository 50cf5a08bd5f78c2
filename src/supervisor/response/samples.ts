import { STOP } from '../../filter/limits.js';
import type { Velocity } from '../../filter/types.js';
import { meanVelocity } from '../../filter/velocities.js';
import { groundPose } from '../../messages/geometry.js';
import type { FramesInput } from '../inputs/frames-input.js';

/** [s] between two samples. */
export const TICK = 0.1;
/** Each sample is a mean over this many ticks, about a stride, so that the sway of a trot cancels. */
const STRIDE_TICKS = 5;
/** A pose is waited for this many ticks. After as many without a cycle, sampling begins anew. */
const MOST_TICKS_BEHIND = 20;

export const AXES = ['v', 'vy', 'omega'] as const;
export type Axis = (typeof AXES)[number];
export const byAxis = <Value>(valueOf: (axis: Axis) => Value): Record<Axis, Value> =>
  ({ v: valueOf('v'), vy: valueOf('vy'), omega: valueOf('omega') });

/** What the robot was sent over a stride, and what it did. */
export interface MotionSample {
  readonly sent: Velocity;
  /** Undefined unless the poses cover the stride. */
  readonly moved: Velocity | undefined;
}

const mean = (ticks: readonly Velocity[]): Velocity => byAxis((axis) => ticks.reduce((sum, tick) => sum + tick[axis], 0) / STRIDE_TICKS);

/** Sets the commands beside the poses, at a steady pace. It needs no twist, which many odometries leave at zero. */
export class MotionSampler {
  /** The mean command of each tick whose poses have not come, from `#start` [s] on. The last is still being summed. */
  #pending: Record<Axis, number>[] = [];
  #start = -Infinity;
  #summedTo = -Infinity;
  #command = STOP;
  #sent: Velocity[] = [];
  #moved: Velocity[] = [];

  /** `command` holds from `now` on. */
  send(command: Velocity, now: number): void {
    if (now - this.#summedTo > MOST_TICKS_BEHIND * TICK) {
      this.#start = this.#summedTo = now;
      this.#pending = [{ ...STOP }];
      this.#sent = [];
      this.#moved = [];
    }
    while (this.#summedTo < now) {
      const end = this.#start + this.#pending.length * TICK, until = Math.min(now, end), tick = this.#pending[this.#pending.length - 1];
      for (const axis of AXES) tick[axis] += this.#command[axis] * (until - this.#summedTo) / TICK;
      this.#summedTo = until;
      if (until === end) this.#pending.push({ ...STOP });
    }
    this.#command = command;
  }

  /** The next sample, once the odometry has reached its end. */
  next(frames: FramesInput): MotionSample | undefined {
    const end = this.#start + TICK, reached = (frames.odometry.history.latest?.time ?? -Infinity) >= end;
    if (this.#pending.length <= (reached ? 1 : MOST_TICKS_BEHIND)) return undefined;
    const from = frames.robotAt(this.#start, false), to = frames.robotAt(end, false);
    this.#start = end;
    this.#sent = [...this.#sent, ...this.#pending.splice(0, 1)].slice(-STRIDE_TICKS);
    this.#moved = reached && from && to ? [...this.#moved, meanVelocity(groundPose(from), groundPose(to), TICK)].slice(-STRIDE_TICKS) : [];
    return { sent: mean(this.#sent), moved: this.#moved.length === STRIDE_TICKS ? mean(this.#moved) : undefined };
  }
}
