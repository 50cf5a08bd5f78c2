import { InputError } from '../../common/input-error.js';
import { LIMITS } from '../../messages/limits.js';

const MIB = 2 ** 20;

/** Limits on a bag, all well above real use. Sizes are in bytes, after decompression. */
export const BAG_LIMITS = {
  /** Only on a topic that is used. */
  message: LIMITS.messageBytes,
  /** An MCAP chunk, or a schema or the like outside one. rosbag2 closes a chunk after 0.75 or 4 MiB. */
  record: 256 * MIB,
  /** Messages that wait in memory because the file holds them out of order. */
  reordered: 1024 * MIB,
  /** A file may unpack to this size, or to `unpackedRatio` times its own if that is more. */
  unpacked: 256 * MIB,
  unpackedRatio: 1000,
  /** In one file. */
  topics: 20_000,
} as const;

/** A bag past a limit is refused. One that is merely damaged is read as far as it goes. */
export class LimitError extends InputError {
  override name = 'LimitError';
}

export function checkSize(bytes: number, limit: number, what: string): void {
  if (bytes > limit) throw new LimitError(`${what} is larger than the limit of ${Math.round(limit / MIB)} MiB`);
}

export function checkTopicCount(count: number): void {
  if (count > BAG_LIMITS.topics) throw new LimitError(`it has more than the limit of ${BAG_LIMITS.topics} topics`);
}
