import { parse } from '@foxglove/rosmsg';
import { MessageWriter } from '@foxglove/rosmsg2-serialization';
import { nameInLine } from '../../common/text.js';
import { MessageError } from '../message-error.js';
import { definitionOf, definitionsOf } from './definitions.js';
import { compileReader } from './reader.js';

/** A message as it travels. */
export interface Serialized {
  /** `package/msg/Name` */
  readonly type: string;
  /** CDR, with its four-byte encapsulation. */
  readonly bytes: Uint8Array;
  /** The sender's own `ros2msg` text, which then replaces the built-in layouts. */
  readonly definition?: string;
}

type Reader = (bytes: Uint8Array) => unknown;

const MOST_CACHED_DEFINITIONS = 64;
const readersByType = new Map<string, Map<string, Reader[]>>();
const writersByType = new Map<string, MessageWriter>();

function readersFor(type: string, definition: string): Reader[] {
  const byDefinition = readersByType.get(type) ?? new Map<string, Reader[]>();
  const cached = byDefinition.get(definition);
  if (cached) return cached;
  const readers = (definition ? [definition] : definitionsOf(type)).map((text) => compileReader(type, text));
  if (readers.length === 0) throw new MessageError('unsupported', nameInLine(type));
  if (byDefinition.size >= MOST_CACHED_DEFINITIONS) byDefinition.clear();
  readersByType.set(type, byDefinition.set(definition, readers));
  return readers;
}

/** The message as a plain object, by the first layout that accounts for every byte. Throws MessageError if none does. */
export function decode({ type, bytes, definition = '' }: Serialized): unknown {
  let firstError: unknown;
  for (const read of readersFor(type, definition)) {
    try {
      return read(bytes);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Decodes a message and hands it to `adapt`. A sender's own definition may lack what `adapt` looks for: that too is a MessageError. */
export function decodeWith<Result>(message: Serialized, adapt: (decoded: never) => Result): Result {
  const decoded = decode(message);
  try {
    return adapt(decoded as never);
  } catch (error) {
    if (message.definition && error instanceof TypeError) throw new MessageError('unreadable', 'its definition lacks a field that the filter needs');
    throw error;
  }
}

/** CDR bytes in the type's current layout. Fields left out are zero. Text that may not be ASCII must go through `wireText`. */
export function encode(type: string, message: object): Uint8Array {
  let writer = writersByType.get(type);
  if (!writer) {
    writer = new MessageWriter(parse(definitionOf(type), { ros2: true }));
    writersByType.set(type, writer);
  }
  return writer.writeMessage(message);
}

/** The writer allots one byte for each UTF-16 unit. Padded to its length in UTF-8, the text fits exactly and the padding is cut. */
export const wireText = (text: string): string => text.padEnd(Buffer.byteLength(text));
