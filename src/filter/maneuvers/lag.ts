import { STOP } from '../limits.js';
import type { Pose, Velocity } from '../types.js';

/** Follows the commands sent with a first-order lag, to tell where they have already committed the robot to go. */
export class Lag {
  /** The last command sent. */
  sent: Velocity = STOP;
  #v = -0;
  #vy = -0;
  #omega = -0;

  advance(elapsed: number, responseTime: number): void {
    const share = elapsed > 0 ? 1 - Math.exp(-elapsed / responseTime) : 0;
    this.#v += share * (this.sent.v - this.#v);
    this.#vy += share * (this.sent.vy - this.#vy);
    this.#omega += share * (this.sent.omega - this.#omega);
  }

  /** Where the robot would come to rest after a zero command. This pose answers a command at once, as the model does. */
  settle({ x, y, yaw }: Pose, responseTime: number): Pose {
    const ahead = this.#v * responseTime, aside = this.#vy * responseTime, turn = this.#omega * responseTime;
    const cos = Math.cos(yaw + turn / 2), sin = Math.sin(yaw + turn / 2);
    return { x: x + cos * ahead - sin * aside, y: y + sin * ahead + cos * aside, yaw: yaw + turn };
  }
}
