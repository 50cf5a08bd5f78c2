import { readFootprint } from './footprint.js';
import type { FilterParameters } from './index.js';

/** Where a valid set does not do quite what it says. */
export function parameterWarnings({ footprint, backup, vy_max, rate }: FilterParameters): string[] {
  const { hull, concave } = readFootprint(footprint), warnings = [];
  if (concave) warnings.push(`footprint is concave, so its convex hull is used; write "${JSON.stringify(hull)}" to say so`);
  if (backup === 'turn_away' && (hull.length > 0 || vy_max > 0)) {
    warnings.push('turn_away is the paper’s unicycle: it keeps clear with the disc round footprint, and sends no sideways speed; set backup to maneuvers');
  }
  if (rate < 10) warnings.push('rate is below 10 Hz, so nothing is guaranteed while commands come as seldom; raise it');
  return warnings;
}
