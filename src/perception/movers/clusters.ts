import { length } from '../frames/matrix.js';
import { beside, columnAt, perColumn, shifted } from '../map/grid.js';
import type { Stack } from '../map/plan.js';
import type { RollingMap } from '../map/rolling-map.js';
import { LAPSE, type Visit } from '../map/visit.js';
import { LAYER } from '../map/voxels.js';
import { FRINGE } from '../rays/own-body.js';
import type { Run } from './limbs.js';

/** Returns in a column belong to the same thing unless they stop for this long [s]. A thin bar is hit only now and then. */
const LONGEST_PAUSE = 3;
/** A column was seen free if so many rays have passed it. Fewer get through a hedge too. */
export const LEAST_PASSES = 3;

/** A box round some returns, seen from above [m]. */
export class Box {
  left = Infinity;
  right = -Infinity;
  low = Infinity;
  high = -Infinity;

  get x(): number {
    return (this.left + this.right) / 2;
  }

  get y(): number {
    return (this.low + this.high) / 2;
  }

  get size(): number {
    return length(this.right - this.left, this.high - this.low);
  }

  add(x: number, y: number): void {
    this.left = Math.min(this.left, x);
    this.right = Math.max(this.right, x);
    this.low = Math.min(this.low, y);
    this.high = Math.max(this.high, y);
  }

  /** A box round this one and another. */
  with(other: Box): Box {
    const both = Object.assign(new Box(), this);
    both.add(other.left, other.low);
    both.add(other.right, other.high);
    return both;
  }
}

/** Neighbouring columns that the latest message hit, and in which nothing has long stood: a leg, a torso, the front of a cart. */
export interface Cluster {
  readonly columns: number[];
  readonly box: Box;
  /** It fills space that was seen free, away from all that stands. Walls and table tops never do, however their image shifts. */
  hasEntered: boolean;
  /** It has a surface as wide as a leg, or in a cloud as tall. */
  isSolid: boolean;
  /** It borders on something that stands, and may be more of that. */
  isAttached: boolean;
}

/** Keeps, for each column, since when it has had returns. */
export class Occupancy {
  readonly #since = perColumn(-Infinity);
  readonly #until = perColumn(-Infinity);
  /** The number of the latest message that showed a solid surface there. */
  readonly #solid = perColumn(0);

  /** The column's returns are those of a body, which may walk on at any time. */
  release(column: number, { free }: RollingMap): void {
    this.#until[column] = -Infinity;
    free.counts[column] = Math.max(free.counts[column], LEAST_PASSES);
  }

  /** Whether a column and those round it have had no return since a time [s]. */
  isQuiet(column: number, since: number): boolean {
    for (let around = 0; around < 9; around++) if (this.#until[beside(column, around)] > since) return false;
    return true;
  }

  /** `runs` are those of a scan. */
  clusters(map: RollingMap, visit: Visit, runs: readonly Run[]): Cluster[] {
    const { sight: { sweep: { time }, rays: { ends }, planar }, message } = visit;
    const fresh = this.#fresh(map, visit), clusters: Cluster[] = [];
    for (const { first, last } of runs) {
      for (let ray = first; ray <= last; ray++) this.#solid[columnAt(ends[3 * ray], ends[3 * ray + 1])] = message;
    }
    for (const first of fresh.values()) {
      const cluster: Cluster = { columns: [], box: new Box(), hasEntered: false, isSolid: false, isAttached: false }, queue = [first];
      fresh.delete(first.column);
      for (const { column, freshX, freshY, top, bottom, distance } of queue) {
        const isSolid = distance < Infinity && (top > bottom + LAYER || this.#solid[column] === message);
        let isFree = isSolid, isAttached = false;
        for (let around = 0; around < 9; around++) {
          const other = beside(column, around), stack = fresh.get(other);
          isFree &&= map.free.counts[other] >= LEAST_PASSES && map.free.lowestPass(other) <= top + 2 * FRINGE;
          isAttached ||= this.#stands(other, time);
          if (stack && fresh.delete(other)) queue.push(stack);
        }
        cluster.columns.push(column);
        cluster.box.add(freshX, freshY);
        // A sparse cloud may skip a column, as drift carries a wall along.
        cluster.hasEntered ||= isFree && !isAttached && (planar || !this.#standsNear(column, time));
        cluster.isSolid ||= isSolid;
        cluster.isAttached ||= isAttached;
      }
      clusters.push(cluster);
    }
    return clusters;
  }

  /** The stacks that the message hit, and that may be part of something that walks. */
  #fresh({ plan, free }: RollingMap, { sight: { sweep: { time }, planar } }: Visit): Map<number, Stack> {
    const fresh = new Map<number, Stack>();
    for (const stack of plan.stacks) {
      const { column, bottom, top } = stack;
      if (top === -Infinity) continue;
      if (time - this.#until[column] > LONGEST_PAUSE) this.#since[column] = time;
      this.#until[column] = time;
      if (this.#stands(column, time)) free.counts[column] = 0;
      // What walks is upright.
      else if (planar || top > bottom + LAYER) fresh.set(column, stack);
    }
    return fresh;
  }

  #standsNear(column: number, time: number): boolean {
    for (let di = -2; di <= 2; di++) for (let dj = -2; dj <= 2; dj++) if (this.#stands(shifted(column, di, dj), time)) return true;
    return false;
  }

  #stands(column: number, time: number): boolean {
    return time - this.#until[column] <= LONGEST_PAUSE && time - this.#since[column] > LAPSE;
  }
}
