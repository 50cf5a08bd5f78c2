import type { Sample } from '../filter/sample.js';
import type { Command, FilterState, Obstacle, Point } from '../filter/types.js';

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

/** ‖d‖ in ẋ = g(x)u + d. As in the paper, it adds m/s to rad/s. Turning into the robot's frame leaves it unchanged. */
export function discrepancyOf(measured: NonNullable<Sample['measured']>, command: Command): number {
  return Math.sqrt((measured.v - command.v) ** 2 + measured.lateral ** 2 + (measured.omega - command.omega) ** 2);
}
