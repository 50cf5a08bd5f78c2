import { setTimeout as sleep } from 'node:timers/promises';
import type { BagWriter } from '../replay/bag/writer.js';
import type { Entry } from './entry.js';
import type { Folder } from './folder.js';
import { History } from './history.js';
import { type Incident, INCIDENT_KINDS } from './incidents.js';
import { layoutOf } from './layouts.js';
import type { BlackBoxLimits } from './limits.js';

/** [ms] between two writes to an open file. */
const WRITE_PERIOD = 250;

const SWARMING: readonly Incident['kind'][] = ['fault', 'near_contact'];

export type News = { readonly saved: string } | { readonly problem: string };

/** When an incident was [s]: on the clock of the entries, and since 1970. */
export interface Moment {
  readonly steady: number;
  readonly time: number;
}

/** The messages for one file. */
interface Clip extends Moment {
  readonly kinds: Set<Incident['kind']>;
  /** Those that are not written yet. */
  readonly queue: Entry[];
  isComplete: boolean;
}

/** Keeps the history, and writes it out. It goes on taking messages while the disk is busy. */
export class Keeper {
  readonly #history: History;
  readonly #clips = new Map<Clip, Promise<void>>();
  /** The incidents that no file has yet. */
  readonly #waiting = new Set<Incident['kind']>();
  #lastIncident: Moment = { steady: 0, time: 0 };
  #begunAt = -Infinity;

  constructor(private readonly folder: Folder, private readonly limits: BlackBoxLimits, private readonly tell: (news: News) => void) {
    this.#history = new History(limits);
  }

  /** So that a bad folder is known before the first incident. */
  probe(): Promise<void> {
    return this.folder.prepare().catch((error: unknown) => this.#fail(error));
  }

  add(entry: Entry): void {
    this.#history.add(entry);
    for (const clip of this.#clips.keys()) {
      clip.isComplete ||= entry.steady > clip.steady + this.limits.after;
      if (!clip.isComplete) clip.queue.push(entry);
    }
    if (this.#waiting.size > 0 && entry.steady >= this.#begunAt + this.limits.spacing) this.#begin(entry.steady);
  }

  save(kind: Incident['kind'], moment: Moment): void {
    const { after, leastAfter, spacing } = this.limits;
    const open = [...this.#clips.keys()].find(({ steady }) => moment.steady + leastAfter <= steady + after);
    if (open) return void open.kinds.add(kind);
    this.#waiting.add(kind);
    this.#lastIncident = moment;
    if (!SWARMING.includes(kind) || moment.steady >= this.#begunAt + spacing) this.#begin(moment.steady);
  }

  /** Finishes the files with what they have. */
  async end(): Promise<void> {
    if (this.#waiting.size > 0) this.#begin(this.#lastIncident.steady);
    for (const clip of this.#clips.keys()) clip.isComplete = true;
    await Promise.all(this.#clips.values());
  }

  #begin(steady: number): void {
    const kinds = new Set(this.#waiting), time = this.#lastIncident.time + (steady - this.#lastIncident.steady);
    this.#waiting.clear();
    if (this.#clips.size >= this.limits.openFiles) {
      return this.tell({ problem: `the black box lost an incident, since ${this.folder.path} is too slow; use a faster disk` });
    }
    this.#begunAt = steady;
    const clip = { steady, time, kinds, queue: this.#history.entries(), isComplete: false };
    this.#clips.set(clip, this.#write(clip).catch((error: unknown) => this.#fail(error)).finally(() => this.#clips.delete(clip)));
  }

  async #write(clip: Clip): Promise<void> {
    const { folder, limits: { deadline } } = this;
    const problem = `the black box’s file is not whole after ${deadline} s, since ${folder.path} is slow; use a faster disk`;
    const late = setTimeout(() => this.tell({ problem }), 1000 * deadline);
    let draft;
    try {
      draft = await folder.begin(clip.time);
      await follow(clip, draft.writer);
      const saved = await draft.finish(INCIDENT_KINDS.find((kind) => clip.kinds.has(kind))!);
      this.tell({ saved });
      await folder.prune(saved);
    } catch (error) {
      await draft?.discard();
      throw error;
    } finally {
      clearTimeout(late);
    }
  }

  #fail(error: unknown): void {
    const cure = 'make room there, or give black_box_folder a folder that can be written';
    this.tell({ problem: `the black box cannot write to ${this.folder.path} (${(error as Error).message}); ${cure}` });
  }
}

/** Puts each part on the disk as it comes, since after an incident somebody may well cut the power. */
async function follow(clip: Clip, writer: BagWriter): Promise<void> {
  for (;;) {
    const { isComplete } = clip, entries = clip.queue.splice(0);
    for (const entry of entries) {
      const definition = writer.has(entry) ? undefined : layoutOf(entry, entries);
      await writer.write({ ...entry, definition }, clip.time + (entry.steady - clip.steady));
    }
    if (isComplete) return;
    await writer.sync();
    await sleep(WRITE_PERIOD);
  }
}
