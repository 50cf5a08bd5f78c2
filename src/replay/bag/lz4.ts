import lz4 from 'lz4js';
import { startsWith } from './bytes.js';

const MAGIC = [0x04, 0x22, 0x4d, 0x18];
const FLAG = { dictionary: 0x01, contentSize: 0x08, blockChecksum: 0x10 };
/** Magic, flags, block size and header checksum. */
const LEAST_HEADER_BYTES = 7;
const STORED_PLAIN = 2 ** 31;

/**
 * An LZ4 frame's whole blocks, up to `size` bytes.
 * The library's own walk over a frame believes each block's length, so a damaged one would keep it busy for seconds.
 */
export function unlz4(frame: Buffer, size: number): Uint8Array {
  if (!startsWith(frame, MAGIC)) return new Uint8Array();
  const flags = frame[MAGIC.length], content = new Uint8Array(size);
  let offset = LEAST_HEADER_BYTES + (flags & FLAG.contentSize ? 8 : 0) + (flags & FLAG.dictionary ? 4 : 0);
  let filled = 0;
  while (offset + 4 <= frame.length && filled < size) {
    const word = frame.readUInt32LE(offset), length = word % STORED_PLAIN;
    const block = frame.subarray(offset + 4, offset + 4 + length);
    if (word === 0 || block.length < length) break;
    if (word >= STORED_PLAIN) {
      content.set(block.subarray(0, size - filled), filled);
      filled += length;
    } else {
      filled = lz4.decompressBlock(block, content, 0, length, filled);
    }
    offset += 4 + length + (flags & FLAG.blockChecksum ? 4 : 0);
  }
  return content.subarray(0, filled);
}
