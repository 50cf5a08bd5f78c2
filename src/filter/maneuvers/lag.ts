import type { Command, Pose } from '../types.js';

/** Follows the commands sent with a first-order lag, to tell where they have already committed the robot to go. */
export class Lag {
  /** The last command sent. */
  sent: Command = { v: 0, omega: 0 };
  #v = 0;
  #omega = 0;

  advance(elapsed: number, responseTime: number): void {
    const share = elapsed > 0 ? 1 - Math.exp(-elapsed / responseTime) : 0;
    this.#v += share * (this.sent.v - this.#v);
    this.#omega += share * (this.sent.omega - this.#omega);
  }

  /** How far [m] the robot would still go after a zero command. */
  coasting(responseTime: number): number {
    return this.#v * responseTime;
  }

  /** How far [rad] it would still turn. */
  swinging(responseTime: number): number {
    return this.#omega * responseTime;
  }

  /** Where it would come to rest. This pose answers a command at once, as the model does. */
  settle({ x, y, yaw }: Pose, responseTime: number): Pose {
    const distance = this.coasting(responseTime), turn = this.swinging(responseTime);
    return { x: x + distance * Math.cos(yaw + turn / 2), y: y + distance * Math.sin(yaw + turn / 2), yaw: yaw + turn };
  }
}
