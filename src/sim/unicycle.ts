import { STOP } from '../filter/limits.js';
import type { Command, Pose, Velocity } from '../filter/types.js';
import { STRIDE_TIME } from './a1/gait.js';
import { STANDING_HEIGHT } from './a1/model.js';
import { placed, type Posture, type Robot, wrapAngle } from './robot.js';

/** [s] Short enough that the speeds are nearly constant within a step. */
const LONGEST_STEP = 0.02;
/** [s] Times that differ by less are the same but for rounding. */
const INSTANT = 1e-9;

export interface Imperfections {
  /** [s] Time constant with which the speeds follow the command. */
  readonly lag?: number;
  /** [s] Dead time before a command takes effect. */
  readonly delay?: number;
  /** [rad] How far the trunk, and so each sensor, rolls and pitches to either side. */
  readonly rocking?: number;
}

/** Where constant speeds take `pose` in `seconds`: exactly, along the chord of the arc. */
function alongArc(pose: Pose, { v, vy, omega }: Velocity, seconds: number): Pose {
  const halfTurn = (omega * seconds) / 2;
  const shortening = halfTurn === 0 ? 1 : Math.sin(halfTurn) / halfTurn;
  const chord = { x: v * seconds * shortening, y: vy * seconds * shortening };
  const { x, y } = placed({ x: pose.x, y: pose.y, yaw: pose.yaw + halfTurn }, chord);
  return { x, y, yaw: wrapAngle(pose.yaw + 2 * halfTurn) };
}

/** The paper's model with a sideways speed, starting at rest behind a delay and a first-order lag. With neither, it is ideal. */
export class Unicycle implements Robot {
  pose: Pose;
  measured = { v: 0, omega: 0, lateral: 0 };
  readonly #lag: number;
  readonly #delay: number;
  readonly #rocking: number;
  readonly #waiting: { readonly from: number; readonly command: Velocity }[] = [];
  #applied = STOP;
  #time = 0;

  constructor({ x, y, yaw }: Pose, { lag = 0, delay = 0, rocking = 0 }: Imperfections = {}) {
    this.pose = { x, y, yaw: wrapAngle(yaw) };
    this.#lag = lag;
    this.#delay = delay;
    this.#rocking = rocking;
  }

  /** As in a trot, it rolls once in each stride and pitches twice. */
  get posture(): Posture {
    const phase = (2 * Math.PI * this.#time) / STRIDE_TIME;
    return { height: STANDING_HEIGHT, pitch: this.#rocking * Math.sin(2 * phase), roll: this.#rocking * Math.sin(phase) };
  }

  advance({ v, vy = 0, omega }: Command, seconds: number): void {
    this.#waiting.push({ from: this.#time + this.#delay, command: { v, vy, omega } });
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
    const { v, lateral, omega } = this.measured;
    const withError = (share: number): Velocity => ({
      v: target.v + share * (v - target.v),
      vy: target.vy + share * (lateral - target.vy),
      omega: target.omega + share * (omega - target.omega),
    });
    const shareAtEnd = Math.exp(-seconds / this.#lag);
    const meanShare = ((1 - shareAtEnd) * this.#lag) / seconds;
    this.pose = alongArc(this.pose, withError(meanShare), seconds);
    const atEnd = withError(shareAtEnd);
    this.measured = { v: atEnd.v, omega: atEnd.omega, lateral: atEnd.vy };
  }
}
