import type { FilterParameters } from '../common/parameters/index.js';
import { intoLimits, limitsOf } from '../filter/limits.js';
import { type Outline, outlineOf } from '../filter/outline.js';
import type { Sample } from '../filter/sample.js';
import type { Command, FilterState, Obstacle, Pose } from '../filter/types.js';
import type { State } from './browser/data.js';

/** The filter's states, and the node's for a command that was sent unchecked. */
export type RunState = FilterState | 'bypassed';

export const stateOf = ({ result, bypassed }: Sample): RunState => bypassed ? 'bypassed' : result.state;

/** A sample, and what a report measures on it. */
export interface Cycle {
  readonly sample: Sample;
  /** The gap [m] between the body and the nearest obstacle. Unlike h it has no δ, and in a simulation no sensor error. */
  readonly clearance: number;
  /** ‖d‖, or NaN where the robot's speeds are not known. */
  readonly discrepancy: number;
  /** The command was changed by more than clamping it to the limits. */
  readonly changed: boolean;
  /** The filter ran without its guarantee. */
  readonly unguaranteed: boolean;
  /** The sample's, except that a cycle without the guarantee is never `passing`. */
  readonly state: State;
  readonly reason: string;
}

export const STATES_BY_GRAVITY: readonly State[] = ['passing', 'idle', 'unknown', 'filtering', 'stopped', 'blocked', 'unguaranteed', 'bypassed'];

export const gravityOf = (state: State): number => STATES_BY_GRAVITY.indexOf(state);

const UNSAFE_WHILE_IDLE = { state: 'unguaranteed', reason: 'no guarantee: the robot has no command, and is not safe where it stands' } as const;

/** The gap [m] between the outline at `pose` and the nearest obstacle. */
export function nearestGap(outline: Outline, pose: Pose, obstacles: readonly Obstacle[]): number {
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
  let least = Infinity;
  for (const { x, y, radius } of obstacles) {
    const dx = x - pose.x, dy = y - pose.y;
    if (dx * dx + dy * dy < (least + radius + outline.reach) ** 2) {
      least = Math.min(least, outline.gap(cos * dx + sin * dy, cos * dy - sin * dx) - radius);
    }
  }
  return least;
}

const differ = (a: Command, b: Command): boolean => a.v !== b.v || (a.vy ?? 0) !== (b.vy ?? 0) || a.omega !== b.omega;

export function cycleOf(sample: Sample, discrepancy: number, parameters: FilterParameters): Cycle {
  const { pose, desired, result } = sample;
  const unguaranteed = !result.guaranteed && result.state !== 'stopped';
  const own = { state: stateOf(sample), reason: result.reason };
  const { state, reason } = unguaranteed && own.state === 'passing' ? UNSAFE_WHILE_IDLE : own;
  return {
    sample, discrepancy, unguaranteed, state, reason,
    clearance: sample.clearance ?? (pose ? nearestGap(outlineOf(parameters), pose, sample.obstacles) : Infinity),
    changed: own.state !== 'passing' && own.state !== 'bypassed'
      && differ(result, desired) && differ(result, intoLimits(desired, limitsOf(parameters))),
  };
}
