import type { Point } from '../../filter/types.js';
import { length } from '../frames/matrix.js';
import { REACH } from '../map/grid.js';
import { Ending, rangeNoise, type Sight } from '../rays/rays.js';

/** A leg is between these widths [m], and two stand at most `stance` apart. */
export const LEG = { thinnest: 0.06, thickest: 0.22, stance: 0.42 };

/** Consecutive beams of a scan that ended on one surface, at least as wide as a leg. Bars and leaves give none. */
export interface Run {
  readonly first: number;
  readonly last: number;
}

export function runsOf({ rays: { count, ends, endings, distances }, origin }: Sight): Run[] {
  const runs: Run[] = [];
  for (let first = 0, last = 0; last < count; last++) {
    const goesOn = last + 1 < count && endings[last] === Ending.Return && endings[last + 1] === Ending.Return;
    if (goesOn && Math.abs(distances[last + 1] - distances[last]) < rangeNoise(0)) continue;
    if (last > first && distances[last] < REACH && widthOf(ends, { first, last }, origin) >= LEG.thinnest) runs.push({ first, last });
    first = last + 1;
  }
  return runs;
}

/** Across the line of sight [m], with half a beam's step on each side. */
function widthOf(ends: Float64Array, { first, last }: Run, origin: Point): number {
  const ax = ends[3 * first] - origin.x, ay = ends[3 * first + 1] - origin.y;
  const bx = ends[3 * last] - origin.x, by = ends[3 * last + 1] - origin.y;
  return length(ax, ay) * Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by)) * (1 + 1 / (last - first));
}

/** The middles of the pairs of runs that look like a person's legs: each as wide as long, and before what is beside the pair. */
export function pairsOfLegs(runs: readonly Run[], { rays: { count, ends, distances }, origin }: Sight): Point[] {
  const isOpen = (end: number, beside: number): boolean => distances[(beside + count) % count] > distances[end] + LEG.thickest;
  const isLeg = (run: Run): boolean => {
    const { first, last } = run, width = widthOf(ends, run, origin);
    return width <= LEG.thickest && length(ends[3 * last] - ends[3 * first], ends[3 * last + 1] - ends[3 * first + 1]) < 1.5 * width;
  };
  const middleOf = ({ first, last }: Run, axis: number): number => (ends[3 * first + axis] + ends[3 * last + axis]) / 2;
  // Between two legs, a wall behind them may show as a run of its own.
  return runs.flatMap((one, i) => runs.slice(i + 1, i + 3).flatMap((two) => {
    const x = middleOf(one, 0), y = middleOf(one, 1), dx = middleOf(two, 0) - x, dy = middleOf(two, 1) - y;
    const standsFree = length(dx, dy) <= LEG.stance && isOpen(one.first, one.first - 2) && isOpen(two.last, two.last + 2);
    return standsFree && isLeg(one) && isLeg(two) ? [{ x: x + dx / 2, y: y + dy / 2 }] : [];
  }));
}
