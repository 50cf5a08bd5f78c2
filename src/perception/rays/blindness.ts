import { apply, invert, subtract, type Vector } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { length } from '../frames/matrix.js';
import { REACH } from '../map/grid.js';
import type { Blindness } from '../percept.js';
import { type Field, SECTORS } from './field.js';
import { Ending, type Sight } from './rays.js';

/** A message with no more than this share of the returns before it is empty: a cover lets a few through. */
const STRAY_SHARE = 0.02;
/** So many returns do not vanish at once by chance. */
const MISSED_RETURNS = 4;

const cure = 'uncover or repair it, or set trust_empty_scans if it sends the same in open space';

const saysClear = (points: Points): boolean => points.kind === 'cloud' ? points.size === 0 : points.saysClear;

/** Tells a sensor that has gone blind from one that looks into open space. */
export class BlindnessWatch {
  /** The number of returns in the latest message that was believed, and some of them, evenly spread. Undefined before the first. */
  #earlier: { readonly returns: number; readonly samples: readonly Vector[] } | undefined;
  #saidClear = false;
  #suspicion: Blindness | undefined;

  /** Why a message must not be believed, if so. */
  judge(points: Points, sight: Sight, field: Field): Blindness | undefined {
    const { count, endings, ends } = sight.rays, samples: Vector[] = [], stride = Math.ceil(2 * count / SECTORS);
    let returns = 0, nextSample = 0;
    for (let ray = 0; ray < count; ray++) {
      if (endings[ray] > Ending.Floor || returns++ < nextSample) continue;
      nextSample += stride;
      samples.push({ x: ends[3 * ray], y: ends[3 * ray + 1], z: ends[3 * ray + 2] });
    }
    // A ranger's echo comes and goes in one piece, so it is believed whenever it says "clear".
    const empty = returns <= STRAY_SHARE * (this.#earlier?.returns ?? 0) && !(points.kind === 'ranger' && points.saysClear);
    this.#suspicion = empty ? this.#suspicion ?? this.#suspect(points, returns, sight, field) : undefined;
    if (!this.#suspicion) this.#earlier = { returns, samples };
    this.#saidClear ||= saysClear(points);
    return this.#suspicion;
  }

  #suspect(points: Points, returns: number, sight: Sight, field: Field): Blindness | undefined {
    // Zeros and NaN mean open space only from a sensor that has worked, and that has no plainer way to say so.
    const unmeasured = !saysClear(points) && returns === 0 && (this.#earlier === undefined || this.#saidClear);
    if (unmeasured) return { cause: 'it sends nothing but zeros or NaN', cure };
    return this.#missed(sight, field) >= MISSED_RETURNS ? { cause: 'everything that it saw has vanished at once', cure } : undefined;
  }

  /** How many returns should have come again. Those that have left the view should not, and far ones may have left the range. */
  #missed({ sweep, origin, blindRange }: Sight, field: Field): number {
    const { returns, samples } = this.#earlier ?? { returns: 0, samples: [] }, baseFromFixed = invert(sweep.middle.fixedFromBase);
    let missed = 0;
    for (const sample of samples) {
      const { x, y } = subtract(apply(baseFromFixed, sample), apply(baseFromFixed, origin)), range = length(x, y);
      // A camera's blind zone is widest at the sides.
      if (range > Math.SQRT2 * blindRange && field.surrounds(x, y)) missed += (range < REACH ? 1 : STRAY_SHARE) * returns / samples.length;
    }
    return missed;
  }
}
