import { LEAST_DISTANCE } from '../barrier.js';
import type { FilterParameters } from '../parameters/index.js';
import type { Obstacle, Pose } from '../types.js';
import type { Forecast, Motion } from './forecast.js';
import { Integrator, type System } from './integrator.js';

/**
 * Places in the flow's state. The position [m] is measured from where the obstacle is now, and the heading is a unit vector, which
 * spares the trigonometry. Each Q_ is a row of Q = ∂φ/∂x, with three entries: for the start's ξ, η and ψ.
 */
const X = 0, Y = 1, COS = 2, SIN = 3, Q_X = 4, Q_Y = 7, Q_YAW = 10;
const SIZE = 13;

/** Dead ahead is an unstable rest point of k_b. A heading this close [rad] to it is moved this far off, to the left on an exact tie. */
const TIE = 1e-6;
/** The most that one step may turn [rad], so that cubics between the steps are as accurate as the steps. */
const LONGEST_TURN = 0.2;
/** Beyond this, tanh is 1 to twelve places. */
const SATURATED = 14;

const cubic = (cubics: Float64Array, place: number, s: number): number =>
  cubics[4 * place] + s * (cubics[4 * place + 1] + s * (cubics[4 * place + 2] + s * cubics[4 * place + 3]));

/** Derivatives in the start's ξ, η and ψ. */
class Gradient {
  x = NaN;
  y = NaN;
  yaw = NaN;
}

/** The flow of the paper's backup controller k_b = (v_max, ω_max tanh(nᵀr/ε)) away from one obstacle, with its sensitivity. */
export class TurnAwayFlow implements System {
  // The pose, Q, and the obstacle's motion at the θ last sought. The position is measured from where the obstacle is now.
  x = NaN;
  y = NaN;
  cos = NaN;
  sin = NaN;
  readonly xPer = new Gradient();
  readonly yPer = new Gradient();
  readonly yawPer = new Gradient();
  readonly motion: Motion = { dx: 0, dy: 0, vx: 0, vy: 0, ax: 0, ay: 0 };

  readonly #integrator = new Integrator(this, SIZE);
  /** Four coefficients for each place in the state: Hermite's cubic over the integrator's last step. */
  readonly #cubics = new Float64Array(4 * SIZE);
  readonly #stageMotion: Motion = { ...this.motion };
  #obstacle: Obstacle = { x: 0, y: 0, radius: 0 };
  #time = 0;

  // Copies, because the inner loops read a field much faster than an entry of the parameter set.
  readonly speed: number;
  readonly turnRate: number;
  readonly #perEpsilon: number;
  readonly #horizon: number;
  readonly #usesHeading: boolean;

  constructor({ v_max, omega_max, epsilon, T, delta }: FilterParameters, private readonly forecast: Forecast) {
    this.speed = v_max;
    this.turnRate = omega_max;
    this.#perEpsilon = 1 / epsilon;
    this.#horizon = T;
    this.#usesHeading = delta > 0;
  }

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
    this.#integrator.begin(1 / (this.#perEpsilon * this.turnRate));
    const { endRate } = this.#integrator;
    return z[COS] * endRate[SIN] - z[SIN] * endRate[COS];
  }

  /** Moves on to `theta` [s], which must not decrease. */
  seek(theta: number): void {
    const steps = this.#integrator, cubics = this.#cubics;
    if (steps.to < theta || steps.to === 0) this.#advance(theta);
    const s = theta - steps.from;
    this.x = cubic(cubics, X, s);
    this.y = cubic(cubics, Y, s);
    this.cos = cubic(cubics, COS, s);
    this.sin = cubic(cubics, SIN, s);
    this.xPer.x = cubic(cubics, Q_X, s);
    this.xPer.y = cubic(cubics, Q_X + 1, s);
    this.xPer.yaw = cubic(cubics, Q_X + 2, s);
    this.yPer.x = cubic(cubics, Q_Y, s);
    this.yPer.y = cubic(cubics, Q_Y + 1, s);
    this.yPer.yaw = cubic(cubics, Q_Y + 2, s);
    this.forecast(this.#obstacle, this.#time, theta, this.motion);
    // Of the rows along the flow, only those with δ > 0 depend on the heading.
    if (this.#usesHeading || theta === this.#horizon) this.#seekHeading(s);
  }

  #seekHeading(s: number): void {
    this.yawPer.x = cubic(this.#cubics, Q_YAW, s);
    this.yawPer.y = cubic(this.#cubics, Q_YAW + 1, s);
    this.yawPer.yaw = cubic(this.#cubics, Q_YAW + 2, s);
  }

  #advance(theta: number): void {
    const steps = this.#integrator, cubics = this.#cubics;
    do steps.advance(LONGEST_TURN / this.turnRate, this.#horizon);
    while (steps.to < theta);
    const { start, startRate, end, endRate } = steps;
    const perSpan = 1 / (steps.to - steps.from);
    for (let i = 0; i < SIZE; i++) {
      const meanRate = (end[i] - start[i]) * perSpan;
      cubics[4 * i] = start[i];
      cubics[4 * i + 1] = startRate[i];
      cubics[4 * i + 2] = (3 * meanRate - 2 * startRate[i] - endRate[i]) * perSpan;
      cubics[4 * i + 3] = (startRate[i] + endRate[i] - 2 * meanRate) * perSpan * perSpan;
    }
  }

  /** k_b's yaw rate as a share of ω_max, given nᵀr. */
  turnShare(sideways: number): number {
    const argument = sideways * this.#perEpsilon;
    return Math.abs(argument) > SATURATED ? Math.sign(argument) : 1 - 2 / (Math.exp(2 * argument) + 1);
  }

  rate(theta: number, z: Float64Array, rate: Float64Array): void {
    const { speed, turnRate } = this;
    this.forecast(this.#obstacle, this.#time, theta, this.#stageMotion);
    const dx = z[X] - this.#stageMotion.dx, dy = z[Y] - this.#stageMotion.dy;
    const cos = z[COS], sin = z[SIN];
    const perDistance = 1 / Math.max(Math.sqrt(dx * dx + dy * dy), LEAST_DISTANCE);
    const nx = dx * perDistance, ny = dy * perDistance;
    const sideways = ny * cos - nx * sin, away = nx * cos + ny * sin;
    const share = this.turnShare(sideways);
    rate[X] = speed * cos;
    rate[Y] = speed * sin;
    rate[COS] = -turnRate * share * sin;
    rate[SIN] = turnRate * share * cos;

    const perYaw = -turnRate * this.#perEpsilon * (1 - share * share) * away;
    const perX = perYaw * ny * perDistance, perY = -perYaw * nx * perDistance;
    for (let column = 0; column < 3; column++) {
      const yaw = z[Q_YAW + column];
      rate[Q_X + column] = -speed * sin * yaw;
      rate[Q_Y + column] = speed * cos * yaw;
      rate[Q_YAW + column] = perX * z[Q_X + column] + perY * z[Q_Y + column] + perYaw * yaw;
    }
  }
}
