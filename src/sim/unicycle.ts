import type { Command, Pose } from '../filter/types.js';
import { type Robot, STANDSTILL, wrapAngle } from './robot.js';

/** [s] Short enough that the speeds are nearly constant within a step. */
const LONGEST_STEP = 0.02;
/** [s] Times that differ by less are the same but for rounding. */
const INSTANT = 1e-9;

export interface Sluggishness {
  /** [s] Time constant with which the speeds follow the command. */
  readonly lag?: number;
  /** [s] Dead time before a command takes effect. */
  readonly delay?: number;
}

/** Where constant speeds take `pose` in `seconds`: exactly, along the chord of the arc. */
function alongArc(pose: Pose, { v, omega }: Command, seconds: number): Pose {
  const halfTurn = (omega * seconds) / 2;
  const chord = v * seconds * (halfTurn === 0 ? 1 : Math.sin(halfTurn) / halfTurn);
  return {
    x: pose.x + chord * Math.cos(pose.yaw + halfTurn),
    y: pose.y + chord * Math.sin(pose.yaw + halfTurn),
    yaw: wrapAngle(pose.yaw + 2 * halfTurn),
  };
}

/** The paper's reduced-order model, starting at rest behind a delay and a first-order lag. With neither, it is ideal. */
export class Unicycle implements Robot {
  pose: Pose;
  measured = { ...STANDSTILL, lateral: 0 };
  readonly #lag: number;
  readonly #delay: number;
  readonly #waiting: { readonly from: number; readonly command: Command }[] = [];
  #applied = STANDSTILL;
  #time = 0;

  constructor({ x, y, yaw }: Pose, { lag = 0, delay = 0 }: Sluggishness = {}) {
    this.pose = { x, y, yaw: wrapAngle(yaw) };
    this.#lag = lag;
    this.#delay = delay;
  }

  advance({ v, omega }: Command, seconds: number): void {
    this.#waiting.push({ from: this.#time + this.#delay, command: { v, omega } });
    const end = this.#time + seconds;
    while (this.#time < end - INSTANT) {
      while (this.#waiting[0]?.from <= this.#time + INSTANT) this.#applied = this.#waiting.shift()!.command;
      const until = Math.min(end, this.#time + LONGEST_STEP, this.#waiting[0]?.from ?? Infinity);
      this.#move(until - this.#time);
      this.#time = until;
    }
  }

  #move(seconds: number): void {
    const target = this.#applied;
    const { v, omega } = this.measured;
    const withError = (share: number): Command => ({
      v: target.v + share * (v - target.v),
      omega: target.omega + share * (omega - target.omega),
    });
    const shareAtEnd = Math.exp(-seconds / this.#lag);
    const meanShare = ((1 - shareAtEnd) * this.#lag) / seconds;
    this.pose = alongArc(this.pose, withError(meanShare), seconds);
    this.measured = { ...withError(shareAtEnd), lateral: 0 };
  }
}
