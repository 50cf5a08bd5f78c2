import { clamp } from '../limits.js';
import type { Command, Velocity } from '../types.js';
import { leastViolation } from './least-violation.js';
import { farthestRow, nearestCommand, NEGLIGIBLE, type Weights } from './nearest.js';
import type { Rows } from './rows.js';

/** Violated rows count as parallel when the sine of the angle between them is below this. */
const PARALLEL = 1e-9;

/**
 * The paper's QP for a unicycle, in the limit of its 10¹⁸ penalty: of the commands in the box with the least sum of squared slacks,
 * the one nearest to `desired`. A command that satisfies everything comes back bit for bit.
 */
export function solveQp(rows: Rows, desired: Command, weights: Weights): Velocity {
  return nearestCommand(rows, desired, weights) ?? nearestAsGood(rows, leastViolation(rows, desired), desired, weights);
}

/** The least slacks are unique, so `best` can move only if all violated rows are parallel, and then only along them. */
function nearestAsGood(rows: Rows, best: Velocity, desired: Command, { weight_v, weight_omega }: Weights): Velocity {
  const { perV, perOmega, box } = rows;
  const lead = farthestRow(rows, best, 0);
  if (lead < 0) return best;
  const alongV = -perOmega[lead] / rows.size(lead), alongOmega = perV[lead] / rows.size(lead);
  let low = -Infinity, high = Infinity;
  const keep = (slope: number, room: number): void => {
    if (slope > PARALLEL) low = Math.max(low, -room / slope);
    else if (slope < -PARALLEL) high = Math.min(high, -room / slope);
  };
  keep(alongV, best.v - box.vMin);
  keep(-alongV, box.vMax - best.v);
  keep(alongOmega, best.omega - box.omegaMin);
  keep(-alongOmega, box.omegaMax - best.omega);
  for (let row = 0; row < rows.count; row++) {
    const size = rows.size(row), slope = (perV[row] * alongV + perOmega[row] * alongOmega) / size;
    if (size <= NEGLIGIBLE || Math.abs(slope) <= PARALLEL) continue;
    const violation = rows.violation(row, best.v, 0, best.omega) / size;
    if (violation > PARALLEL) return best;
    keep(slope, Math.max(0, -violation));
  }
  const pullV = weight_v * alongV, pullOmega = weight_omega * alongOmega;
  const free = (pullV * (desired.v - best.v) + pullOmega * (desired.omega - best.omega)) / (pullV * alongV + pullOmega * alongOmega);
  const shift = clamp(free, low, high);
  return box.nearest(best.v + shift * alongV, 0, best.omega + shift * alongOmega);
}
