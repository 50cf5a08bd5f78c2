import type { Block } from './storage.js';

const BLOCK_BYTES = 2 ** 20;
/** What a message takes in memory besides its payload [bytes]. */
export const MESSAGE_OVERHEAD = 256;

/** Counts a file's messages as it is scanned, and divides them into blocks of about 1 MiB. */
export class BlockList {
  readonly blocks: Block[] = [];
  count = 0;
  readonly #counts = new Map<number, number>();
  #open: { first: number; last: number; start: bigint; topicIds: Set<number> } | undefined;
  #bytes = 0;

  /** `position` is the message's row or page, or the offset of the record that holds it. */
  add(position: number, topicId: number, receivedAt: bigint, bytes: number): void {
    if (!this.#open) {
      this.#open = { first: position, last: position, start: receivedAt, topicIds: new Set() };
      this.blocks.push(this.#open);
    }
    this.#open.last = position;
    if (receivedAt < this.#open.start) this.#open.start = receivedAt;
    this.#open.topicIds.add(topicId);
    this.#counts.set(topicId, this.countOf(topicId) + 1);
    this.count++;
    this.#bytes += bytes + MESSAGE_OVERHEAD;
  }

  /** Call it only between positions. */
  closeIfFull(): boolean {
    if (this.#bytes < BLOCK_BYTES) return false;
    this.#open = undefined;
    this.#bytes = 0;
    return true;
  }

  countOf(topicId: number): number {
    return this.#counts.get(topicId) ?? 0;
  }
}
