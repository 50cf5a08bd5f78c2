import { discrepancyOf, FadingDiscrepancy } from '../filter/discrepancy.js';
import { roundTo } from '../common/text.js';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Sample } from '../filter/sample.js';
import { type AddedSpeed, greaterAddedSpeed } from './added-speed.js';
import { type Cycle, cycleOf } from './cycle.js';
import { Film } from './film.js';
import { Interventions } from './interventions.js';
import { finiteOrNull } from './numbers.js';
import { OverlapTally } from './oversize.js';
import { Series } from './series.js';
import { type RunSummary, summariseDiscrepancy } from './summary.js';
import { Totals } from './totals.js';

export interface RunDescription {
  readonly name: string;
  readonly parameters: FilterParameters;
  /** The robot followed the desired command, and not the filter's. */
  readonly openLoop?: boolean;
}

/** Takes the samples of one run as they come, in bounded memory. A cycle lasts until the next one. */
export class Recorder {
  readonly series = new Series();
  /** Only where a view from above is wanted. */
  readonly film: Film | undefined;
  readonly #interventions = new Interventions();
  readonly #overlaps = new OverlapTally();
  readonly #totals: Totals;
  readonly #fading: FadingDiscrepancy;
  #addedSpeed: AddedSpeed | null = null;
  #last: Cycle | undefined;

  constructor(readonly run: RunDescription, { filmed }: { readonly filmed: boolean }) {
    this.film = filmed ? new Film() : undefined;
    this.#totals = new Totals(run.parameters);
    this.#fading = new FadingDiscrepancy(run.parameters);
  }

  add(given: Sample): Cycle {
    const { parameters, openLoop } = this.run, last = this.#last;
    // Plots and durations need a time that never goes back.
    const sample = !last || given.time >= last.sample.time ? given : { ...given, time: last.sample.time };
    // A sample's speeds were measured before its own command could act.
    const inForce = openLoop ? last?.sample.desired : last?.sample.result;
    const cycle = this.#last = cycleOf(sample, sample.measured && inForce ? discrepancyOf(sample.measured, inForce) : NaN, parameters);
    if (last) this.#finish(last, sample);

    this.#totals.add(cycle);
    this.series.add(cycle);
    this.#addedSpeed = greaterAddedSpeed(this.#addedSpeed, sample);
    const begun = this.#interventions.add(cycle);
    this.film?.add(cycle, begun);
    return cycle;
  }

  #finish(cycle: Cycle, next: Sample): void {
    const elapsed = next.time - cycle.sample.time;
    this.#totals.hold(cycle, elapsed);
    this.#interventions.hold(cycle, elapsed);
    this.#fading.add(next.measured, cycle.sample.result, elapsed);
    // A simulation knows a true contact, and that says nothing against the size.
    if (this.run.openLoop || cycle.clearance > 0) this.#overlaps.add(cycle.sample.result.h, elapsed);
  }

  summary(): RunSummary {
    const { name, parameters, openLoop = false } = this.run;
    const totals = this.#totals, interventions = this.#interventions;
    const tidy = (time: number): number => roundTo(time, 6);
    return {
      name,
      openLoop,
      cycles: totals.cycles,
      duration: tidy(totals.duration),
      leastClearance: finiteOrNull(totals.leastClearance),
      leastClearanceAt: finiteOrNull(tidy(totals.leastClearanceAt)),
      firstContactAt: finiteOrNull(tidy(totals.firstContactAt ?? NaN)),
      leastH: finiteOrNull(totals.leastH),
      timeChanged: tidy(totals.timeChanged),
      timeWithoutGuarantee: tidy(totals.timeWithoutGuarantee),
      timeInState: Object.fromEntries(Object.entries(totals.timeInState).map(([state, time]) => [state, tidy(time)])) as Totals['timeInState'],
      stopReason: interventions.longestStop?.reason ?? null,
      limitsKept: totals.cyclesOutsideLimits === 0,
      cyclesOutsideLimits: totals.cyclesOutsideLimits,
      addedSpeed: this.#addedSpeed,
      oversize: this.#overlaps.oversize(totals.duration, parameters),
      // The theorem is about a robot that obeys the filter.
      discrepancy: openLoop ? null : summariseDiscrepancy(this.series, this.#fading.greatest, parameters),
      interventionCount: interventions.count,
      correctionCount: interventions.correctionCount,
      interventions: interventions.list(),
      parameters,
    };
  }
}
