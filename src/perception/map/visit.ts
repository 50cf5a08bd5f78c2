import type { Sight } from '../rays/rays.js';

/** Evidence that is not firm lapses after this long [s]. */
export const LAPSE = 1;
/** Odometry may be wrong in height by this share of the way walked. */
export const DRIFT = 0.02;
/** It drifts in place too, so what is out of view is trusted only this near [m]. */
export const MEMORY_REACH = 3;

/** One message, as the map takes it in. */
export interface Visit {
  readonly sight: Sight;
  readonly sensor: number;
  /** Counts from 1, over all sensors. */
  readonly message: number;
  /** How far the robot has walked in all [m]. */
  readonly travel: number;
  /** The robot passes under what is higher [m]. */
  readonly top: number;
}
