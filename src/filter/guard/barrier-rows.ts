import type { FilterParameters } from '../../common/parameters/index.js';
import { speedOf } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import { outlineOf } from '../outline.js';
import type { Rows } from '../qp/rows.js';
import type { Pose, Velocity } from '../types.js';
import { brakingFlow } from './flow.js';

/** The robot stops this far [m] outside its margin. Flow poses lie at most twice that apart, so nothing can slip between two. */
export const PAD = 0.02;
/** The longest time [s] between two cycles that the guarantee allows. */
export const LONGEST_PERIOD = 0.1;

/** How fast [1/s] room outside the margin may shrink. It is the quickest stop that does not overshoot through the lag. */
export const brakingRate = ({ response_time }: FilterParameters): number => 1 / (response_time + LONGEST_PERIOD);

/** The gap [m] at which the rows stop a robot that walks straight at something: σ/γ, or σ_b/γ_b if that is more. */
export const marginOf = ({ sigma, gamma, sigma_b, gamma_b }: FilterParameters): number => Math.max(sigma / gamma, sigma_b / gamma_b);

/** What the rows found along the braking flow. */
export interface Clearance {
  /** The least h̄ [m] along the flow, and at its end. Infinity with nothing in reach. */
  readonly hFlow: number;
  readonly hBackup: number;
  /** The obstacle of `hFlow`, or −1. */
  readonly nearest: number;
  /** Some row asks the robot to gain room. */
  readonly insideMargin: boolean;
  /** The rows are linear, but a turn bends the path within a cycle. Up to this yaw rate [rad/s], that takes half the room at most. */
  readonly quickestTurn: number;
}

/** The least ḣ [m/s] allowed. Inside the margin it is the paper's −γ h + σ ‖∇h‖²; outside, zero always meets it. */
function leastRate(h: number, gradientSquared: number, sigma: number, gamma: number, braking: number): number {
  const spare = h - sigma * gradientSquared / gamma;
  return spare < 0 ? -gamma * spare : -braking * Math.max(0, spare - PAD);
}

/**
 * Adds a row ∇h̄ · u ≥ leastRate for each obstacle, where it is now, at each pose of the braking flow.
 * The last pose is the backup set. `rows.box` must hold every command that may be sent.
 */
export function addBarrierRows(
  rows: Rows, pose: Pose, speeds: Velocity, obstacles: ObstacleTable, parameters: FilterParameters,
): Clearance {
  const { response_time, sigma, gamma, sigma_b, gamma_b, delta } = parameters, { box } = rows, { discs } = obstacles;
  const outline = outlineOf(parameters), braking = brakingRate(parameters);
  const { lever } = outline, coasting = response_time * speedOf(speeds);
  const sweep = coasting + response_time * Math.abs(speeds.omega) * lever, intervals = Math.ceil(sweep / (2 * PAD));
  const flow = brakingFlow(speeds, response_time, intervals);

  // Beyond this gap [m] no command in the box can break a row, so leaving it out changes nothing.
  const fastest = Math.hypot(Math.max(box.vMax, -box.vMin), box.vyMax) + box.omegaMax * (lever + coasting);
  const rowRange = marginOf(parameters) * (1 + lever * lever) + PAD + fastest / braking;

  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw), range = outline.reach + coasting + rowRange;
  let hFlow = Infinity, hBackup = Infinity, nearest = -1, insideMargin = false;
  for (let index = 0; index < obstacles.count; index++) {
    const dx = discs[3 * index] - pose.x, dy = discs[3 * index + 1] - pose.y, radius = discs[3 * index + 2] + delta;
    if (dx * dx + dy * dy > (range + radius) ** 2) continue;
    const ahead = cos * dx + sin * dy, left = cos * dy - sin * dx;
    let touched = false;
    for (let i = 0; i <= intervals; i++) {
      const at = flow[i], atRest = i === intervals;
      const x = at.cos * (ahead - at.x) + at.sin * (left - at.y), y = at.cos * (left - at.y) - at.sin * (ahead - at.x);
      const { gap, awayX, awayY } = outline.separation(x, y), h = gap - radius;
      if (h > rowRange) {
        // The gap changes by at most 2 PAD from pose to pose.
        i += Math.floor((h - rowRange) / (2 * PAD));
        continue;
      }
      if (h < hFlow) nearest = index;
      hFlow = Math.min(hFlow, h);
      if (atRest) hBackup = Math.min(hBackup, h);
      // Past a contact, a row would ask the robot to walk on through the obstacle.
      if (touched) continue;
      touched = h < 0;

      const perYaw = lever > 0 ? awayY * x - awayX * y : 0, gradientSquared = 1 + perYaw * perYaw;
      const perX = at.cos * awayX - at.sin * awayY, perY = at.sin * awayX + at.cos * awayY;
      const perV = perX * at.xPerWalk + perY * at.yPerWalk;
      const perVy = perY * at.xPerWalk - perX * at.yPerWalk;
      const perOmega = perX * at.xPerTurn + perY * at.yPerTurn + perYaw;
      const alongFlow = leastRate(h, gradientSquared, sigma, gamma, braking);
      const inBackupSet = atRest ? leastRate(h, gradientSquared, sigma_b, gamma_b, braking) : -Infinity;
      rows.add(perV, perVy, perOmega, alongFlow, index);
      rows.add(perV, perVy, perOmega, inBackupSet, index, true);
      insideMargin ||= alongFlow > 0 || inBackupSet > 0;
    }
  }
  const quickestTurn = hFlow > 0 ? hFlow / (2 * fastest * LONGEST_PERIOD ** 2) : Infinity;
  return { hFlow, hBackup, nearest, insideMargin, quickestTurn };
}
