import { counted, significant } from '../common/text.js';
import type { Figure } from './browser/data.js';
import { describeBound, intrusionOf } from '../filter/discrepancy.js';
import type { DiscrepancySummary, RunSummary } from './summary.js';

/** A figure that is not zero never reads as zero: a contact of 0.1 mm is still a contact. */
const fixed = (value: number, decimals: number): string =>
  value !== 0 && Math.abs(value) < 10 ** -decimals ? String(significant(value, 1)) : value.toFixed(decimals);
const metres = (value: number): string => `${fixed(value, 3)} m`;
const seconds = (value: number): string => `${fixed(value, 1)} s`;

function clearanceFigure({ leastClearance, leastClearanceAt, leastH, openLoop }: RunSummary): Figure {
  const label = 'Least clearance';
  if (leastClearance === null) return { label, value: 'none', detail: 'no obstacle was seen', tone: 'plain' };
  const detail = [
    `${leastClearance < 0 ? 'the discs overlap ' : ''}at ${seconds(leastClearanceAt ?? 0)}`,
    ...openLoop ? ['as recorded'] : [],
    ...leastH !== null && metres(leastH) !== metres(leastClearance) ? [`least h ${metres(leastH)}`] : [],
  ].join(', ');
  return { label, value: metres(leastClearance), detail, tone: leastClearance < 0 ? 'bad' : 'good' };
}

function intrusionFigure(discrepancy: DiscrepancySummary, { parameters, timeWithoutGuarantee }: RunSummary): Figure {
  const { intrusion, leastPaperH, caveat, peak } = discrepancy;
  const label = 'Intrusion bound';
  if (intrusion === null) {
    const fallback = parameters.sigma > 0 ? `; with the peak of ‖d‖² as B it is ${metres(intrusionOf(peak ** 2, parameters))}` : '';
    return { label, value: 'none', detail: `${caveat}${fallback}`, tone: 'warning' };
  }
  const voided = timeWithoutGuarantee > 0 ? '; void while without a guarantee' : '';
  const formula = discrepancy.lambda === null ? 'B/(4σγ), were the peak to last' : 'B/(4σγ)';
  const detail = `${formula}${leastPaperH === null ? '' : `; least H ${metres(leastPaperH)}`}${voided}`;
  return { label, value: metres(intrusion), detail, tone: voided || (leastPaperH ?? 0) < 0 ? 'warning' : 'plain' };
}

/** The headline results of a run. */
export function figuresOf(summary: RunSummary): Figure[] {
  const { duration, timeChanged, timeWithoutGuarantee, timeInState, cyclesOutsideLimits, limitsKept, discrepancy } = summary;
  const share = (time: number): string => `${fixed(duration > 0 ? 100 * time / duration : 0, 0)}% of the run`;
  const longestStop = summary.interventions.filter(({ state }) => state === 'stopped').sort((a, b) => b.end - b.start - a.end + a.start).at(0);
  const figures: Figure[] = [
    clearanceFigure(summary),
    {
      label: 'Command changed', value: seconds(timeChanged), tone: 'plain',
      detail: `${share(timeChanged)}, ${counted(summary.interventionCount, 'intervention')}`,
    },
    {
      label: 'Without a guarantee', value: seconds(timeWithoutGuarantee), tone: timeWithoutGuarantee > 0 ? 'warning' : 'good',
      detail: timeWithoutGuarantee > 0 ? share(timeWithoutGuarantee) : 'in force whenever the filter ran',
    },
    {
      label: 'Speed limits', value: limitsKept ? 'kept' : 'broken', tone: limitsKept ? 'good' : 'bad',
      detail: limitsKept ? `in all ${counted(summary.cycles, 'cycle')}` : `in ${cyclesOutsideLimits} of ${counted(summary.cycles, 'cycle')}`,
    },
  ];
  if (timeInState.stopped > 0) {
    figures.push({ label: 'Stopped on a fault', value: seconds(timeInState.stopped), detail: longestStop?.reason ?? '', tone: 'warning' });
  }
  if (discrepancy && discrepancy.peak > 0) {
    figures.push({ label: 'Peak discrepancy', value: String(significant(discrepancy.peak)), detail: describeBound(discrepancy), tone: 'plain' });
    figures.push(intrusionFigure(discrepancy, summary));
  }
  return figures;
}
