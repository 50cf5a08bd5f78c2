import type { Points } from '../../messages/obstacles/reading.js';
import { EDGE, type Marks } from './marks.js';
import type { Blindness } from './percept.js';
import type { Sight } from './sight.js';
import { HIDDEN, NO_RETURN, TOO_NEAR } from './view.js';

/** A message with no more than this share of the returns before it is empty: a cover lets a few through. */
const STRAY_SHARE = 0.02;
/** So many returns do not vanish at once by chance. Those beyond `NEAR` [m] count for a share. */
const MISSED_RETURNS = 4, NEAR = 4, FAR_SHARE = 0.05;
/** So many marks inside the blind zone, or on an edge this near [m], can hide the floor. */
const SCREEN_MARKS = 3, BRINK = 0.7;

const CURE = 'uncover or repair it, or set trust_empty_scans if it sends the same in open space';
const VANISHED: Blindness = { cause: 'everything that it saw has vanished at once', cure: CURE };
const NO_MEASUREMENT: Blindness = { cause: 'it sends nothing but zeros or NaN', cure: CURE };

const saysClear = (points: Points): boolean => points.kind === 'cloud' ? points.size === 0 : points.saysClear;

/** How many marks explain why no floor is seen: things in the blind zone, and the edge of a drop. */
function screening({ view }: Sight, { size, x, y, kind, stands }: Marks): number {
  let count = 0;
  for (let i = 0; i < size; i++) {
    if (!stands[i]) continue;
    if (kind[i] === EDGE ? view.rangeTo(x[i], y[i]) < BRINK : view.look(x[i], y[i], view.origin.z, 0) === TOO_NEAR) count++;
  }
  return count;
}

/** How many of the marks' returns should have come again. What hides them in an empty message is a cover on the sensor. */
function missed({ view }: Sight, { size, x, y, z, returns, stands }: Marks): number {
  let sum = 0;
  for (let i = 0; i < size; i++) {
    if (!stands[i]) continue;
    const verdict = view.look(x[i], y[i], z[i], 0);
    if (verdict === NO_RETURN || verdict === HIDDEN) sum += returns[i] * (view.rangeTo(x[i], y[i]) < NEAR ? 1 : FAR_SHARE);
  }
  return sum;
}

/** Tells a sensor that has gone blind from one that looks into open space. */
export class BlindnessWatch {
  /** In the latest message that was believed. Undefined before the first. */
  #returns: number | undefined;
  #saidClear = false;
  #suspicion: Blindness | undefined;

  /** Why a message must not be believed, if so. `earlier` are the marks of the last that was. */
  judge(points: Points, sight: Sight, earlier: Marks, remembered: Marks): Blindness | undefined {
    // A ranger's echo comes and goes in one piece, so it is believed whenever it says "clear".
    const empty = sight.returns <= STRAY_SHARE * (this.#returns ?? 0) && !(points.kind === 'ranger' && points.saysClear);
    this.#suspicion = empty ? this.#suspicion ?? this.#suspect(points, sight, earlier, remembered) : undefined;
    if (!this.#suspicion) this.#returns = sight.returns;
    this.#saidClear ||= saysClear(points);
    return this.#suspicion;
  }

  #suspect(points: Points, sight: Sight, earlier: Marks, remembered: Marks): Blindness | undefined {
    // Zeros and NaN mean open space only from a sensor that has worked, and that has no plainer way to say so.
    if (!saysClear(points) && sight.returns === 0 && (this.#returns === undefined || this.#saidClear)) return NO_MEASUREMENT;
    const vanished = sight.seesFloor
      ? screening(sight, earlier) + screening(sight, remembered) < SCREEN_MARKS
      : missed(sight, earlier) >= MISSED_RETURNS;
    return vanished ? VANISHED : undefined;
  }
}
