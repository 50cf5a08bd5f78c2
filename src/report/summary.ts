import type { FilterParameters } from '../common/parameters/index.js';
import type { Intervention } from './browser/data.js';
import type { RunState } from './cycle.js';
import { type DiscrepancyBound, fitDiscrepancy, intrusionOf, paperH, theoremObstacle } from '../filter/discrepancy.js';
import type { AddedSpeed } from './added-speed.js';
import { finiteOrNull } from './numbers.js';
import type { Oversize } from './oversize.js';
import type { Series } from './series.js';

/** One run, as `--json` prints it. Lengths are in metres and times in seconds; null stands for "there is none". */
export interface RunSummary {
  readonly name: string;
  readonly openLoop: boolean;
  readonly cycles: number;
  readonly duration: number;
  readonly leastClearance: number | null;
  readonly leastClearanceAt: number | null;
  readonly firstContactAt: number | null;
  readonly leastH: number | null;
  readonly timeChanged: number;
  readonly timeWithoutGuarantee: number;
  readonly timeInState: Readonly<Record<RunState, number>>;
  /** The first reason given in the longest stop. */
  readonly stopReason: string | null;
  readonly limitsKept: boolean;
  readonly cyclesOutsideLimits: number;
  readonly addedSpeed: AddedSpeed | null;
  readonly oversize: Oversize | null;
  readonly discrepancy: DiscrepancySummary | null;
  readonly interventionCount: number;
  /** The interventions that changed the command for an obstacle. */
  readonly correctionCount: number;
  readonly interventions: readonly Intervention[];
  readonly parameters: FilterParameters;
}

export interface DiscrepancySummary extends DiscrepancyBound {
  /** The greatest ‖d‖, and its time. */
  readonly peak: number;
  readonly peakAt: number;
  /** The bound that follows from ‖d‖ as it came, with no fit. Null if σ is 0. */
  readonly intrusionBound: number | null;
  /** B/(4σγ). This and `leastPaperH` are null where the theorem does not apply, and `caveat` then says why. */
  readonly intrusion: number | null;
  readonly leastPaperH: number | null;
  readonly caveat: string | null;
}

/** Each stretch's worst value is put at its worst end, so that thinning errs on the safe side. */
export function summariseDiscrepancy(series: Series, fadingPeak: number, parameters: FilterParameters): DiscrepancySummary | null {
  const stretches = series.stretches('discrepancy');
  if (stretches.length === 0) return null;
  const points = stretches.map(({ end, high }) => ({ time: end, squared: high ** 2 }));
  const bound = fitDiscrepancy(points, Math.max(parameters.gamma, parameters.gamma_b));
  const { high: peak, highAt: peakAt } = stretches.reduce((worst, next) => next.high > worst.high ? next : worst);
  const found = { ...bound, peak, peakAt, intrusionBound: finiteOrNull(intrusionOf(fadingPeak, parameters)) };
  const caveat = theoremObstacle(bound, parameters);
  if (caveat) return { ...found, intrusion: null, leastPaperH: null, caveat };
  const leastPaperH = Math.min(...series.stretches('hFlow').map(({ start, low }) => paperH(low, start, bound, parameters)));
  return { ...found, intrusion: intrusionOf(bound.B, parameters), leastPaperH: finiteOrNull(leastPaperH), caveat: null };
}
