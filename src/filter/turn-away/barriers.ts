import { LEAST_DISTANCE } from '../barrier.js';
import type { FilterParameters } from '../parameters/index.js';
import type { TurnAwayFlow } from './flow.js';

/** One of the paper's two barriers, evaluated where a flow is now and pulled back to the flow's start. */
export class FlowBarrier {
  value = NaN;
  /** The gradient in the start's ξ, η and ψ. */
  perX = NaN;
  perY = NaN;
  perYaw = NaN;
  /** The derivative along the flow, d/dθ. */
  drift = NaN;

  // n, the unit vector from the obstacle, and the distance D.
  #nx = NaN;
  #ny = NaN;
  #distance = NaN;
  readonly #delta: number;
  readonly #robotRadius: number;

  constructor(private readonly flow: TurnAwayFlow, { delta, robot_radius }: FilterParameters) {
    this.#delta = delta;
    this.#robotRadius = robot_radius;
  }

  /** h = D − R + δ nᵀq [m]. */
  safety(radius: number): void {
    const { flow } = this;
    const { xPer, yPer, motion } = flow;
    this.#locate();
    const nx = this.#nx, ny = this.#ny;
    this.value = this.#distance - radius - this.#robotRadius;
    this.perX = nx * xPer.x + ny * yPer.x;
    this.perY = nx * xPer.y + ny * yPer.y;
    this.perYaw = nx * xPer.yaw + ny * yPer.yaw;
    this.drift = nx * (flow.speed * flow.cos - motion.vx) + ny * (flow.speed * flow.sin - motion.vy);
    if (this.#delta > 0) this.#addProjection(this.#delta, 0, 0);
  }

  /** h_b = nᵀ(q v_max − ṗ_O) [m/s]. */
  backupSet(): void {
    const { motion, speed } = this.flow;
    this.#locate();
    this.value = this.perX = this.perY = this.perYaw = 0;
    this.drift = -this.#nx * motion.ax - this.#ny * motion.ay;
    this.#addProjection(speed, motion.vx, motion.vy);
  }

  #locate(): void {
    const { x, y, motion } = this.flow;
    const dx = x - motion.dx, dy = y - motion.dy;
    const distance = this.#distance = Math.max(Math.sqrt(dx * dx + dy * dy), LEAST_DISTANCE);
    this.#nx = dx / distance;
    this.#ny = dy / distance;
  }

  /** Adds nᵀ(scale·q − w) and its derivatives, with w held fixed. */
  #addProjection(scale: number, wx: number, wy: number): void {
    const { flow } = this;
    const { cos, sin, xPer, yPer, yawPer, motion, speed, turnRate } = flow;
    const nx = this.#nx, ny = this.#ny;
    const x = scale * cos - wx, y = scale * sin - wy;
    const across = (nx * y - ny * x) / this.#distance, sideways = ny * cos - nx * sin;
    const alongX = -across * ny, alongY = across * nx, alongYaw = scale * sideways;
    this.value += nx * x + ny * y;
    this.perX += alongX * xPer.x + alongY * yPer.x + alongYaw * yawPer.x;
    this.perY += alongX * xPer.y + alongY * yPer.y + alongYaw * yawPer.y;
    this.perYaw += alongX * xPer.yaw + alongY * yPer.yaw + alongYaw * yawPer.yaw;
    this.drift += alongX * (speed * cos - motion.vx) + alongY * (speed * sin - motion.vy) + alongYaw * turnRate * flow.turnShare(sideways);
  }
}
