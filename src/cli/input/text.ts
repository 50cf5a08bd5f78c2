import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../common/input-error.js';

const CHUNK_BYTES = 1 << 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
};

/** Reads in chunks, since a pipe or a device does not tell its size. Stops soon after `maxBytes`. */
function readBytes(path: string, maxBytes: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** By the byte-order mark, or else by the zero byte that UTF-16 puts beside a first ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * The text of a user's file, however it was saved, with every line ending in \n.
 * Bytes of a legacy code page become U+FFFD, which does no harm in a comment.
 */
export function readTextFile(path: string, maxBytes: number): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, maxBytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${CAUSES[code] ?? message}`);
  }
  if (bytes.length > maxBytes) throw new InputError(`${path} is larger than the limit of ${maxBytes / 2 ** 20} MiB; is it the right file?`);

  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new InputError(`${path} is not a text file; save it as UTF-8`);
  // Files that were joined together carry byte-order marks in the middle.
  return text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/gm, '');
}
