import { LIMITS } from '../../../messages/limits.js';
import { BATCH_POINTS, type Batch } from '../../../messages/obstacles/reading.js';

/** Points that follow one another within this angle [rad] form a bundle, for which the nearest stands. It is about a column. */
const BUNDLE_ANGLE = 0.028;
/** A camera has about this many columns in view, so the root of its size over this is the number of points to a bundle. */
const COLUMNS_IN_VIEW = 57;
/** So many points of a bundle are compared, which puts them a third of a degree apart at most. */
const COMPARED = 5;
/** Two points back each other if their ranges differ by less than this share. */
export const AGREEMENT = 0.04;

/** A point's distance in steps of 0.25 mm and its place in the bundle share one integer, so that finding the nearest takes no branch. */
const PLACE_BITS = 5, PLACES = 1 << PLACE_BITS, STEPS_PER_METRE = 4096, NO_DISTANCE = 2 ** (31 - PLACE_BITS) - 1;
const FARTHEST = LIMITS.magnitude;

export const bundleSize = (points: number): number => Math.max(1, Math.min(PLACES, Math.floor(Math.sqrt(points) / COLUMNS_IN_VIEW)));

/** |x| + |y| + |z|, which is enough to compare points in nearly one direction. */
const distanceAt = (values: Batch['values'], at: number): number => Math.abs(values[at]) + Math.abs(values[at + 1]) + Math.abs(values[at + 2]);

function isBundle(values: Batch['values'], first: number, last: number): boolean {
  const ax = values[first], ay = values[first + 1], az = values[first + 2], bx = values[last], by = values[last + 1], bz = values[last + 2];
  const dot = ax * bx + ay * by + az * bz;
  return dot > 0 && dot * dot > (1 - BUNDLE_ANGLE * BUNDLE_ANGLE) * (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz);
}

/** The returns in one batch of a cloud. A point that is not finite has no direction, and several lidars put "no return" at the origin. */
export class Returns {
  size = 0;
  /** How many points they stand for. */
  points = 0;
  readonly xyz = new Float64Array(3 * BATCH_POINTS);
  /** Each one's place in the batch, and whether the point before or after it backs it. */
  readonly index = new Int32Array(BATCH_POINTS);
  readonly backed = new Uint8Array(BATCH_POINTS);

  /** With a `bundle` of 1, every return is taken. */
  pick({ values, stride, count }: Batch, bundle: number): void {
    const { xyz, index, backed } = this;
    const skip = Math.ceil(bundle / COMPARED);
    let size = 0, points = 0;
    for (let start = 0; start < count; start += bundle) {
      let from = start, to = Math.min(start + bundle, count);
      const length = to - from, bundled = length > 1 && isBundle(values, from * stride, (to - 1) * stride);
      if (bundled) {
        let best = 0x7fffffff;
        for (let place = 0, at = start * stride; place < length; place += skip, at += skip * stride) {
          const lead = (((((distanceAt(values, at) * STEPS_PER_METRE) | 0) - 1) & NO_DISTANCE) << PLACE_BITS | place) - best | 0;
          best = best + (lead & (lead >> 31)) | 0;
        }
        from = start + (best & (PLACES - 1));
        to = from + 1;
        points += length - 1;
      }
      for (let i = from, at = from * stride; i < to; i++, at += stride) {
        const distance = distanceAt(values, at);
        if (!(distance > 0 && distance <= FARTHEST)) continue;
        xyz[3 * size] = values[at];
        xyz[3 * size + 1] = values[at + 1];
        xyz[3 * size + 2] = values[at + 2];
        const neighbour = i > start ? at - stride : at + stride;
        backed[size] = bundled && Math.abs(distanceAt(values, neighbour) - distance) < AGREEMENT * distance ? 1 : 0;
        index[size++] = i;
      }
    }
    this.size = size;
    this.points = points + size;
  }
}
