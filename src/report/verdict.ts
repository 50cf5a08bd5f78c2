import type { Verdict } from './browser/data.js';
import { metres, percent, seconds } from './numbers.js';
import type { RunSummary } from './summary.js';

/** Every run starts with a short stop, until its inputs arrive. Stops for this share of a run belong in the verdict. */
const NOTABLE_STOP_SHARE = 0.05;

export const stoppedOften = ({ timeInState, duration }: RunSummary): boolean => timeInState.stopped > NOTABLE_STOP_SHARE * duration;

function closeness({ leastClearance, firstContactAt, openLoop, oversize }: RunSummary): Verdict {
  if (leastClearance === null) return { headline: 'No obstacle was seen.', text: '', tone: 'plain' };
  if (firstContactAt === null) {
    const text = `The ${openLoop ? 'recorded ' : ''}robot came within ${metres(leastClearance)} of an obstacle.`;
    return { headline: openLoop ? 'No contact was seen.' : 'No contact.', text, tone: 'good' };
  }
  const depth = metres(Math.abs(leastClearance));
  if (!openLoop) return { headline: `Contact at ${seconds(firstContactAt)}.`, text: `The body overlapped an obstacle by up to ${depth}.`, tone: 'bad' };
  // A recording has only what the sensors saw, and the size that the parameters give.
  const text = `The outline overlapped an obstacle by up to ${depth}${oversize ? `, so check ${oversize.parameter}` : ''}.`;
  return { headline: `Possible contact at ${seconds(firstContactAt)}.`, text, tone: 'warning' };
}

function activity(summary: RunSummary): string {
  const { correctionCount, openLoop, duration, timeInState } = summary;
  const often = ['', 'once', 'twice'].at(correctionCount) ?? `${correctionCount} times`;
  const did = often ? `${openLoop ? 'would have ' : ''}stepped in ${often}` : `${openLoop ? 'would never have' : 'never'} stepped in`;
  const faults = stoppedOften(summary) ? `, but faults stopped the robot for ${percent(timeInState.stopped, duration)} of that time` : '';
  return `The filter ${did} during ${seconds(duration)}${faults}.`;
}

/** Was there a contact, how close did the robot come, and how often did the filter step in? */
export function verdictOf(summary: RunSummary): Verdict {
  const { headline, text, tone } = closeness(summary);
  return { headline, text: `${text} ${activity(summary)}`.trim(), tone: tone !== 'bad' && stoppedOften(summary) ? 'warning' : tone };
}
