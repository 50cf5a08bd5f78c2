import { crc32 } from 'node:zlib';
import { McapStreamReader, Opcode, type TypedMcapRecord } from '@mcap/core';
import { type ByteSource, memorySource } from './bytes.js';
import { BAG_LIMITS, checkSize, LimitError } from './limits.js';
import { unlz4 } from './lz4.js';
import { type Extent, wholeOnes } from './record-file.js';
import type { OnDamage } from './storage.js';
import { unzstd } from './zstd.js';

// The library's readers load every record whole, and give up on a chunk that is cut short.
// So records are found here by their lengths, and the library parses those that describe the file.

/** Opcode and length. */
const RECORD_HEADER = 9;
/** Channel, sequence number, log time and publish time. */
const MESSAGE_HEADER = 22;
/** Two times, the uncompressed size and its CRC. Then come the name of the compression and the length of the records. */
const CHUNK_HEADER = 28;
const LONGEST_COMPRESSION_NAME = 32;

export interface Span extends Extent {
  readonly opcode: Opcode;
}

/** The records from `from` up to `to`, of which the last may be incomplete. */
export function* spansOf(source: ByteSource, from: number, to: number): Generator<Span> {
  for (let offset = from; offset + RECORD_HEADER <= Math.min(to, source.size);) {
    const header = source.read(offset, RECORD_HEADER);
    if (header[0] === 0) return; // No record has this opcode, but a power cut leaves zeros.
    const end = offset + RECORD_HEADER + Number(header.readBigUInt64LE(1));
    yield { source, opcode: header[0], offset, end };
    offset = end;
  }
}

/** For any record but a message or a chunk. */
export function parse({ source, offset, end }: Span): TypedMcapRecord | undefined {
  checkSize(end - offset, BAG_LIMITS.record, 'a record');
  const reader = new McapStreamReader({ noMagicPrefix: true });
  reader.append(source.read(offset, end - offset));
  return reader.nextRecord();
}

export function messageHeader({ source, offset, end }: Span): { topicId: number; receivedAt: bigint } {
  const header = source.read(offset + RECORD_HEADER, Math.min(MESSAGE_HEADER, end - offset - RECORD_HEADER));
  if (header.length < MESSAGE_HEADER) throw new Error('a message is shorter than its header');
  return { topicId: header.readUInt16LE(0), receivedAt: header.readBigUInt64LE(6) };
}

/** A copy, so that a message that is kept does not keep its chunk. */
export function payloadOf({ source, offset, end }: Span, topic: string): Uint8Array {
  const start = offset + RECORD_HEADER + MESSAGE_HEADER;
  checkSize(end - start, BAG_LIMITS.message, `a message on ${topic}`);
  return new Uint8Array(source.read(start, end - start));
}

function decompress(compression: string, bytes: Buffer, size: number, onDamage: OnDamage): Uint8Array {
  if (compression === '') return bytes;
  if (compression === 'zstd') return unzstd(bytes, BAG_LIMITS.record, 'a chunk', onDamage);
  if (compression === 'lz4') return unlz4(bytes, size);
  if (!/^\w+$/.test(compression)) throw new Error('a chunk has a damaged header');
  throw new LimitError(`its chunks are compressed with ${compression}; only zstd and lz4 can be read, so convert it with \`mcap compress\``);
}

function spansInChunk({ source, offset, end }: Span, onDamage: OnDamage): Iterable<Span> {
  const header = source.read(offset + RECORD_HEADER, CHUNK_HEADER + 4 + LONGEST_COMPRESSION_NAME + 8);
  if (header.length < CHUNK_HEADER + 4 + 8) return [];
  const size = Number(header.readBigUInt64LE(16)), crc = header.readUInt32LE(24), nameEnd = CHUNK_HEADER + 4 + header.readUInt32LE(28);
  if (nameEnd + 8 > header.length) throw new Error('a chunk has a damaged header');
  const compression = header.toString('latin1', CHUNK_HEADER + 4, nameEnd);
  const start = offset + RECORD_HEADER + nameEnd + 8, length = Math.min(Number(header.readBigUInt64LE(nameEnd)), end - start);
  // With no checksum to verify, the payloads of other topics need not leave the disk.
  if (compression === '' && crc === 0) return spansOf(source, start, start + length);

  checkSize(Math.max(size, Math.min(length, source.size - start)), BAG_LIMITS.record, 'a chunk');
  const isWhole = end <= source.size;
  const content = decompress(compression, source.read(start, Math.max(0, length)), size, isWhole ? onDamage : () => undefined);
  if (isWhole && (content.length !== size || (crc !== 0 && crc32(content) !== crc))) throw new Error('a chunk fails its check');
  return spansOf(memorySource(content), 0, content.length);
}

/** The complete records that a record of the file stands for: those inside it if it is a chunk, or else itself. */
export const contentsOf = (span: Span, onDamage: OnDamage): Iterable<Span> =>
  wholeOnes(span, span.opcode === Opcode.CHUNK ? spansInChunk(span, onDamage) : [span], onDamage);
