import type { FilterParameters } from '../common/parameters/index.js';
import type { Points } from '../messages/obstacles/reading.js';
import { LIMITS } from '../messages/limits.js';
import { length, matrixOf, toX, toY, toZ } from './frames/matrix.js';
import { type Placement, poseAt } from './frames/placement.js';
import { CELL, SIDE } from './map/grid.js';
import { NOTHING, type Percept, Standing } from './percept.js';

function forEachPoint(points: Points, visit: (x: number, y: number, z: number) => void): void {
  if (points.kind === 'cloud') {
    return points.forEachBatch(({ values, stride, count }) => {
      for (let at = 0; at < count * stride; at += stride) visit(values[at], values[at + 1], values[at + 2]);
    });
  }
  points.ranges.forEach((range, beam) => {
    const angle = points.firstAngle + beam * points.angleStep;
    visit(range * Math.cos(angle), range * Math.sin(angle), 0);
  });
}

/**
 * A message that is sent once, such as a building's map, has no point of view and stays out of the rolling map. All its points in the
 * height band stand. A disc holds those of each cell, and the cells double in size with each doubling of the distance.
 */
export function perceiveLatched(topic: string, points: Points, { time, poses }: Placement, parameters: FilterParameters): Percept {
  const { fixedFromSensor, fixedFromBase: { translation: robot } } = poseAt(poses, 0), matrix = matrixOf(fixedFromSensor);
  const boxes = new Map<number, { left: number; right: number; low: number; high: number }>(), half = SIDE / 8;
  forEachPoint(points, (a, b, c) => {
    const extent = Math.abs(a) + Math.abs(b) + Math.abs(c), height = toZ(matrix, a, b, c) - robot.z;
    const inBand = points.kind !== 'cloud' || (height >= parameters.min_height && height <= parameters.max_height);
    if (!(extent > 0 && extent <= LIMITS.magnitude && inBand)) return;
    const x = toX(matrix, a, b, c), y = toY(matrix, a, b, c), i = 2 * (x - robot.x) / CELL, j = 2 * (y - robot.y) / CELL;
    const doublings = 32 - Math.clz32(Math.max(Math.abs(i), Math.abs(j)) / half), size = 2 ** doublings;
    const cell = (doublings * SIDE + Math.floor(i / size) + half) * SIDE + Math.floor(j / size) + half, box = boxes.get(cell);
    if (!box) return void boxes.set(cell, { left: x, right: x, low: y, high: y });
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.low = Math.min(box.low, y);
    box.high = Math.max(box.high, y);
  });
  const standing = [...boxes.values()].flatMap(({ left, right, low, high }) =>
    [(left + right) / 2, (low + high) / 2, length(right - left, high - low) / 2, 0, Standing.InView]);
  return { ...NOTHING, time, topics: [topic], standing };
}
