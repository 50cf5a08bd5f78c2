import { type FileHandle, open } from 'node:fs/promises';
import { McapWriter } from '@mcap/core';
import { definitionOf } from '../../messages/wire/definitions.js';

const HEADER = { profile: 'ros2', library: 'issf-safety-filter' };

/** rosbag2 needs every field of a profile. These are a reliable, transient-local publisher's. */
const LATCHED_QOS = `- history: 1
  depth: 1
  reliability: 1
  durability: 1
  deadline: {sec: 0, nsec: 0}
  lifespan: {sec: 0, nsec: 0}
  liveliness: 1
  liveliness_lease_duration: {sec: 0, nsec: 0}
  avoid_ros_namespace_conventions: false`;

export interface Outgoing {
  readonly topic: string;
  /** One with a built-in layout. The current one is taken, unless a topic's first message has a `definition`. */
  readonly type: string;
  readonly definition?: string;
  readonly bytes: Uint8Array;
  readonly latched?: boolean;
}

export interface WriterOptions {
  /** [bytes] Nothing reaches the file until a chunk is full. */
  readonly chunkSize?: number;
  /** As for `open`. By default a file that is there is replaced. */
  readonly flags?: string;
}

const channelOf = ({ topic, type }: Outgoing): string => `${topic} ${type}`;

/** Writes an MCAP file that carries its message definitions. The caller must `close` it. */
export class BagWriter {
  readonly #channels = new Map<string, { readonly id: number; sequence: number }>();

  private constructor(private readonly file: FileHandle, private readonly writer: McapWriter) {}

  static async create(path: string, { chunkSize, flags = 'w' }: WriterOptions = {}): Promise<BagWriter> {
    const file = await open(path, flags);
    let position = 0n;
    const write = async (bytes: Uint8Array): Promise<void> => {
      await file.writeFile(bytes);
      position += BigInt(bytes.length);
    };
    return new BagWriter(file, new McapWriter({ writable: { write, position: () => position }, chunkSize }));
  }

  /** Whether a message of this topic and type has been written. */
  has(message: Outgoing): boolean {
    return this.#channels.has(channelOf(message));
  }

  /** `seconds` is the time of recording. Await each call before the next. */
  async write(message: Outgoing, seconds: number): Promise<void> {
    const channel = this.#channels.get(channelOf(message)) ?? { id: await this.#register(message), sequence: 0 };
    this.#channels.set(channelOf(message), channel);
    const logTime = BigInt(Math.max(0, Math.round(seconds * 1e9))), sequence = channel.sequence++;
    await this.writer.addMessage({ channelId: channel.id, sequence, logTime, publishTime: logTime, data: message.bytes });
  }

  /** Waits until the whole chunks are on the disk. */
  sync(): Promise<void> {
    return this.file.datasync();
  }

  async close({ sync = false } = {}): Promise<void> {
    try {
      if (this.#channels.size === 0) await this.writer.start(HEADER);
      await this.writer.end();
      if (sync) await this.sync();
    } finally {
      await this.file.close();
    }
  }

  /** The header waits for the first channel, so that a disk that refuses it leaves the caller a writer to close. */
  async #register({ topic, type, latched, definition = definitionOf(type) }: Outgoing): Promise<number> {
    if (this.#channels.size === 0) await this.writer.start(HEADER);
    const schemaId = await this.writer.registerSchema({ name: type, encoding: 'ros2msg', data: Buffer.from(definition) });
    const metadata = new Map([['offered_qos_profiles', latched ? LATCHED_QOS : '']]);
    return this.writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata });
  }
}
