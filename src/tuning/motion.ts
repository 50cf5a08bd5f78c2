import type { Command, Pose } from '../filter/types.js';

export interface TimedCommand extends Command {
  readonly time: number;
}

/** Speeds in the robot's own frame; `lateral` [m/s] is to its left. */
export interface Speeds extends TimedCommand {
  readonly lateral: number;
}

export type Odometry = Speeds & Pose;

/** What a robot was told and what it did, in seconds on one clock. */
export interface Motion {
  readonly commands: readonly TimedCommand[];
  readonly odometry: readonly Odometry[];
  /** When each obstacle topic's messages arrived. */
  readonly obstacleTimes: Readonly<Record<string, readonly number[]>>;
}

export type Axis = 'v' | 'omega';

/** [m/s] and [rad/s]. Anything slower counts as standing. */
export const CREEP: Command = { v: 0.03, omega: 0.1 };

export const isMoving = ({ v, omega }: Command): boolean => Math.abs(v) > CREEP.v || Math.abs(omega) > CREEP.omega;

/** The least value that a `share` of `values` do not exceed; 0 for none. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.max(0, Math.ceil(share * values.length) - 1)] ?? 0;
}

export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The index of the last item at or before `time`, or −1. */
export function lastAt(items: readonly { readonly time: number }[], time: number): number {
  let [before, after] = [-1, items.length];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (items[middle].time <= time) before = middle;
    else after = middle;
  }
  return before;
}
