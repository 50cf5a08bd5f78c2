import { type RosHeader, toSeconds } from '../common.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import { PRIMITIVES } from '../wire/reader.js';
import { type Cloud, LONGEST_SWEEP, type ObstacleReading, readingInOneFrame } from './reading.js';

interface PointField {
  readonly name: string;
  readonly offset: number;
  readonly datatype: number;
}

interface PointCloud {
  readonly header: RosHeader;
  readonly height: number;
  readonly width: number;
  readonly fields: readonly PointField[];
  readonly is_bigendian: boolean;
  readonly point_step: number;
  readonly row_step: number;
  readonly data: Uint8Array;
}

/** sensor_msgs/PointField's `datatype`, from 1. */
const DATATYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float32', 'float64'];
const FLOAT32 = 7;
/** What Ouster, Velodyne, Livox and others call a point's time. */
const TIME_FIELDS = ['t', 'time', 'timestamp', 'offset_time'];
/** The span of the points' times is judged from this many of them. */
const TIME_SAMPLES = 200;

/** Points go in batches, which stay in the cache and spare a call, with its boxed numbers, for each point. */
const BATCH_POINTS = 1024;
const batch = new Float64Array(3 * BATCH_POINTS), batchTimes = new Float64Array(BATCH_POINTS);

/** Reads one field of the point that starts at a byte. */
type ReadField = (at: number) => number;
/** Puts the returns among `count` points, from the byte `start` on, into the batch. Gives their number. */
type FillBatch = (start: number, count: number) => number;

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
const viewOf = ({ data }: PointCloud): DataView => new DataView(data.buffer, data.byteOffset, data.length);
const fieldNamed = ({ fields }: PointCloud, name: string): PointField | undefined => fields.find((field) => field.name === name);

/** Undefined unless the field is a number inside the point. */
function fieldReader(cloud: PointCloud, name: string): ReadField | undefined {
  const field = fieldNamed(cloud, name), primitive = PRIMITIVES.get(DATATYPES[(field?.datatype ?? 0) - 1]);
  if (!field || !primitive || !isCount(field.offset) || field.offset + primitive.size > cloud.point_step) return undefined;
  const view = viewOf(cloud), littleEndian = !cloud.is_bigendian, { offset } = field, { get } = primitive;
  return (at) => get(view, at + offset, littleEndian) as number;
}

/** A point that is not finite has no direction, and one at the origin is how several lidars say "no return". */
function isReturn(x: number, y: number, z: number): boolean {
  const distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
  return distance > 0 && distance <= LIMITS.magnitude;
}

/** For x, y and z in a row as little-endian float32, which is what nearly every driver sends. */
function fillPacked(view: DataView, start: number, count: number, step: number, time: ReadField | undefined, xOffset: number): number {
  let kept = 0;
  for (let i = 0, at = start + xOffset; i < count; i++, at += step) {
    const x = view.getFloat32(at, true), y = view.getFloat32(at + 4, true), z = view.getFloat32(at + 8, true);
    if (!isReturn(x, y, z)) continue;
    batch[3 * kept] = x;
    batch[3 * kept + 1] = y;
    batch[3 * kept + 2] = z;
    if (time) batchTimes[kept] = time(at - xOffset);
    kept++;
  }
  return kept;
}

function batchFiller(cloud: PointCloud, time: ReadField | undefined): FillBatch {
  const { point_step, is_bigendian } = cloud, names = ['x', 'y', 'z'];
  const readers = names.map((name) => {
    const read = fieldReader(cloud, name);
    if (!read) throw new MessageError('invalid', `it has no field ${name} that is a number inside point_step`);
    return read;
  });
  const fields = names.map((name) => fieldNamed(cloud, name)!), xOffset = fields[0].offset, view = viewOf(cloud);
  if (!is_bigendian && fields.every(({ datatype, offset }, axis) => datatype === FLOAT32 && offset === xOffset + 4 * axis)) {
    return (start, count) => fillPacked(view, start, count, point_step, time, xOffset);
  }
  return (start, count) => {
    let kept = 0;
    for (let i = 0, at = start; i < count; i++, at += point_step) {
      for (let axis = 0; axis < 3; axis++) batch[3 * kept + axis] = readers[axis](at);
      if (time) batchTimes[kept] = time(at);
      if (isReturn(batch[3 * kept], batch[3 * kept + 1], batch[3 * kept + 2])) kept++;
    }
    return kept;
  };
}

/** Drivers count in seconds or nanoseconds, from the stamp or from the epoch. The first reading that gives a likely sweep is taken. */
function pointTimes(cloud: PointCloud, rowStep: number): { read: ReadField; span: Cloud['span'] } | undefined {
  const raw = TIME_FIELDS.map((name) => fieldReader(cloud, name)).find((read) => read !== undefined);
  if (!raw) return undefined;
  const { header, width, height, point_step } = cloud;
  const samples = Array.from({ length: TIME_SAMPLES }, (_, i) => Math.round((width * height - 1) * i / (TIME_SAMPLES - 1)))
    .map((point) => raw(Math.floor(point / width) * rowStep + (point % width) * point_step)).filter((time) => Math.abs(time) > 0);
  for (const unit of [1, 1e-9]) {
    for (const origin of [0, toSeconds(header.stamp)]) {
      const first = unit * Math.min(...samples) - origin, last = unit * Math.max(...samples) - origin;
      if (last > first && Math.max(-first, last) <= LONGEST_SWEEP) return { read: (at) => unit * raw(at) - origin, span: [first, last] };
    }
  }
  return undefined;
}

/** The bytes from one row to the next. Throws unless the sizes account for the data. */
function checkedRowStep({ width, height, point_step, row_step, data }: PointCloud): number {
  // Senders of a single row often leave row_step unset.
  const rowBytes = width * point_step, rowStep = height === 1 ? Math.max(row_step, rowBytes) : row_step;
  const fits = data.length >= (height - 1) * rowStep + rowBytes && data.length <= height * rowStep;
  if ([width, height, point_step, rowStep].every(isCount) && rowBytes > 0 && rowStep >= rowBytes && fits) return rowStep;
  throw new MessageError('invalid', `${height} rows of ${width} points, with point_step ${point_step} and row_step ${row_step}, are not ${data.length} bytes`);
}

const NO_POINTS: Cloud = { kind: 'cloud', size: 0, span: undefined, forEachBatch: () => undefined };

export function fromCloud(cloud: PointCloud): ObstacleReading {
  const { header, width, height, point_step, data } = cloud, size = width * height;
  checkCount(size, LIMITS.points, 'points');
  if (size === 0 && data.length === 0) return readingInOneFrame(header, { bodies: [], points: header.frame_id ? NO_POINTS : undefined });

  const rowStep = checkedRowStep(cloud), times = pointTimes(cloud, rowStep), fill = batchFiller(cloud, times?.read);
  // Rows with no padding are one long row.
  const [rows, columns] = rowStep === width * point_step ? [1, size] : [height, width];
  const forEachBatch: Cloud['forEachBatch'] = (visit) => {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column += BATCH_POINTS) {
        const kept = fill(row * rowStep + column * point_step, Math.min(BATCH_POINTS, columns - column));
        visit(batch.subarray(0, 3 * kept), batchTimes);
      }
    }
  };
  return readingInOneFrame(header, { bodies: [], points: { kind: 'cloud', size, span: times?.span, forEachBatch } });
}
