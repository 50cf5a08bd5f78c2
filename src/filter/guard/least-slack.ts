import { nearestCommand, type Weights } from '../qp/nearest.js';
import type { Rows } from '../qp/rows.js';
import type { Velocity } from '../types.js';

/** The least slack is found to this speed [m/s]. */
const RESOLUTION = 1e-3;

/**
 * The command nearest to `target` that meets every row. If there is none, the obstacles' rows share the least slack that will do.
 * It takes a row down to zero, or by `give` [m/s] if that is more, so zero always serves. Undefined only if zero is not in the box.
 */
export function solveWithLeastSlack(rows: Rows, target: Velocity, weights: Weights, give: number): Velocity | undefined {
  const exact = checkedAnswer(rows, target, weights);
  if (exact) return exact;

  const demands = rows.demand.slice(0, rows.count);
  function withSlack(slack: number): Velocity | undefined {
    demands.forEach((demand, row) => {
      if (rows.owner[row] >= 0) rows.demand[row] = demand - Math.min(slack, Math.max(demand, give));
    });
    const command = checkedAnswer(rows, target, weights);
    rows.demand.set(demands);
    return command;
  }
  let tooLittle = 0, enough = demands.reduce((most, demand) => Math.max(most, demand), 0), best = withSlack(enough);
  while (best && enough - tooLittle > RESOLUTION) {
    const slack = (tooLittle + enough) / 2, command = withSlack(slack);
    if (command) [best, enough] = [command, slack];
    else tooLittle = slack;
  }
  return best;
}

/** The solver's answer is checked once more against every row, so the guarantee does not rest on the solver. */
function checkedAnswer(rows: Rows, target: Velocity, weights: Weights): Velocity | undefined {
  const command = nearestCommand(rows, target, weights);
  return command && rows.slack(command) === 0 ? command : undefined;
}
