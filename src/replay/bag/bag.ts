import { tmpdir } from 'node:os';
import { InputError } from '../../common/input-error.js';
import { startsWith, withFile } from './bytes.js';
import { inMemory } from './in-memory.js';
import { batchesInOrder } from './in-order.js';
import { BAG_LIMITS, LimitError } from './limits.js';
import { isMcap, openMcap } from './mcap.js';
import { letSignalsIn, Scratch } from './scratch.js';
import { isSqlite, openSqlite } from './sqlite.js';
import type { BagMessage, OnDamage, Storage, Topic } from './storage.js';
import { isZstd, unzstd, unzstdFile } from './zstd.js';

const HEAD_BYTES = 64;
/** How many messages pass between two reports of progress. */
const PROGRESS_EVERY = 64;

/** Takes something that the user should mend. It may be given the same text twice. */
export type Warn = (text: string) => void;

interface Part {
  readonly path: string;
  readonly storage: Storage;
  readonly onDamage: OnDamage;
}

function describeStranger(head: Buffer): string {
  if (head.length === 0) return 'it is empty';
  if (startsWith(head, Buffer.from('version https://git-lfs'))) return 'it is a Git LFS pointer; fetch the file with `git lfs pull`';
  return 'it is neither MCAP, SQLite nor a ROS 1 bag, plain or compressed with zstd';
}

/** Goes by the file's first bytes, since names and metadata are often wrong. */
async function openStorage(path: string, scratch: Scratch, onDamage: OnDamage): Promise<Storage> {
  const headOf = (file: string): Buffer => withFile(file, (source) => source.read(0, HEAD_BYTES));
  let plain = path;
  if (isZstd(headOf(path))) {
    plain = scratch.newPath();
    await unzstdFile(path, plain, onDamage);
  }
  const head = headOf(plain);
  if (isMcap(head)) return openMcap(plain, onDamage);
  if (isSqlite(head)) return openSqlite(plain, scratch, onDamage);
  if (startsWith(head, Buffer.from('#ROSBAG'))) return (await import('./ros1/open.js')).openRos1(plain, onDamage);
  throw new InputError(describeStranger(head));
}

/** The error again, with the file's name and the cure. */
function explain(error: unknown, path: string): unknown {
  const { code, message, syscall, path: culprit } = error as NodeJS.ErrnoException;
  if (error instanceof InputError) return new InputError(`cannot read ${path}: ${message}`);
  if (code === 'ENOSPC' || syscall === 'mkdtemp') {
    return new Error(`reading ${path} needs room in ${tmpdir()} (${code}); set TMPDIR to a folder that has some`);
  }
  return code === 'EACCES' && culprit === path ? new InputError(`cannot read ${path}: permission is denied`) : error;
}

/** A CDR message starts with a zero, so one that is compressed alone shows by its first bytes. */
function unpacked(message: BagMessage, onDamage: OnDamage): BagMessage {
  if (!isZstd(message.bytes)) return message;
  return { ...message, bytes: unzstd(message.bytes, BAG_LIMITS.message, `a message on ${message.topic.name}`, onDamage) };
}

/** A recording of one or more files. Nothing is ever written into or beside them. */
export class Bag {
  readonly #scratch = new Scratch();
  readonly #parts: Part[] = [];

  private constructor() {}

  /** Throws an InputError if no file can be read, or one is past a limit. The caller must `close` the bag. */
  static async open(files: readonly string[], warn: Warn, onProgress?: (fraction: number) => void): Promise<Bag> {
    const bag = new Bag();
    try {
      for (const [i, path] of files.entries()) {
        onProgress?.(i / files.length);
        await bag.#add(path, warn, bag.#parts.length > 0 || i + 1 < files.length);
      }
    } catch (error) {
      bag.close();
      throw error;
    }
    return bag;
  }

  /** Messages that are in memory already, in the order of their arrival. Their topics' counts need not be right. */
  static of(messages: readonly BagMessage[]): Bag {
    const bag = new Bag();
    bag.#parts.push({ path: 'the messages', storage: inMemory(messages), onDamage: () => undefined });
    return bag;
  }

  /** One for each name and type, with its count over all files. */
  get topics(): Topic[] {
    const merged = new Map<string, Topic>();
    for (const topic of this.#parts.flatMap(({ storage }) => [...storage.topics.values()])) {
      const key = `${topic.name} ${topic.type} ${topic.format}`;
      merged.set(key, { ...topic, count: topic.count + (merged.get(key)?.count ?? 0) });
    }
    return [...merged.values()];
  }

  /** When the first message on any topic was received [ns]. A chunk of definitions alone gives zero, and does not count. */
  get start(): bigint {
    const blocks = this.#parts.flatMap(({ storage }) => storage.blocks).filter(({ start, topicIds }) => start > 0 || topicIds.size > 0);
    return blocks.reduce((least, { start }) => start < least ? start : least, blocks.at(0)?.start ?? 0n);
  }

  /** The messages of the named topics, file by file and by receive time. */
  async* messages(names: Iterable<string>, onProgress?: (fraction: number) => void): AsyncGenerator<BagMessage> {
    const wanted = new Set(names);
    const total = this.topics.reduce((sum, { name, count }) => sum + (wanted.has(name) ? count : 0), 0);
    let done = 0;
    for (const { path, storage, onDamage } of this.#parts) {
      try {
        for (const batch of batchesInOrder(storage, wanted)) {
          for (const message of batch) {
            yield unpacked(message, onDamage);
            if (++done % PROGRESS_EVERY > 0) continue;
            onProgress?.(done / total);
            await letSignalsIn();
          }
          await letSignalsIn();
        }
      } catch (error) {
        throw explain(error, path);
      } finally {
        storage.release();
      }
    }
  }

  close(): void {
    for (const { storage } of this.#parts) storage.release();
    this.#scratch.remove();
  }

  async #add(path: string, warn: Warn, hasOthers: boolean): Promise<void> {
    let isDamaged = false;
    const onDamage: OnDamage = (problem) => {
      if (!isDamaged) warn(`${path}: ${problem}. What can be read of it is used.`);
      isDamaged = true;
    };
    try {
      this.#parts.push({ path, storage: await openStorage(path, this.#scratch, onDamage), onDamage });
    } catch (error) {
      if (!hasOthers || !(error instanceof InputError) || error instanceof LimitError) throw explain(error, path);
      warn(`${path}: ${error.message}. The bag is read without it.`);
    }
  }
}
