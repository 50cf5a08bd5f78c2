// Our own versions of two common ideas. Each gets the filter's obstacles with their velocities, its outline, its limits and its margin σ/γ.
import { SafetyFilter } from '../../dist/filter/index.js';
import { intoLimits, limitsOf } from '../../dist/filter/limits.js';
import { outlineOf } from '../../dist/filter/outline.js';
import { nearestCommand } from '../../dist/filter/qp/nearest.js';
import { Rows } from '../../dist/filter/qp/rows.js';
import { Unicycle } from '../../dist/sim/unicycle.js';

const marginOf = ({ sigma, gamma }) => sigma / gamma;

const UNMEASURED = { hFlow: Infinity, hBackup: Infinity, slack: 0, slackBackup: 0, limitingIndex: -1 };

/** Makes filters that keep the checks of input and output, and decide by a `Baseline`. */
export const filterWith = (Baseline) => (parameters) => new (class extends SafetyFilter {
  createBackup(current) {
    const baseline = new Baseline(current);
    return { decide: (input) => ({ ...baseline.command(input), ...UNMEASURED }), path: () => [] };
  }
})(parameters);

/** [s] How far ahead a collision is sought, and in what steps. */
const [HORIZON, STEP] = [2, 0.1];

/** Slows the whole command until the outline, held to it, is HORIZON from coming within the margin of anything. It never steers. */
export class TimeToCollision {
  constructor(parameters) {
    this.outline = outlineOf(parameters);
    this.limits = limitsOf(parameters);
    this.margin = marginOf(parameters);
  }

  command({ pose, desired, obstacles }) {
    const { v, vy, omega } = intoLimits(desired, this.limits);
    const share = this.#timeLeft(pose, { v, vy, omega }, obstacles) / HORIZON;
    return { v: share * v, vy: share * vy, omega: share * omega };
  }

  #timeLeft(pose, command, obstacles) {
    const { outline, margin } = this, robot = new Unicycle(pose), speed = Math.hypot(command.v, command.vy);
    const inReach = obstacles.filter(({ x, y, vx = 0, vy = 0, radius }) =>
      Math.hypot(x - pose.x, y - pose.y) < outline.reach + radius + margin + HORIZON * (speed + Math.hypot(vx, vy)));
    // What is already within the margin only must not come nearer, or the robot could never leave it.
    const least = inReach.map((obstacle) => Math.min(obstacle.radius + margin, outline.gapAt(pose, obstacle)));
    for (let steps = 1; steps * STEP <= HORIZON && inReach.length > 0; steps++) {
      const time = steps * STEP;
      robot.advance(command, STEP);
      const gapTo = ({ x, y, vx = 0, vy = 0 }) => outline.gapAt(robot.pose, { x: x + vx * time, y: y + vy * time });
      if (inReach.some((obstacle, i) => gapTo(obstacle) < least[i])) return time - STEP;
    }
    return HORIZON;
  }
}

/** [m/s] Rows that conflict are all eased by this much at a time. */
const EASING = 0.02;

/** The nearest command in the limits with ḣ ≥ −γ (h − margin) for each obstacle. It has no backup, and does not look ahead. */
export class PlainCbf {
  constructor(parameters) {
    this.parameters = parameters;
    this.outline = outlineOf(parameters);
    this.rows = new Rows(limitsOf(parameters));
  }

  command({ pose, desired, obstacles }) {
    const { outline, rows, parameters } = this, cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
    rows.clear();
    for (const { x, y, vx = 0, vy = 0, radius } of obstacles) {
      const ahead = cos * (x - pose.x) + sin * (y - pose.y), left = cos * (y - pose.y) - sin * (x - pose.x);
      const { gap, awayX, awayY } = outline.separation(ahead, left), room = gap - radius - marginOf(parameters);
      const approach = awayX * (cos * vx + sin * vy) + awayY * (cos * vy - sin * vx);
      rows.add(awayX, awayY, awayY * ahead - awayX * left, approach - parameters.gamma * room);
    }
    for (;;) {
      const command = nearestCommand(rows, desired, parameters);
      if (command) return command;
      for (let row = 0; row < rows.count; row++) rows.demand[row] -= EASING;
    }
  }
}
