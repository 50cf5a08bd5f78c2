import { extractFields } from '@foxglove/rosbag/dist/cjs/fields.js';
import { Chunk, MessageData, type Record as BagRecord } from '@foxglove/rosbag/dist/cjs/record.js';
import { type ByteSource, memorySource } from '../bytes.js';
import { BAG_LIMITS, checkSize, LimitError } from '../limits.js';
import { unlz4 } from '../lz4.js';
import { type Extent, wholeOnes } from '../record-file.js';
import type { OnDamage } from '../storage.js';
import { unbz2 } from './bz2.js';

// The library's reader needs a whole index, which a recorder that was killed has not written, and it believes every length.
// So records are found here by their lengths, and the library parses them.

/** [bytes] A record's header holds a few numbers and at most a topic's name. */
const LONGEST_HEADER = 2 ** 16;

/** A record is a header of named fields and then its data, each after its length. */
export interface Span extends Extent {
  readonly opcode: number;
  readonly fields: Record<string, Uint8Array>;
  readonly dataAt: number;
}

function spanAt(source: ByteSource, offset: number): Span | undefined {
  try {
    const length = source.read(offset, 4).readUInt32LE();
    if (length > LONGEST_HEADER) return undefined;
    const header = source.read(offset + 4, length + 4), fields = extractFields(header.subarray(0, length)), dataAt = offset + length + 8;
    return { source, opcode: fields.op[0], fields, offset, dataAt, end: dataAt + header.readUInt32LE(length) };
  } catch {
    return undefined;
  }
}

/** The records from `from` up to `to` or to one whose header is damaged. The last may be incomplete. */
export function* spansOf(source: ByteSource, from: number, to: number): Generator<Span> {
  for (let offset = from; offset < Math.min(to, source.size);) {
    const span = spanAt(source, offset);
    if (!span) return;
    yield span;
    offset = span.end;
  }
}

export function dataOf({ source, dataAt, end }: Span, limit: number, what: string): Buffer {
  checkSize(Math.min(end, source.size) - dataAt, limit, what);
  return source.read(dataAt, end - dataAt);
}

export function parse<Parsed extends BagRecord>(span: Span, Kind: new (fields: Span['fields']) => Parsed): Parsed {
  const record = new Kind(span.fields);
  record.parseData(dataOf(span, BAG_LIMITS.record, 'a record'));
  return record;
}

export const toNanoseconds = ({ sec, nsec }: MessageData['time']): bigint => BigInt(sec) * 1_000_000_000n + BigInt(nsec);

export function headerOf({ opcode, fields }: Span): { topicId: number; receivedAt: bigint } | undefined {
  if (opcode !== MessageData.opcode) return undefined;
  const { conn, time } = new MessageData(fields);
  return { topicId: conn, receivedAt: toNanoseconds(time) };
}

function decompress(span: Span, { compression, size }: Chunk): Uint8Array {
  if (!/^\w+$/.test(compression)) throw new Error('a chunk has a damaged header');
  if (compression !== 'bz2' && compression !== 'lz4') throw new LimitError(`its chunks are compressed with ${compression}; only bz2 and lz4 can be read`);
  checkSize(size, BAG_LIMITS.record, 'a chunk');
  const packed = dataOf(span, BAG_LIMITS.record, 'a chunk'), content = compression === 'bz2' ? unbz2(packed, size) : unlz4(packed, size);
  if (span.end <= span.source.size && content.length !== size) throw new Error('a chunk fails its check');
  return content;
}

function* spansInChunk(span: Span, onDamage: OnDamage): Generator<Span> {
  const chunk = new Chunk(span.fields);
  // In a plain chunk, the payloads of other topics need not leave the disk.
  const content = chunk.compression === 'none' ? undefined : decompress(span, chunk);
  const [source, from, to] = content ? [memorySource(content), 0, content.length] : [span.source, span.dataAt, span.end];
  let reached = from;
  for (const inner of spansOf(source, from, to)) {
    yield inner;
    reached = inner.end;
  }
  if (reached < to && span.end <= span.source.size) onDamage('a record has a damaged header');
}

export const contentsOf = (span: Span, onDamage: OnDamage): Iterable<Span> =>
  wholeOnes(span, span.opcode === Chunk.opcode ? spansInChunk(span, onDamage) : [span], onDamage);
