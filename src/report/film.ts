import { roundTo } from '../common/text.js';
import type { RunData, TrailPoint } from './browser/data.js';
import type { Cycle } from './cycle.js';
import { millimetres } from './numbers.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';

/** [s] A little under 25 frames a second, so that rounding in the times drops none. */
const FIRST_INTERVAL = 0.039;
/** About 5 MB as text, and 2 MB in the page. */
const MOST_NUMBERS = 900_000;
/** What a frame takes besides its lists, as so many numbers. */
const FRAME_OVERHEAD = 70;
const MOST_TRAIL_POINTS = 20_000;
/** [mm] */
const FIRST_TRAIL_STEP = 10;

function sizeOf({ layers, backupPath, legs }: Snapshot, previous: Snapshot | undefined): number {
  let size = FRAME_OVERHEAD + backupPath.length + 12 * legs.length;
  for (const [name, numbers] of layers) if (numbers !== previous?.layers.get(name)) size += numbers.length;
  return size;
}

const everyOther = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => i % 2 === 0);

/**
 * The view from above, in bounded memory: a long run gets fewer frames a second.
 * The closest approach and the start of each listed intervention always have their frames.
 */
export class Film {
  #regular: Snapshot[] = [];
  #interval = FIRST_INTERVAL;
  #size = 0;
  #latest: Snapshot | undefined;
  #closest: Snapshot | undefined;
  #leastClearance = Infinity;
  /** Weak, so that a frame goes when its intervention is dropped from the list. */
  readonly #starts = new WeakMap<object, Snapshot>();
  #trail: TrailPoint[] = [];
  #trailStep = FIRST_TRAIL_STEP;

  /** `begun` is an intervention, or anything else that `develop` may list. */
  add(cycle: Cycle, begun: object | undefined): void {
    this.#extendTrail(cycle);
    const due = cycle.sample.time - (this.#regular.at(-1)?.time ?? -Infinity) >= this.#interval;
    const closest = cycle.clearance < this.#leastClearance;
    if (!due && !closest && !begun) return;

    const snapshot = this.#latest = takeSnapshot(cycle, this.#latest);
    if (closest) [this.#closest, this.#leastClearance] = [snapshot, cycle.clearance];
    if (begun) this.#starts.set(begun, snapshot);
    if (due) this.#append(snapshot);
  }

  #append(snapshot: Snapshot): void {
    this.#size += sizeOf(snapshot, this.#regular.at(-1));
    this.#regular.push(snapshot);
    if (this.#size <= MOST_NUMBERS) return;
    this.#regular = everyOther(this.#regular);
    this.#interval = Math.max(2 * this.#interval, 0.98 * (snapshot.time - this.#regular[0].time) / this.#regular.length);
    this.#size = this.#regular.reduce((size, kept, i) => size + sizeOf(kept, this.#regular[i - 1]), 0);
  }

  #extendTrail({ sample: { time, pose } }: Cycle): void {
    if (!pose || !Number.isFinite(pose.x + pose.y)) return;
    const [x, y, last] = [millimetres(pose.x), millimetres(pose.y), this.#trail.at(-1)];
    if (last && Math.abs(x - last[1]) + Math.abs(y - last[2]) < this.#trailStep) return;
    this.#trail.push([roundTo(time, 3), x, y]);
    if (this.#trail.length > MOST_TRAIL_POINTS) [this.#trail, this.#trailStep] = [everyOther(this.#trail), 2 * this.#trailStep];
  }

  develop(interventions: readonly object[]): Pick<RunData, 'trail' | 'frames' | 'layers'> {
    const pinned = [this.#closest, ...interventions.map((listed) => this.#starts.get(listed))].filter((kept) => kept !== undefined);
    const snapshots = [...new Set([...this.#regular, ...pinned])].sort((a, b) => a.time - b.time);
    const lists = [...new Set(snapshots.flatMap(({ layers }) => [...layers.values()]))];
    const indices = new Map(lists.map((list, i) => [list, i]));
    return {
      trail: this.#trail,
      layers: lists.map((list) => Array.from(list)),
      frames: snapshots.map(({ layers, ...rest }) => ({
        ...rest, layers: Object.fromEntries([...layers].map(([name, list]) => [name, indices.get(list)])),
      })),
    };
  }
}
