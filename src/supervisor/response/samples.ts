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

export type Axis = keyof Velocity;

/** What the robot was sent over a stride, and what it did. */
export interface MotionSample {
  readonly sent: Velocity;
  /** Undefined unless the poses cover the stride. */
  readonly moved: Velocity | undefined;
}

/** The mean of the ticks of the latest stride. */
class StrideMean {
  readonly #ticks = new Array<Velocity>(STRIDE_TICKS).fill(STOP);
  #count = 0;

  get isWhole(): boolean {
    return this.#count >= STRIDE_TICKS;
  }

  clear(): void {
    this.#ticks.fill(STOP);
    this.#count = 0;
  }

  /** Gives the mean with this tick in it. */
  add(tick: Velocity): Velocity {
    this.#ticks[this.#count++ % STRIDE_TICKS] = tick;
    let v = 0, vy = 0, omega = 0;
    for (let i = 0; i < STRIDE_TICKS; i++) {
      const one = this.#ticks[(this.#count + i) % STRIDE_TICKS];
      v += one.v;
      vy += one.vy;
      omega += one.omega;
    }
    return { v: v / STRIDE_TICKS, vy: vy / STRIDE_TICKS, omega: omega / STRIDE_TICKS };
  }
}

/** Sets the commands beside the poses, at a steady pace. It needs no twist, which many odometries leave at zero. */
export class MotionSampler {
  /** The mean command of each tick whose poses have not come, from `#start` [s] on. The last is still being summed. */
  #pending: Record<Axis, number>[] = [];
  #start = -Infinity;
  #summedTo = -Infinity;
  #command = STOP;
  readonly #sent = new StrideMean();
  readonly #moved = new StrideMean();

  /** `command` holds from `now` on. */
  send(command: Velocity, now: number): void {
    if (now - this.#summedTo > MOST_TICKS_BEHIND * TICK) {
      this.#start = this.#summedTo = now;
      this.#pending = [{ v: 0, vy: 0, omega: 0 }];
      this.#sent.clear();
      this.#moved.clear();
    }
    while (this.#summedTo < now) {
      const end = this.#start + this.#pending.length * TICK, until = Math.min(now, end), tick = this.#pending[this.#pending.length - 1];
      const { v, vy, omega } = this.#command, share = (until - this.#summedTo) / TICK;
      tick.v += v * share;
      tick.vy += vy * share;
      tick.omega += omega * share;
      this.#summedTo = until;
      if (until === end) this.#pending.push({ v: 0, vy: 0, omega: 0 });
    }
    this.#command = command;
  }

  /** The next sample, once the odometry has reached its end. */
  next(frames: FramesInput): MotionSample | undefined {
    const end = this.#start + TICK, reached = (frames.odometry.history.latest?.time ?? -Infinity) >= end;
    if (this.#pending.length <= (reached ? 1 : MOST_TICKS_BEHIND)) return undefined;
    const from = frames.robotAt(this.#start, false), to = frames.robotAt(end, false);
    this.#start = end;
    const sent = this.#sent.add(this.#pending.shift()!);
    const moved = reached && from && to ? this.#moved.add(meanVelocity(groundPose(from), groundPose(to), TICK)) : undefined;
    if (!moved) this.#moved.clear();
    return { sent, moved: this.#moved.isWhole ? moved : undefined };
  }
}
