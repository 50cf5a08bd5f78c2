import { apply, invert, subtract, type Vector } from '../../messages/geometry.js';
import type { Points } from '../../messages/obstacles/reading.js';
import { length } from '../frames/matrix.js';
import { REACH } from '../map/grid.js';
import type { Blindness, Body } from '../percept.js';
import { type Field, SECTORS } from './field.js';
import { Ending, type Sight } from './rays.js';

/** A message with no more than this share of the returns before it is empty: a cover lets a few through. */
const STRAY_SHARE = 0.02;
/** So many returns do not vanish at once by chance. */
const MISSED_RETURNS = 4;
/** A walker's returns may drop out, as from dark cloth. If nothing else was in view, the doubt lasts until they have passed [s]. */
const PASSING_TIME = 3;

const cure = 'uncover or repair it, or set trust_empty_scans if it sends the same in open space';

interface Suspicion {
  readonly blindness: Blindness;
  /** [s] */
  readonly until: number;
}

const saysClear = (points: Points): boolean => points.kind === 'cloud' ? points.size === 0 : points.saysClear;

/** A stride reaches twice as far as the body. */
const isOn = ({ x, y, vx, vy, radius }: Body, sample: Vector): boolean =>
  length(vx, vy) > 0 && length(sample.x - x, sample.y - y) < 2 * radius;

/** Tells a sensor that has gone blind from one that looks into open space. */
export class BlindnessWatch {
  /** The number of returns in the latest message that was believed, and some of them, evenly spread. Undefined before the first. */
  #earlier: { readonly returns: number; readonly samples: readonly Vector[] } | undefined;
  #saidClear = false;
  #suspicion: Suspicion | undefined;

  /** Why a message must not be believed, if so. `bodies` were found in the last one that was. */
  judge(points: Points, sight: Sight, field: Field, bodies: readonly Body[]): Blindness | undefined {
    const { count, endings, ends } = sight.rays, samples: Vector[] = [], stride = Math.ceil(2 * count / SECTORS);
    let returns = 0, nextSample = 0;
    for (let ray = 0; ray < count; ray++) {
      if (endings[ray] > Ending.Floor || returns++ < nextSample) continue;
      nextSample += stride;
      samples.push({ x: ends[3 * ray], y: ends[3 * ray + 1], z: ends[3 * ray + 2] });
    }
    // A ranger's echo comes and goes in one piece, so it is believed whenever it says "clear".
    const empty = returns <= STRAY_SHARE * (this.#earlier?.returns ?? 0) && !(points.kind === 'ranger' && points.saysClear);
    this.#suspicion = empty ? this.#suspicion ?? this.#suspect(points, returns, sight, field, bodies) : undefined;
    if (this.#suspicion && sight.sweep.time > this.#suspicion.until) this.#suspicion = undefined;
    if (!this.#suspicion) this.#earlier = { returns, samples };
    this.#saidClear ||= saysClear(points);
    return this.#suspicion?.blindness;
  }

  #suspect(points: Points, returns: number, sight: Sight, field: Field, bodies: readonly Body[]): Suspicion | undefined {
    // Zeros and NaN mean open space only from a sensor that has worked, and that has no plainer way to say so.
    const unmeasured = !saysClear(points) && returns === 0 && (this.#earlier === undefined || this.#saidClear);
    if (unmeasured) return { blindness: { cause: 'it sends nothing but zeros or NaN', cure }, until: Infinity };
    if (this.#missed(sight, field, []) < MISSED_RETURNS) return undefined;
    const until = this.#missed(sight, field, bodies) < MISSED_RETURNS ? sight.sweep.time + PASSING_TIME : Infinity;
    return { blindness: { cause: 'everything that it saw has vanished at once', cure }, until };
  }

  /** How many returns should have come again, but for those of the `excused` who walk. Far ones may have left the range. */
  #missed({ sweep, origin, blindRange }: Sight, field: Field, excused: readonly Body[]): number {
    const { returns, samples } = this.#earlier ?? { returns: 0, samples: [] }, baseFromFixed = invert(sweep.middle.fixedFromBase);
    let missed = 0;
    for (const sample of samples) {
      if (excused.some((body) => isOn(body, sample))) continue;
      const { x, y } = subtract(apply(baseFromFixed, sample), apply(baseFromFixed, origin)), range = length(x, y);
      // A camera's blind zone is widest at the sides.
      if (range > Math.SQRT2 * blindRange && field.surrounds(x, y)) missed += (range < REACH ? 1 : STRAY_SHARE) * returns / samples.length;
    }
    return missed;
  }
}
