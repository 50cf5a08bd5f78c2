import { closeSync, openSync, writeFileSync } from 'node:fs';
import { McapWriter } from '@mcap/core';
import { definitionOf } from '../../messages/wire/definitions.js';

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
  /** One with a built-in layout. */
  readonly type: string;
  readonly bytes: Uint8Array;
  readonly latched?: boolean;
}

/** Writes an MCAP file that carries its message definitions. The caller must `close` it. */
export class BagWriter {
  readonly #channels = new Map<string, { readonly id: number; sequence: number }>();

  private constructor(private readonly descriptor: number, private readonly writer: McapWriter) {}

  static async create(path: string): Promise<BagWriter> {
    const descriptor = openSync(path, 'w');
    let position = 0n;
    const write = (bytes: Uint8Array): Promise<void> => {
      writeFileSync(descriptor, bytes);
      position += BigInt(bytes.length);
      return Promise.resolve();
    };
    const writer = new McapWriter({ writable: { write, position: () => position } });
    await writer.start({ profile: 'ros2', library: 'issf-safety-filter' });
    return new BagWriter(descriptor, writer);
  }

  /** `seconds` is the time of recording. Await each call before the next. */
  async write(message: Outgoing, seconds: number): Promise<void> {
    const channel = this.#channels.get(message.topic) ?? { id: await this.#register(message), sequence: 0 };
    this.#channels.set(message.topic, channel);
    const logTime = BigInt(Math.max(0, Math.round(seconds * 1e9))), sequence = channel.sequence++;
    await this.writer.addMessage({ channelId: channel.id, sequence, logTime, publishTime: logTime, data: message.bytes });
  }

  async close(): Promise<void> {
    try {
      await this.writer.end();
    } finally {
      closeSync(this.descriptor);
    }
  }

  async #register({ topic, type, latched }: Outgoing): Promise<number> {
    const schemaId = await this.writer.registerSchema({ name: type, encoding: 'ros2msg', data: Buffer.from(definitionOf(type)) });
    const metadata = new Map([['offered_qos_profiles', latched ? LATCHED_QOS : '']]);
    return this.writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata });
  }
}
