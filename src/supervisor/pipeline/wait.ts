import type { Report } from './decode.js';
import type { Hindrance, Placed } from './place.js';

/** The reports that wait for a transform: the newest, and an older one, which gets it first if tf always lags. */
export class WaitingRoom {
  /** Why the newest still waits. */
  hindrance: Hindrance | undefined;
  #newest: Report | undefined;
  #older: Report | undefined;

  get isEmpty(): boolean {
    return !this.#newest;
  }

  add(report: Report): void {
    if (report === this.#newest) return;
    if (this.hindrance?.kind === 'late_transform') this.#older ??= this.#newest;
    this.#newest = report;
  }

  clear(): void {
    this.hindrance = this.#newest = this.#older = undefined;
  }

  /** The newest report that is `usable` and can be placed now. It and all before it leave. */
  take(usable: (report: Report) => boolean, place: (report: Report) => Placed | Hindrance): Placed | undefined {
    if (!this.#newest || !usable(this.#newest)) return undefined;
    const newest = place(this.#newest);
    if ('report' in newest) {
      this.clear();
      return newest;
    }
    this.hindrance = newest;
    const older = newest.kind === 'late_transform' && this.#older && usable(this.#older) ? place(this.#older) : undefined;
    if (older && 'kind' in older) return undefined;
    this.#older = undefined;
    return older;
  }
}
