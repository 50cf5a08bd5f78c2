import { compose, invert } from '../../messages/geometry.js';
import type { Cloud } from '../../messages/obstacles/reading.js';
import { bearing, COLUMNS, ROWS, rowOf } from './directions.js';
import { type Matrix, matrixOf, toX, toY, toZ } from './matrix.js';
import type { OwnBody } from './own-body.js';
import { poseAt, type TimedPose } from './placement.js';

/** In a cell of more points than this, the nearest counts only if another lies within this share of its range. So goes speckle. */
const FEW = 3, AGREEMENT = 0.04;
/** The sensor's motion through a sweep is followed in this many straight pieces. */
const PIECES = 4;

/**
 * The numbers kept for each cell: its count of points; the range of the latest that no other had backed; and the range, x, y and z of the
 * nearest that one had, and of the nearest that none had.
 */
const STRIDE = 10, COUNT = 0, LATEST = 1, BACKED = 2, LONE = 6;
const cells = new Float32Array(STRIDE * COLUMNS * ROWS);
const lowest = new Int16Array(COLUMNS).fill(ROWS), highest = new Int16Array(COLUMNS).fill(-1);

function store(at: number, range: number, x: number, y: number, z: number): void {
  cells[at] = range;
  cells[at + 1] = x;
  cells[at + 2] = y;
  cells[at + 3] = z;
}

function addPoints(xyz: Float64Array, turn: Matrix): void {
  const xx = turn[0], xy = turn[1], xz = turn[2], yx = turn[4], yy = turn[5], yz = turn[6], zx = turn[8], zy = turn[9], zz = turn[10];
  for (let i = 0; i < xyz.length; i += 3) {
    const a = xyz[i], b = xyz[i + 1], c = xyz[i + 2];
    const x = xx * a + xy * b + xz * c, y = yx * a + yy * b + yz * c, z = zx * a + zy * b + zz * c, range = Math.sqrt(x * x + y * y);
    const column = (bearing(x, y) * COLUMNS) | 0, row = rowOf(range, z), at = STRIDE * (column * ROWS + row);
    if (cells[at + COUNT]++ === 0) {
      if (row < lowest[column]) lowest[column] = row;
      if (row > highest[column]) highest[column] = row;
      cells[at + LATEST] = range;
      cells[at + BACKED] = Infinity;
      store(at + LONE, range, x, y, z);
    } else if (range < cells[at + BACKED]) {
      const slack = AGREEMENT * range;
      if (cells[at + BACKED] - range < slack || Math.abs(cells[at + LATEST] - range) < slack) {
        store(at + BACKED, range, x, y, z);
      } else {
        cells[at + LATEST] = range;
        if (range < cells[at + LONE]) store(at + LONE, range, x, y, z);
      }
    }
  }
}

/** A function that moves each point of a batch to where the sensor would have seen it from `middle`. The robot's own parts move along. */
function deskewer([first, last]: readonly number[], poses: readonly TimedPose[], middle: TimedPose, body: OwnBody): Parameters<Cloud['forEachBatch']>[0] {
  const middleFromFixed = invert(middle.fixedFromSensor), perSecond = PIECES / (last - first);
  const knots = Array.from({ length: PIECES + 1 }, (_, i) => matrixOf(compose(middleFromFixed, poseAt(poses, first + i / perSecond).fixedFromSensor)));
  return (xyz, times) => {
    for (let point = 0, i = 0; i < xyz.length; point++, i += 3) {
      const x = xyz[i], y = xyz[i + 1], z = xyz[i + 2];
      if (body.holdsReturn(x, y, z)) continue;
      const along = (times[point] - first) * perSecond, at = along > 0 ? Math.min(along, PIECES - 1e-9) : 0;
      const piece = at | 0, from = knots[piece], to = knots[piece + 1], share = at - piece, rest = 1 - share;
      xyz[i] = rest * toX(from, x, y, z) + share * toX(to, x, y, z);
      xyz[i + 1] = rest * toY(from, x, y, z) + share * toY(to, x, y, z);
      xyz[i + 2] = rest * toZ(from, x, y, z) + share * toZ(to, x, y, z);
    }
  };
}

/** The nearest return in each cell of one column, from the bottom up. Points are measured from the sensor, on the robot's axes. */
export class ImageColumn {
  size = 0;
  readonly row = new Int32Array(ROWS);
  readonly range = new Float64Array(ROWS);
  readonly x = new Float64Array(ROWS);
  readonly y = new Float64Array(ROWS);
  readonly z = new Float64Array(ROWS);

  /** Empties the column's cells into this. */
  take(column: number): void {
    this.size = 0;
    for (let row = lowest[column]; row <= highest[column]; row++) {
      const at = STRIDE * (column * ROWS + row), count = cells[at + COUNT], backed = cells[at + BACKED], lone = cells[at + LONE];
      if (count === 0) continue;
      cells[at + COUNT] = 0;
      const believed = count <= FEW || backed === Infinity || backed - lone < AGREEMENT * lone;
      const from = at + (lone < backed && believed ? LONE : BACKED), i = this.size++;
      this.row[i] = row;
      this.range[i] = cells[from];
      this.x[i] = cells[from + 1];
      this.y[i] = cells[from + 2];
      this.z[i] = cells[from + 3];
    }
    lowest[column] = ROWS;
    highest[column] = -1;
  }
}

/** Sorts a cloud by direction, as seen from `middle`. The cells are shared, so every column must be taken before the next cloud. */
export function sortByDirection(cloud: Cloud, poses: readonly TimedPose[], middle: TimedPose, body: OwnBody): void {
  const deskew = cloud.span && deskewer(cloud.span, poses, middle, body);
  cloud.forEachBatch((xyz, times) => {
    deskew?.(xyz, times);
    addPoints(xyz, body.baseFromSensor);
  });
}
