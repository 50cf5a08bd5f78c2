import type { FilterParameters } from '../../common/parameters/index.js';
import type { Transform } from '../../messages/geometry.js';
import { MessageError } from '../../messages/message-error.js';
import type { Points } from '../../messages/obstacles/reading.js';
import type { Serialized } from '../../messages/wire/codec.js';
import type { Placement } from '../../perception/frames/placement.js';
import { perceiveLatched } from '../../perception/latched.js';
import { Mapper } from '../../perception/mapper.js';
import type { Finding } from '../../perception/percept.js';

/** One scan, cloud or range, ready to be perceived. `points` are read from `message`. */
export interface SensorJob {
  readonly topic: string;
  readonly message: Serialized;
  readonly points: Points;
  readonly placement: Placement;
  readonly lasting: boolean;
  readonly parameters: FilterParameters;
}

export type Outcome = Finding | MessageError;

/** [bytes] A host may take a larger message's buffer away from the caller. */
export const MOST_KEPT = 2 ** 16;

/** Where the map runs. Jobs are answered in order, but one that a newer job of its topic overtakes may get no answer. */
export interface SensorHost {
  run(job: SensorJob, answer: (outcome: Outcome) => void): void;
  /** No job from before is answered after this. */
  followJump(newFromOld: Transform): void;
}

/** Answers each job at once. */
export class InlineHost implements SensorHost {
  readonly mapper = new Mapper();

  run({ topic, points, placement, lasting, parameters }: SensorJob, answer: (outcome: Outcome) => void): void {
    try {
      if (lasting) answer({ percept: perceiveLatched(topic, points, placement, parameters) });
      else answer(this.mapper.perceive(topic, points, placement, parameters));
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      answer(error);
    }
  }

  followJump(newFromOld: Transform): void {
    this.mapper.followJump(newFromOld);
  }
}

/** A host that all topics share. It keeps the map as of the latest answer. */
export class SharedMap implements SensorHost {
  percept: Finding['percept'] | undefined;
  readonly #host: SensorHost;

  constructor(host: SensorHost) {
    this.#host = host;
  }

  run(job: SensorJob, answer: (outcome: Outcome) => void): void {
    this.#host.run(job, (outcome) => {
      if (!job.lasting && !(outcome instanceof MessageError)) this.percept = outcome.percept;
      answer(outcome);
    });
  }

  followJump(newFromOld: Transform): void {
    this.percept = undefined;
    this.#host.followJump(newFromOld);
  }
}
