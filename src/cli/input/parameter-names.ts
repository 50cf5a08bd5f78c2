import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';
import { DECLARATIONS } from '../../common/parameters/index.js';
import type { Setting } from './parameter-sections.js';

export const USE_SIM_TIME = 'use_sim_time';

const NAMES = [...Object.keys(DECLARATIONS), USE_SIM_TIME];

/** `ros2 param dump` writes these for any node. */
const BELONGS_TO_ROS = /^(qos_overrides\.|start_type_description_service$)/;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Whether `typed` is `name` but for case, separators, and one slip after the first letter: `z_max` is no slip for `v_max`. */
function isSlipFor(typed: string, name: string): boolean {
  const [a, b] = [lettersOf(typed), lettersOf(name)];
  if (a === b) return true;
  let same = 0;
  while (a[same] === b[same]) same++;
  const restsAgree = (skipA: number, skipB: number): boolean => a.slice(same + skipA) === b.slice(same + skipB);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same] && restsAgree(2, 2);
  return b.length > 1 && (swapped || (same > 0 && (restsAgree(1, 1) || restsAgree(1, 0) || restsAgree(0, 1))));
}

export const isOurs = (name: string): boolean => NAMES.includes(name);

/**
 * Judges a name that is not ours. In a `shared` section it may be another node's, so only a plain slip is refused.
 * Returns how to list it among the ignored names.
 */
export function judgeForeignName({ name, where }: Setting, shared: boolean): string {
  const shown = name.slice(0, 80);
  if (BELONGS_TO_ROS.test(name)) return shown;
  const slip = NAMES.find((ours) => isSlipFor(shown, ours));
  const nearest = slip ?? nearestName(name, NAMES) ?? name.split('.').find(isOurs);
  if (shared && !slip) return nearest ? `${shown} (did you mean ${nearest}?)` : shown;

  const cure = nearest ? `did you mean ${nearest}?` : `the names are ${NAMES.join(', ')}`;
  const otherCure = shared ? ' If it is another node’s, move it under that node’s name.' : '';
  throw new InputError(`${where}: ${shown} is not a parameter; ${cure}${otherCure}`);
}
