import { INPUT_TYPES } from '../messages/inputs.js';
import type { Incoming, Role } from '../supervisor/types.js';
import type { Bag } from './bag/bag.js';
import type { TopicChoice } from './topics/choose.js';

/** A message of the bag, as the supervisor takes it. */
export interface Recorded extends Incoming {
  /** On the recorder's clock [s]. It never falls, even where two files overlap. */
  readonly received: number;
}

export const toSeconds = (nanoseconds: bigint): number => Number(nanoseconds) / 1e9;

/** The messages of the chosen topics. */
export async function* readInputs(bag: Bag, choice: TopicChoice, onProgress?: (fraction: number) => void): AsyncGenerator<Recorded> {
  const names: Record<Role, readonly string[]> = {
    odometry: [choice.odometry], command: [choice.command], obstacles: choice.obstacles, tf: choice.tf, tf_static: choice.tfStatic,
  };
  const roles = new Map((Object.keys(names) as Role[]).flatMap((role) => names[role].map((name) => [name, role])));
  let received = -Infinity;
  for await (const { topic: { name, type, definition, latched }, receivedAt, bytes } of bag.messages(roles.keys(), onProgress)) {
    const role = roles.get(name);
    if (!role || !INPUT_TYPES[role].includes(type)) continue;
    received = Math.max(received, toSeconds(receivedAt));
    yield { role, topic: name, type, definition, bytes, latched, received };
  }
}
