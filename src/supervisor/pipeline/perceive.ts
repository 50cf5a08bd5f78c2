import type { FilterParameters } from '../../common/parameters/index.js';
import { observe } from '../../perception/objects/observe.js';
import { Tracks } from '../../perception/objects/tracks.js';
import type { Report } from './decode.js';
import type { Placed } from './place.js';

const NO_SELF_BOX = [0, 0, 0, 0];

/** What one topic has shown of the world. */
export class Perception {
  readonly tracks: Tracks;
  /** The report that it comes from. */
  report: Report | undefined;

  constructor(topic: string) {
    this.tracks = new Tracks(topic);
  }

  /** Throws a MessageError for a number that is not sane, or for too many obstacles. */
  take({ report, located }: Placed, now: number, parameters: FilterParameters): void {
    // A map holds no legs, and a wall in it must not vanish when the robot comes close.
    this.tracks.update(observe(located, report.lasting ? { ...parameters, self_box: NO_SELF_BOX } : parameters), now, parameters);
    this.report = report;
  }

  clear(): void {
    this.report = undefined;
    this.tracks.clear();
  }
}
