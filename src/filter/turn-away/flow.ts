import type { FilterParameters } from '../../common/parameters/index.js';
import type { Obstacle, Pose } from '../types.js';
import { constantAcceleration, type Forecast, type Motion } from './forecast.js';
import { type Dynamics, Integrator, PLACE } from './integrator.js';

const { x: X, y: Y, qX: Q_X, qY: Q_Y, cos: COS, sin: SIN, qYaw: Q_YAW, count: SIZE } = PLACE;

/** Dead ahead is an unstable rest point of k_b. A heading this close [rad] to it is moved this far off, to the left on an exact tie. */
const TIE = 1e-6;
/** The most that one step may turn [rad], so that cubics between the steps are as accurate as the steps. */
const LONGEST_TURN = 0.1;
/** With less than this [rad] left to turn, a flow away from a standing obstacle is a straight line. */
const SETTLED = 1e-3;

/** Derivatives in the start's ξ, η and ψ. */
export type Gradient = readonly [number, number, number];

/** A point of the flow: the position from the obstacle, the heading, the rows of Q, and the obstacle's motion. */
export interface FlowPoint {
  readonly x: number;
  readonly y: number;
  readonly cos: number;
  readonly sin: number;
  readonly xPer: Gradient;
  readonly yPer: Gradient;
  readonly yawPer: Gradient;
  readonly motion: Motion;
}

/** The flow of the paper's backup controller k_b = (v_max, ω_max tanh(nᵀr/ε)) away from one obstacle, with its sensitivity. */
export class TurnAwayFlow implements Dynamics {
  /** Hermite's cubics in θ − `from` over the last step, lowest power first: four coefficients for each place in the state. */
  readonly cubics = new Float64Array(4 * SIZE);

  /** The last step runs straight away from a standing obstacle, to the horizon. */
  straight = false;

  // Copies, because the inner loops read a field much faster than an entry of the parameter set.
  readonly speed: number;
  readonly turnRate: number;
  readonly perEpsilon: number;
  readonly #horizon: number;

  readonly #steps = new Integrator(this);
  readonly #motion: Motion = { dx: 0, dy: 0, vx: 0, vy: 0, ax: 0, ay: 0 };
  #obstacle: Obstacle = { x: 0, y: 0, radius: 0 };
  #stands = false;
  #time = 0;

  constructor({ v_max, omega_max, epsilon, T }: FilterParameters, private readonly forecast: Forecast) {
    this.speed = v_max;
    this.turnRate = omega_max;
    this.perEpsilon = 1 / epsilon;
    this.#horizon = T;
  }

  /** The θ [s] at which the last step began and ended. */
  get from(): number {
    return this.#steps.from;
  }

  get to(): number {
    return this.#steps.to;
  }

  /** Starts a flow, and returns k_b's yaw rate there [rad/s]. */
  begin(pose: Pose, obstacle: Obstacle, time: number): number {
    this.#obstacle = obstacle;
    this.#time = time;
    this.straight = false;
    this.#stands = this.forecast === constantAcceleration && !(obstacle.vx || obstacle.vy || obstacle.ax || obstacle.ay);
    this.forecast(obstacle, time, 0, this.#motion);
    const z = this.#steps.end.fill(0);
    z[X] = pose.x - obstacle.x;
    z[Y] = pose.y - obstacle.y;
    const offAhead = Math.atan2(-z[Y], -z[X]) - pose.yaw;
    const left = -Math.sin(offAhead);
    const yaw = Math.abs(left) < TIE && Math.cos(offAhead) > 0 ? pose.yaw - left + (left < -1e-12 ? -TIE : TIE) : pose.yaw;
    z[COS] = Math.cos(yaw);
    z[SIN] = Math.sin(yaw);
    z[Q_X] = z[Q_Y + 1] = z[Q_YAW + 2] = 1;
    this.#steps.begin();
    const { endRate } = this.#steps;
    return z[COS] * endRate[SIN] - z[SIN] * endRate[COS];
  }

  /** Integrates on until `cubics` cover `theta` [s], which must not decrease. */
  cover(theta: number): void {
    const steps = this.#steps, { cubics } = this;
    if (steps.to >= theta && steps.to > 0) return;
    do this.#step();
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

  /** The flow at `theta` [s], which must not decrease. */
  at(theta: number): FlowPoint {
    this.cover(theta);
    const c = this.cubics, s = theta - this.from;
    const value = (place: number): number => c[4 * place] + s * (c[4 * place + 1] + s * (c[4 * place + 2] + s * c[4 * place + 3]));
    const row = (place: number): Gradient => [value(place), value(place + 1), value(place + 2)];
    const motion = { dx: 0, dy: 0, vx: 0, vy: 0, ax: 0, ay: 0 };
    this.forecast(this.#obstacle, this.#time, theta, motion);
    return { x: value(X), y: value(Y), cos: value(COS), sin: value(SIN), xPer: row(Q_X), yPer: row(Q_Y), yawPer: row(Q_YAW), motion };
  }

  motionAt(theta: number): Motion {
    if (!this.#stands) this.forecast(this.#obstacle, this.#time, theta, this.#motion);
    return this.#motion;
  }

  /** The straight end of a flow is where it is stiffest, so taking it in one step saves most of the work. */
  #step(): void {
    const steps = this.#steps, { end, endRate } = steps;
    let turning = 0;
    for (let place = COS; place < SIZE; place++) turning += Math.abs(endRate[place]);
    if (this.#stands && turning < SETTLED * this.turnRate * this.perEpsilon && end[X] * end[COS] + end[Y] * end[SIN] > 0) {
      this.straight = true;
      steps.coast(this.#horizon);
    } else {
      steps.advance(LONGEST_TURN / this.turnRate, this.#horizon);
    }
  }
}
