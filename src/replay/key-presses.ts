import { isStop } from '../filter/limits.js';
import type { Command } from '../filter/types.js';
import type { Speeds } from '../messages/odometry.js';
import type { Timeline } from './clock/timeline.js';

/** A robot slower than this [m/s, rad/s] is standing. */
const CREEP = { speed: 0.02, omega: 0.05 };
/** Commands are sparse if more than this share of them outlive the timeout. */
const SPARSE_SHARE = 0.2;
/** A stream may drop out once or twice. A robot that drives through this many silences is meant to. */
const LEAST_SILENCES = 3;

export const isCreeping = ({ v, vy = 0, omega }: Command): boolean => Math.hypot(v, vy) <= CREEP.speed && Math.abs(omega) <= CREEP.omega;

/** Tells commands that are sent only when they change, and that the robot held, from a stream whose silence means stop. */
export class CommandHabits {
  /** Each command but a zero: from when until when it stood [s, recorder's clock], and whether the robot was moving at the end. */
  readonly #orders: { readonly from: number; until: number; moving: boolean }[] = [];
  #isDriven = false;

  addSpeeds(received: number, speeds: Speeds | undefined): void {
    if (!this.#isDriven || !speeds) return;
    const order = this.#orders[this.#orders.length - 1];
    order.until = received;
    order.moving = !isCreeping({ ...speeds, vy: speeds.lateral });
  }

  addCommand(received: number, command: Command): void {
    this.#isDriven = !isStop(command);
    if (this.#isDriven) this.#orders.push({ from: received, until: received, moving: false });
  }

  areHeld({ timeAt }: Timeline, timeout: number): boolean {
    const silences = this.#orders.filter(({ from, until }) => timeAt(until) - timeAt(from) > timeout);
    return silences.length > SPARSE_SHARE * this.#orders.length || silences.filter(({ moving }) => moving).length >= LEAST_SILENCES;
  }
}
