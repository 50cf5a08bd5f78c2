import type { FilterParameters } from '../common/parameters/index.js';
import { roundTo } from '../common/text.js';
import { outlineOf } from '../filter/outline.js';

/** An overlap for this share of a run is more likely a wrong size than a collision. */
const SUSPICIOUS_SHARE = 0.1;
/** The size that fits ignores this share of the run, so that one stray return does not set it. */
export const IGNORED_SHARE = 0.01;

/** The sign that the parameters describe a larger body than the robot has. */
export interface Oversize {
  readonly parameter: 'robot_radius' | 'footprint';
  /** [s] for which h was negative. */
  readonly time: number;
  /** [m] to take off each side. */
  readonly excess: number;
  /** The radius, or the length and the width [m], that is then left. Null if nothing is. */
  readonly fit: readonly number[] | null;
}

/** How long the outline overlapped what was sensed, by depth. */
export class OverlapTally {
  /** From centimetres, rounded up, to seconds. */
  readonly #times = new Map<number, number>();

  add(h: number, elapsed: number): void {
    if (!(h < 0)) return;
    const depth = Math.ceil(roundTo(-100 * h, 6));
    this.#times.set(depth, (this.#times.get(depth) ?? 0) + elapsed);
  }

  oversize(duration: number, parameters: FilterParameters): Oversize | null {
    let time = 0, excess = 0;
    for (const [depth, seconds] of [...this.#times].sort(([a], [b]) => b - a)) {
      if (time <= IGNORED_SHARE * duration) excess = depth / 100;
      time += seconds;
    }
    if (time <= SUSPICIOUS_SHARE * duration) return null;
    const outline = outlineOf(parameters), isDisc = outline.corners.length === 0;
    const across = (x: number, y: number): number => outline.extent(x, y) + outline.extent(-x, -y) - 2 * excess;
    const fit = (isDisc ? [outline.reach - excess] : [across(1, 0), across(0, 1)]).map((size) => roundTo(size, 3));
    return { parameter: isDisc ? 'robot_radius' : 'footprint', time: roundTo(time, 6), excess, fit: Math.min(...fit) > 0 ? fit : null };
  }
}
