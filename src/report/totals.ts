import type { FilterParameters } from '../common/parameters/index.js';
import type { Command, FilterState } from '../filter/types.js';
import type { Cycle } from './cycle.js';

function withinLimits({ v, omega }: Command, { v_min, v_max, omega_max }: FilterParameters): boolean {
  return (v === 0 && omega === 0) || (v >= v_min && v <= v_max && Math.abs(omega) <= omega_max);
}

/** The figures of a run that count every cycle. A cycle lasts until the next one. Times are in seconds. */
export class Totals {
  cycles = 0;
  duration = 0;
  leastClearance = Infinity;
  leastClearanceAt = NaN;
  leastH = Infinity;
  timeChanged = 0;
  timeWithoutGuarantee = 0;
  cyclesOutsideLimits = 0;
  readonly timeInState: Record<FilterState, number> = { passing: 0, filtering: 0, blocked: 0, unguaranteed: 0, stopped: 0 };
  #last: { time: number; state: FilterState; changed: boolean; unguaranteed: boolean } | undefined;

  constructor(private readonly parameters: FilterParameters) {}

  add({ sample: { time, desired, result }, clearance }: Cycle): void {
    this.cycles++;
    if (clearance < this.leastClearance) [this.leastClearance, this.leastClearanceAt] = [clearance, time];
    if (result.h < this.leastH) this.leastH = result.h;
    if (!withinLimits(result, this.parameters)) this.cyclesOutsideLimits++;

    if (this.#last) {
      const elapsed = time - this.#last.time;
      this.duration += elapsed;
      this.timeInState[this.#last.state] += elapsed;
      if (this.#last.changed) this.timeChanged += elapsed;
      if (this.#last.unguaranteed) this.timeWithoutGuarantee += elapsed;
    }
    this.#last = {
      time,
      state: result.state,
      changed: result.state !== 'passing' && (result.v !== desired.v || result.omega !== desired.omega),
      unguaranteed: !result.guaranteed && result.state !== 'stopped',
    };
  }
}
