import type { RosHeader } from '../common.js';
import { LIMITS } from '../limits.js';
import { isSane, MessageError } from '../message-error.js';
import { type ObstacleReading, readingInOneFrame } from './reading.js';

interface LaserScan {
  readonly header: RosHeader;
  readonly angle_min: number;
  readonly angle_increment: number;
  readonly range_min: number;
  readonly range_max: number;
  readonly ranges: readonly number[];
}

/** REP 117: −Inf is something nearer than `range_min`, +Inf is nothing in range, and NaN or a number out of range is no measurement. */
function returnsOf({ angle_min, angle_increment, range_min, range_max, ranges }: LaserScan): Float64Array {
  const farthest = Math.min(range_max, LIMITS.magnitude);
  const xyz = new Float64Array(3 * ranges.length);
  let end = 0;
  for (let beam = 0; beam < ranges.length; beam++) {
    const measured = ranges[beam];
    // Zero is how many drivers say "no return", even with a range_min of zero.
    if (measured !== -Infinity && !(measured > 0 && measured >= range_min && measured <= farthest)) continue;
    const range = Math.max(measured, range_min, 0), angle = angle_min + beam * angle_increment;
    xyz[end] = range * Math.cos(angle);
    xyz[end + 1] = range * Math.sin(angle);
    end += 3;
  }
  return xyz.subarray(0, end);
}

export function fromScan(scan: LaserScan): ObstacleReading {
  const { header, angle_min, angle_increment, range_min, range_max, ranges } = scan;
  if (!isSane(angle_min) || !isSane(angle_increment) || (angle_increment === 0 && ranges.length > 1)) {
    throw new MessageError('invalid', `angle_min is ${angle_min} and angle_increment is ${angle_increment}`);
  }
  if (!isSane(range_min) || !(range_max > Math.max(range_min, 0))) {
    throw new MessageError('invalid', `range_min is ${range_min} and range_max is ${range_max}`);
  }
  if (ranges.every(Number.isNaN)) {
    throw new MessageError('invalid', `none of its ${ranges.length} beams is a measurement`);
  }
  const returns = returnsOf(scan);
  return readingInOneFrame(header, { bodies: [], points: { planar: true, forEachBatch: (visit) => visit(returns.slice()) } });
}
