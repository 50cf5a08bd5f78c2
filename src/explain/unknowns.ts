import { counted, nameInLine } from '../common/text.js';
import type { Reading, Source, Sources } from './read.js';

/** What cannot be known, unless the bag has one of the sources. */
const NEEDS: readonly (readonly [sources: readonly Source[], lack: string, unknown: string])[] = [
  [['status', 'diagnostics'], '~/status', 'the filter’s state, and how near anything came,'],
  [['status', 'diagnostics', 'asked'], 'the desired command', 'what was asked'],
  [['status', 'diagnostics', 'sent'], 'the filter’s output', 'what was sent'],
  [['odometry'], 'odometry', 'what the robot did'],
  [['markers'], '~/markers', 'what lay round the robot'],
  [['controls'], '~/controls', 'each stop, speed limit and bypass, and its cause,'],
  [['diagnostics'], '/diagnostics', 'the filter’s warnings'],
];

/** What the bag cannot tell, and why. */
export function unknownsOf({ heard, unusable }: Reading, { node }: Sources, hasAllParameters: boolean): string[] {
  const lacking = NEEDS.filter(([sources]) => !sources.some((source) => heard.has(source)))
    .map(([, lack, unknown]) => `The bag lacks ${lack.replace('~', nameInLine(node.name))}, so ${unknown} cannot be known.`);
  const isCoarse = heard.has('diagnostics') && !heard.has('status');
  const parameters = node.topics.parameters.length > 0
    ? 'The bag lacks the filter’s start, so the parameters that did not change cannot be known.'
    : 'The bag lacks /parameter_events, so the parameters and their changes cannot be known.';
  return [
    ...isCoarse ? [`The bag lacks ${nameInLine(node.name)}/status, so the state and the gap are known only a few times a second.`] : [],
    ...lacking,
    ...hasAllParameters ? [] : [parameters],
    ...[...unusable].map(([topic, count]) => `${counted(count, 'message')} on ${nameInLine(topic)} could not be read.`),
  ];
}
