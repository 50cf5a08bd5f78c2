import { closeSync, openSync, writeFileSync } from 'node:fs';
import { ZSTDDecoder } from 'zstddec/stream';
import { type ByteSource, FileSource, memorySource, startsWith } from './bytes.js';
import { BAG_LIMITS, checkSize } from './limits.js';
import { letSignalsIn } from './scratch.js';
import type { OnDamage } from './storage.js';

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const PIECE_BYTES = 2 ** 17;
/** On damaged input the decoder gives empty pieces for ever. On sound input it gives one for each empty frame. */
const MOST_EMPTY_PIECES = 100;

const decoder = new ZSTDDecoder();
await decoder.init();

export const isZstd = (bytes: Uint8Array): boolean => startsWith(bytes, MAGIC);

/** The content in pieces of at most 128 KiB, as far as it can be decoded. */
function* piecesOf(source: ByteSource, onDamage: OnDamage): Generator<Uint8Array> {
  let emptyPieces = 0;
  function* input(): Generator<Uint8Array> {
    for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
      emptyPieces = 0;
      yield source.read(offset, PIECE_BYTES);
    }
  }
  try {
    for (const piece of decoder.decodeStreaming(input())) {
      if (piece.length > 0) yield piece;
      else if (++emptyPieces > MOST_EMPTY_PIECES) return onDamage('its zstd data is damaged');
    }
  } catch {
    onDamage('its zstd data is cut short');
  }
}

/** As much as can be decoded. `what` names it in the error for more than `limit` bytes. */
export function unzstd(bytes: Uint8Array, limit: number, what: string, onDamage: OnDamage): Uint8Array {
  const pieces = [];
  let size = 0;
  for (const piece of piecesOf(memorySource(bytes), onDamage)) {
    size += piece.length;
    checkSize(size, limit, what);
    pieces.push(piece);
  }
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

export async function unzstdFile(path: string, target: string, onDamage: OnDamage): Promise<void> {
  const output = openSync(target, 'wx');
  let file;
  try {
    file = new FileSource(path);
    const limit = Math.max(BAG_LIMITS.unpacked, BAG_LIMITS.unpackedRatio * file.size);
    let size = 0;
    for (const piece of piecesOf(file, onDamage)) {
      size += piece.length;
      checkSize(size, limit, 'unpacked, it');
      writeFileSync(output, piece);
      await letSignalsIn();
    }
  } finally {
    file?.close();
    closeSync(output);
  }
}
