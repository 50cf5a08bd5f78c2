import type { FilterParameters } from '../../common/parameters/index.js';
import { compose, invert, rotate, type Transform } from '../../messages/geometry.js';
import type { Disc } from '../objects/cover.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { type Batches, thin } from './thinning.js';

export type PointFilter = Pick<FilterParameters, 'min_height' | 'max_height' | 'self_box'>;

/** A scan with no more returns than this is kept point for point. */
const MOST_EXACT_POINTS = 2000;
/** A scan's point counts as floor only this far [m] below the scanner, so that no height band can blind a level scanner. */
const LEAST_DROP = 0.1;

const AXES = [{ x: 1, y: 0, z: 0 }, { x: 0, y: 1, z: 0 }, { x: 0, y: 0, z: 1 }];

/** The rows of the transform's 3 × 4 matrix. */
function rowsOf({ rotation, translation }: Transform): Float64Array[] {
  const columns = [...AXES.map((axis) => rotate(rotation, axis)), translation];
  return (['x', 'y', 'z'] as const).map((row) => Float64Array.from(columns, (column) => column[row]));
}

interface Projection {
  readonly fixed: readonly Float64Array[];
  readonly base: readonly Float64Array[];
  readonly floor: number;
  readonly ceiling: number;
  readonly selfBox: readonly number[];
}

/** Writes the fixed frame's x and y of the points that are kept over the start of the batch. */
function project(batch: Float64Array, { fixed, base, floor, ceiling, selfBox }: Projection): Float64Array {
  const [toX, toY, toHeight] = fixed, [toAhead, toAside] = base, [rear, front, right, left] = selfBox;
  let end = 0;
  for (let i = 0; i < batch.length; i += 3) {
    const x = batch[i], y = batch[i + 1], z = batch[i + 2];
    const height = dot(toHeight, x, y, z);
    if (height < floor || height > ceiling) continue;
    const ahead = dot(toAhead, x, y, z);
    if (ahead > rear && ahead < front) {
      const aside = dot(toAside, x, y, z);
      if (aside > right && aside < left) continue;
    }
    batch[end++] = dot(toX, x, y, z);
    batch[end++] = dot(toY, x, y, z);
  }
  return batch.subarray(0, end);
}

const dot = (row: Float64Array, x: number, y: number, z: number): number => row[0] * x + row[1] * y + row[2] * z + row[3];

/** Discs in the fixed frame that hold every point inside the height band and outside the robot's own body. */
export function flatten(points: Points, fixedFromSensor: Transform, fixedFromBase: Transform, filter: PointFilter): Disc[] {
  const robot = fixedFromBase.translation;
  const projection = {
    fixed: rowsOf(fixedFromSensor),
    base: rowsOf(compose(invert(fixedFromBase), fixedFromSensor)),
    floor: Math.min(robot.z + filter.min_height, points.planar ? fixedFromSensor.translation.z - LEAST_DROP : Infinity),
    ceiling: points.planar ? Infinity : robot.z + filter.max_height,
    selfBox: filter.self_box,
  };
  const kept: Batches = (visit) => points.forEachBatch((xyz) => visit(project(xyz, projection)));
  return (points.planar ? pointForPoint(kept) : undefined) ?? thin(kept, robot);
}

/** Undefined if there are too many. */
function pointForPoint(forEachBatch: Batches): Disc[] | undefined {
  const discs: Disc[] = [];
  forEachBatch((xy) => {
    for (let i = 0; i < xy.length && discs.length <= MOST_EXACT_POINTS; i += 2) discs.push({ x: xy[i], y: xy[i + 1], radius: 0 });
  });
  return discs.length <= MOST_EXACT_POINTS ? discs : undefined;
}
