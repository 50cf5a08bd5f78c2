import type { Fault } from './types.js';

/** Time that goes back by more than this [s] may have begun again: a bag looped, or a simulator was reset. */
const LEAST_JUMP = 0.05;
/** ROS time that stands still for this long [s] of steady time is paused. Gazebo Classic ticks every 0.1 s. */
export const PAUSED_AFTER = 0.5;
/** After the process has hung, what arrives within this long [s] may have been waiting in a queue. */
const BACKLOG_LASTS = 0.25;

/** Watches ROS time, and steady time where there is one. Its own time never goes back, so nothing need be forgotten. */
export class Clock {
  /** [s] */
  time = -Infinity;
  /** How far `time` is ahead of ROS time [s]: the sum of all steps back. */
  lead = 0;
  #now = -Infinity;
  #steady: number | undefined;
  #advancedAt = -Infinity;
  #backlogUntil = -Infinity;

  /** True if ROS time has jumped back. `longestGap` [s] is how long the process may go without a call. */
  observe(now: number, steady: number | undefined, longestGap: number): boolean {
    const stepBack = this.#now - now;
    if (steady !== undefined) {
      if (now !== this.#now) this.#advancedAt = steady;
      if (steady - (this.#steady ?? steady) > longestGap) this.#backlogUntil = steady + BACKLOG_LASTS;
    }
    if (stepBack > 0) this.lead += stepBack;
    if (now + this.lead > this.time) this.time = now + this.lead;
    this.#now = now;
    this.#steady = steady;
    return stepBack > LEAST_JUMP;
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
