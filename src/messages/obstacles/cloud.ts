import type { RosHeader } from '../common.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import { PRIMITIVES } from '../wire/reader.js';
import { type ObstacleReading, readingInOneFrame } from './reading.js';

interface PointCloud {
  readonly header: RosHeader;
  readonly height: number;
  readonly width: number;
  readonly fields: readonly { readonly name: string; readonly offset: number; readonly datatype: number }[];
  readonly is_bigendian: boolean;
  readonly point_step: number;
  readonly row_step: number;
  readonly data: Uint8Array;
}

/** sensor_msgs/PointField's `datatype`, from 1. */
const DATATYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float32', 'float64'];

/** Points go in batches, which stay in the cache and spare a call, with its boxed numbers, for each point. */
const BATCH_POINTS = 2048;
const batch = new Float64Array(3 * BATCH_POINTS);

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

/** A function that copies one coordinate of `count` points, from the byte `start` on, into the batch. */
function coordinateCopier(cloud: PointCloud, name: string, axis: number): (start: number, count: number) => void {
  const { fields, data, point_step, is_bigendian } = cloud;
  const field = fields.find((candidate) => candidate.name === name);
  const datatype = DATATYPES[(field?.datatype ?? 0) - 1], primitive = PRIMITIVES.get(datatype);
  if (!field || !primitive || !isCount(field.offset) || field.offset + primitive.size > point_step) {
    throw new MessageError('invalid', `it has no field ${name} that is a number inside point_step`);
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length), littleEndian = !is_bigendian, isFloat32 = datatype === 'float32';
  return (start, count) => {
    for (let i = 0, at = start + field.offset; i < count; i++, at += point_step) {
      batch[3 * i + axis] = isFloat32 ? view.getFloat32(at, littleEndian) : Number(primitive.get(view, at, littleEndian));
    }
  };
}

/** A point that is not finite has no direction, and one at the origin is how several lidars say "no return". Both are left out. */
function returnsInBatch(count: number): Float64Array {
  let end = 0;
  for (let i = 0; i < 3 * count; i += 3) {
    const distance = Math.abs(batch[i]) + Math.abs(batch[i + 1]) + Math.abs(batch[i + 2]);
    if (!(distance > 0 && distance <= LIMITS.magnitude)) continue;
    batch[end++] = batch[i];
    batch[end++] = batch[i + 1];
    batch[end++] = batch[i + 2];
  }
  return batch.subarray(0, end);
}

/** The bytes from one row to the next. Throws unless the sizes account for the data. */
function checkedRowStep({ width, height, point_step, row_step, data }: PointCloud): number {
  // Senders of a single row often leave row_step unset.
  const rowBytes = width * point_step, rowStep = height === 1 ? Math.max(row_step, rowBytes) : row_step;
  const fits = data.length >= (height - 1) * rowStep + rowBytes && data.length <= height * rowStep;
  if ([width, height, point_step, rowStep].every(isCount) && rowBytes > 0 && rowStep >= rowBytes && fits) return rowStep;
  throw new MessageError('invalid', `${height} rows of ${width} points, with point_step ${point_step} and row_step ${row_step}, are not ${data.length} bytes`);
}

export function fromCloud(cloud: PointCloud): ObstacleReading {
  const { header, width, height, point_step, data } = cloud;
  checkCount(width * height, LIMITS.points, 'points');
  if (width * height === 0 && data.length === 0) return readingInOneFrame(header, { bodies: [] });

  const rowStep = checkedRowStep(cloud);
  const copiers = ['x', 'y', 'z'].map((name, axis) => coordinateCopier(cloud, name, axis));
  // Rows with no padding are one long row.
  const [rows, columns] = rowStep === width * point_step ? [1, width * height] : [height, width];
  function forEachBatch(visit: (xyz: Float64Array) => void): void {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column += BATCH_POINTS) {
        const count = Math.min(BATCH_POINTS, columns - column);
        for (const copy of copiers) copy(row * rowStep + column * point_step, count);
        visit(returnsInBatch(count));
      }
    }
  }
  return readingInOneFrame(header, { bodies: [], points: { planar: false, forEachBatch } });
}
