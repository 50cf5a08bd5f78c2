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

/** The axis along which a bundle's points are farthest out, so that it alone can compare them. −1 if they are no bundle. */
function axisOfBundle(values: Batch['values'], first: number, last: number): number {
  const ax = values[first], ay = values[first + 1], az = values[first + 2], bx = values[last], by = values[last + 1], bz = values[last + 2];
  const dot = ax * bx + ay * by + az * bz, xx = ax * ax, yy = ay * ay, zz = az * az;
  if (!(dot > 0 && dot * dot > (1 - BUNDLE_ANGLE * BUNDLE_ANGLE) * (xx + yy + zz) * (bx * bx + by * by + bz * bz))) return -1;
  return zz > xx && zz > yy ? 2 : yy > xx ? 1 : 0;
}

/** The place of the least magnitude that is not zero or NaN, among every `skip`th of `length` values. */
function placeOfLeast(values: Batch['values'], first: number, stride: number, length: number, skip: number): number {
  let best = 0x7fffffff;
  for (let place = 0; place < length; place += skip) {
    const steps = (Math.abs(values[first + place * stride]) * STEPS_PER_METRE) | 0;
    const lead = (((steps - 1) & NO_DISTANCE) << PLACE_BITS | place) - best | 0;
    best = best + (lead & (lead >> 31)) | 0;
  }
  return best & (PLACES - 1);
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
    const skip = Math.ceil(bundle / COMPARED);
    let passedOver = 0;
    this.size = 0;
    for (let start = 0; start < count; start += bundle) {
      const length = Math.min(bundle, count - start), first = start * stride;
      const axis = length > 1 ? axisOfBundle(values, first, first + (length - 1) * stride) : -1;
      if (axis >= 0) {
        const along = first + axis, place = placeOfLeast(values, along, stride, length, skip);
        const depth = Math.abs(values[along + place * stride]), beside = Math.abs(values[along + Math.abs(place - 1) * stride]);
        if (this.#add(values, first + place * stride, start + place, Number(Math.abs(beside - depth) < AGREEMENT * depth))) {
          passedOver += length - 1;
          continue;
        }
      }
      for (let i = start; i < start + length; i++) this.#add(values, i * stride, i, 0);
    }
    this.points = this.size + passedOver;
  }

  /** False if the point is no return. */
  #add(values: Batch['values'], at: number, index: number, backed: number): boolean {
    const x = values[at], y = values[at + 1], z = values[at + 2], distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (!(distance > 0 && distance <= FARTHEST)) return false;
    const { xyz } = this, i = this.size++;
    xyz[3 * i] = x;
    xyz[3 * i + 1] = y;
    xyz[3 * i + 2] = z;
    this.index[i] = index;
    this.backed[i] = backed;
    return true;
  }
}
