import type { View } from './view.js';

/** So many of the latest views are all kept. Older ones are kept this far apart [s], and for this long. */
const RECENT = 4, SPACING = 0.09, KEPT_FOR = 1.15;

/** A sensor's views of the last second. */
export class PastViews {
  /** Newest first. */
  #views: View[] = [];

  get recent(): View[] {
    return this.#views.slice(0, RECENT);
  }

  add(view: View): void {
    const views = this.#views;
    views.unshift(view);
    if (views.length > RECENT + 1 && views[RECENT].time - views[RECENT + 1].time < SPACING) views.splice(RECENT, 1);
    while (views.length > RECENT && view.time - views.at(-1)!.time > KEPT_FOR) views.pop();
  }

  /** Takes back the newest. */
  undo(): void {
    this.#views.shift();
  }

  /** For each time [s], the latest view from before it, or else the oldest. None comes twice. */
  before(times: readonly number[]): View[] {
    const views = this.#views;
    return views.length === 0 ? [] : [...new Set(times.map((time) => views.find((view) => view.time <= time) ?? views.at(-1)!))];
  }
}
