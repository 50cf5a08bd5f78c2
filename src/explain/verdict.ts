import type { Velocity } from '../filter/types.js';
import type { Figure, Tone, Verdict } from '../report/browser/data.js';
import { fixed } from '../report/numbers.js';
import type { NodeState } from '../supervisor/types.js';
import type { Happening } from './chronicle.js';
import { gapOf, type Moment } from './moment.js';
import { clockTime, DEEDS, describeMotion, describeSpeeds } from './words.js';

export const STATE_TONES: Readonly<Record<NodeState, Tone>> = {
  passing: 'plain', filtering: 'plain', idle: 'plain', blocked: 'warning', unguaranteed: 'warning', stopped: 'warning', bypassed: 'bad',
};

/** What a verdict rests on. */
export interface Story {
  readonly events: readonly Happening[];
  readonly firstContact: Moment | undefined;
  readonly closest: Moment | undefined;
  readonly hasStatus: boolean;
  readonly describeNearest: (moment: Moment) => string;
}

export const describeGap = (gap: number): string => `${fixed(gap, 2).replace('-', '−')} m`;

/** The moment that a reader wants to know about, and what to call it. */
export function keyMoment({ events, firstContact, closest }: Story): { moment: Moment; name: string } | undefined {
  const saved = events.find(({ kind }) => kind === 'saved')?.moment;
  if (firstContact) return { moment: firstContact, name: 'the contact' };
  if (saved) return { moment: saved, name: 'the incident' };
  return closest && { moment: closest, name: 'its nearest' };
}

function closeness({ firstContact, closest, hasStatus, describeNearest }: Story): Verdict {
  if (firstContact) {
    const { status, measured, time } = firstContact, motion = measured ? ` The robot was ${describeMotion(measured)}.` : '';
    const text = `The robot’s outline reached ${describeNearest(firstContact)}.${motion} The filter ${DEEDS[status!.state]}.`;
    return { headline: `Possible contact at ${clockTime(time)}.`, text, tone: 'bad' };
  }
  if (!hasStatus) return { headline: 'No word from the filter.', text: 'This bag cannot tell whether there was a contact.', tone: 'warning' };
  if (!closest) return { headline: 'No obstacle was seen.', text: '', tone: 'plain' };
  const text = `At ${clockTime(closest.time)}, the robot came within ${describeGap(gapOf(closest))} of ${describeNearest(closest)}.`;
  return { headline: 'No contact was seen.', text, tone: 'good' };
}

function times(moments: readonly Moment[]): string {
  const first = clockTime(moments[0].time);
  return moments.length === 1 ? first : `${first}, and ${moments.length === 2 ? 'once' : `${moments.length - 1} times`} more`;
}

export function verdictOf(story: Story): Verdict {
  const { headline, text, tone } = closeness(story);
  const remark = (text: string, holds: (event: Happening) => boolean): string[] => {
    const moments = story.events.filter(holds).map(({ moment }) => moment);
    return moments.length > 0 ? [`${text} ${times(moments)}.`] : [];
  };
  const others = [
    ...remark('The bypass was in force from', ({ kind, moment }) => kind === 'state' && moment.status?.state === 'bypassed'),
    ...remark('The filter stopped the robot at', ({ kind }) => kind === 'halt'),
    ...remark('The record breaks off at', ({ kind }) => kind === 'silence'),
  ];
  return { headline, text: [text, ...others].join(' ').trim(), tone: tone !== 'bad' && others.length > 0 ? 'warning' : tone };
}

/** The headline results, in a reader's own terms. */
export function figuresOf(story: Story): Figure[] {
  const key = keyMoment(story), { closest } = story;
  if (!key) return [];
  const { asked, sent, measured, status, time } = key.moment, when = `at ${key.name}, ${clockTime(time)}`;
  function speedFigure(label: string, speeds: Velocity | undefined, meaning: string): Figure {
    const [value, ...rest] = (speeds ? describeSpeeds(speeds) : 'unknown').split(', ');
    return { label, value, detail: [...rest, when].join(', '), tone: 'plain', meaning, good: '' };
  }
  const deed = (state: NodeState): Figure =>
    ({ label: 'The filter', value: state, detail: when, tone: STATE_TONES[state], meaning: `It ${DEEDS[state]}.`, good: '' });
  const gap = (moment: Moment): Figure => ({
    label: 'Least gap', value: describeGap(gapOf(moment)), detail: `at ${clockTime(moment.time)}`, tone: gapOf(moment) > 0 ? 'good' : 'bad',
    meaning: 'From the robot’s outline to what the sensors saw. Below 0, they overlap.', good: '',
  });
  return [
    speedFigure('Asked', asked, 'What the driver or the planner wanted.'),
    speedFigure('Sent', sent, 'What the filter told the robot to do.'),
    speedFigure('The robot did', measured, 'By the robot’s own measure.'),
    ...status ? [deed(status.state)] : [],
    ...closest ? [gap(closest)] : [],
  ];
}
