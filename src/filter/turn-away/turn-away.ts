import { type Backup, type Decision, limitsOf } from '../backup.js';
import type { FilterParameters } from '../parameters/index.js';
import { Rows } from '../qp/rows.js';
import { solveQp } from '../qp/solve.js';
import type { Point, StepInput } from '../types.js';
import { FlowBarrier } from './barriers.js';
import { TurnAwayFlow } from './flow.js';
import { constantAcceleration, type Forecast } from './forecast.js';

/** The work of one cycle, in rows and in the flows' time constants, beyond which it would take seconds. */
const MOST_WORK = 2e6;
const PATH_POINTS = 21;

/** The paper's ISSf backup-set QP, with one flow for each obstacle. It has no memory. */
export class TurnAway implements Backup {
  /** The rows of the last decision. */
  readonly rows: Rows;
  readonly #flow: TurnAwayFlow;
  readonly #barrier: FlowBarrier;
  #limitingIndex = -1;

  constructor(private readonly parameters: FilterParameters, forecast: Forecast = constantAcceleration) {
    this.rows = new Rows(limitsOf(parameters));
    this.#flow = new TurnAwayFlow(parameters, forecast);
    this.#barrier = new FlowBarrier(this.#flow, parameters);
  }

  decide({ time, pose, desired, obstacles }: StepInput): Decision {
    const { T, n_constraints, sigma, sigma_b, gamma, gamma_b, v_max, omega_max, epsilon } = this.parameters;
    const most = Math.floor(MOST_WORK / (n_constraints + omega_max * T / epsilon));
    if (obstacles.length > most) throw new RangeError(`turn_away takes ${most} obstacles at most, not ${obstacles.length}; set backup to maneuvers`);

    const rows = this.rows, flow = this.#flow, barrier = this.#barrier;
    const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
    let hFlow = Infinity, hBackup = Infinity, nearest = -1;
    rows.clear();
    for (let index = 0; index < obstacles.length; index++) {
      const obstacle = obstacles[index];
      const backupOmega = flow.begin(pose, obstacle, time);
      for (let i = 0; i <= n_constraints + 1; i++) {
        const terminal = i > n_constraints;
        if (terminal) {
          barrier.backupSet();
          hBackup = Math.min(hBackup, barrier.value);
        } else {
          flow.seek(T * (i / n_constraints));
          barrier.safety(obstacle.radius);
          if (barrier.value < hFlow) nearest = index;
          hFlow = Math.min(hFlow, barrier.value);
        }
        // d/dt h̄ = ∇h̄ g(x) (u − k_b) + d/dθ h ≥ −γ h̄ + σ ‖∇h̄‖²
        const { value, perX, perY, perYaw, drift } = barrier;
        const perV = perX * cos + perY * sin;
        const least = (terminal ? sigma_b : sigma) * (perX * perX + perY * perY + perYaw * perYaw) - (terminal ? gamma_b : gamma) * value;
        rows.add(perV, perYaw, least - drift + perV * v_max + perYaw * backupOmega, index, terminal);
      }
    }

    const { v, omega } = solveQp(rows, desired, this.parameters);
    this.#limitingIndex = rows.count ? rows.tightestOwner(v, omega) : nearest;
    const slack = rows.slack(v, omega, false), slackBackup = rows.slack(v, omega, true);
    return { v, omega, hFlow, hBackup, slack, slackBackup, limitingIndex: this.#limitingIndex };
  }

  path({ time, pose, obstacles }: StepInput): Point[] {
    const obstacle = obstacles[this.#limitingIndex];
    if (!obstacle) return [];
    this.#flow.begin(pose, obstacle, time);
    return Array.from({ length: PATH_POINTS }, (_, i) => {
      this.#flow.seek(this.parameters.T * (i / (PATH_POINTS - 1)));
      return { x: obstacle.x + this.#flow.x, y: obstacle.y + this.#flow.y };
    });
  }
}
