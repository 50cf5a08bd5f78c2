import { access, constants, lstat, mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { BagWriter } from '../replay/bag/writer.js';
import { type Incident, INCIDENT_KINDS } from './incidents.js';

/** [bytes] A file that a power cut ends can be read up to its last whole chunk. */
const CHUNK_SIZE = 64 * 1024;
const UNFINISHED = '.partial';
const DATE_AND_ENDING = new RegExp(`^\\d{4}-\\d\\d-\\d\\dT\\d\\d-\\d\\d-\\d\\d\\.\\d{3}Z(_(${INCIDENT_KINDS.join('|')})\\.mcap|\\${UNFINISHED})$`);

/** A file that is being written. */
export interface Draft {
  readonly writer: BagWriter;
  /** Gives its path. Only now is it named `.mcap`. */
  finish(kind: Incident['kind']): Promise<string>;
  discard(): Promise<void>;
}

/** One node's files. Its own are those named after it, a date and an incident, so a file that is renamed is kept for good. */
export class Folder {
  readonly #prefix: string;
  readonly #drafts = new Set<string>();

  /** `most` [bytes] bounds the node's files together. */
  constructor(readonly path: string, node: string, private readonly most: number) {
    this.#prefix = `${node.slice(1).replaceAll('/', '.')}_`;
  }

  /** Throws if no file could be written. */
  async prepare(): Promise<void> {
    await mkdir(this.path, { recursive: true });
    await access(this.path, constants.W_OK);
  }

  /** `time` [s since 1970] goes into the name. */
  async begin(time: number): Promise<Draft> {
    await this.prepare();
    const stem = join(this.path, this.#prefix + new Date(1000 * time).toISOString().replaceAll(':', '-')), draft = stem + UNFINISHED;
    const writer = await BagWriter.create(draft, { chunkSize: CHUNK_SIZE, flags: 'wx' });
    this.#drafts.add(draft);
    return {
      writer,
      finish: async (kind) => {
        const path = `${stem}_${kind}.mcap`;
        await writer.close({ sync: true });
        await rename(draft, path);
        this.#drafts.delete(draft);
        return path;
      },
      discard: async () => {
        this.#drafts.delete(draft);
        await writer.close().catch(() => undefined);
        await rm(draft, { force: true });
      },
    };
  }

  /** Removes the oldest until the rest fit. `newest` stays, whatever date a clock that was wrong has given it. */
  async prune(newest: string): Promise<void> {
    const isOwn = (name: string): boolean => name.startsWith(this.#prefix) && DATE_AND_ENDING.test(name.slice(this.#prefix.length));
    const older = (await readdir(this.path)).filter(isOwn).sort().reverse().map((name) => join(this.path, name));
    let total = 0;
    for (const path of new Set([newest, ...older])) {
      // The user may be moving files away.
      const stats = await lstat(path).catch(() => undefined);
      if (!stats?.isFile() || this.#drafts.has(path)) continue;
      total += stats.size;
      if (total > this.most && path !== newest) await rm(path, { force: true });
    }
  }
}
