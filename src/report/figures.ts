import { counted, significant } from '../common/text.js';
import { describeBound } from '../filter/discrepancy.js';
import type { Figure } from './browser/data.js';
import { fixed, metres, percent, seconds } from './numbers.js';
import { IGNORED_SHARE } from './oversize.js';
import type { RunSummary } from './summary.js';
import { stoppedOften } from './verdict.js';

/** Undefined where a figure does not apply to the run. */
type Reader = (summary: RunSummary) => Pick<Figure, 'value' | 'detail' | 'tone'> | undefined;

const clearance: Reader = ({ leastClearance, leastClearanceAt, leastH, openLoop }) => {
  if (leastClearance === null) return { value: 'unknown', detail: 'no obstacle was seen', tone: 'plain' };
  const judged = leastH !== null && metres(leastH) !== metres(leastClearance) ? `; the filter’s estimate, h, fell to ${metres(leastH)}` : '';
  const detail = `at ${seconds(leastClearanceAt ?? 0)}${openLoop ? ', as recorded' : ''}${judged}`;
  return { value: metres(leastClearance), detail, tone: leastClearance > 0 ? 'good' : 'bad' };
};

const overlap: Reader = ({ oversize, duration }) => {
  if (!oversize) return undefined;
  const { parameter, time, excess, fit } = oversize;
  const size = fit && `${fit.join(' by ')} m${parameter === 'footprint' ? `, which is ${excess} m less on each side,` : ''}`;
  const detail = size
    ? `${parameter} is likely too large: ${size} would fit ${percent(1 - IGNORED_SHARE, 1)} of the run. Never set it smaller than the robot`
    : `no ${parameter} would fit: a sensor or a tracker likely reports the robot itself`;
  return { value: percent(time, duration), detail, tone: 'warning' };
};

const changed: Reader = ({ timeChanged, duration }) => ({ value: seconds(timeChanged), detail: `${percent(timeChanged, duration)} of the run`, tone: 'plain' });

const added: Reader = ({ addedSpeed }) => ({
  value: `${fixed(addedSpeed?.speed ?? 0, 2)} m/s`,
  detail: addedSpeed ? `${addedSpeed.direction} at ${seconds(addedSpeed.time)}, ${addedSpeed.reason}` : 'never more than was asked for',
  tone: 'plain',
});

const guarantee: Reader = ({ timeWithoutGuarantee: time, duration }) => time > 0
  ? { value: seconds(time), detail: `${percent(time, duration)} of the run`, tone: 'warning' }
  : { value: seconds(0), detail: 'it held whenever the filter ran', tone: 'good' };

const limits: Reader = ({ limitsKept, cycles, cyclesOutsideLimits }) => limitsKept
  ? { value: 'kept', detail: `in all ${counted(cycles, 'command')}`, tone: 'good' }
  : { value: 'broken', detail: `in ${cyclesOutsideLimits} of ${counted(cycles, 'command')}`, tone: 'bad' };

const stops: Reader = (summary) => summary.timeInState.stopped > 0
  ? { value: seconds(summary.timeInState.stopped), detail: summary.stopReason ?? '', tone: stoppedOften(summary) ? 'warning' : 'plain' }
  : undefined;

const peak: Reader = ({ discrepancy, parameters }) => {
  if (!discrepancy?.peak) return undefined;
  const fit = parameters.backup === 'turn_away' ? `; ${describeBound(discrepancy)}` : '';
  return { value: String(significant(discrepancy.peak)), detail: `at ${seconds(discrepancy.peakAt)}${fit}`, tone: 'plain' };
};

const intrusion: Reader = ({ discrepancy, timeWithoutGuarantee }) => {
  if (!discrepancy?.peak) return undefined;
  const { intrusionBound } = discrepancy;
  if (intrusionBound === null) return { value: 'unlimited', detail: 'sigma is 0, so no room is kept for the discrepancy', tone: 'warning' };
  const value = metres(intrusionBound);
  return timeWithoutGuarantee > 0
    ? { value, detail: 'a worst case in theory, and void while without a guarantee', tone: 'warning' }
    : { value, detail: 'a worst case in theory, not what happened', tone: 'plain' };
};

const FIGURES: readonly (readonly [label: string, read: Reader, meaning: string, good: string])[] = [
  ['Least clearance', clearance, 'The smallest gap between the body and an obstacle.', 'above 0'],
  ['Outline overlaps', overlap, 'How much of the run had something sensed inside the outline (h < 0).', 'none of it'],
  ['Command changed', changed, 'How long the filter overruled the driver.', 'only near obstacles'],
  ['Speed added', added, 'The most speed that was sent but not asked for.', 'little, unless dodging'],
  ['Without a guarantee', guarantee, 'How long the filter had no sure way to stay clear.', 'never'],
  ['Speed limits', limits, 'Whether each command sent was within your limits.', 'kept'],
  ['Stopped on a fault', stops, 'How long an input could not be trusted.', 'only at the start'],
  ['Peak discrepancy', peak, 'How far the robot’s speeds strayed from the command.', 'brief peaks'],
  ['Intrusion bound', intrusion, 'How deep unforeseen straying could have taken it into an obstacle.', 'near 0'],
];

/** The headline results of a run. */
export function figuresOf(summary: RunSummary): Figure[] {
  return FIGURES.flatMap(([label, read, meaning, good]) => {
    const found = read(summary);
    return found ? [{ label, ...found, meaning, good }] : [];
  });
}
