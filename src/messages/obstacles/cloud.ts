import { nameInLine } from '../../common/text.js';
import { type RosHeader, toSeconds } from '../common.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import { type Primitive, PRIMITIVES } from '../wire/reader.js';
import { type Batch, type Cloud, LONGEST_SWEEP, nextPhase, type ObstacleReading, readingInOneFrame, type Thinning } from './reading.js';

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
/** The span of the points' times, and which way they face, are judged from this many of them. */
const SAMPLES = 200;

/** Points go in batches of at most this many, which stay in the cache and spare a call, with its boxed numbers, for each point. */
const BATCH_POINTS = 1024, STRIDE = 5;
const values = new Float64Array(STRIDE * BATCH_POINTS);

/** One field of a cloud's points. */
class FieldReader {
  readonly view: DataView;
  readonly #littleEndian: boolean;
  /** Nearly every driver sends little-endian float32. */
  readonly isPlain: boolean;

  constructor({ data, is_bigendian }: PointCloud, readonly field: PointField, readonly primitive: Primitive) {
    this.isPlain = field.datatype === FLOAT32 && !is_bigendian;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.#littleEndian = !is_bigendian;
  }

  /** For the point that starts at a byte. */
  read(start: number): number {
    return this.primitive.get(this.view, start + this.field.offset, this.#littleEndian) as number;
  }
}

/** A point's time is `unit` [s] times its field, less `origin` [s]. */
interface PointTimes {
  readonly field: FieldReader;
  readonly unit: number;
  readonly origin: number;
  readonly span: Cloud['span'];
}

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
const fieldNamed = ({ fields }: PointCloud, name: string): PointField | undefined => fields.find((field) => field.name === name);

/** Undefined unless the field is a number inside the point. */
function fieldReader(cloud: PointCloud, name: string): FieldReader | undefined {
  const field = fieldNamed(cloud, name), primitive = PRIMITIVES.get(DATATYPES[(field?.datatype ?? 0) - 1]);
  if (!field || !primitive || !isCount(field.offset) || field.offset + primitive.size > cloud.point_step) return undefined;
  return new FieldReader(cloud, field, primitive);
}

function axisReader(cloud: PointCloud, name: string): FieldReader {
  const reader = fieldReader(cloud, name);
  if (!reader) throw new MessageError('invalid', `it has no field ${name} that is a number inside point_step`);
  return reader;
}

/** The bytes at which some evenly spread points start. */
function sampleStarts({ width, height, point_step }: PointCloud, rowStep: number): number[] {
  const starts = [];
  for (let i = 0; i < SAMPLES; i++) {
    const point = Math.round((width * height - 1) * i / (SAMPLES - 1));
    starts.push(Math.floor(point / width) * rowStep + (point % width) * point_step);
  }
  return starts;
}

/** A camera sees nothing behind itself. Gazebo can name an optical frame, and send points with x forward all the same. */
function checkOptical(cloud: PointCloud, starts: readonly number[]): void {
  const x = axisReader(cloud, 'x'), z = axisReader(cloud, 'z');
  const returns = starts.filter((at) => Number.isFinite(x.read(at)) && x.read(at) !== 0);
  if (returns.some((at) => x.read(at) < 0) || !returns.some((at) => z.read(at) < 0)) return;
  throw new MessageError('invalid', `its frame "${nameInLine(cloud.header.frame_id)}" is optical, with z forward, but its points have x forward, `
    + 'so it must name the camera’s own link instead (in Gazebo, with gz_frame_id)');
}

/** Drivers count in seconds or nanoseconds, from the stamp or from the epoch. The first reading that gives a likely sweep is taken. */
function pointTimes(cloud: PointCloud, rowStep: number): PointTimes | undefined {
  const field = TIME_FIELDS.map((name) => fieldReader(cloud, name)).find((reader) => reader !== undefined);
  if (!field) return undefined;
  const { header } = cloud, samples = sampleStarts(cloud, rowStep).map((at) => field.read(at)).filter((time) => Math.abs(time) > 0);
  for (const unit of [1, 1e-9]) {
    for (const origin of [0, toSeconds(header.stamp)]) {
      const first = unit * Math.min(...samples) - origin, last = unit * Math.max(...samples) - origin;
      if (last > first && Math.max(-first, last) <= LONGEST_SWEEP) return { field, unit, origin, span: [first, last] };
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

class CloudPoints implements Cloud {
  readonly kind = 'cloud';
  readonly size: number;
  readonly width: number;
  readonly optical: boolean;
  readonly span: Cloud['span'];
  readonly #pointStep: number;
  /** The bytes between one row's end and the next one's start. */
  readonly #padding: number;
  readonly #axes: readonly FieldReader[];
  readonly #times: PointTimes | undefined;

  constructor(cloud: PointCloud) {
    const { header, width, height, point_step } = cloud, rowStep = checkedRowStep(cloud);
    this.size = width * height;
    this.width = width;
    this.#pointStep = point_step;
    this.#padding = rowStep - width * point_step;
    this.#axes = ['x', 'y', 'z'].map((name) => axisReader(cloud, name));
    this.#times = pointTimes(cloud, rowStep);
    this.span = this.#times?.span;
    this.optical = /optical/i.test(header.frame_id);
    if (this.optical) checkOptical(cloud, sampleStarts(cloud, rowStep));
  }

  forEachBatch(visit: (batch: Batch) => void, { step, phase }: Thinning = { step: 1, phase: 0 }): void {
    const groups = Math.ceil(this.size / step);
    for (let first = 0; first < groups; first += BATCH_POINTS) {
      const count = Math.min(BATCH_POINTS, groups - first);
      phase = this.#fill(first, count, step, phase);
      visit({ values, stride: STRIDE, count });
    }
  }

  /** Reads one point from each of `count` groups of `step`. Gives the next phase. */
  #fill(first: number, count: number, step: number, phase: number): number {
    const [xs, ys, zs] = this.#axes, times = this.#times, pointStep = this.#pointStep, padding = this.#padding, { size, width } = this;
    const { view } = xs, isPlain = xs.isPlain && ys.isPlain && zs.isPlain;
    const xAt = xs.field.offset, yAt = ys.field.offset, zAt = zs.field.offset;
    const plainTimeAt = times?.field.isPlain ? times.field.field.offset : -1, { unit = 0, origin = 0 } = times ?? {};
    for (let group = first, at = 0; group < first + count; group++, at += STRIDE) {
      const from = (group * step) | 0, to = Math.min(size, ((group + 1) * step) | 0);
      phase = nextPhase(phase);
      let point = from + ((phase * (to - from)) | 0), start: number;
      for (let tries = to - from; ; point = point + 1 < to ? point + 1 : from) {
        start = point * pointStep + (padding === 0 ? 0 : padding * Math.floor(point / width));
        const x = isPlain ? view.getFloat32(start + xAt, true) : xs.read(start);
        if (--tries > 0 && Number.isNaN(x)) continue;
        const y = isPlain ? view.getFloat32(start + yAt, true) : ys.read(start);
        const z = isPlain ? view.getFloat32(start + zAt, true) : zs.read(start);
        values[at] = x;
        values[at + 1] = y;
        values[at + 2] = z;
        // Several lidars put "no return" at the origin.
        if (tries <= 0 || (x + y + z < Infinity && (x !== 0 || y !== 0 || z !== 0))) break;
      }
      values[at + 3] = unit * (plainTimeAt < 0 ? times?.field.read(start) ?? 0 : view.getFloat32(start + plainTimeAt, true)) - origin;
      values[at + 4] = point;
    }
    return phase;
  }
}

const NO_POINTS: Cloud = { kind: 'cloud', size: 0, width: 0, optical: false, span: undefined, forEachBatch: () => undefined };

export function fromCloud(cloud: PointCloud): ObstacleReading {
  const { header, width, height, data } = cloud, size = width * height;
  checkCount(size, LIMITS.points, 'points');
  if (size === 0 && data.length === 0) return readingInOneFrame(header, { points: header.frame_id ? NO_POINTS : undefined });
  return readingInOneFrame(header, { points: new CloudPoints(cloud) });
}
