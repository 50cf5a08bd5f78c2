import { STATUS_FRESH_FOR } from './present.js';

/** [s] between two moments, while no status marks them. */
const PERIOD = 0.019;

/** Which messages mark a moment: each status, and the other topics once they have gone on for a while without one. */
export class Pace {
  #messageAt = -Infinity;
  #momentAt = -Infinity;
  #waitingSince = -Infinity;

  constructor(private awaitsStatus: boolean) {}

  isMoment(time: number, isStatus: boolean): boolean {
    // At the start, and after a hole in the whole recording, a status may be just about to come.
    if (isStatus || time - this.#messageAt > STATUS_FRESH_FOR) this.#waitingSince = time;
    this.#messageAt = time;
    this.awaitsStatus = isStatus || (this.awaitsStatus && time - this.#waitingSince <= STATUS_FRESH_FOR);
    if (!isStatus && (this.awaitsStatus || time - this.#momentAt < PERIOD)) return false;
    this.#momentAt = time;
    return true;
  }
}
