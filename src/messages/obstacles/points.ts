import { frameName, type RosHeader, toSeconds } from '../common.js';
import { LIMITS } from '../limits.js';
import { checkCount, isSane, MessageError } from '../message-error.js';
import type { ObstacleReading, Points } from './reading.js';

interface LaserScan {
  readonly header: RosHeader;
  readonly angle_min: number;
  readonly angle_increment: number;
  readonly range_min: number;
  readonly range_max: number;
  readonly ranges: readonly number[];
}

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

function readingOf(header: RosHeader, points: Points): ObstacleReading {
  const stamp = toSeconds(header.stamp);
  return { stamp, sightings: [{ frame: frameName(header.frame_id), stamp, bodies: [], points }] };
}

/** REP 117: −Inf is something nearer than `range_min`, +Inf is nothing in range, and NaN or a number out of range is no measurement. */
export function fromScan({ header, angle_min, angle_increment, range_min, range_max, ranges }: LaserScan): ObstacleReading {
  if (!isSane(angle_min) || !isSane(angle_increment) || (angle_increment === 0 && ranges.length > 1)) {
    throw new MessageError('invalid', `angle_min is ${angle_min} and angle_increment is ${angle_increment}`);
  }
  if (!isSane(range_min) || !(range_max > Math.max(range_min, 0))) {
    throw new MessageError('invalid', `range_min is ${range_min} and range_max is ${range_max}`);
  }
  if (!ranges.some((range) => typeof range === 'number' && !Number.isNaN(range))) {
    throw new MessageError('invalid', `none of its ${ranges.length} beams is a measurement`);
  }

  const farthest = Math.min(range_max, LIMITS.magnitude);
  return readingOf(header, {
    planar: true,
    forEach(visit) {
      for (let beam = 0; beam < ranges.length; beam++) {
        const measured = ranges[beam];
        // Zero is how many drivers say "no return", even with a range_min of zero.
        if (measured !== -Infinity && !(measured > 0 && measured >= range_min && measured <= farthest)) continue;
        const range = Math.max(measured, range_min, 0), angle = angle_min + beam * angle_increment;
        visit(range * Math.cos(angle), range * Math.sin(angle), 0);
      }
    },
  });
}

/** By sensor_msgs/PointField's `datatype`. */
const FIELD_TYPES = new Map<number, { size: number; get: (view: DataView, at: number, littleEndian: boolean) => number }>([
  [1, { size: 1, get: (view, at) => view.getInt8(at) }],
  [2, { size: 1, get: (view, at) => view.getUint8(at) }],
  [3, { size: 2, get: (view, at, little) => view.getInt16(at, little) }],
  [4, { size: 2, get: (view, at, little) => view.getUint16(at, little) }],
  [5, { size: 4, get: (view, at, little) => view.getInt32(at, little) }],
  [6, { size: 4, get: (view, at, little) => view.getUint32(at, little) }],
  [7, { size: 4, get: (view, at, little) => view.getFloat32(at, little) }],
  [8, { size: 8, get: (view, at, little) => view.getFloat64(at, little) }],
]);

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

/** A function from the offset of a point to one of its coordinates. */
function coordinateReader(cloud: PointCloud, name: string): (point: number) => number {
  const field = cloud.fields.find((candidate) => candidate.name === name);
  const type = field && FIELD_TYPES.get(field.datatype);
  if (!field || !type || !isCount(field.offset) || field.offset + type.size > cloud.point_step) {
    throw new MessageError('invalid', `it has no field ${name} that is a number inside point_step`);
  }
  const view = new DataView(cloud.data.buffer, cloud.data.byteOffset, cloud.data.length);
  const { offset } = field, { get } = type, littleEndian = !cloud.is_bigendian;
  return (point) => get(view, point + offset, littleEndian);
}

/** A point that is not finite has no direction, and one at the origin is how several lidars say "no return". Both are left out. */
export function fromCloud(cloud: PointCloud): ObstacleReading {
  const { header, width, height, point_step, data } = cloud;
  checkCount(width * height, LIMITS.points, 'points');
  if (width * height === 0 && data.length === 0) return readingOf(header, { planar: false, forEach: () => undefined });

  // Senders of a single row often leave row_step unset.
  const rowBytes = width * point_step, rowStep = height === 1 ? Math.max(cloud.row_step, rowBytes) : cloud.row_step;
  const fits = data.length >= (height - 1) * rowStep + rowBytes && data.length <= height * rowStep;
  if (![width, height, point_step, rowStep].every(isCount) || rowBytes === 0 || rowStep < rowBytes || !fits) {
    throw new MessageError('invalid', `${height} rows of ${width} points, with point_step ${point_step} and row_step ${cloud.row_step}, are not ${data.length} bytes`);
  }
  const readX = coordinateReader(cloud, 'x'), readY = coordinateReader(cloud, 'y'), readZ = coordinateReader(cloud, 'z');
  return readingOf(header, {
    planar: false,
    forEach(visit) {
      for (let row = 0; row < height; row++) {
        for (let point = row * rowStep, end = point + rowBytes; point < end; point += point_step) {
          const x = readX(point), y = readY(point), z = readZ(point);
          const distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
          if (distance > 0 && distance <= LIMITS.magnitude) visit(x, y, z);
        }
      }
    },
  });
}
