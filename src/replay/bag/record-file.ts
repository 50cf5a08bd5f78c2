import { type ByteSource, FileSource } from './bytes.js';
import { type BagMessage, type Block, damageOf, type OnDamage, type Storage, type Topic } from './storage.js';

export type Index = Pick<Storage, 'topics' | 'blocks'>;

/** Where a record lies. In a file that is cut short, `end` is past the end of the source. */
export interface Extent {
  readonly source: ByteSource;
  readonly offset: number;
  readonly end: number;
}

/** A format whose file is a row of records, of which some are chunks of others: MCAP, or a ROS 1 bag. */
export interface RecordFormat<Span extends Extent> {
  readonly index: (file: ByteSource, onDamage: OnDamage) => Promise<Index>;
  readonly spansOf: (source: ByteSource, from: number, to: number) => Iterable<Span>;
  /** The complete records that a record of the file stands for. */
  readonly contentsOf: (span: Span, onDamage: OnDamage) => Iterable<Span>;
  /** Undefined for a record that is no message. */
  readonly headerOf: (span: Span) => { readonly topicId: number; readonly receivedAt: bigint } | undefined;
  readonly messageOf: (span: Span, topic: Topic, receivedAt: bigint) => BagMessage;
}

/** Those of a record's `contents` that are all there. */
export function* wholeOnes<Span extends Extent>(outer: Span, contents: Iterable<Span>, onDamage: OnDamage): Generator<Span> {
  for (const inner of contents) {
    const isInside = inner.end <= inner.source.size && (inner.source !== outer.source || inner.end <= outer.end);
    if (isInside) yield inner;
    else if (outer.end <= outer.source.size) onDamage('a record runs past the end of its chunk');
  }
}

export async function openRecordFile<Span extends Extent>(path: string, format: RecordFormat<Span>, onDamage: OnDamage): Promise<Storage> {
  let file: FileSource | undefined;
  const open = (): FileSource => file ??= new FileSource(path);

  function release(): void {
    file?.close();
    file = undefined;
  }

  function read({ first, last, topicIds }: Block, wanted: ReadonlyMap<number, Topic>): BagMessage[] {
    const messages = [];
    let reached = -1;
    for (const span of format.spansOf(open(), first, Infinity)) {
      try {
        for (const inner of format.contentsOf(span, onDamage)) {
          const header = format.headerOf(inner);
          if (!header) continue;
          const topic = wanted.get(header.topicId);
          if (topic) messages.push(format.messageOf(inner, topic, header.receivedAt));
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
    return { ...await format.index(open(), onDamage), read, release };
  } finally {
    release();
  }
}
