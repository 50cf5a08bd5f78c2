import type { Leg } from './model.js';

/** [m/s] and [rad/s] What the gait can do. A faster command is followed at these speeds. */
export const A1_SPEEDS = { v_min: -0.6, v_max: 1, vy_max: 0.5, omega_max: 1.5 };
/** [s] A step: one diagonal pair of legs swings, then all four stand for a moment. Two steps make a stride. */
const STEP_TIME = 0.2;
export const SWING_TIME = 0.17;
export const STRIDE_TIME = 2 * STEP_TIME;
export const STANCE_TIME = STRIDE_TIME - SWING_TIME;
/** Steps taken after the last need for one, which put both pairs back under the hips. */
const CLOSING_STEPS = 2;

/** The trot's clock. It stands still on four feet when there is no need to step. */
export class Gait {
  #elapsed = STEP_TIME;
  #diagonal = 1;
  #stepsLeft = 0;

  advance(seconds: number, mustStep: boolean): void {
    if (mustStep) this.#stepsLeft = CLOSING_STEPS;
    this.#elapsed += seconds;
    if (this.#elapsed < STEP_TIME - seconds / 2 || this.#stepsLeft === 0) return;
    this.#elapsed = 0;
    this.#diagonal = -this.#diagonal;
    this.#stepsLeft--;
  }

  /** How far `leg` is through its swing, from 0 to 1, or undefined in stance. */
  swingPhase({ front, left }: Leg): number | undefined {
    return front * left === this.#diagonal && this.#elapsed < SWING_TIME ? this.#elapsed / SWING_TIME : undefined;
  }
}
