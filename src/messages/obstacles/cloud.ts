import { type RosHeader, toSeconds } from '../common.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import { aligned, PRIMITIVES } from '../wire/reader.js';
import { type Batch, BATCH_POINTS, type Cloud, LONGEST_SWEEP, type ObstacleReading, readingInOneFrame } from './reading.js';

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

/** For points that cannot be read where they lie. */
const converted = new Float64Array(3 * BATCH_POINTS);

/** Reads one field of the point that starts at a byte. */
type ReadField = (at: number) => number;
/** Reads the coordinates of `count` points, from the byte `start` on. */
type ReadBatch = (start: number, count: number) => Pick<Batch, 'values' | 'stride'>;

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
const fieldNamed = ({ fields }: PointCloud, name: string): PointField | undefined => fields.find((field) => field.name === name);

/** Undefined unless the field is a number inside the point. */
function fieldReader(cloud: PointCloud, name: string): ReadField | undefined {
  const field = fieldNamed(cloud, name), primitive = PRIMITIVES.get(DATATYPES[(field?.datatype ?? 0) - 1]);
  if (!field || !primitive || !isCount(field.offset) || field.offset + primitive.size > cloud.point_step) return undefined;
  const { data, is_bigendian } = cloud, { offset } = field, { get } = primitive;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return (at) => get(view, at + offset, !is_bigendian) as number;
}

function batchReader(cloud: PointCloud): ReadBatch {
  const { data, point_step, is_bigendian } = cloud, view = new DataView(data.buffer, data.byteOffset, data.length), names = ['x', 'y', 'z'];
  const readers = names.map((name) => {
    const read = fieldReader(cloud, name);
    if (!read) throw new MessageError('invalid', `it has no field ${name} that is a number inside point_step`);
    return read;
  });
  const fields = names.map((name) => fieldNamed(cloud, name)!), xOffset = fields[0].offset, stride = point_step / 4;
  // Nearly every driver sends x, y and z in a row, as little-endian float32.
  const packed = !is_bigendian && isCount(stride)
    && fields.every(({ datatype, offset }, axis) => datatype === FLOAT32 && offset === xOffset + 4 * axis);
  return (start, count) => {
    if (packed) {
      const length = stride * (count - 1) + 3, bytes = aligned(data.subarray(start + xOffset, start + xOffset + 4 * length), 4);
      return { values: new Float32Array(bytes.buffer, bytes.byteOffset, length), stride };
    }
    fields.forEach(({ datatype, offset }, axis) => {
      for (let i = 0, at = start; i < count; i++, at += point_step) {
        converted[3 * i + axis] = datatype === FLOAT32 ? view.getFloat32(at + offset, !is_bigendian) : readers[axis](at);
      }
    });
    return { values: converted, stride: 3 };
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
  if (size === 0 && data.length === 0) return readingInOneFrame(header, { points: header.frame_id ? NO_POINTS : undefined });

  const rowStep = checkedRowStep(cloud), times = pointTimes(cloud, rowStep), read = batchReader(cloud);
  // Rows with no padding are one long row.
  const [rows, columns] = rowStep === width * point_step ? [1, size] : [height, width];
  const forEachBatch: Cloud['forEachBatch'] = (visit) => {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column += BATCH_POINTS) {
        const start = row * rowStep + column * point_step, count = Math.min(BATCH_POINTS, columns - column);
        const { values, stride } = read(start, count);
        visit({ values, stride, count, timeOf: (point) => times?.read(start + point * point_step) ?? 0 });
      }
    }
  };
  return readingInOneFrame(header, { points: { kind: 'cloud', size, span: times?.span, forEachBatch } });
}
