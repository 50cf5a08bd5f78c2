import type { Vector } from '../../messages/geometry.js';
import { length } from '../frames/matrix.js';
import type { Sweep } from './sweep.js';

/** How a ray ended. Those up to `Floor` ended on something. */
export const Ending = {
  Return: 0,
  /** On something whose place is a guess: the arc of a ranger, or what is too near to be measured. */
  Guess: 1,
  /** So near to the robot's outline that it may be a knee. */
  Fringe: 2,
  /** On the floor, for a scanner, which cannot tell more about it. */
  Floor: 3,
  /** Nothing returned, although the sensor works in that direction. The way is clear, or what is there is black or glass. */
  Miss: 4,
  /** Nothing has ever returned from that direction. The way is clear, or the driver masks it. */
  Mute: 5,
} as const;

/** Two ranges that differ by less than this [m] may be the same surface. */
export const rangeNoise = (range: number): number => 0.06 + 0.03 * range;

/** The rays of one message, in the map's frame. The arrays are used again for the next message. */
export class Rays {
  count = 0;
  /** x, y and z [m] of each ray's end. */
  ends = new Float64Array(0);
  endings = new Uint8Array(0);
  /** Of each end from the robot's origin, seen from above [m]. */
  distances = new Float64Array(0);
  /** When each was taken, as a slice of the sweep. */
  slices = new Uint8Array(0);

  /** Adds a ray that ends at a point of the sensor's frame. */
  add({ matrices, robot }: Sweep, slice: number, x: number, y: number, z: number, ending: number): void {
    if (this.count === this.endings.length) this.#grow();
    const ray = this.count++, at = 12 * slice, { ends } = this;
    const endX = ends[3 * ray] = matrices[at] * x + matrices[at + 1] * y + matrices[at + 2] * z + matrices[at + 3];
    const endY = ends[3 * ray + 1] = matrices[at + 4] * x + matrices[at + 5] * y + matrices[at + 6] * z + matrices[at + 7];
    ends[3 * ray + 2] = matrices[at + 8] * x + matrices[at + 9] * y + matrices[at + 10] * z + matrices[at + 11];
    this.distances[ray] = length(endX - robot.x, endY - robot.y);
    this.endings[ray] = ending;
    this.slices[ray] = slice;
  }

  #grow(): void {
    const { ends, endings, distances, slices } = this, size = 2 * this.count + 1;
    (this.ends = new Float64Array(3 * size)).set(ends);
    (this.endings = new Uint8Array(size)).set(endings);
    (this.distances = new Float64Array(size)).set(distances);
    (this.slices = new Uint8Array(size)).set(slices);
  }
}

/** What one message shows. From here on, scans, clouds and ranges are treated alike. */
export interface Sight {
  readonly rays: Rays;
  readonly sweep: Sweep;
  /** The sensor, in the middle of the sweep. */
  readonly origin: Vector;
  /** The rays lie in a plane, so they show no ground. */
  readonly planar: boolean;
  /** Nearer than this [m], a thing may give no return. */
  readonly blindRange: number;
  /** The rays' directions are in doubt, so that walls may seem to move. */
  readonly blurred: boolean;
}
