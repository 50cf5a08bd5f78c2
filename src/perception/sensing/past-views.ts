import { objectList } from '../object-list.js';
import type { View } from './view.js';

/** So many of the latest views are all kept. */
export const RECENT = 4;
/** Older ones are kept this share of their age apart, and for this long [s]. */
const SPACING = 0.2, KEPT_FOR = 3;

/** A sensor's views of the last seconds, newest first. */
export class PastViews {
  readonly all = objectList<View>();

  add(view: View): void {
    const views = this.all;
    views.unshift(view);
    for (let i = views.length - 2; i >= RECENT; i--) {
      if (views[i - 1].time - views[i + 1].time < 2 * SPACING * (view.time - views[i].time)) views.splice(i, 1);
    }
    while (views.length > RECENT && view.time - views.at(-1)!.time > KEPT_FOR) views.pop();
  }

  /** Takes back the newest. */
  undo(): void {
    this.all.shift();
  }

  /** The latest view from before a time [s]. */
  before(time: number): View | undefined {
    const views = this.all;
    for (let i = 0; i < views.length; i++) if (views[i].time <= time) return views[i];
    return undefined;
  }
}
