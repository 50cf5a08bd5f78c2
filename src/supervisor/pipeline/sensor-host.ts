import type { FilterParameters } from '../../common/parameters/index.js';
import type { Transform } from '../../messages/geometry.js';
import { MessageError } from '../../messages/message-error.js';
import type { Points } from '../../messages/obstacles/reading.js';
import type { Serialized } from '../../messages/wire/codec.js';
import type { Percept } from '../../perception/sensing/percept.js';
import type { Placement } from '../../perception/sensing/placement.js';
import { perceiveMap, Sensor } from '../../perception/sensing/sensor.js';

/** One scan, cloud or range, ready to be perceived. `points` are read from `message`. */
export interface SensorJob {
  readonly message: Serialized;
  readonly points: Points;
  readonly placement: Placement;
  readonly lasting: boolean;
  readonly parameters: FilterParameters;
}

export type Outcome = Percept | MessageError;

/** Where a topic's sensor runs. Jobs are answered in order, but one that a newer job overtakes may get no answer. */
export interface SensorHost {
  run(job: SensorJob, answer: (outcome: Outcome) => void): void;
  /** No job from before is answered after this. */
  followJump(newFromOld: Transform): void;
}

/** Answers each job at once. */
export class InlineHost implements SensorHost {
  readonly #sensor = new Sensor();

  run({ points, placement, lasting, parameters }: SensorJob, answer: (outcome: Outcome) => void): void {
    try {
      answer(lasting ? perceiveMap(points, placement, parameters) : this.#sensor.perceive(points, placement, parameters));
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      answer(error);
    }
  }

  followJump(newFromOld: Transform): void {
    this.#sensor.followJump(newFromOld);
  }
}
