import { MESSAGE_OVERHEAD } from './block-list.js';
import { BAG_LIMITS, checkSize } from './limits.js';
import type { BagMessage, Storage } from './storage.js';

const compare = (a: bigint, b: bigint): number => a < b ? -1 : a > b ? 1 : 0;

/**
 * A file's messages on the named topics by receive time, in one batch for each block that is read.
 * Only blocks that overlap in time are in memory together, so a file that was written topic by topic streams too.
 */
export function* batchesInOrder(storage: Storage, names: ReadonlySet<string>): Generator<BagMessage[]> {
  const wanted = new Map([...storage.topics].filter(([, { name, count }]) => count > 0 && names.has(name)));
  if (wanted.size === 0) return;
  const blocks = storage.blocks
    .filter(({ topicIds }) => topicIds.size === 0 || [...topicIds].some((id) => wanted.has(id)))
    .sort((a, b) => compare(a.start, b.start));

  let waiting: BagMessage[] = [];
  for (const [i, block] of blocks.entries()) {
    waiting = waiting.concat(storage.read(block, wanted)).sort((a, b) => compare(a.receivedAt, b.receivedAt));
    const size = waiting.reduce((sum, { bytes }) => sum + bytes.length + MESSAGE_OVERHEAD, 0);
    checkSize(size, BAG_LIMITS.reordered, 'the part that is out of order');
    const next = blocks.at(i + 1);
    yield waiting.splice(0, waiting.findLastIndex(({ receivedAt }) => !next || receivedAt <= next.start) + 1);
  }
}
