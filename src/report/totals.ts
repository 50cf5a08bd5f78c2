import type { FilterParameters } from '../common/parameters/index.js';
import { isAllowed, limitsOf } from '../filter/limits.js';
import { type Cycle, type RunState, stateOf } from './cycle.js';

/** The figures of a run that count every cycle. Times are in seconds. */
export class Totals {
  cycles = 0;
  duration = 0;
  leastClearance = Infinity;
  leastClearanceAt = NaN;
  firstContactAt: number | undefined;
  leastH = Infinity;
  timeChanged = 0;
  timeWithoutGuarantee = 0;
  cyclesOutsideLimits = 0;
  readonly timeInState: Record<RunState, number> = { passing: 0, filtering: 0, blocked: 0, unguaranteed: 0, stopped: 0, bypassed: 0 };

  constructor(private readonly parameters: FilterParameters) {}

  add({ sample: { time, result }, clearance }: Cycle): void {
    this.cycles++;
    if (clearance < this.leastClearance) [this.leastClearance, this.leastClearanceAt] = [clearance, time];
    if (clearance <= 0) this.firstContactAt ??= time;
    if (result.h < this.leastH) this.leastH = result.h;
    if (!isAllowed(result, limitsOf(this.parameters))) this.cyclesOutsideLimits++;
  }

  /** The latest cycle lasted for `elapsed`. */
  hold({ sample, changed, unguaranteed }: Cycle, elapsed: number): void {
    this.duration += elapsed;
    this.timeInState[stateOf(sample)] += elapsed;
    if (changed) this.timeChanged += elapsed;
    if (unguaranteed) this.timeWithoutGuarantee += elapsed;
  }
}
