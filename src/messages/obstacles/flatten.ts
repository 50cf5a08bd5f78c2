import type { FilterParameters } from '../../filter/parameters/index.js';
import { compose, invert, rotate, type Transform } from '../frames/geometry.js';
import type { Disc } from './cover.js';
import type { Points } from './reading.js';
import { thin } from './thinning.js';

export type PointFilter = Pick<FilterParameters, 'min_height' | 'max_height' | 'self_box'>;

/** A scan with no more returns than this is kept point for point. */
const MOST_EXACT_POINTS = 2000;
/** A scan's point counts as floor only this far [m] below the scanner, so that no height band can blind a level scanner. */
const LEAST_DROP = 0.1;

const AXES = [{ x: 1, y: 0, z: 0 }, { x: 0, y: 1, z: 0 }, { x: 0, y: 0, z: 1 }];

/** Discs in the fixed frame that hold every point inside the height band and outside the robot's own body. */
export function flatten(points: Points, fixedFromSensor: Transform, fixedFromBase: Transform, filter: PointFilter): Disc[] {
  const baseFromSensor = compose(invert(fixedFromBase), fixedFromSensor);
  const sensor = fixedFromSensor.translation, mount = baseFromSensor.translation, robot = fixedFromBase.translation;
  const [fixedX, fixedY, fixedZ] = AXES.map((axis) => rotate(fixedFromSensor.rotation, axis));
  const [baseX, baseY, baseZ] = AXES.map((axis) => rotate(baseFromSensor.rotation, axis));
  const [rear, front, right, left] = filter.self_box;
  const floor = Math.min(robot.z + filter.min_height, points.planar ? sensor.z - LEAST_DROP : Infinity);
  const ceiling = points.planar ? Infinity : robot.z + filter.max_height;

  const forEachKept = (visit: (x: number, y: number) => void): void => points.forEach((x, y, z) => {
    const height = sensor.z + fixedX.z * x + fixedY.z * y + fixedZ.z * z;
    if (height < floor || height > ceiling) return;
    const ahead = mount.x + baseX.x * x + baseY.x * y + baseZ.x * z;
    if (ahead > rear && ahead < front) {
      const aside = mount.y + baseX.y * x + baseY.y * y + baseZ.y * z;
      if (aside > right && aside < left) return;
    }
    visit(sensor.x + fixedX.x * x + fixedY.x * y + fixedZ.x * z, sensor.y + fixedX.y * x + fixedY.y * y + fixedZ.y * z);
  });

  if (points.planar) {
    const exact: Disc[] = [];
    forEachKept((x, y) => {
      if (exact.length <= MOST_EXACT_POINTS) exact.push({ x, y, radius: 0 });
    });
    if (exact.length <= MOST_EXACT_POINTS) return exact;
  }
  return thin(forEachKept, robot);
}
