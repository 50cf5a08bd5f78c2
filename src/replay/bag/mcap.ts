import { MCAP_MAGIC, Opcode } from '@mcap/core';
import { FileSource, startsWith } from './bytes.js';
import { indexMcap } from './mcap-index.js';
import { contentsOf, messageHeader, payloadOf, spansOf } from './mcap-records.js';
import { type BagMessage, type Block, damageOf, type OnDamage, type Storage, type Topic } from './storage.js';

export const isMcap = (bytes: Uint8Array): boolean => startsWith(bytes, MCAP_MAGIC);

export async function openMcap(path: string, onDamage: OnDamage): Promise<Storage> {
  let file: FileSource | undefined;
  const open = (): FileSource => file ??= new FileSource(path);

  function release(): void {
    file?.close();
    file = undefined;
  }

  function read({ first, last, topicIds }: Block, wanted: ReadonlyMap<number, Topic>): BagMessage[] {
    const messages = [];
    let reached = -1;
    for (const span of spansOf(open(), first, Infinity)) {
      try {
        for (const inner of contentsOf(span, onDamage)) {
          if (inner.opcode !== Opcode.MESSAGE) continue;
          const { channelId, logTime } = messageHeader(inner);
          const topic = wanted.get(channelId);
          if (topic) messages.push({ topic, receivedAt: logTime, bytes: payloadOf(inner, topic.name) });
          reached = span.offset;
        }
      } catch (error) {
        onDamage(damageOf(error));
      }
      if (span.end > last) break;
    }
    if (reached !== last && topicIds.size > 0) onDamage('a chunk has lost its messages');
    return messages;
  }

  try {
    return { ...await indexMcap(open(), onDamage), read, release };
  } finally {
    release();
  }
}
