import { limitsOf } from '../filter/limits.js';
import { LEAST_DISTANCE } from '../filter/outline.js';
import { type Backup, type Decision } from '../filter/backup.js';
import { nearestBarrier } from '../filter/barrier.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { Rows } from '../filter/qp/rows.js';
import { solveQp } from '../filter/qp/solve.js';
import { SafetyFilter } from '../filter/safety-filter.js';
import type { Point, StepInput } from '../filter/types.js';

/** [m/s] and [rad/s] The widest limits that a filter takes, which stand for none. */
const UNBOUNDED = { v_min: -10, v_max: 10, omega_max: 10 };

/** One row for each obstacle, ḣ ≥ −γ h + σ ‖∇h‖², with no look-ahead. */
class PlainCbf implements Backup {
  readonly #rows: Rows;

  constructor(private readonly parameters: FilterParameters) {
    this.#rows = new Rows(limitsOf(parameters));
  }

  decide({ pose, desired, obstacles }: StepInput): Decision {
    const { delta, gamma, sigma } = this.parameters;
    const [cos, sin] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
    const rows = this.#rows;
    rows.clear();
    obstacles.forEach((obstacle, index) => {
      const distance = Math.max(Math.hypot(pose.x - obstacle.x, pose.y - obstacle.y), LEAST_DISTANCE);
      const [nx, ny] = [(pose.x - obstacle.x) / distance, (pose.y - obstacle.y) / distance];
      // ∇h = (n + δ P q / D, δ nᵀr)
      const perYaw = delta * (ny * cos - nx * sin);
      const [perX, perY] = [nx + (perYaw * ny) / distance, ny - (perYaw * nx) / distance];
      const approach = perX * (obstacle.vx ?? 0) + perY * (obstacle.vy ?? 0);
      const least = sigma * (perX ** 2 + perY ** 2 + perYaw ** 2) - gamma * nearestBarrier(pose, [obstacle], this.parameters);
      rows.add(perX * cos + perY * sin, 0, perYaw, least + approach, index);
    });
    const { v, omega } = solveQp(rows, desired, this.parameters);
    return {
      v,
      omega,
      hFlow: nearestBarrier(pose, obstacles, this.parameters),
      hBackup: Infinity,
      slack: rows.slack({ v, omega }, false),
      slackBackup: 0,
      limitingIndex: rows.tightestOwner({ v, omega }),
    };
  }

  path(): Point[] {
    return [];
  }
}

/** The paper's case a: the plain CBF-QP, which ignores the robot's limits. */
export class PlainCbfFilter extends SafetyFilter {
  constructor(parameters: FilterParameters) {
    super({ ...parameters, ...UNBOUNDED });
  }

  protected override createBackup(parameters: FilterParameters): Backup {
    return new PlainCbf(parameters);
  }
}
