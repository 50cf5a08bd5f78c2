import type { ImageColumn } from './range-image.js';

/** A stretch of floor counts if it is this long [m], begins this near [m], and slopes no more than this against the robot. */
const STRETCH = 0.2, REACH = 3, MOST_TILT = 0.06;
/** This many columns must show one. */
const QUORUM = 6;
/** The estimate follows a robot that stands up or crouches with this lag [s]. */
const LAG = 0.2;

/** Learns how high the floor underfoot is in the robot's frame, from stretches of it that lie parallel to the robot. */
export class FloorLevel {
  /** [m]. Undefined until the sensor has shown some floor below `min_height`. */
  height: number | undefined;
  #votes: number[] = [];
  #time = -Infinity;

  /** `mountHeight` [m] is the sensor's in the robot's frame. */
  vote({ size, range, z }: ImageColumn, mountHeight: number): void {
    let end = 1;
    while (end < size && range[end] < range[0] + STRETCH && Math.abs(z[end] - z[0]) < STRETCH / 4) end++;
    if (end >= size || range[0] > REACH || range[end] < range[0] + STRETCH) return;
    const tilt = (z[end] - z[0]) / (range[end] - range[0]);
    if (Math.abs(tilt) <= MOST_TILT) this.#votes.push(mountHeight + z[0] - tilt * range[0]);
  }

  /** Floor that is more than `drop` [m] lower than before is the foot of a drop, and not what the robot stands on. */
  settle(time: number, highest: number, drop: number): void {
    const votes = Float64Array.from(this.#votes.filter((vote) => vote < highest)).sort(), median = votes[votes.length >> 1];
    const height = this.height !== undefined && this.height < highest ? this.height : undefined;
    if (votes.length < QUORUM || median < (height ?? median) - drop) this.height = height;
    else this.height = height === undefined ? median : height + (median - height) * Math.min(1, Math.max(0, time - this.#time) / LAG);
    this.#votes = [];
    this.#time = time;
  }
}
