import type { Incoming, Role } from '../supervisor/types.js';
import type { Bag } from './bag/bag.js';
import { RECORDED_TYPES } from './commands.js';
import { odometryIn } from './tf-odometry.js';
import type { TopicChoice } from './topics/choose.js';

/** A message of the bag, as the supervisor takes it. */
export interface Recorded extends Incoming {
  /** On the recorder's clock [s]. It never falls, even where two files overlap. */
  readonly received: number;
}

export const toSeconds = (nanoseconds: bigint): number => Number(nanoseconds) / 1e9;

/** The topics to read, by what each is for. With a `poseLink`, the odometry's topic is one of transforms. */
export type Roles = Partial<Record<Role, readonly string[]>> & Pick<TopicChoice, 'poseLink'>;

export const rolesOf = ({ odometry, command, obstacles, tf, tfStatic, poseLink }: TopicChoice): Roles =>
  ({ odometry: [odometry], command: [command ?? []].flat(), obstacles, tf, tf_static: tfStatic, poseLink });

export async function* readInputs(bag: Bag, wanted: Roles, onProgress?: (fraction: number) => void): AsyncGenerator<Recorded> {
  const { poseLink, ...names } = wanted;
  const roles = new Map((Object.keys(names) as Role[]).flatMap((role) => (names[role] ?? []).map((name) => [name, role])));
  let received = -Infinity;
  for await (const { topic: { name, type, definition, latched }, receivedAt, bytes } of bag.messages(roles.keys(), onProgress)) {
    const role = roles.get(name);
    const odometry = poseLink && names.odometry?.includes(name) ? odometryIn({ type, definition, bytes }, poseLink) : undefined;
    const isTaken = role !== undefined && RECORDED_TYPES[role].includes(type);
    if (isTaken || odometry) received = Math.max(received, toSeconds(receivedAt));
    if (isTaken) yield { role, topic: name, type, definition, bytes, latched, received };
    if (odometry) yield { role: 'odometry', topic: name, ...odometry, received };
  }
}
