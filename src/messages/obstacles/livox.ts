import type { RosHeader } from '../common.js';
import { LIVOX_PACKAGES } from '../wire/layouts.js';
import type { Records } from '../wire/reader.js';
import { fromCloud } from './cloud.js';
import type { ObstacleReading } from './reading.js';

/** sensor_msgs/PointField's `datatype`. */
const DATATYPES: Readonly<Record<string, number>> = { uint8: 2, uint32: 6, float32: 7 };

/** A CustomMsg's points lie in the message just as a PointCloud2's do, so it is read as one. `offset_time` is in nanoseconds. */
function fromCustomMsg({ header, points }: { header: RosHeader; points: Records }): ObstacleReading {
  const { count, stride, bytes, littleEndian } = points;
  const fields = points.fields.map(({ name, type, offset }) => ({ name, offset, datatype: DATATYPES[type] }));
  return fromCloud({
    header, height: 1, width: count, fields, is_bigendian: !littleEndian, point_step: stride, row_step: bytes.length, data: bytes,
  });
}

export const LIVOX_ADAPTERS = Object.fromEntries(LIVOX_PACKAGES.map((name) => [`${name}/msg/CustomMsg`, fromCustomMsg]));
