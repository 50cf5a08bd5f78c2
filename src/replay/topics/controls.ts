import { isZoneType, type Role } from '../../messages/inputs.js';
import type { Warn } from '../bag/bag.js';
import type { Topic } from '../bag/storage.js';
import { candidatesFor } from './choose.js';
import { goesBy, lastSegment, namespaceOf } from './names.js';

const KEEP_OUT = /keep_?out/i;

export type ControlTopics = Record<Extract<Role, 'stop' | 'speed_limit' | 'controls'>, readonly string[]>;

/** Those of `names` that are in the odometry's namespace or above it, and so not another robot's. A lone one counts as its own. */
function ownAmong(names: readonly string[], odometry: string, spaceOf = namespaceOf): string[] {
  const own = names.filter((name) => odometry.startsWith(spaceOf(name)));
  return own.length === 0 && names.length === 1 ? [...names] : own;
}

const namesFor = (role: Role, topics: readonly Topic[]): string[] => candidatesFor(role, topics).map(({ name }) => name);

/** The zones that are named as keep-out zones. Any other grid or polygon may be a map, or the robot's own footprint. */
export function keepOutTopics(topics: readonly Topic[], odometry: string): string[] {
  const zones = candidatesFor('obstacles', topics).filter(({ name, type }) => isZoneType(type) && KEEP_OUT.test(name));
  return ownAmong(zones.map(({ name }) => name), odometry);
}

/** The topics that hold the operator's controls. A Bool may mean anything, so only those of `stopTopics` are buttons. */
export function controlTopics(topics: readonly Topic[], odometry: string, stopTopics: readonly string[], warn: Warn): ControlTopics {
  const stop = stopTopics.flatMap((wanted) => {
    const found = ownAmong(namesFor('stop', topics).filter((name) => goesBy(name, wanted)), odometry);
    if (found.length === 0) warn(`stop_topics names ${wanted}, which the bag has no std_msgs/Bool on. The live node would wait for it.`);
    return found;
  });
  const speed_limit = ownAmong(namesFor('speed_limit', topics).filter((name) => lastSegment(name) === 'speed_limit'), odometry);
  const controls = ownAmong(namesFor('controls', topics), odometry, (name) => namespaceOf(namespaceOf(name).slice(0, -1)));
  if (stop.length > 0 && controls.length === 0) {
    warn('The bag lacks the node’s topic controls, which tells of a reset, so a stop lasts to the end.');
  }
  return { stop: [...new Set(stop)], speed_limit, controls };
}
