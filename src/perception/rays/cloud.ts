import { LIMITS } from '../../messages/limits.js';
import type { Batch, Cloud } from '../../messages/obstacles/reading.js';
import { compose, invert } from '../../messages/geometry.js';
import { matrixOf, toX, toY, toZ } from '../frames/matrix.js';
import type { Placement } from '../frames/placement.js';
import { REACH } from '../map/grid.js';
import type { Direction, Field } from './field.js';
import { FRINGE, type OwnBody } from './own-body.js';
import { Ending, type Rays, type Sight } from './rays.js';
import { Sweep } from './sweep.js';

/** Of a larger cloud, only so many points are taken from each message, and other ones from the next. */
const MOST_RETURNS = 5000;
/** A cloud does not state its least range. It is taken to be no more than this [m]. */
const WIDEST_BLIND_RANGE = 0.5;

/** Turns the points of one cloud into rays. */
class CloudRays {
  /** The columns of the picture that hold something too near to be measured. */
  readonly tooNear = new Set<number>();
  /** The square of the least range [m²]. */
  nearest = Infinity;
  /** It has returns from behind, so it is no camera's. */
  looksBack = false;

  constructor(readonly cloud: Cloud, readonly sweep: Sweep, readonly field: Field, readonly body: OwnBody, readonly rays: Rays) {}

  take({ values, stride, count }: Batch): void {
    const { field, sweep, body, rays, cloud } = this, { mount } = field, greatest = LIMITS.magnitude ** 2;
    const [first, last] = cloud.span ?? [0, 1], pace = 1 / (last - first);
    let { nearest } = this, notedX = 0, notedY = 0, notedZ = 0;
    for (let at = 0; at < count * stride; at += stride) {
      const x = values[at], y = values[at + 1], z = values[at + 2], square = x * x + y * y + z * z, depth = cloud.optical ? z : x;
      if (!(square > 0 && square <= greatest)) {
        if (depth === -Infinity) this.tooNear.add(values[at + 4] % cloud.width);
        continue;
      }
      if (depth < 0) this.looksBack = true;
      const ahead = toX(mount, x, y, z), aside = toY(mount, x, y, z), gap = body.gap(ahead, aside);
      const slice = sweep.sliceAt((values[at + 3] - first) * pace);
      // Returns within 2° of one another say the same about the sensor's view.
      if ((x - notedX) ** 2 + (y - notedY) ** 2 + (z - notedZ) ** 2 > square / 900) {
        field.noteReturn(ahead - mount[3], aside - mount[7], toZ(mount, x, y, z) - mount[11], slice);
        notedX = x;
        notedY = y;
        notedZ = z;
      }
      if (gap < 0) continue;
      if (square < nearest) nearest = square;
      rays.add(sweep, slice, x, y, z, gap < FRINGE ? Ending.Fringe : Ending.Return);
    }
    this.nearest = nearest;
  }

  /** Puts something just outside the body, in the direction that a column has in a picture 90° wide. */
  addTooNear(column: number): void {
    const { optical, width, size } = this.cloud, { mount } = this.field, right = width < size ? 2 * column / width - 1 : 0;
    const [x, y, z] = optical ? [right, 0, 1] : [1, -right, 0];
    let depth = WIDEST_BLIND_RANGE / 4;
    while (this.body.gap(toX(mount, depth * x, depth * y, depth * z), toY(mount, depth * x, depth * y, depth * z)) < FRINGE) {
      if ((depth += FRINGE) > WIDEST_BLIND_RANGE) return;
    }
    this.rays.add(this.sweep, 0, depth * x, depth * y, depth * z, Ending.Guess);
  }

  addMiss({ x, y, z, slice }: Direction): void {
    const m = this.field.mount, scale = REACH / Math.sqrt(x * x + y * y + z * z), { sweep } = this;
    const along = (axis: number): number => scale * (m[axis] * x + m[4 + axis] * y + m[8 + axis] * z);
    this.rays.add(sweep, Math.min(slice, sweep.sliceAt(1)), along(0), along(1), along(2), Ending.Miss);
  }
}

/** The same points, as the robot's origin would have seen them. A cloud in a fixed frame does not say where it was taken from. */
export function seenFromRobot(cloud: Cloud, placement: Placement): [Cloud, Placement] {
  const { fixedFromSensor, fixedFromBase } = placement.poses.find(({ offset }) => offset === 0)!;
  const baseFromCloud = matrixOf(compose(invert(fixedFromBase), fixedFromSensor));
  const forEachBatch: Cloud['forEachBatch'] = (visit, thinning) => cloud.forEachBatch((batch) => {
    const { values, stride, count } = batch;
    for (let at = 0; at < count * stride; at += stride) {
      const x = values[at], y = values[at + 1], z = values[at + 2];
      if (x === 0 && y === 0 && z === 0) continue;
      values[at] = toX(baseFromCloud, x, y, z);
      values[at + 1] = toY(baseFromCloud, x, y, z);
      values[at + 2] = toZ(baseFromCloud, x, y, z);
    }
    visit(batch);
  }, thinning);
  const poses = [{ offset: 0, fixedFromSensor: fixedFromBase, fixedFromBase }];
  return [{ ...cloud, span: undefined, forEachBatch }, { ...placement, poses }];
}

export function readCloud(cloud: Cloud, placement: Placement, field: Field, body: OwnBody, rays: Rays): Sight {
  const sweep = new Sweep(placement, ...cloud.span ?? [0, 0]);
  const reader = new CloudRays(cloud, sweep, field, body, rays);
  const thinning = { step: Math.max(1, cloud.size / MOST_RETURNS), phase: (field.messages * Math.SQRT2) % 1 };
  cloud.forEachBatch((batch) => reader.take(batch), thinning);
  // Gazebo's lidars give a miss as its direction times infinity, which is −Inf too for a ray that points back.
  if (reader.looksBack) reader.tooNear.clear();
  for (const column of reader.tooNear) reader.addTooNear(column);
  const silent = field.closeMessage();
  if (reader.tooNear.size === 0) for (const direction of silent) reader.addMiss(direction);
  field.nearest = Math.min(field.nearest, Math.sqrt(reader.nearest));
  const blindRange = Math.min(field.nearest, WIDEST_BLIND_RANGE);
  return { rays, sweep, origin: sweep.middle.fixedFromSensor.translation, planar: false, blindRange, blurred: false };
}
