import { outlineOf } from '../outline.js';
import { limitsOf } from '../limits.js';
import { type Backup, type Decision } from '../backup.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { Rows } from '../qp/rows.js';
import { solveQp } from '../qp/solve.js';
import type { Point, StepInput } from '../types.js';
import { backupSetBarrier, type Barrier, safetyBarrier } from './barriers.js';
import { TurnAwayFlow } from './flow.js';
import { constantAcceleration, type Forecast } from './forecast.js';

/** The work of one cycle, in rows and in the flows' time constants, beyond which it would take seconds. */
const MOST_WORK = 2e6;
const PATH_POINTS = 21;
/** Keeps a division by the distance [m] finite at an obstacle's centre. */
const TINY = 1e-30;

/** The paper's ISSf backup-set QP, with one flow for each obstacle. It has no memory. */
export class TurnAway implements Backup {
  /** The rows of the last decision. */
  readonly rows: Rows;
  readonly #flow: TurnAwayFlow;
  #limitingIndex = -1;
  // The start of the flow whose rows are being built: the heading, and k_b's yaw rate.
  #cos = NaN;
  #sin = NaN;
  #backupOmega = NaN;

  constructor(private readonly parameters: FilterParameters, forecast: Forecast = constantAcceleration) {
    this.rows = new Rows(limitsOf(parameters));
    this.#flow = new TurnAwayFlow(parameters, forecast);
  }

