import type { Vector } from '../../messages/geometry.js';
import { CELL, cellOf, columnOf, perColumn, REACH, SIDE } from './grid.js';
import { DRIFT, LAPSE, MEMORY_REACH } from './visit.js';
import { LAYER } from './voxels.js';

/** The lowest recent return in each column. */
export class Heights {
  /**
   * How far a height may be wrong, for each metre of range, since the trunk's tilt is not exactly known. It is three times the median by
   * which returns from the floor disagree.
   */
  wobble = DRIFT / 2;
  /** For each column, the lowest and highest return [m], when the lowest came [s], and how far the robot had walked by then [m]. */
  readonly #lowest = perColumn(Infinity);
  readonly #highest = perColumn(-Infinity);
  readonly #times = perColumn(-Infinity);
  readonly #travels = perColumn(-Infinity);
  #time = 0;
  #travel = 0;
  /** What was seen before the robot had walked this far [m] has drifted too much. */
  #stale = 0;

  /** Infinity if there is none. */
  lowestAt(column: number): number {
    return this.#travels[column] > this.#stale ? this.#lowest[column] : Infinity;
  }

  /** From the lowest return to the highest [m]. */
  spanAt(column: number): number {
    return this.#highest[column] - this.#lowest[column];
  }

  isFresh(column: number): boolean {
    return this.#time - this.#times[column] < LAPSE;
  }

  forget(column: number): void {
    this.#travels[column] = -Infinity;
  }

  begin(time: number, travel: number): void {
    this.#time = time;
    this.#travel = travel;
    this.#stale = travel - LAYER / DRIFT;
  }

  /** A return at the height `z`, `distance` from the robot [m]. One above `limit` stands on the ground, and does not replace it. */
  add(column: number, z: number, distance: number, limit: number): void {
    const lowest = this.lowestAt(column), age = this.#time - this.#times[column];
    if (distance > MEMORY_REACH / 2 && age > 0 && age < LAPSE && z <= limit && this.#highest[column] <= limit) {
      this.wobble *= 3 * Math.abs(z - lowest) > this.wobble * distance ? 1.002 : 0.998;
      this.wobble = Math.min(Math.max(this.wobble, DRIFT / 4), 4 * DRIFT);
    }
    const replaces = lowest === Infinity || (age > LAPSE / 2 && z <= limit);
    if (replaces || z > this.#highest[column]) this.#highest[column] = z;
    if (!replaces && z >= lowest + LAYER) return;
    // Returns of one surface are averaged, the lower ones with more weight, so that noise does not count and the foot of a wall does.
    this.#lowest[column] = replaces || z < lowest - LAYER ? z : lowest + (z - lowest) / (z < lowest ? 3 : 20);
    if (!replaces && z >= lowest) return;
    this.#times[column] = this.#time;
    this.#travels[column] = this.#travel;
  }

  /** The robot's height [m] over the nearest flat patches that are below `minHeight`: their median. */
  stance(robot: Vector, up: Vector, minHeight: number): number | undefined {
    const votes: number[] = [], quorum = SIDE / 4, middleI = cellOf(robot.x), middleJ = cellOf(robot.y);
    for (let ring = 0; ring < REACH / CELL && votes.length < quorum; ring++) {
      for (let j = -ring; j <= ring; j++) {
        for (let i = -ring; i <= ring; i += Math.abs(j) === ring ? 1 : 2 * ring) {
          const column = columnOf(middleI + i, middleJ + j), lowest = this.lowestAt(column);
          const depth = robot.z - CELL * (up.x * i + up.y * j) / up.z - lowest;
          if (-depth < minHeight && this.spanAt(column) < LAYER) votes.push(depth);
        }
      }
    }
    return votes.length < quorum ? undefined : Float64Array.from(votes).sort()[votes.length >> 1];
  }
}
