import { closeSync, openSync, writeFileSync } from 'node:fs';
import { McapWriter } from '@mcap/core';
import type { FilterParameters } from '../common/parameters/index.js';
import { encodeCommand, OUTPUT_TYPES } from '../messages/outputs.js';
import { definitionOf } from '../messages/wire/definitions.js';
import { encodeMarkers, MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import { encodeStatus, STATUS_TYPE } from '../supervisor/telemetry/status.js';
import type { Replayed } from './replay.js';

/** Markers are large, and a viewer needs no more than this many a second. */
const MARKER_RATE = 10;

interface Channels {
  readonly command: number;
  readonly status: number;
  readonly markers: number;
}

/** An MCAP file with what the node would have published. Its log times are the input's, so the two play together. */
export class OutputBag {
  #markersDue = -Infinity;
  #sequence = 0;

  private constructor(
    private readonly descriptor: number,
    private readonly writer: McapWriter,
    private readonly channels: Channels,
    private readonly parameters: FilterParameters,
  ) {}

  static async create(path: string, parameters: FilterParameters): Promise<OutputBag> {
    const descriptor = openSync(path, 'w');
    let position = 0n;
    const write = (bytes: Uint8Array): Promise<void> => {
      writeFileSync(descriptor, bytes);
      position += BigInt(bytes.length);
      return Promise.resolve();
    };
    const writer = new McapWriter({ writable: { write, position: () => position } });
    await writer.start({ profile: 'ros2', library: 'issf-safety-filter' });

    async function register(topic: string, type: string): Promise<number> {
      const schemaId = await writer.registerSchema({ name: type, encoding: 'ros2msg', data: Buffer.from(definitionOf(type)) });
      return writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata: new Map([['offered_qos_profiles', '']]) });
    }
    return new OutputBag(descriptor, writer, {
      command: await register('/cmd_vel_safe', OUTPUT_TYPES[parameters.output_type]),
      status: await register('/safety_filter/status', STATUS_TYPE),
      markers: await register('/safety_filter/markers', MARKERS_TYPE),
    }, parameters);
  }

  async add({ cycle, sample, received }: Replayed): Promise<void> {
    const { writer, channels, parameters } = this;
    const logTime = BigInt(Math.max(0, Math.round(received * 1e9))), sequence = this.#sequence++;
    const send = (channelId: number, data: Uint8Array): Promise<void> =>
      writer.addMessage({ channelId, sequence, logTime, publishTime: logTime, data });
    await send(channels.command, encodeCommand(cycle.command, parameters, { time: cycle.time, frame: cycle.baseFrame }));
    // No compute time is given, so that one bag always gives the same file.
    await send(channels.status, encodeStatus(cycle, 0));
    if (cycle.time < this.#markersDue) return;
    this.#markersDue = cycle.time + 1 / MARKER_RATE - 0.5 / parameters.rate;
    await send(channels.markers, encodeMarkers(cycle, sample.backupPath(), parameters));
  }

  async close(): Promise<void> {
    try {
      await this.writer.end();
    } finally {
      closeSync(this.descriptor);
    }
  }
}
