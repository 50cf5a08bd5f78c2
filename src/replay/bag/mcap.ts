import { MCAP_MAGIC, Opcode } from '@mcap/core';
import { startsWith } from './bytes.js';
import { indexMcap } from './mcap-index.js';
import { contentsOf, messageHeader, payloadOf, spansOf } from './mcap-records.js';
import { openRecordFile } from './record-file.js';
import type { OnDamage, Storage } from './storage.js';

export const isMcap = (bytes: Uint8Array): boolean => startsWith(bytes, MCAP_MAGIC);

export const openMcap = (path: string, onDamage: OnDamage): Promise<Storage> => openRecordFile(path, {
  index: indexMcap,
  spansOf,
  contentsOf,
  headerOf: (span) => span.opcode === Opcode.MESSAGE ? messageHeader(span) : undefined,
  messageOf: (span, topic, receivedAt) => ({ topic, receivedAt, bytes: payloadOf(span, topic.name) }),
}, onDamage);
