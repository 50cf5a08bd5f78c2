import type { Sample } from '../filter/sample.js';
import type { FilterState, Obstacle, Point } from '../filter/types.js';

/** A sample, and what a report measures on it. */
export interface Cycle {
  readonly sample: Sample;
  /** The gap [m] between the robot's disc and the nearest obstacle. Unlike h it has no δ, and in a simulation no sensor error. */
  readonly clearance: number;
  /** ‖d‖, or NaN where the robot's speeds are not known. */
  readonly discrepancy: number;
}

export const STATES_BY_GRAVITY: readonly FilterState[] = ['passing', 'filtering', 'stopped', 'blocked', 'unguaranteed'];

export const gravityOf = (state: FilterState): number => STATES_BY_GRAVITY.indexOf(state);

/** The distance [m] from `point` to the edge of the nearest obstacle. */
export function nearestEdge(point: Point, obstacles: readonly Obstacle[]): number {
  let least = Infinity;
  for (const { x, y, radius } of obstacles) {
    const squared = (x - point.x) ** 2 + (y - point.y) ** 2;
    if (squared < (least + radius) ** 2) least = Math.min(least, Math.sqrt(squared) - radius);
  }
  return least;
}
