import { LEAST_DISTANCE } from '../outline.js';
import type { Motion } from './forecast.js';

/**
 * Places in the flow's state. The position [m] is measured from the moving obstacle, and the heading is a unit vector, which spares
 * the trigonometry. Each `q` is a row of Q = ∂φ/∂x, with three entries: for the start's ξ, η and ψ.
 */
export const PLACE = { x: 0, y: 1, qX: 2, qY: 5, cos: 8, sin: 9, qYaw: 10, count: 13 } as const;
const { x: X, y: Y, qX: Q_X, qY: Q_Y, cos: COS, sin: SIN, qYaw: Q_YAW } = PLACE;

/** The estimated error allowed in one step. The estimate is of third order, so the true error is far smaller. */
const TOLERANCE = 1.5e-5;
/** Twice the steps of the stiffest flow that the parameters allow. */
const MOST_ATTEMPTS = 3e5;
/** Beyond this, tanh is 1 to twelve places. */
const SATURATED = 14;

/** k_b = (speed, turnRate · tanh(nᵀr / ε)), and how the obstacle moves. */
export interface Dynamics {
  readonly speed: number;
  readonly turnRate: number;
  readonly perEpsilon: number;
  motionAt(theta: number): Motion;
}

/** tanh, several times faster than the library's. */
export function turnShare(argument: number): number {
  return Math.abs(argument) > SATURATED ? Math.sign(argument) : 1 - 2 / (Math.exp(2 * argument) + 1);
}

/**
 * The classical Runge–Kutta rule for the backup flow and its sensitivity, with an adaptive step. The rate at a step's end, which the next
 * step needs anyway, gives the error estimate. That also keeps the rule stable where the flow is stiff.
 */
export class Integrator {
  /** The last step: θ, and the state and its rate at both ends. */
  from = 0;
  to = 0;
  start = new Float64Array(PLACE.count);
  startRate = new Float64Array(PLACE.count);
  end = new Float64Array(PLACE.count);
  endRate = new Float64Array(PLACE.count);

  #step = 0;
  #attempts = 0;
  /** ∂f_b/∂x at each of the four later stages: ∂ξ̇/∂ψ, ∂η̇/∂ψ, and the gradient of ω. */
  readonly #jacobians = new Float64Array(4 * 5);

  constructor(private readonly dynamics: Dynamics) {}

  /** Starts at θ = 0 from the state in `end`. */
  begin(): void {
    this.to = this.#attempts = 0;
    this.#step = 1 / (this.dynamics.perEpsilon * this.dynamics.turnRate);
    this.endRate.fill(0);
    this.#moveOn();
    // A step of no length leaves the rate at the start in `endRate`.
    this.#stepPose(0);
    this.#stepSensitivity(0);
  }

