import type { Pose, Velocity } from '../filter/types.js';

/** What a robot was told or what it did, in its own frame. */
export interface Timed extends Velocity {
  readonly time: number;
}

export interface Odometry extends Timed, Pose {
  /** [s] on the sender's clock, which jitters less than the time of arrival. */
  readonly stamp?: number;
}

/** Times are in seconds on one clock. */
export interface Motion {
  readonly commands: readonly Timed[];
  readonly odometry: readonly Odometry[];
  /** When each obstacle topic's messages arrived. */
  readonly obstacleTimes: Readonly<Record<string, readonly number[]>>;
}

export const AXES = ['v', 'vy', 'omega'] as const;
export type Axis = (typeof AXES)[number];

export const byAxis = <Value>(valueOf: (axis: Axis) => Value): Record<Axis, Value> =>
  ({ v: valueOf('v'), vy: valueOf('vy'), omega: valueOf('omega') });

export const AXIS_NAMES: Readonly<Record<Axis, string>> = { v: 'speed', vy: 'sideways speed', omega: 'yaw rate' };

/** [m/s] and [rad/s]. Anything slower counts as standing. */
export const CREEP: Velocity = { v: 0.03, vy: 0.03, omega: 0.1 };

export const isMoving = (speeds: Velocity): boolean => AXES.some((axis) => Math.abs(speeds[axis]) > CREEP[axis]);

/** The least value that a `share` of `values` do not exceed; 0 for none. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.max(0, Math.ceil(share * values.length) - 1)] ?? 0;
}

export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The usual time [s] from one item to the next. */
export const periodOf = (items: readonly Timed[]): number => quantile(items.slice(1).map(({ time }, i) => time - items[i].time), 0.5);

export const inOrder = <Item extends Timed>(items: readonly Item[]): Item[] =>
  items.filter(({ time }) => Number.isFinite(time)).sort((a, b) => a.time - b.time);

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
