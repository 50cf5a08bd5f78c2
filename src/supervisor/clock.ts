import type { Fault } from './types.js';

/** Time that goes back by more than this [s] has begun again: a bag looped, or a simulator was reset. */
const LEAST_JUMP = 0.05;
/** ROS time that stands still for this long [s] of steady time is paused. Gazebo Classic ticks every 0.1 s. */
export const PAUSED_AFTER = 0.5;
/** After the process has hung, what arrives within this long [s] may have been waiting in a queue. */
const BACKLOG_LASTS = 0.25;

/** Watches ROS time, and steady time where there is one. */
export class Clock {
  #now = 0;
  #steady: number | undefined;
  #advancedAt = -Infinity;
  #backlogUntil = -Infinity;

  /** True if time has jumped back. `longestGap` [s] is how long the process may go without a call. */
  observe(now: number, steady: number | undefined, longestGap: number): boolean {
    const jumpedBack = now < this.#now - LEAST_JUMP;
    if (steady !== undefined) {
      if (now !== this.#now) this.#advancedAt = steady;
      if (steady - (this.#steady ?? steady) > longestGap) this.#backlogUntil = steady + BACKLOG_LASTS;
    }
    this.#now = now;
    this.#steady = steady;
    return jumpedBack;
  }

  /** What arrives now may have been sent long ago, and a Twist has no stamp to tell. */
  get inBacklog(): boolean {
    return this.#steady !== undefined && this.#steady < this.#backlogUntil;
  }

  get fault(): Fault | undefined {
    if (!(this.#now > 0)) return { kind: 'no_clock' };
    return this.#steady !== undefined && this.#steady - this.#advancedAt > PAUSED_AFTER ? { kind: 'clock_paused' } : undefined;
  }
}
