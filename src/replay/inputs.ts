import type { Incoming, Role } from '../supervisor/types.js';
import type { Bag } from './bag/bag.js';
import { RECORDED_TYPES } from './commands.js';
import type { TopicChoice } from './topics/choose.js';

/** A message of the bag, as the supervisor takes it. */
export interface Recorded extends Incoming {
  /** On the recorder's clock [s]. It never falls, even where two files overlap. */
  readonly received: number;
}

export const toSeconds = (nanoseconds: bigint): number => Number(nanoseconds) / 1e9;

/** The topics to read, by what each is for. */
export type Roles = Partial<Record<Role, readonly string[]>>;

export const rolesOf = ({ odometry, command, obstacles, tf, tfStatic }: TopicChoice): Roles =>
  ({ odometry: [odometry], command: [command ?? []].flat(), obstacles, tf, tf_static: tfStatic });

export async function* readInputs(bag: Bag, names: Roles, onProgress?: (fraction: number) => void): AsyncGenerator<Recorded> {
  const roles = new Map((Object.keys(names) as Role[]).flatMap((role) => (names[role] ?? []).map((name) => [name, role])));
  let received = -Infinity;
  for await (const { topic: { name, type, definition, latched }, receivedAt, bytes } of bag.messages(roles.keys(), onProgress)) {
    const role = roles.get(name);
    if (!role || !RECORDED_TYPES[role].includes(type)) continue;
    received = Math.max(received, toSeconds(receivedAt));
    yield { role, topic: name, type, definition, bytes, latched, received };
  }
}
