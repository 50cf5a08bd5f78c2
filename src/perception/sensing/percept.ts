import type { Obstacle, Pose } from '../../filter/types.js';
import type { SeenSpace } from './seen-space.js';

/** Why a sensor is taken to be blind, and what the user can do about it. Each is a phrase with no capital and no full stop. */
export interface Blindness {
  readonly cause: string;
  readonly cure: string;
}

/** A person or anything else that moves, or one disc of something large. */
export interface Body extends Obstacle {
  readonly id: number;
  readonly vx: number;
  readonly vy: number;
  /** The radius [m] that holds its returns. The rest is a guess at what the sensor cannot see. */
  readonly core: number;
  readonly remembered: boolean;
}

/** What one sensor knows after one message. Plain data, never changed, and read through a `Fusion`. */
export interface Percept {
  /** [s] */
  readonly time: number;
  /** Coordinates are in the sensor's own fixed frame, which does not follow jumps in odometry. This is its pose in the odometry's. */
  readonly frame: Pose;
  /** x, y and radius [m] of each disc that stands: `inView` that are seen, and then those that are remembered. */
  readonly standing: Float64Array;
  readonly inView: number;
  readonly bodies: readonly Body[];
  /** What has been seen, and x and y of points on the edge of the rest. A map says nothing about that. */
  readonly space: { readonly seen: SeenSpace; readonly edge: readonly number[] } | undefined;
  /** How far ahead of the robot's origin [m] a thing that blocks the way must be, for all of it to be in view. */
  readonly nearestInView: number;
  /** Set while the robot must stop. */
  readonly blindness: Blindness | undefined;
}

export const NOTHING: Percept = {
  time: 0, frame: { x: 0, y: 0, yaw: 0 }, standing: new Float64Array(0), inView: 0, bodies: [], space: undefined, nearestInView: -Infinity,
  blindness: undefined,
};
