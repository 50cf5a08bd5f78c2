import type { FilterParameters } from '../common/parameters/index.js';
import type { Point } from '../filter/types.js';
import { ORIGIN, rotate, subtract, type Vector } from '../messages/geometry.js';
import { quantile } from '../replay/clock/stamps.js';
import { beamDirection, distance } from './looks.js';
import { isIgnored } from './own-body.js';
import type { Sensor } from './sensors.js';

export const SECTORS = 72;
/** A cloud sees a sector that has this share of the returns of a well-filled one. Fewer are strays. */
const LEAST_SHARE = 0.02;
/** Of a sector's returns, this share may lie below its lowest ray, as noise. */
const NOISE_SHARE = 0.005;

export const sectorOf = ({ x, y }: Point): number => (Math.round(Math.atan2(y, x) / (2 * Math.PI) * SECTORS) + SECTORS) % SECTORS;

/** The directions in which one sensor sees, in the robot's frame. */
export class View {
  readonly origin: Vector;
  readonly isFlat: boolean;
  /** For each sector round the origin, the slope of its lowest ray. Undefined where it has none that passes the body. */
  readonly #slopes: (number | undefined)[];
  readonly #range: readonly [number, number];

  constructor({ mount, beams, looks }: Sensor, parameters: FilterParameters) {
    const origin = this.origin = mount?.translation ?? ORIGIN;
    const slopeOf = ({ x, y, z }: Vector): number => z / Math.hypot(x, y);
    const sectors = Array.from({ length: SECTORS }, () => ({ slopes: [] as number[], own: 0 }));
    for (const point of looks.flatMap(({ onBody }) => onBody)) {
      const ray = subtract(point, origin), sector = sectors[sectorOf(ray)];
      if (isIgnored(point, parameters) && point.z > parameters.min_height) sector.own++;
      else sector.slopes.push(slopeOf(ray));
    }
    this.isFlat = beams !== undefined;
    this.#range = [beams?.least ?? 0, beams?.most ?? Infinity];
    if (beams && mount) {
      // A scan says where it looks, also where nothing returns.
      this.#slopes = sectors.map(() => undefined);
      for (const beam of beams.ranges.keys()) {
        const ray = rotate(mount.rotation, beamDirection(beams, beam)), { own, slopes } = sectors[sectorOf(ray)];
        if (own <= slopes.length) this.#slopes[sectorOf(ray)] = slopeOf(ray);
      }
    } else {
      const least = Math.max(1, LEAST_SHARE * quantile(sectors.map(({ slopes }) => slopes.length), 0.9));
      this.#slopes = sectors.map(({ slopes }) => slopes.length >= least ? quantile(slopes, NOISE_SHARE) : undefined);
    }
  }

  /** The z of the lowest ray over a place, which may lie under the floor. Infinity if there is none. */
  lowestAt(place: Point): number {
    const { origin } = this, range = distance(place, origin);
    const slope = this.#slopes[sectorOf({ x: place.x - origin.x, y: place.y - origin.y })];
    return slope === undefined || range < this.#range[0] || range > this.#range[1] ? Infinity : origin.z + slope * range;
  }
}
