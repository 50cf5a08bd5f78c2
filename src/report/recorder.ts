import { discrepancyOf } from '../filter/discrepancy.js';
import { roundTo } from '../common/text.js';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Sample } from '../filter/sample.js';
import type { Command } from '../filter/types.js';
import { type Cycle, nearestEdge } from './cycle.js';
import { Film } from './film.js';
import { Interventions } from './interventions.js';
import { finiteOrNull } from './numbers.js';
import { Series } from './series.js';
import { type RunSummary, summariseDiscrepancy } from './summary.js';
import { Totals } from './totals.js';

export interface RunDescription {
  readonly name: string;
  readonly parameters: FilterParameters;
  /** The robot followed the desired command, and not the filter's. */
  readonly openLoop?: boolean;
}

/** Takes the samples of one run as they come, in bounded memory. */
export class Recorder {
  readonly series = new Series();
  /** Only where a view from above is wanted. */
  readonly film: Film | undefined;
  readonly #interventions = new Interventions();
  readonly #totals: Totals;
  /** A sample's speeds were measured before its own command could act. */
  #inForce: Command | undefined;
  #time = -Infinity;

  constructor(readonly run: RunDescription, { filmed }: { readonly filmed: boolean }) {
    this.film = filmed ? new Film() : undefined;
    this.#totals = new Totals(run.parameters);
  }

  add(given: Sample): Cycle {
    // Plots and durations need a time that never goes back.
    const sample = given.time >= this.#time ? given : { ...given, time: this.#time };
    this.#time = sample.time;
    const { pose, obstacles, measured } = sample;
    const cycle = {
      sample,
      clearance: pose ? nearestEdge(pose, obstacles) - this.run.parameters.robot_radius : Infinity,
      discrepancy: measured && this.#inForce ? discrepancyOf(measured, this.#inForce) : NaN,
    };
    const { v, vy, omega } = this.run.openLoop ? sample.desired : sample.result;
    this.#inForce = { v, vy, omega };

    this.#totals.add(cycle);
    this.series.add(cycle);
    const begun = this.#interventions.add(cycle);
    this.film?.add(cycle, begun);
    return cycle;
  }

  summary(): RunSummary {
    const { name, parameters, openLoop = false } = this.run;
    const totals = this.#totals;
    const tidy = (time: number): number => roundTo(time, 6);
    return {
      name,
      openLoop,
      cycles: totals.cycles,
      duration: tidy(totals.duration),
      leastClearance: finiteOrNull(totals.leastClearance),
      leastClearanceAt: finiteOrNull(tidy(totals.leastClearanceAt)),
      leastH: finiteOrNull(totals.leastH),
      timeChanged: tidy(totals.timeChanged),
      timeWithoutGuarantee: tidy(totals.timeWithoutGuarantee),
      timeInState: Object.fromEntries(Object.entries(totals.timeInState).map(([state, time]) => [state, tidy(time)])) as Totals['timeInState'],
      limitsKept: totals.cyclesOutsideLimits === 0,
      cyclesOutsideLimits: totals.cyclesOutsideLimits,
      // The theorem is about a robot that obeys the filter.
      discrepancy: openLoop ? null : summariseDiscrepancy(this.series, parameters),
      interventionCount: this.#interventions.count,
      interventions: this.#interventions.list(),
      parameters,
    };
  }
}
