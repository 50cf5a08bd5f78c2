import { compose, invert } from '../../../messages/geometry.js';
import type { Batch, Cloud } from '../../../messages/obstacles/reading.js';
import { bearing, COLUMNS, ROWS, rowOf } from '../directions.js';
import { type Matrix, matrixOf, toX, toY, toZ } from '../matrix.js';
import type { OwnBody } from '../own-body.js';
import { poseAt, type TimedPose } from '../placement.js';
import { AGREEMENT, bundleSize, Returns } from './returns.js';

/** A cloud is dense if it fills at least so many cells, with more than so many points each on average. */
const LEAST_CELLS = 100, DENSE = 3;
/** The sensor's motion through a sweep is followed in this many straight pieces. */
const PIECES = 4;

/**
 * The numbers kept for each cell: whether it has a point; the range of the latest that no other had backed; and the range, x, y and
 * z of the nearest that one had, and of the nearest that none had.
 */
const STRIDE = 10, FILLED = 0, LATEST = 1, BACKED = 2, LONE = 6;
const cells = new Float32Array(STRIDE * COLUMNS * ROWS);
const lowest = new Int16Array(COLUMNS).fill(ROWS), highest = new Int16Array(COLUMNS).fill(-1);
/** The rows of one column that have a point. */
const filled = new Int32Array(ROWS);

/** Row by row, as cameras send their points. */
const cellAt = (column: number, row: number): number => STRIDE * (row * COLUMNS + column);

function store(at: number, range: number, x: number, y: number, z: number): void {
  cells[at] = range;
  cells[at + 1] = x;
  cells[at + 2] = y;
  cells[at + 3] = z;
}

/** Gives the number of cells that got their first point. */
function addPoints({ size, xyz, backed }: Returns, turn: Matrix): number {
  let opened = 0;
  const xx = turn[0], xy = turn[1], xz = turn[2], yx = turn[4], yy = turn[5], yz = turn[6], zx = turn[8], zy = turn[9], zz = turn[10];
  for (let i = 0; i < size; i++) {
    const a = xyz[3 * i], b = xyz[3 * i + 1], c = xyz[3 * i + 2];
    const x = xx * a + xy * b + xz * c, y = yx * a + yy * b + yz * c, z = zx * a + zy * b + zz * c, range = Math.sqrt(x * x + y * y);
    const column = (bearing(x, y) * COLUMNS) | 0, row = rowOf(range, z), at = cellAt(column, row);
    if (cells[at + FILLED] === 0) {
      cells[at + FILLED] = 1;
      opened++;
      if (row < lowest[column]) lowest[column] = row;
      if (row > highest[column]) highest[column] = row;
      cells[at + LATEST] = cells[at + BACKED] = cells[at + LONE] = Infinity;
    }
    if (range >= cells[at + BACKED]) continue;
    const slack = AGREEMENT * range;
    if (backed[i] || cells[at + BACKED] - range < slack || Math.abs(cells[at + LATEST] - range) < slack) {
      store(at + BACKED, range, x, y, z);
    } else {
      cells[at + LATEST] = range;
      if (range < cells[at + LONE]) store(at + LONE, range, x, y, z);
    }
  }
  return opened;
}

/** Whether the `i`th filled cell of a column has a lone point at about this range. */
function isLoneAt(column: number, i: number, range: number): boolean {
  return Math.abs(cells[cellAt(column, filled[i]) + LONE] - range) < AGREEMENT * range;
}

type Deskew = (returns: Returns, batch: Batch) => void;

/** A function that moves each point of a batch to where the sensor would have seen it from `middle`. The robot's own parts move along. */
function deskewer([first, last]: readonly number[], poses: readonly TimedPose[], middle: TimedPose, body: OwnBody): Deskew {
  const middleFromFixed = invert(middle.fixedFromSensor), perSecond = PIECES / (last - first);
  const knots = Array.from({ length: PIECES + 1 }, (_, i) =>
    matrixOf(compose(middleFromFixed, poseAt(poses, first + i / perSecond).fixedFromSensor)));
  return ({ size, xyz, index }, { timeOf }) => {
    for (let point = 0, i = 0; point < size; point++, i += 3) {
      const x = xyz[i], y = xyz[i + 1], z = xyz[i + 2];
      if (body.holdsReturn(x, y, z)) continue;
      const along = (timeOf(index[point]) - first) * perSecond, at = along > 0 ? Math.min(along, PIECES - 1e-9) : 0;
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

  /**
   * Empties the column's cells into this. In a `dense` cloud, a point that no other backs is speckle, unless it is part of an upright
   * line.
   */
  take(column: number, dense: boolean): void {
    let count = 0;
    for (let row = lowest[column]; row <= highest[column]; row++) {
      const at = cellAt(column, row);
      if (cells[at + FILLED] === 0) continue;
      cells[at + FILLED] = 0;
      filled[count++] = row;
    }
    lowest[column] = ROWS;
    highest[column] = -1;

    this.size = 0;
    for (let i = 0; i < count; i++) {
      const at = cellAt(column, filled[i]), backed = cells[at + BACKED], lone = cells[at + LONE], slack = AGREEMENT * lone;
      const believed = lone < backed
        && (!dense || backed - lone < slack || (i > 0 && i < count - 1 && isLoneAt(column, i - 1, lone) && isLoneAt(column, i + 1, lone)));
      if (!believed && backed === Infinity) continue;
      const from = at + (believed ? LONE : BACKED), to = this.size++;
      this.row[to] = filled[i];
      this.range[to] = cells[from];
      this.x[to] = cells[from + 1];
      this.y[to] = cells[from + 2];
      this.z[to] = cells[from + 3];
    }
  }
}

const columns = Array.from({ length: COLUMNS }, () => new ImageColumn()), returns = new Returns();

/** Sorts a cloud by direction, as seen from `middle`. The columns are valid until the next cloud. */
export function sortByDirection(cloud: Cloud, poses: readonly TimedPose[], middle: TimedPose, body: OwnBody): readonly ImageColumn[] {
  const deskew = cloud.span && deskewer(cloud.span, poses, middle, body);
  let points = 0, filledCells = 0;
  cloud.forEachBatch((batch) => {
    returns.pick(batch, bundleSize(cloud.size));
    deskew?.(returns, batch);
    points += returns.points;
    filledCells += addPoints(returns, body.baseFromSensor);
  });
  const dense = filledCells >= LEAST_CELLS && points > DENSE * filledCells;
  for (let i = 0; i < COLUMNS; i++) columns[i].take(i, dense);
  return columns;
}
