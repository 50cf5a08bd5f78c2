import { crc32 } from 'node:zlib';
import { type Channel, MCAP_MAGIC, Opcode, type Schema } from '@mcap/core';
import { type ByteSource, memorySource, startsWith } from './bytes.js';
import { BlockList } from './block-list.js';
import { BAG_LIMITS, checkTopicCount } from './limits.js';
import { contentsOf, messageHeader, parse, type Span, spansOf } from './mcap-records.js';
import type { Index } from './record-file.js';
import { letSignalsIn } from './scratch.js';
import { type Block, damageOf, type OnDamage, type Topic, toTopic } from './storage.js';

/** The footer record, which the closing magic follows. Its last four bytes are the summary's CRC. */
const FOOTER_BYTES = 29;

/** Gathers the topics from a file's schemas and channels. */
class Catalogue {
  readonly #schemas = new Map<number, Schema>();
  readonly #channels = new Map<number, Channel>();

  add(span: Span): void {
    if (span.opcode !== Opcode.SCHEMA && span.opcode !== Opcode.CHANNEL) return;
    const record = parse(span);
    if (record?.type === 'Schema') this.#schemas.set(record.id, record);
    if (record?.type === 'Channel') this.#channels.set(record.id, record);
    checkTopicCount(this.#channels.size);
  }

  describes(channelId: number): boolean {
    const schemaId = this.#channels.get(channelId)?.schemaId;
    return schemaId !== undefined && (schemaId === 0 || this.#schemas.has(schemaId));
  }

  topics(countOf: (channelId: number) => number): Map<number, Topic> {
    const texts = new Map([...this.#schemas].map(([id, { encoding, data }]) => [id, encoding === 'ros2msg' ? Buffer.from(data).toString() : '']));
    return new Map([...this.#channels].map(([id, { topic, schemaId, messageEncoding, metadata }]) => [id, toTopic({
      name: topic,
      type: this.#schemas.get(schemaId)?.name ?? '',
      format: messageEncoding,
      definition: texts.get(schemaId),
      qos: metadata.get('offered_qos_profiles') ?? '',
      count: countOf(id),
    })]));
  }
}

/** The summary section, if the file has one that is intact. */
function summaryOf(file: ByteSource): ByteSource | undefined {
  const footerAt = file.size - MCAP_MAGIC.length - FOOTER_BYTES;
  if (footerAt < 0 || !startsWith(file.read(footerAt + FOOTER_BYTES, MCAP_MAGIC.length), MCAP_MAGIC)) return undefined;
  const footer = parse({ source: file, opcode: Opcode.FOOTER, offset: footerAt, end: file.size });
  if (footer?.type !== 'Footer') return undefined;
  const start = Number(footer.summaryStart);
  if (start === 0 || start > footerAt || footerAt - start > BAG_LIMITS.record) return undefined;
  const covered = file.read(start, footerAt + FOOTER_BYTES - 4 - start);
  return footer.summaryCrc === 0 || footer.summaryCrc === crc32(covered) ? memorySource(covered.subarray(0, footerAt - start)) : undefined;
}

/** Undefined unless the summary tells of every topic and every chunk. */
function indexFromSummary(file: ByteSource): Index | undefined {
  const summary = summaryOf(file);
  if (!summary) return undefined;
  const catalogue = new Catalogue(), blocks: Block[] = [];
  let statistics;
  for (const span of spansOf(summary, 0, summary.size)) {
    catalogue.add(span);
    const record = span.opcode === Opcode.CHUNK_INDEX || span.opcode === Opcode.STATISTICS ? parse(span) : undefined;
    if (record?.type === 'Statistics') statistics = record;
    if (record?.type !== 'ChunkIndex') continue;
    const first = Number(record.chunkStartOffset);
    blocks.push({ first, last: first, start: record.messageStartTime, topicIds: new Set(record.messageIndexOffsets.keys()) });
  }
  const counts = statistics?.channelMessageCounts;
  if (!counts?.size || blocks.length === 0 || blocks.length !== statistics?.chunkCount) return undefined;
  if (![...counts.keys()].every((id) => catalogue.describes(id))) return undefined;
  return { topics: catalogue.topics((id) => Number(counts.get(id) ?? 0)), blocks };
}

async function indexByScanning(file: ByteSource, onDamage: OnDamage): Promise<Index> {
  const catalogue = new Catalogue(), list = new BlockList();
  let isWhole = false;
  for (const span of spansOf(file, MCAP_MAGIC.length, file.size)) {
    isWhole = span.opcode === Opcode.DATA_END || span.opcode === Opcode.FOOTER;
    if (isWhole) break;
    try {
      for (const inner of contentsOf(span, onDamage)) {
        catalogue.add(inner);
        if (inner.opcode !== Opcode.MESSAGE) continue;
        const { topicId, receivedAt } = messageHeader(inner);
        list.add(span.offset, topicId, receivedAt, inner.end - inner.offset);
      }
    } catch (error) {
      onDamage(damageOf(error));
    }
    if (list.closeIfFull()) await letSignalsIn();
  }
  if (!isWhole) onDamage('it is cut short');
  return { topics: catalogue.topics((id) => list.countOf(id)), blocks: list.blocks };
}

export async function indexMcap(file: ByteSource, onDamage: OnDamage): Promise<Index> {
  try {
    const index = indexFromSummary(file);
    if (index) return index;
  } catch {
    // A summary only repeats what the records say.
  }
  return indexByScanning(file, onDamage);
}
