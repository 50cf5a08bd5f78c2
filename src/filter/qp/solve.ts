import type { Command } from '../types.js';
import { leastViolation } from './least-violation.js';
import { intoBox, Line, TOLERANCE, type Weights } from './line.js';
import type { Rows } from './rows.js';

/** Violated rows count as parallel when the sine of the angle between them is below this. */
const PARALLEL = 1e-9;

const line = new Line();
const workingSet: number[] = [];

/**
 * The paper's QP in the limit of its 10¹⁸ penalty: of the commands in the box with the least sum of squared slacks, the one
 * nearest to `desired`. A command that satisfies everything comes back bit for bit.
 */
export function solveQp(rows: Rows, desired: Command, weights: Weights): Command {
  return nearestFeasible(rows, desired, weights) ?? nearestAsGood(rows, leastViolation(rows, desired), desired, weights);
}

/**
 * Adds the most violated row to a working set until none is violated. The new optimum lies on the added row, so each round is
 * a problem in one variable. Taking the worst row makes the order of the rows irrelevant, and the rounds few.
 */
function nearestFeasible(rows: Rows, desired: Command, weights: Weights): Command | undefined {
  const { perV, perOmega, demand, box } = rows;
  let command = intoBox(desired.v, desired.omega, box);
  for (let size = 0; size <= rows.count; size++) {
    const worst = farthestRow(rows, command, TOLERANCE);
    if (worst < 0) return command;
    const reach = rows.violation(worst, command.v, command.omega) / (perV[worst] ** 2 + perOmega[worst] ** 2);
    line.start(command.v + reach * perV[worst], command.omega + reach * perOmega[worst], perV[worst], perOmega[worst], box);
    for (let i = 0; i < size; i++) line.cut(perV[workingSet[i]], perOmega[workingSet[i]], demand[workingSet[i]]);
    if (line.empty) return undefined;
    command = line.nearest(desired, weights, box);
    workingSet[size] = worst;
  }
  return undefined;
}

/** The row that the command lies farthest outside of, by more than `least`, or −1. A row that no command can change is left out. */
function farthestRow(rows: Rows, { v, omega }: Command, least: number): number {
  let farthest = -1;
  let distance = least;
  for (let row = 0; row < rows.count; row++) {
    const size = Math.abs(rows.perV[row]) + Math.abs(rows.perOmega[row]);
    const violation = rows.violation(row, v, omega);
    if (violation > distance * size && size > NEGLIGIBLE) {
      distance = violation / size;
      farthest = row;
    }
  }
  return farthest;
}

/** Coefficients below this are rounding noise around zero. */
const NEGLIGIBLE = 1e-14;

/** The least slacks are unique, so `best` can move only if all violated rows are parallel, and then only along them. */
function nearestAsGood(rows: Rows, best: Command, desired: Command, weights: Weights): Command {
  const { perV, perOmega, demand, box } = rows;
  const lead = farthestRow(rows, best, 0);
  if (lead < 0) return best;
  line.start(best.v, best.omega, perV[lead], perOmega[lead], box);
  const leadSize = Math.abs(perV[lead]) + Math.abs(perOmega[lead]);
  for (let row = 0; row < rows.count; row++) {
    const size = Math.abs(perV[row]) + Math.abs(perOmega[row]);
    const crosses = Math.abs(perV[row] * perOmega[lead] - perOmega[row] * perV[lead]) > PARALLEL * size * leadSize;
    if (!crosses || size <= NEGLIGIBLE) continue;
    const violation = rows.violation(row, best.v, best.omega);
    if (violation > PARALLEL * size) return best;
    line.cut(perV[row], perOmega[row], demand[row] - Math.max(violation, 0));
  }
  return line.nearest(desired, weights, box);
}
