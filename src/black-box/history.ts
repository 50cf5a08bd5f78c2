import { type Entry, sizeOf } from './entry.js';
import type { BlackBoxLimits } from './limits.js';
import { subjectOf } from './subject.js';

/** [s] between two looks for what has grown old. */
const SWEEP_PERIOD = 0.5;
/** The share of the memory that one topic's latched messages may take. Its last is kept at any size. */
const LASTING_SHARE = 0.1;

/** One topic's messages. */
class Track {
  readonly recent: Entry[] = [];
  recentBytes = 0;
  /** The older ones that still hold, by subject and in order. */
  readonly lasting = new Map<string, Entry>();
  lastingBytes = 0;

  constructor(private readonly mostLastingBytes: number) {}

  add(entry: Entry): void {
    this.recent.push(entry);
    this.recentBytes += sizeOf(entry);
  }

  retire(count: number): void {
    for (const entry of this.recent.splice(0, count)) {
      this.recentBytes -= sizeOf(entry);
      if (entry.latched) this.#hold(entry);
    }
  }

  #hold(entry: Entry): void {
    const subject = subjectOf(entry);
    this.#forget(subject);
    this.lastingBytes += sizeOf(entry);
    for (const oldest of this.lasting.keys()) if (this.lastingBytes > this.mostLastingBytes) this.#forget(oldest);
    this.lasting.set(subject, entry);
  }

  #forget(subject: string): void {
    const entry = this.lasting.get(subject);
    if (entry) this.lastingBytes -= sizeOf(entry);
    this.lasting.delete(subject);
  }
}

/** The last messages, within a time and a size. For room, the largest topic gives way, so that the small ones stay whole. */
export class History {
  readonly #tracks = new Map<string, Track>();
  #sweptAt = -Infinity;

  constructor(private readonly limits: Pick<BlackBoxLimits, 'before' | 'memory'>) {}

  get bytes(): number {
    let sum = 0;
    for (const { recentBytes, lastingBytes } of this.#tracks.values()) sum += recentBytes + lastingBytes;
    return sum;
  }

  /** Each topic's must come in the order of time. */
  add(entry: Entry): void {
    const track = this.#tracks.get(entry.topic) ?? new Track(LASTING_SHARE * this.limits.memory);
    this.#tracks.set(entry.topic, track);
    track.add(entry);
    if (entry.steady - this.#sweptAt >= SWEEP_PERIOD) this.#sweep(entry.steady);
    while (this.bytes > this.limits.memory) {
      const largest = [...this.#tracks.values()].reduce((most, next) => next.recentBytes > most.recentBytes ? next : most);
      if (largest.recentBytes === 0) return;
      largest.retire(1);
    }
  }

  /** Everything, in order. What still holds from earlier comes first, at the time of the earliest of the rest. */
  entries(): Entry[] {
    const tracks = [...this.#tracks.values()], byTime = (a: Entry, b: Entry): number => a.steady - b.steady;
    const recent = tracks.flatMap((track) => track.recent).sort(byTime);
    const lasting = tracks.flatMap((track) => [...track.lasting.values()]).sort(byTime);
    return [...lasting.map((entry) => ({ ...entry, steady: recent.at(0)?.steady ?? entry.steady })), ...recent];
  }

  #sweep(steady: number): void {
    this.#sweptAt = steady;
    for (const track of this.#tracks.values()) {
      const firstKept = track.recent.findIndex((entry) => entry.steady >= steady - this.limits.before);
      track.retire(firstKept < 0 ? track.recent.length : firstKept);
    }
  }
}
