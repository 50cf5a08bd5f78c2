import type { RosHeader } from '../common.js';
import { LIMITS } from '../limits.js';
import { isSane, MessageError } from '../message-error.js';
import { type Beams, type ObstacleReading, readingInOneFrame } from './reading.js';

interface Range {
  readonly header: RosHeader;
  readonly field_of_view: number;
  readonly min_range: number;
  readonly max_range: number;
  readonly range: number;
}

/** The arc is drawn with beams at most this far apart [rad]. */
const WIDEST_STEP = 0.02;

/** The echo may come from anywhere on the arc, so all of it is an obstacle. Equal limits mean a switch, which sends −Inf or +Inf. */
export function fromRange({ header, field_of_view, min_range, max_range, range }: Range): ObstacleReading {
  if (!(field_of_view >= 0 && field_of_view <= 2 * Math.PI)) {
    throw new MessageError('invalid', `field_of_view is ${field_of_view}, and must be in radians, from 0 to 2π`);
  }
  if (!isSane(min_range) || !(max_range >= min_range && max_range > 0)) {
    throw new MessageError('invalid', `min_range is ${min_range} and max_range is ${max_range}`);
  }
  const least = Math.max(min_range, 0), most = Math.min(max_range, LIMITS.magnitude);
  // Many drivers send max_range itself for "clear", and the true distance of something nearer than min_range.
  const saysClear = range > most || (range === most && most > least);
  const echo = range === -Infinity ? least : saysClear ? Infinity : range > 0 ? range : NaN;
  const steps = Math.ceil(field_of_view / WIDEST_STEP);
  const points: Beams = {
    kind: 'ranger', firstAngle: -field_of_view / 2, angleStep: field_of_view / steps || WIDEST_STEP,
    least: most > least ? least : 0, most, ranges: new Float64Array(steps + 1).fill(echo), saysClear, duration: 0,
  };
  return readingInOneFrame(header, { points });
}
