import { clamp } from '../limits.js';
import type { Scales } from './scales.js';

/** The sensitivity is 0/0 for a flow with no turn at all, so every flow turns this much [rad]. */
const LEAST_TURN = 1e-7;

/**
 * A backup's path in the robot's frame, for a speed of 1 m/s, as chords between the knots. Lengths scale with the speed.
 * A flow that rests stays inside one disc for ever, and its path is that disc's centre.
 */
export class Flow {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** ∂p/∂ψ, with the goal heading fixed in the world. */
  readonly xPerYaw: Float64Array;
  readonly yPerYaw: Float64Array;
  /** The largest ‖∂p/∂ψ‖². */
  leverSquared = 0;
  /** The backup controller's command now: a share of the speed, and [rad/s]. */
  speedShare = 0;
  omega = 0;
  /** The goal heading, from the robot's [rad]. */
  turn = 0;
  pivots = false;
  rests = false;
  restRadius = 0;

  constructor(private readonly scales: Scales) {
    const table = (): Float64Array => new Float64Array(scales.knots.length);
    this.x = table();
    this.y = table();
    this.xPerYaw = table();
    this.yPerYaw = table();
  }

  /** Turns to a heading and holds it. One that `pivots` slows by e^(−error²), so it turns on the spot first. */
  turnAndHold(goal: number, pivots: boolean): this {
    const { knots, turnRate, headingGain } = this.scales;
    const turn = this.turn = Math.abs(goal) < LEAST_TURN ? LEAST_TURN : goal;
    const omega = this.omega = clamp(headingGain * turn, -turnRate, turnRate);
    const startSpeed = this.speedShare = pivots ? Math.exp(-turn * turn) : 1;
    this.pivots = pivots;
    this.leverSquared = 0;

    const easedFrom = omega / headingGain, easesAt = (turn - easedFrom) / omega;
    let lastVx = startSpeed, lastVy = 0, lastError = turn;
    for (let k = 1; k < knots.length; k++) {
      const theta = knots[k];
      const error = theta < easesAt ? turn - omega * theta : easedFrom * Math.exp(-headingGain * (theta - easesAt));
      const speed = pivots ? Math.exp(-error * error) : 1;
      const vx = speed * Math.cos(turn - error), vy = speed * Math.sin(turn - error);
      // The trapezoid rule, corrected so that it is right for an arc.
      const weight = (theta - knots[k - 1]) / 2 * (1 + (lastError - error) ** 2 / 12);
      this.x[k] = this.x[k - 1] + weight * (lastVx + vx);
      // The first chord is the tangent: otherwise a robot that skirts a margin would creep through it unseen.
      this.y[k] = k === 1 ? 0 : this.y[k - 1] + weight * (lastVy + vy);
      // The controller depends on the heading alone, so a start turned by dψ is the same flow, dψ/ω later.
      this.xPerYaw[k] = (vx - startSpeed) / omega;
      this.yPerYaw[k] = vy / omega;
      this.leverSquared = Math.max(this.leverSquared, this.xPerYaw[k] ** 2 + this.yPerYaw[k] ** 2);
      lastVx = vx;
      lastVy = vy;
      lastError = error;
    }
    return this;
  }

  /** Circles to the left (1) or the right (−1), or stands (0). */
  rest(side: number): this {
    this.rests = true;
    this.omega = side * this.scales.turnRate;
    this.speedShare = Math.abs(side);
    this.restRadius = this.speedShare / this.scales.turnRate;
    this.leverSquared = this.restRadius ** 2;
    this.y.fill(side * this.restRadius);
    this.xPerYaw.fill(-side * this.restRadius);
    return this;
  }
}