  /** Takes one step of at most `longest`, and not past `horizon`. */
  advance(longest: number, horizon: number): void {
    this.#moveOn();
    for (;;) {
      this.to = Math.min(this.from + Math.min(this.#step, longest), horizon);
      const step = this.to - this.from;
      const error = (this.#stepPose(step) + this.#stepSensitivity(step)) * step / (6 * TOLERANCE);
      if (Number.isNaN(error) || step <= 0 || ++this.#attempts > MOST_ATTEMPTS) {
        throw new RangeError('the backup flow runs through the centre of an obstacle, where it is undefined; set backup to maneuvers');
      }
      this.#step = step * Math.min(4, Math.max(0.2, 0.85 / Math.sqrt(Math.sqrt(error))));
      if (error <= 1) return;
    }
  }

  /** Takes one step to `horizon` without turning, for a flow that is known to be straight from here on. */
  coast(horizon: number): void {
    this.#moveOn();
    this.to = horizon;
    for (let i = 0; i < PLACE.count; i++) {
      this.endRate[i] = this.startRate[i] = i < COS ? this.startRate[i] : 0;
      this.end[i] = this.start[i] + (horizon - this.from) * this.startRate[i];
    }
  }

  #moveOn(): void {
    const { start, startRate } = this;
    this.start = this.end;
    this.startRate = this.endRate;
    this.end = start;
    this.endRate = startRate;
    this.from = this.to;
  }

  /** Returns how far the last two stages' rates differ. Stages 0 and 1 are at the middle, 2 is at the end, and 3 is the result. */
  #stepPose(step: number): number {
    const { start, startRate, end, endRate, dynamics } = this, jacobians = this.#jacobians;
    const { speed, turnRate, perEpsilon } = dynamics;
    const x0 = start[X], y0 = start[Y], cos0 = start[COS], sin0 = start[SIN];
    let dx = startRate[X], dy = startRate[Y], dcos = startRate[COS], dsin = startRate[SIN];
    let sumX = dx, sumY = dy, sumCos = dcos, sumSin = dsin;
    for (let stage = 0; ; stage++) {
      const last = stage === 3, span = stage < 2 ? step / 2 : last ? step / 6 : step;
      const x = x0 + span * (last ? sumX : dx), y = y0 + span * (last ? sumY : dy);
      const cos = cos0 + span * (last ? sumCos : dcos), sin = sin0 + span * (last ? sumSin : dsin);
      const perDistance = 1 / (Math.sqrt(x * x + y * y) + LEAST_DISTANCE);
      const share = turnShare((y * cos - x * sin) * perDistance * perEpsilon), omega = turnRate * share;
      const perYaw = -turnRate * perEpsilon * (1 - share * share) * (x * cos + y * sin) * perDistance;
      jacobians[5 * stage] = -speed * sin;
      jacobians[5 * stage + 1] = speed * cos;
      jacobians[5 * stage + 2] = perYaw * y * perDistance * perDistance;
      jacobians[5 * stage + 3] = -perYaw * x * perDistance * perDistance;
      jacobians[5 * stage + 4] = perYaw;

      const { vx, vy } = dynamics.motionAt(this.from + (stage < 2 ? step / 2 : step));
      if (last) {
        end[X] = x;
        end[Y] = y;
        end[COS] = cos;
        end[SIN] = sin;
        return Math.abs((endRate[X] = speed * cos - vx) - dx) + Math.abs((endRate[Y] = speed * sin - vy) - dy)
          + Math.abs((endRate[COS] = -omega * sin) - dcos) + Math.abs((endRate[SIN] = omega * cos) - dsin);
      }
      const weight = stage < 2 ? 2 : 1;
      sumX += weight * (dx = speed * cos - vx);
      sumY += weight * (dy = speed * sin - vy);
      sumCos += weight * (dcos = -omega * sin);
      sumSin += weight * (dsin = omega * cos);
    }
  }

  /** Q′ = (∂f_b/∂x) Q, a column at a time, through the same stages. Its error is relative, since Q can grow very large. */
  #stepSensitivity(step: number): number {
    const { start, startRate, end, endRate } = this, j = this.#jacobians;
    const half = step / 2, sixth = step / 6;
    let error = 0;
    for (let column = 0; column < 3; column++) {
      const x = start[Q_X + column], y = start[Q_Y + column], yaw = start[Q_YAW + column];
      const dx1 = startRate[Q_X + column], dy1 = startRate[Q_Y + column], dyaw1 = startRate[Q_YAW + column];
      const yaw2 = yaw + half * dyaw1, dx2 = j[0] * yaw2, dy2 = j[1] * yaw2;
      const dyaw2 = j[2] * (x + half * dx1) + j[3] * (y + half * dy1) + j[4] * yaw2;
      const yaw3 = yaw + half * dyaw2, dx3 = j[5] * yaw3, dy3 = j[6] * yaw3;
      const dyaw3 = j[7] * (x + half * dx2) + j[8] * (y + half * dy2) + j[9] * yaw3;
      const yaw4 = yaw + step * dyaw3, dx4 = j[10] * yaw4, dy4 = j[11] * yaw4;
      const dyaw4 = j[12] * (x + step * dx3) + j[13] * (y + step * dy3) + j[14] * yaw4;
      const endX = end[Q_X + column] = x + sixth * (dx1 + 2 * (dx2 + dx3) + dx4);
      const endY = end[Q_Y + column] = y + sixth * (dy1 + 2 * (dy2 + dy3) + dy4);
      const endYaw = end[Q_YAW + column] = yaw + sixth * (dyaw1 + 2 * (dyaw2 + dyaw3) + dyaw4);
      endRate[Q_X + column] = j[15] * endYaw;
      endRate[Q_Y + column] = j[16] * endYaw;
      const dyaw5 = endRate[Q_YAW + column] = j[17] * endX + j[18] * endY + j[19] * endYaw;
      error += Math.abs(dyaw5 - dyaw4) / (1 + Math.abs(endYaw));
    }
    return error;
  }
}