  decide({ time, pose, desired, obstacles, speedLimit = Infinity }: StepInput): Decision {
    const { T, n_constraints, sigma_b, gamma_b, omega_max, epsilon, delta } = this.parameters, { reach } = outlineOf(this.parameters);
    const most = Math.floor(MOST_WORK / (n_constraints + omega_max * T / epsilon));
    if (obstacles.length > most) throw new RangeError(`turn_away takes ${most} obstacles at most, not ${obstacles.length}; set backup to maneuvers`);

    const { rows } = this, flow = this.#flow, { v_min, v_max } = this.parameters;
    if (speedLimit < v_min) throw new RangeError(`the speed limit of ${speedLimit} m/s is below v_min; lift the limit, or lower v_min`);
    rows.box.vMin = Math.max(v_min, -speedLimit);
    rows.box.vMax = Math.min(v_max, speedLimit);
    this.#cos = Math.cos(pose.yaw);
    this.#sin = Math.sin(pose.yaw);
    let hFlow = Infinity, hBackup = Infinity, nearest = -1;
    rows.clear();
    for (let index = 0; index < obstacles.length; index++) {
      const radius = obstacles[index].radius + reach;
      this.#backupOmega = flow.begin(pose, obstacles[index], time);
      const least = delta === 0 ? this.#addDistanceRows(radius, index) : this.#addSafetyRows(radius, index);
      if (least < hFlow) nearest = index;
      hFlow = Math.min(hFlow, least);
      const end = backupSetBarrier(flow, flow.at(T));
      this.#addRow(end, sigma_b, gamma_b, index, true);
      hBackup = Math.min(hBackup, end.value);
    }

    const command = solveQp(rows, desired, this.parameters);
    this.#limitingIndex = rows.count ? rows.tightestOwner(command) : nearest;
    const slack = rows.slack(command, false), slackBackup = rows.slack(command, true);
    return { v: command.v, vy: 0, omega: command.omega, hFlow, hBackup, slack, slackBackup, limitingIndex: this.#limitingIndex };
  }

  path({ time, pose, obstacles }: StepInput): Point[] {
    const obstacle = obstacles[this.#limitingIndex];
    if (!obstacle) return [];
    this.#flow.begin(pose, obstacle, time);
    return Array.from({ length: PATH_POINTS }, (_, i) => {
      const { x, y, motion } = this.#flow.at(this.parameters.T * (i / (PATH_POINTS - 1)));
      return { x: obstacle.x + motion.dx + x, y: obstacle.y + motion.dy + y };
    });
  }

  /** d/dt h̄ = ∇h̄ g(x) (u − k_b) + d/dθ h ≥ −γ h̄ + σ ‖∇h̄‖² */
  #addRow({ value, gradient, drift }: Barrier, sigma: number, gamma: number, owner: number, terminal: boolean): void {
    const perV = gradient[0] * this.#cos + gradient[1] * this.#sin, perYaw = gradient[2];
    const least = sigma * (gradient[0] ** 2 + gradient[1] ** 2 + perYaw ** 2) - gamma * value;
    this.rows.add(perV, 0, perYaw, least - drift + perV * this.#flow.speed + perYaw * this.#backupOmega, owner, terminal);
  }

  /** The rows along the flow. Returns the least h̄. */
  #addSafetyRows(radius: number, owner: number): number {
    const { T, n_constraints, sigma, gamma, delta } = this.parameters;
    let least = Infinity;
    for (let i = 0; i <= n_constraints; i++) {
      const barrier = safetyBarrier(this.#flow, this.#flow.at(T * (i / n_constraints)), radius, delta);
      this.#addRow(barrier, sigma, gamma, owner, false);
      least = Math.min(least, barrier.value);
    }
    return least;
  }

  /** The same for δ = 0, written out in one loop, which is several times faster. */
  #addDistanceRows(radius: number, owner: number): number {
    const { T, n_constraints, sigma, gamma } = this.parameters;
    const { rows } = this, flow = this.#flow, { cubics: c, speed } = flow;
    const cos = this.#cos, sin = this.#sin, backupOmega = this.#backupOmega, spacing = T / n_constraints;
    let least = Infinity;
    for (let i = 0; i <= n_constraints;) {
      flow.cover(Math.min(i * spacing, T));
      const { from, to } = flow, last = to === T ? n_constraints : Math.max(i, Math.floor(to / spacing));
      // The cubics of x and y, and of their derivatives in ξ (a), η (b) and ψ (c).
      const x0 = c[0], x1 = c[1], x2 = c[2], x3 = c[3], y0 = c[4], y1 = c[5], y2 = c[6], y3 = c[7];
      const xa0 = c[8], xa1 = c[9], xa2 = c[10], xa3 = c[11], ya0 = c[20], ya1 = c[21], ya2 = c[22], ya3 = c[23];
      const xb0 = c[12], xb1 = c[13], xb2 = c[14], xb3 = c[15], yb0 = c[24], yb1 = c[25], yb2 = c[26], yb3 = c[27];
      const xc0 = c[16], xc1 = c[17], xc2 = c[18], xc3 = c[19], yc0 = c[28], yc1 = c[29], yc2 = c[30], yc3 = c[31];
      for (; i <= last; i++) {
        const s = i * spacing - from;
        const x = x0 + s * (x1 + s * (x2 + s * x3)), y = y0 + s * (y1 + s * (y2 + s * y3));
        const distance = Math.sqrt(x * x + y * y), perDistance = 1 / (distance + TINY), h = distance - radius;
        const drift = perDistance * (x * (x1 + s * (2 * x2 + 3 * x3 * s)) + y * (y1 + s * (2 * y2 + 3 * y3 * s)));
        const perX = perDistance * (x * (xa0 + s * (xa1 + s * (xa2 + s * xa3))) + y * (ya0 + s * (ya1 + s * (ya2 + s * ya3))));
        const perY = perDistance * (x * (xb0 + s * (xb1 + s * (xb2 + s * xb3))) + y * (yb0 + s * (yb1 + s * (yb2 + s * yb3))));
        const perYaw = perDistance * (x * (xc0 + s * (xc1 + s * (xc2 + s * xc3))) + y * (yc0 + s * (yc1 + s * (yc2 + s * yc3))));
        const perV = perX * cos + perY * sin;
        const demand = sigma * (perX * perX + perY * perY + perYaw * perYaw) - gamma * h - drift + perV * speed + perYaw * backupOmega;
        if (h < least) least = h;
        // Along a straight end only h̄ changes, and it grows. After one row that cannot bind, none can.
        if (!rows.add(perV, 0, perYaw, demand, owner, false) && flow.straight) return least;
      }
    }
    return least;
  }
}
