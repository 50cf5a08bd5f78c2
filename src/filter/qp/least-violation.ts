import { clamp } from '../limits.js';
import type { Command, Velocity } from '../types.js';
import { type Rows } from './rows.js';

/** Both searches end exactly after a few rounds; this only bounds the time that rounding errors can cost. */
const MOST_ROUNDS = 60;
/** A step [m/s, rad/s] below this ends the search. */
const SETTLED = 1e-12;

/** A unicycle's command in the box with the least sum of squared violations, by Newton's method on that piecewise quadratic. */
export function leastViolation(rows: Rows, start: Command): Velocity {
  let command = rows.box.nearest(start.v, 0, start.omega);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const step = newtonStep(rows, command);
    const share = bestShare(rows, command, step);
    command = rows.box.nearest(command.v + share * step.v, 0, command.omega + share * step.omega);
    if (!(share * (Math.abs(step.v) + Math.abs(step.omega)) > SETTLED)) break;
  }
  return command;
}

/** The step within the box that is best for the rows that are violated now. */
function newtonStep(rows: Rows, { v, omega }: Command): Command {
  let vv = 0, vw = 0, ww = 0, pullV = 0, pullW = 0;
  for (let row = 0; row < rows.count; row++) {
    const violation = rows.violation(row, v, 0, omega);
    if (violation <= 0) continue;
    const perV = rows.perV[row], perW = rows.perOmega[row];
    vv += perV * perV;
    vw += perV * perW;
    ww += perW * perW;
    pullV += perV * violation;
    pullW += perW * violation;
  }

  const { vMin, vMax, omegaMax } = rows.box;
  let best = { v: 0, omega: 0 };
  let bestGain = 0;
  const offer = (wantedV: number, wantedW: number): void => {
    const dv = clamp(wantedV, vMin - v, vMax - v), dw = clamp(wantedW, -omegaMax - omega, omegaMax - omega);
    const gain = dv * (2 * pullV - vv * dv - vw * dw) + dw * (2 * pullW - vw * dv - ww * dw);
    if (gain > bestGain) {
      bestGain = gain;
      best = { v: dv, omega: dw };
    }
  };
  // A convex quadratic is least inside the box or on one of its edges. A singular case offers NaN, which never wins.
  const determinant = vv * ww - vw * vw;
  offer((ww * pullV - vw * pullW) / determinant, (vv * pullW - vw * pullV) / determinant);
  for (const dv of [0, vMin - v, vMax - v]) offer(dv, ww > 0 ? (pullW - vw * dv) / ww : 0);
  for (const dw of [0, -omegaMax - omega, omegaMax - omega]) offer(vv > 0 ? (pullV - vw * dw) / vv : 0, dw);
  return best;
}

/** The multiple of `step` within the box that is best for all rows: the root of a piecewise linear slope, kept in a bracket. */
function bestShare(rows: Rows, from: Command, step: Command): number {
  const { vMin, vMax, omegaMax } = rows.box;
  const room = (change: number, below: number, above: number): number => (change === 0 ? Infinity : (change > 0 ? above : below) / change);
  const edge = Math.min(room(step.v, vMin - from.v, vMax - from.v), room(step.omega, -omegaMax - from.omega, omegaMax - from.omega));
  let low = 0, high = Math.max(1, edge), share = 1, pastRoot = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let descent = 0, curvature = 0;
    for (let row = 0; row < rows.count; row++) {
      const relief = rows.perV[row] * step.v + rows.perOmega[row] * step.omega;
      const violation = rows.violation(row, from.v, 0, from.omega) - share * relief;
      if (violation <= 0) continue;
      descent += violation * relief;
      curvature += relief * relief;
    }
    if (descent > 0) low = share;
    else high = share;
    pastRoot ||= descent <= 0;
    const newton = share + descent / curvature;
    if (low === high || !(Math.abs(newton - share) > SETTLED)) break;
    share = newton > low && newton < high ? newton : pastRoot ? (low + high) / 2 : high;
  }
  return share;
}
