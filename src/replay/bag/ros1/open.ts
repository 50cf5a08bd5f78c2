import { BagHeader, ChunkInfo, Connection } from '@foxglove/rosbag/dist/cjs/record.js';
import { InputError } from '../../../common/input-error.js';
import { BlockList } from '../block-list.js';
import { type ByteSource, startsWith } from '../bytes.js';
import { BAG_LIMITS, checkTopicCount } from '../limits.js';
import { type Index, openRecordFile } from '../record-file.js';
import { letSignalsIn } from '../scratch.js';
import { type BagMessage, type Block, damageOf, type OnDamage, type Storage, type Topic, toTopic } from '../storage.js';
import { contentsOf, dataOf, headerOf, parse, type Span, spansOf, toNanoseconds } from './records.js';
import { ros2Type, Translator } from './translate.js';

const MAGIC = Buffer.from('#ROSBAG V2.0\n');

/** A bag has one for each publisher of each topic. */
class Connections extends Map<number, Connection> {
  add(span: Span): void {
    if (span.opcode !== Connection.opcode) return;
    const connection = parse(span, Connection);
    checkTopicCount(this.set(connection.conn, connection).size);
  }

  /** Their definitions are still ROS 1's. */
  topics(countOf: (id: number) => number): Map<number, Topic> {
    return new Map([...this].map(([id, { topic, type = '', messageDefinition, latching = false }]) => [id, {
      ...toTopic({ name: topic, type: ros2Type(type), format: 'cdr', definition: messageDefinition, qos: '', count: countOf(id) }),
      latched: latching,
    }]));
  }
}

/** Undefined unless the index at the end of the file is whole. */
function readIndex(file: ByteSource): Index | undefined {
  const [first] = spansOf(file, MAGIC.length, file.size), { indexPosition, connectionCount, chunkCount } = new BagHeader(first.fields);
  if (indexPosition === 0) return undefined;
  const connections = new Connections(), counts = new Map<number, number>(), blocks: Block[] = [];
  for (const span of spansOf(file, indexPosition, file.size)) {
    connections.add(span);
    if (span.opcode !== ChunkInfo.opcode) continue;
    const { chunkPosition, startTime, connections: used } = parse(span, ChunkInfo);
    for (const { conn, count } of used) counts.set(conn, count + (counts.get(conn) ?? 0));
    const topicIds = new Set(used.map(({ conn }) => conn));
    blocks.push({ first: chunkPosition, last: chunkPosition, start: toNanoseconds(startTime), topicIds });
  }
  const isWhole = connections.size === connectionCount && blocks.length === chunkCount;
  return isWhole ? { topics: connections.topics((id) => counts.get(id) ?? 0), blocks } : undefined;
}

async function indexByScanning(file: ByteSource, onDamage: OnDamage): Promise<Index> {
  onDamage('it has no index, as when it is cut short');
  const connections = new Connections(), list = new BlockList();
  for (const span of spansOf(file, MAGIC.length, file.size)) {
    try {
      for (const inner of contentsOf(span, onDamage)) {
        connections.add(inner);
        const header = headerOf(inner);
        if (header) list.add(span.offset, header.topicId, header.receivedAt, inner.end - inner.offset);
      }
    } catch (error) {
      onDamage(damageOf(error));
    }
    if (list.closeIfFull()) await letSignalsIn();
  }
  return { topics: connections.topics((id) => list.countOf(id)), blocks: list.blocks };
}

async function index(file: ByteSource, onDamage: OnDamage): Promise<Index> {
  if (!startsWith(file.read(0, MAGIC.length), MAGIC)) throw new InputError('it is a ROS 1 bag older than format 2.0; update it with `rosbag fix`');
  try {
    const whole = readIndex(file);
    if (whole) return whole;
  } catch {
    // The index only repeats what the chunks say.
  }
  return indexByScanning(file, onDamage);
}

/** A ROS 1 bag, whose messages come out as ROS 2 would have recorded them. */
export function openRos1(path: string, onDamage: OnDamage): Promise<Storage> {
  const translators = new Map<Topic, { readonly translator: Translator; readonly topic: Topic }>();

  function messageOf(span: Span, original: Topic, receivedAt: bigint): BagMessage {
    let known = translators.get(original);
    if (!known) {
      const translator = new Translator(original.definition ?? '');
      translators.set(original, known = { translator, topic: { ...original, definition: translator.definition } });
    }
    return { topic: known.topic, receivedAt, bytes: known.translator.toCdr(dataOf(span, BAG_LIMITS.message, `a message on ${original.name}`)) };
  }
  return openRecordFile(path, { index, spansOf, contentsOf, headerOf, messageOf }, onDamage);
}
