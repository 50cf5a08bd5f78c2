import { LEAST_DISTANCE } from '../barrier.js';
import type { FilterParameters } from '../parameters/index.js';
import { COS, Q_X, Q_Y, Q_YAW, SIN, type TurnAwayFlow, X, Y } from './flow.js';

/** One of the paper's two barriers, evaluated where a flow is now and pulled back to the flow's start. */
export class FlowBarrier {
  value = 0;
  /** The gradient in the start's ξ, η and ψ. */
  perX = 0;
  perY = 0;
  perYaw = 0;
  /** The derivative along the flow, d/dθ. */
  drift = 0;

  constructor(private readonly flow: TurnAwayFlow, private readonly parameters: FilterParameters) {}

  /** h = D − R + δ nᵀq [m]. */
  safety(radius: number): void {
    const { state } = this.flow;
    const { delta, robot_radius } = this.parameters;
    const distance = this.#project(delta * state[COS], delta * state[SIN], delta, 1);
    this.value += distance - radius - robot_radius;
  }

  /** h_b = nᵀ(q v_max − ṗ_O) [m/s]. */
  backupSet(): void {
    const { state, motion } = this.flow;
    const { v_max } = this.parameters;
    const distance = this.#project(v_max * state[COS] - motion.vx, v_max * state[SIN] - motion.vy, v_max, 0);
    this.drift -= ((state[X] - motion.dx) * motion.ax + (state[Y] - motion.dy) * motion.ay) / distance;
  }

  /**
   * Both barriers have the form `ofDistance`·D + nᵀw, where w = `ofHeading`·q + something that the state does not change.
   * Sets the value to nᵀw, and the derivatives to those of the whole form. Returns D.
   */
  #project(wx: number, wy: number, ofHeading: number, ofDistance: number): number {
    const { state, motion } = this.flow;
    const { v_max, omega_max } = this.parameters;
    const dx = state[X] - motion.dx, dy = state[Y] - motion.dy;
    const distance = Math.max(Math.sqrt(dx * dx + dy * dy), LEAST_DISTANCE);
    const perDistance = 1 / distance;
    const nx = dx * perDistance, ny = dy * perDistance;
    this.value = nx * wx + ny * wy;

    const across = (nx * wy - ny * wx) * perDistance;
    const alongX = ofDistance * nx - across * ny, alongY = ofDistance * ny + across * nx;
    const sideways = ny * state[COS] - nx * state[SIN];
    const alongYaw = ofHeading * sideways;
    this.perX = alongX * state[Q_X] + alongY * state[Q_Y] + alongYaw * state[Q_YAW];
    this.perY = alongX * state[Q_X + 1] + alongY * state[Q_Y + 1] + alongYaw * state[Q_YAW + 1];
    this.perYaw = alongX * state[Q_X + 2] + alongY * state[Q_Y + 2] + alongYaw * state[Q_YAW + 2];
    this.drift = alongX * (v_max * state[COS] - motion.vx) + alongY * (v_max * state[SIN] - motion.vy)
      + (ofHeading === 0 ? 0 : alongYaw * omega_max * this.flow.turnShare(sideways));
    return distance;
  }
}
