import { LimitError } from './limits.js';

/** One topic and type in a bag. */
export interface Topic {
  /** With a leading slash. */
  readonly name: string;
  /** `package/msg/Name` */
  readonly type: string;
  /** The serialization format, normally `cdr`. */
  readonly format: string;
  /** The `ros2msg` text, if the bag has it. */
  readonly definition: string | undefined;
  /** A publisher was transient-local. */
  readonly latched: boolean;
  readonly count: number;
}

export interface BagMessage {
  readonly topic: Topic;
  /** On the recorder's clock [ns]. */
  readonly receivedAt: bigint;
  readonly bytes: Uint8Array;
}

/** A run of messages that is read in one go: rows, pages or bytes from `first` to `last`. */
export interface Block {
  readonly first: number;
  readonly last: number;
  /** The earliest `receivedAt` in it. */
  readonly start: bigint;
  /** The ids of its topics. Empty if they are not known. */
  readonly topicIds: ReadonlySet<number>;
}

/** One `.mcap`, `.db3` or `.bag` file. `read` opens it, and `release` closes it. */
export interface Storage {
  readonly topics: ReadonlyMap<number, Topic>;
  readonly blocks: readonly Block[];
  /** The block's messages on the wanted topics, in the order of the file. */
  readonly read: (block: Block, wanted: ReadonlyMap<number, Topic>) => BagMessage[];
  readonly release: () => void;
}

/** Takes what is wrong with a file that can still be read in part. */
export type OnDamage = (problem: string) => void;

export const absoluteName = (name: string): string => name.startsWith('/') ? name : `/${name}`;

/** From the fields that rosbag2's storage formats have. `qos` is YAML, in which older releases give the durability as a number. */
export function toTopic(fields: Omit<Topic, 'latched'> & { readonly qos: string }): Topic {
  const { name, type, format, definition, count, qos } = fields;
  return {
    name: absoluteName(name),
    type: type.replace(/^(\w+)\/(\w+)$/, '$1/msg/$2'),
    format,
    definition: definition || undefined,
    latched: /\bdurability: (1|transient_local)\b/.test(qos),
    count,
  };
}

/** The words for an error that a library raised on damaged bytes. A limit is no damage, and is thrown on. */
export function damageOf(error: unknown): string {
  if (error instanceof LimitError) throw error;
  return (error as Error).message.slice(0, 200);
}
