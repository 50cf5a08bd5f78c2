import { LEAST_DISTANCE } from '../barrier.js';
import type { FilterParameters } from '../parameters/index.js';
import type { Obstacle, Pose } from '../types.js';
import type { Forecast, Motion } from './forecast.js';
import { Integrator, type System } from './integrator.js';

/**
 * Places in the flow's state. The position [m] is measured from where the obstacle is now, and the heading is a unit vector, which
 * spares the trigonometry. Each Q_ is a row of Q = ∂φ/∂x, with three entries: for the start's ξ, η and ψ.
 */
export const X = 0, Y = 1, COS = 2, SIN = 3, Q_X = 4, Q_Y = 7, Q_YAW = 10;
const SIZE = 13;

/** Dead ahead is an unstable rest point of k_b. A heading this close [rad] to it is moved this far off, to the left on an exact tie. */
const TIE = 1e-6;
/** The most that one step may turn [rad], so that cubics between the steps are as accurate as the steps. */
const LONGEST_TURN = 0.2;
/** Beyond this, tanh is 1 to twelve places. */
const SATURATED = 14;

/** The flow of the paper's backup controller k_b = (v_max, ω_max tanh(nᵀr/ε)) away from one obstacle, with its sensitivity. */
export class TurnAwayFlow implements System {
  /** The state, and the obstacle's motion, at the θ last sought. */
  readonly state = new Float64Array(SIZE);
  readonly motion: Motion = { dx: 0, dy: 0, vx: 0, vy: 0, ax: 0, ay: 0 };

  readonly #integrator = new Integrator(this, SIZE);
  readonly #stageMotion: Motion = { ...this.motion };
  #obstacle: Obstacle = { x: 0, y: 0, radius: 0 };
  #time = 0;

  constructor(private readonly parameters: FilterParameters, private readonly forecast: Forecast) {}

  /** Starts a flow, and returns k_b's yaw rate there [rad/s]. */
  begin(pose: Pose, obstacle: Obstacle, time: number): number {
    this.#obstacle = obstacle;
    this.#time = time;
    const z = this.#integrator.end.fill(0);
    z[X] = pose.x - obstacle.x;
    z[Y] = pose.y - obstacle.y;
    const offAhead = Math.atan2(-z[Y], -z[X]) - pose.yaw;
    const left = -Math.sin(offAhead);
    const yaw = Math.abs(left) < TIE && Math.cos(offAhead) > 0 ? pose.yaw - left + (left < -1e-12 ? -TIE : TIE) : pose.yaw;
    z[COS] = Math.cos(yaw);
    z[SIN] = Math.sin(yaw);
    z[Q_X] = z[Q_Y + 1] = z[Q_YAW + 2] = 1;
    this.#integrator.begin(this.parameters.epsilon / this.parameters.omega_max);
    const { endRate } = this.#integrator;
    return z[COS] * endRate[SIN] - z[SIN] * endRate[COS];
  }

  /** Moves on to `theta` [s], which must not decrease, by Hermite's cubic between the integrator's steps. */
  seek(theta: number): void {
    const steps = this.#integrator;
    while (steps.to < theta || steps.to === 0) steps.advance(LONGEST_TURN / this.parameters.omega_max, this.parameters.T);
    const { start, startRate, end, endRate } = steps;
    const span = steps.to - steps.from;
    const s = (theta - steps.from) / span;
    const ofChange = s * s * (3 - 2 * s), ofStartRate = span * s * (1 - s) * (1 - s), ofEndRate = span * s * s * (s - 1);
    for (let i = 0; i < SIZE; i++) {
      this.state[i] = start[i] + ofChange * (end[i] - start[i]) + ofStartRate * startRate[i] + ofEndRate * endRate[i];
    }
    this.forecast(this.#obstacle, this.#time, theta, this.motion);
  }

  /** k_b's yaw rate as a share of ω_max, given nᵀr. */
  turnShare(sideways: number): number {
    const argument = sideways / this.parameters.epsilon;
    return Math.abs(argument) > SATURATED ? Math.sign(argument) : 1 - 2 / (Math.exp(2 * argument) + 1);
  }

  rate(theta: number, z: Float64Array, rate: Float64Array): void {
    const { v_max, omega_max, epsilon } = this.parameters;
    this.forecast(this.#obstacle, this.#time, theta, this.#stageMotion);
    const dx = z[X] - this.#stageMotion.dx, dy = z[Y] - this.#stageMotion.dy;
    const cos = z[COS], sin = z[SIN];
    const perDistance = 1 / Math.max(Math.sqrt(dx * dx + dy * dy), LEAST_DISTANCE);
    const nx = dx * perDistance, ny = dy * perDistance;
    const sideways = ny * cos - nx * sin, away = nx * cos + ny * sin;
    const share = this.turnShare(sideways);
    rate[X] = v_max * cos;
    rate[Y] = v_max * sin;
    rate[COS] = -omega_max * share * sin;
    rate[SIN] = omega_max * share * cos;

    const perYaw = -omega_max / epsilon * (1 - share * share) * away;
    const perX = perYaw * ny * perDistance, perY = -perYaw * nx * perDistance;
    for (let column = 0; column < 3; column++) {
      const yaw = z[Q_YAW + column];
      rate[Q_X + column] = -v_max * sin * yaw;
      rate[Q_Y + column] = v_max * cos * yaw;
      rate[Q_YAW + column] = perX * z[Q_X + column] + perY * z[Q_Y + column] + perYaw * yaw;
    }
  }
}
