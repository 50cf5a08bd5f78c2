import type { Points } from '../../messages/obstacles/reading.js';
import type { Marks } from './marks.js';
import type { Blindness } from './percept.js';
import type { Sight } from './sight.js';
import { NO_RETURN, TOO_NEAR } from './view.js';

/** A message with no more than this share of the returns before it is empty: a cover lets a few through. */
const STRAY_SHARE = 0.02;
/** So many returns do not vanish at once by chance. Those beyond `NEAR` [m] count for a share. */
const MISSED_RETURNS = 4, NEAR = 4, FAR_SHARE = 0.05;
/** So many marks inside the blind zone can hide the floor. */
const SCREEN_MARKS = 8;

const CURE = 'uncover or repair it, or set trust_empty_scans if it sends the same in open space';
const VANISHED: Blindness = { cause: 'everything that it saw has vanished at once', cure: CURE };
const NEVER_SEEN: Blindness = { cause: 'it has sent nothing but zeros or NaN', cure: CURE };

/** The sum of `weight` over the marks on which the view gives a verdict. */
function weigh({ view }: Sight, marks: Marks, verdict: number, weight: (mark: number) => number): number {
  let sum = 0;
  for (let i = 0; i < marks.size; i++) if (view.look(marks.x[i], marks.y[i], marks.z[i], 0) === verdict) sum += weight(i);
  return sum;
}

/** Tells a sensor that has gone blind from one that looks into open space. */
export class BlindnessWatch {
  /** In the latest message that was believed. Undefined before the first. */
  #returns: number | undefined;
  #suspicion: Blindness | undefined;

  /** Why a message must not be believed, if so. `earlier` are the standing marks of the last that was. */
  judge(points: Points, sight: Sight, earlier: Marks, remembered: Marks): Blindness | undefined {
    // A ranger's echo comes and goes in one piece, so it is believed whenever it says "clear".
    const empty = sight.returns <= STRAY_SHARE * (this.#returns ?? 0) && !(points.kind === 'ranger' && points.saysClear);
    this.#suspicion = empty ? this.#suspicion ?? this.#suspect(points, sight, earlier, remembered) : undefined;
    if (!this.#suspicion) this.#returns = sight.returns;
    return this.#suspicion;
  }

  #suspect(points: Points, sight: Sight, earlier: Marks, remembered: Marks): Blindness | undefined {
    if (this.#returns === undefined) return (points.kind === 'cloud' ? points.size === 0 : points.saysClear) ? undefined : NEVER_SEEN;
    if (sight.seesFloor) return weigh(sight, earlier, TOO_NEAR, () => 1) + weigh(sight, remembered, TOO_NEAR, () => 1) < SCREEN_MARKS ? VANISHED : undefined;
    const worth = (i: number): number => earlier.returns[i] * (sight.view.rangeTo(earlier.x[i], earlier.y[i]) < NEAR ? 1 : FAR_SHARE);
    return weigh(sight, earlier, NO_RETURN, worth) >= MISSED_RETURNS ? VANISHED : undefined;
  }
}
