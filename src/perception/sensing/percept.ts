/** Why a sensor is taken to be blind, and what the user can do about it. Each is a phrase with no capital and no full stop. */
export interface Blindness {
  readonly cause: string;
  readonly cure: string;
}

/** What one sensor knows after one message. Plain data, never changed, and read through a `Fusion`. */
export interface Percept {
  /** [s] */
  readonly time: number;
  /** x, y and radius [m] of each disc that stands. */
  readonly standing: Float64Array;
  /** Set while the robot must stop. */
  readonly blindness: Blindness | undefined;
}
