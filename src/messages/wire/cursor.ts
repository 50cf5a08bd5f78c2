import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';

const ENCAPSULATION_BYTES = 4;
/** DDS rounds a payload up to four bytes. */
const MOST_PADDING = 3;
const utf8 = new TextDecoder();

function spellsInAscii(bytes: Uint8Array, start: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[start + i] > 127 || bytes[start + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** A position in a CDR buffer. Every read is checked against the end, so a wrong length cannot cost time or memory. */
export class Cursor {
  readonly view: DataView;
  readonly littleEndian: boolean;
  #offset = ENCAPSULATION_BYTES;
  #parts = 0;

  constructor(readonly bytes: Uint8Array) {
    checkCount(bytes.length, LIMITS.messageBytes, 'bytes');
    if (bytes.length < ENCAPSULATION_BYTES || bytes[0] !== 0 || bytes[1] > 1) throw new MessageError('unreadable', 'it is not plain CDR');
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = bytes[1] === 1;
  }

  /** Steps over `count` values of `size` bytes, and gives the offset of the first. */
  take(size: number, count = 1): number {
    const start = count === 0 ? this.#offset : this.#offset + ((ENCAPSULATION_BYTES - this.#offset) & (size - 1));
    this.#offset = start + size * count;
    if (this.#offset > this.bytes.length) throw new MessageError('unreadable', 'it ends too soon');
    return start;
  }

  /** The length of a sequence or a string. */
  length(): number {
    const length = this.view.getUint32(this.take(4), this.littleEndian);
    if (length > this.bytes.length - this.#offset) throw new MessageError('unreadable', 'it ends too soon');
    return length;
  }

  countPart(): void {
    if (++this.#parts > LIMITS.messageParts) throw new MessageError('too_large', `more than ${LIMITS.messageParts} parts, which is the limit`);
  }

  /** `likely` is given back if it is what the bytes say, which spares decoding a frame's name in every message. */
  string(likely = ''): string {
    this.countPart();
    const length = this.length();
    const start = this.take(1, length);
    if (length > 0 && this.bytes[start + length - 1] !== 0) throw new MessageError('unreadable', 'a string has no end');
    if (likely.length === length - 1 && spellsInAscii(this.bytes, start, likely)) return likely;
    return length > 1 ? utf8.decode(this.bytes.subarray(start, start + length - 1)) : '';
  }

  /** Bytes left over mean that the sender has another layout. */
  finish(): void {
    const left = this.bytes.length - this.#offset;
    if (left > MOST_PADDING) throw new MessageError('unreadable', `${left} bytes are left over`);
  }
}
