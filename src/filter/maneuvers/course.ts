import { clamp } from '../limits.js';
import type { Velocity } from '../types.js';
import { speedOf } from './maneuver.js';
import type { Scales } from './scales.js';
import { FAIR_LOSS, PATIENCE, REACTION, WIDEST_SWERVE } from './tuning.js';

export const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** The speed [m/s] in a direction [rad] of the robot's frame, or zero if that is not known yet. */
const toward = ({ v, vy }: Velocity, direction: number): number => v * Math.cos(direction) + vy * Math.sin(direction) || 0;

/** Where the driver was going before the filter stepped in, and how far the filter has taken the robot from that. */
export class Course {
  /** Turning [rad] that the driver did not ask for. */
  swerve = -0;
  /** How much of the way [m] round something that stands has not been in the direction that the driver asked for. */
  detour = -0;
  /** From 0 to 1. It rises while people cost the robot more than a fair share of its progress, and falls otherwise. */
  impatience = -0;
  /** The course, and the direction that the driver last asked for, in the fixed frame [rad]. */
  #course = NaN;
  #asked = NaN;
  /** How far [m] the robot has been moved to the left of the course. */
  #offset = -0;
  #barred = false;

  forget(): void {
    this.swerve = this.detour = this.impatience = this.#offset = 0;
    this.#course = this.#asked = NaN;
  }

  /**
   * The course in the robot's frame [rad], given the direction that is `asked` for in it. It follows the driver, except where the filter's
   * own doing explains the change: a held stick turns with the robot, and a path follower steers back to its path. Even that
   * counts only while the driver's own way is `barred`.
   */
  aim(asked: number, yaw: number, barred: boolean, { room }: Scales): number {
    const pullBack = -Math.atan2(this.#offset, room), change = wrapped(yaw + asked - this.#course) || 0;
    this.#asked = yaw + asked;
    this.#course = this.#asked - clamp(change, Math.min(0, this.swerve, pullBack), Math.max(0, this.swerve, pullBack));
    this.#barred = barred;
    return barred ? this.#course - yaw : asked;
  }

  /** Takes note of the progress that was lost. Only a `crowded` way counts, or a wait at a door would make the robot bold with people. */
  wait(wanted: Velocity, sent: Velocity, yaw: number, crowded: boolean, elapsed: number): void {
    const pace = speedOf(wanted), lost = crowded && pace > 0 ? clamp(1 - toward(sent, this.#asked - yaw) / pace, 0, 1) : 0;
    this.impatience = clamp(this.impatience + elapsed * (lost - FAIR_LOSS) / PATIENCE, 0, 1);
  }

  /** Takes note of what was sent for the last `elapsed` [s], at the heading `yaw` [rad]. `detouring` says that the filter led the way. */
  follow(wanted: Velocity, sent: Velocity, yaw: number, detouring: boolean, elapsed: number): void {
    this.detour = Math.max(0, this.detour + elapsed * (detouring ? speedOf(sent) - toward(sent, this.#asked - yaw) : -speedOf(sent)));

    const unasked = sent.omega - clamp(wanted.omega, Math.min(sent.omega, 0), Math.max(sent.omega, 0));
    this.swerve = clamp(this.swerve + elapsed * (sent.omega * this.swerve < 0 ? sent.omega : unasked), -WIDEST_SWERVE, WIDEST_SWERVE);
    const aside = toward(sent, this.#course + Math.PI / 2 - yaw);
    if (detouring || aside * this.#offset < 0) this.#offset += elapsed * aside;
    if (this.#barred) return;
    const kept = Math.exp(-elapsed / REACTION);
    this.swerve *= kept;
    this.#offset *= kept;
  }
}
