import type { RunData } from './data.js';

/** What every part of the page shares: the moment shown, the stretch plotted, and the run in front. */
export class Player {
  time = 0;
  speed = 1;
  playing = false;
  selected = 0;
  readonly start: number;
  readonly end: number;
  span: readonly [from: number, to: number];
  readonly #listeners: (() => void)[] = [];
  #animation = 0;

  constructor(readonly runs: readonly RunData[]) {
    this.start = Math.min(...runs.map(({ times }) => times[0] ?? 0));
    this.end = Math.max(this.start + 0.01, ...runs.map(({ times }) => times.at(-1) ?? 0));
    this.span = [this.start, this.end];
  }

  get run(): RunData {
    return this.runs[this.selected];
  }

  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Calls `listener` whenever another run comes to the front, and for the first. */
  onSelect(listener: () => void): void {
    let shown: number | undefined;
    this.onChange(() => {
      if (shown !== this.selected) listener();
      shown = this.selected;
    });
  }

  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  seek(time: number): void {
    this.time = Math.min(this.end, Math.max(this.start, time));
    const [from, to] = this.span;
    if (this.time < from || this.time > to) {
      const start = Math.max(this.start, Math.min(this.time, this.end - (to - from)));
      this.span = [start, start + to - from];
    }
    this.notify();
  }

  zoom(from = this.start, to = this.end): void {
    this.span = [Math.max(this.start, from), Math.min(this.end, to)];
    this.notify();
  }

  select(index: number): void {
    this.selected = index;
    this.notify();
  }

  toggle(): void {
    this.playing = !this.playing;
    cancelAnimationFrame(this.#animation);
    if (this.playing) this.#advance(performance.now());
    this.seek(this.playing && this.time >= this.end ? this.start : this.time);
  }

  #advance(since: number): void {
    this.#animation = requestAnimationFrame((now) => {
      const time = this.time + this.speed * Math.max(0, now - since) / 1000;
      this.playing = time < this.end;
      if (this.playing) this.#advance(now);
      this.seek(time);
    });
  }
}
