import type { RosHeader } from '../common.js';
import { LIMITS } from '../limits.js';
import { isSane, MessageError } from '../message-error.js';
import { type Beams, LONGEST_SWEEP, type ObstacleReading, readingInOneFrame } from './reading.js';

interface LaserScan {
  readonly header: RosHeader;
  readonly angle_min: number;
  readonly angle_increment: number;
  readonly time_increment: number;
  readonly range_min: number;
  readonly range_max: number;
  readonly ranges: ArrayLike<number>;
}

/** REP 117: −Inf is something nearer than `range_min`, +Inf is nothing in range, and NaN or a number out of range is no measurement. */
function beamsOf({ angle_min, angle_increment, time_increment, range_min, range_max, ranges: measured }: LaserScan): Beams {
  const least = Math.max(range_min, 0), most = Math.min(range_max, LIMITS.magnitude);
  const ranges = new Float64Array(measured);
  let saysClear = false;
  for (let beam = 0; beam < ranges.length; beam++) {
    const range = ranges[beam];
    // Zero is how many drivers say "no return", even with a range_min of zero.
    if (range > 0 && range >= least && range <= most) continue;
    saysClear ||= range > most;
    ranges[beam] = range === -Infinity ? least : range > most ? Infinity : NaN;
  }
  const sweep = Math.abs(time_increment) * (ranges.length - 1), duration = sweep <= LONGEST_SWEEP ? sweep : 0;
  return { kind: 'scan', firstAngle: angle_min, angleStep: angle_increment, least, most, ranges, saysClear, duration };
}

export function fromScan(scan: LaserScan): ObstacleReading {
  const { header, angle_min, angle_increment, range_min, range_max, ranges } = scan;
  if (!isSane(angle_min) || !isSane(angle_increment) || (angle_increment === 0 && ranges.length > 1)) {
    throw new MessageError('invalid', `angle_min is ${angle_min} and angle_increment is ${angle_increment}`);
  }
  if (!isSane(range_min) || !(range_max > Math.max(range_min, 0))) {
    throw new MessageError('invalid', `range_min is ${range_min} and range_max is ${range_max}`);
  }
  if (ranges.length === 0) throw new MessageError('invalid', 'it has no beams');
  return readingInOneFrame(header, { points: beamsOf(scan) });
}
