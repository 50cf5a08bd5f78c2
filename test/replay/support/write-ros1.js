import { execFileSync } from 'node:child_process';
import { parse } from '@foxglove/rosmsg';
import { MessageWriter } from '@foxglove/rosmsg-serialization';
import lz4 from 'lz4js';
import { decode } from '../../../src/messages/wire/codec.js';
import { definitionOf } from '../../../src/messages/wire/definitions.js';

// A ROS 1 recording is a list of { topic, type, definition, time [ns], bytes }, and optionally latched.

const MAGIC = Buffer.from('#ROSBAG V2.0\n');
const OP = { message: 2, bagHeader: 3, chunk: 5, chunkInfo: 6, connection: 7 };

function u32(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}
const u64 = (value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
const stamp = (time) => u32(Number(time / 10n ** 9n), Number(time % 10n ** 9n));
const sized = (bytes) => Buffer.concat([u32(bytes.length), bytes]);
const fields = (values) => Buffer.concat(Object.entries(values).map(([name, value]) => sized(Buffer.concat([Buffer.from(`${name}=`), Buffer.from(value)]))));
const record = (op, header, data) => Buffer.concat([sized(fields({ op: [op], ...header })), sized(data)]);

const COMPRESSORS = {
  lz4: (bytes) => Buffer.from(lz4.compress(bytes)),
  bz2: (input) => execFileSync('python3', ['-c', 'import bz2, sys; sys.stdout.buffer.write(bz2.compress(sys.stdin.buffer.read()))'], { input }),
};

export const serializeRos1 = (definition, message) => new MessageWriter(parse(definition)).writeMessage(message);

function withRos1Times(value) {
  if (typeof value !== 'object' || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(withRos1Times);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key.replace('nanosec', 'nsec'), withRos1Times(each)]));
}

/** A message of a ROS 2 recording, as ROS 1 would have recorded it. */
export function toRos1({ topic, type, time, bytes }) {
  const definition = definitionOf(type)
    .replace(/=+\nMSG: builtin_interfaces\/\w+\n[^=]*/g, '')
    .replace('builtin_interfaces/Time stamp', 'uint32 seq\ntime stamp # when\nbyte UNUSED=1')
    .replaceAll('builtin_interfaces/Duration', 'duration')
    .replace(/^(\w+ \w+) \d$/gm, '$1')
    .replace(/^std_msgs\/Header/gm, 'Header');
  const message = withRos1Times(decode({ type, bytes }));
  return { topic, type: type.replace('/msg/', '/'), definition, time, bytes: serializeRos1(definition, message), latched: topic === '/tf_static' };
}

/** The bytes of a bag. Without `indexed`, it is as a recorder leaves it when killed. `size` replaces each chunk's own. */
export function ros1Bag(recording, { compression = 'none', perChunk = 100, indexed = true, size } = {}) {
  const ids = new Map(), connections = [], chunks = [], infos = [];
  const bagHeader = (indexAt) =>
    record(OP.bagHeader, { index_pos: u64(indexAt), conn_count: u32(connections.length), chunk_count: u32(infos.length) }, Buffer.alloc(64, ' '));
  let position = MAGIC.length + bagHeader(0).length;
  for (let at = 0; at < recording.length; at += perChunk) {
    const messages = recording.slice(at, at + perChunk), records = [], counts = new Map();
    for (const { topic, type, definition, time, bytes, latched } of messages) {
      if (!ids.has(topic)) {
        const about = fields({ topic, type, md5sum: '*', message_definition: definition, latching: latched ? '1' : '0' });
        connections.push(record(OP.connection, { conn: u32(ids.size), topic }, about));
        records.push(connections.at(-1));
        ids.set(topic, ids.size);
      }
      counts.set(ids.get(topic), 1 + (counts.get(ids.get(topic)) ?? 0));
      records.push(record(OP.message, { conn: u32(ids.get(topic)), time: stamp(time) }, bytes));
    }
    const content = Buffer.concat(records), [start_time, end_time] = [messages[0], messages.at(-1)].map(({ time }) => stamp(time));
    const packed = COMPRESSORS[compression]?.(content) ?? content;
    chunks.push(record(OP.chunk, { compression, size: u32(size ?? content.length) }, packed));
    const info = { ver: u32(1), chunk_pos: u64(position), start_time, end_time, count: u32(counts.size) };
    infos.push(record(OP.chunkInfo, info, u32(...[...counts].flat())));
    position += chunks.at(-1).length;
  }
  return Buffer.concat([MAGIC, bagHeader(indexed ? position : 0), ...chunks, ...indexed ? [...connections, ...infos] : []]);
}
