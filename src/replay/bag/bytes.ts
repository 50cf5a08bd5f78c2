import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** Bytes that can be read at any offset. A read past the end gives what there is. */
export interface ByteSource {
  readonly size: number;
  readonly read: (offset: number, length: number) => Buffer;
}

/** Small reads are served from one of this size [bytes]. */
const READ_AHEAD = 2 ** 16;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const startsWith = (bytes: Uint8Array, magic: ArrayLike<number>): boolean => Array.from(magic).every((byte, i) => bytes[i] === byte);

export function memorySource(bytes: Uint8Array): ByteSource {
  const buffer = asBuffer(bytes);
  return { size: buffer.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}

/** A file, opened for reading only. What `read` returns is never overwritten. */
export class FileSource implements ByteSource {
  readonly size: number;
  readonly #descriptor: number;
  #window = Buffer.alloc(0);
  #windowAt = 0;

  constructor(path: string) {
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  read(offset: number, length: number): Buffer {
    if (offset >= this.size) return Buffer.alloc(0);
    if (offset < this.#windowAt || offset + length > this.#windowAt + this.#window.length) {
      const buffer = Buffer.allocUnsafe(Math.min(Math.max(length, READ_AHEAD), this.size - offset));
      this.#window = buffer.subarray(0, readSync(this.#descriptor, buffer, 0, buffer.length, offset));
      this.#windowAt = offset;
    }
    return this.#window.subarray(offset - this.#windowAt, offset - this.#windowAt + length);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

export function withFile<Result>(path: string, use: (file: FileSource) => Result): Result {
  const file = new FileSource(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
}
