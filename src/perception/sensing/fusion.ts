import type { FilterParameters } from '../../common/parameters/index.js';
import type { Perceived } from '../../filter/sample.js';
import type { Obstacle, Point, Pose } from '../../filter/types.js';
import type { Percept } from './percept.js';

export interface Source {
  /** Names its obstacles. */
  readonly topic: string;
  readonly percept: Percept;
}

export interface Surroundings {
  readonly obstacles: readonly Perceived[];
  readonly unseen: readonly Point[];
}

/** Joins what all sensors and trackers say into the filter's input. It keeps only what it can work out again. */
export class Fusion {
  readonly #standing = new WeakMap<Percept, Perceived[]>();

  /** `tracked` are the trackers' obstacles at `now`. They come first in the result, in their order. */
  at(now: number, pose: Pose | undefined, sources: readonly Source[], tracked: readonly Obstacle[], parameters: FilterParameters): Surroundings {
    void [now, pose, parameters];
    return { obstacles: tracked.concat(...sources.map((source) => this.#discsOf(source))), unseen: [] };
  }

  #discsOf({ topic: id, percept }: Source): Perceived[] {
    const { standing } = percept;
    const discs = this.#standing.get(percept) ?? Array.from({ length: standing.length / 3 }, (_, i) =>
      ({ id, x: standing[3 * i], y: standing[3 * i + 1], vx: 0, vy: 0, ax: 0, ay: 0, radius: standing[3 * i + 2] }));
    this.#standing.set(percept, discs);
    return discs;
  }
}
