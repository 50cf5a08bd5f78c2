import { InputError } from '../common/input-error.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { nameInLine, roundTo } from '../common/text.js';
import type { Velocity } from '../filter/types.js';
import type { Bag } from '../replay/bag/bag.js';
import { chooseInputs } from '../replay/choose-inputs.js';
import { toSeconds } from '../replay/inputs.js';
import { candidatesFor, driverTopics, type TopicFlags } from '../replay/topics/choose.js';
import { describeContents } from '../replay/topics/describe.js';
import { namespaceOf } from '../replay/topics/names.js';
import type { Figure, Verdict } from '../report/browser/data.js';
import { finiteOrNull } from '../report/numbers.js';
import type { NodeState } from '../supervisor/types.js';
import { readWiring } from './black-box.js';
import { Chronicle, type EventKind, type Happening, MOST_EVENTS } from './chronicle.js';
import { gapOf, type Moment } from './moment.js';
import { readParameters, withValues } from './parameters.js';
import { seenFrom } from './picture.js';
import { Reading, type Sources } from './read.js';
import { findNode, type RecordedNode } from './topics.js';
import { unknownsOf } from './unknowns.js';
import { describeGap, figuresOf, keyMoment, verdictOf } from './verdict.js';
import { clockTime, describeClock, describeNearest, isoTime } from './words.js';

export interface ExplainOptions {
  /** For what the bag does not say. */
  readonly parameters: FilterParameters;
  readonly node?: string;
  readonly topics: TopicFlags;
  /** Gets each moment, with its time [s] since the recording began. */
  readonly onMoment?: (moment: Moment, time: number) => void;
  readonly onProgress?: (fraction: number) => void;
}

/** One thing that happened, and how things stood then. Null is for what the bag does not say. */
export interface Event {
  /** [s] since the recording began; as the time of day; and as ISO 8601. */
  readonly time: number;
  readonly clock: string;
  readonly date: string | null;
  readonly kind: EventKind;
  readonly text: string;
  readonly state: NodeState | null;
  readonly asked: Velocity | null;
  readonly sent: Velocity | null;
  readonly measured: Velocity | null;
  /** [m]. Also null with no obstacle. */
  readonly gap: number | null;
}

/** The result, as `--json` prints it. Times are in seconds since the recording began. */
export interface Account {
  readonly verdict: Verdict;
  readonly figures: readonly Figure[];
  readonly notes: readonly string[];
  /** What the bag cannot tell. */
  readonly unknowns: readonly string[];
  readonly duration: number;
  readonly firstContactAt: number | null;
  readonly leastGap: number | null;
  /** The time that the figures are about. */
  readonly keyTime: number | null;
  readonly events: readonly Event[];
  /** As they were when the recording began. */
  readonly parameters: Readonly<Record<string, unknown>> | null;
}

async function findSources(bag: Bag, node: RecordedNode, flags: TopicFlags, parameters: FilterParameters): Promise<Sources> {
  const { topics } = bag, beside = `${namespaceOf(node.name)}odom`, wiring = await readWiring(bag, node);
  const hasTf = candidatesFor('tf', topics).some(({ name }) => name.endsWith('/tf')), usesTf = parameters.pose_source === 'tf' && hasTf;
  const hasOwn = !usesTf && candidatesFor('odometry', topics).some(({ name }) => name === beside);
  const named = { odom: flags.odom ?? wiring?.odom ?? (hasOwn ? beside : undefined), cmdVel: flags.cmdVel ?? wiring?.cmdVel };
  const choice = await chooseInputs(bag, named, { ...parameters, pose_source: usesTf ? 'tf' : 'odom' }, ['odometry', 'command', 'obstacles']);
  if (wiring) return { node, choice: { ...choice, command: named.cmdVel }, sent: wiring.output };
  const [likeliest] = driverTopics(topics, { ...choice, odometry: choice.odometry ?? beside }) as (string | undefined)[];
  if (likeliest !== choice.command) return { node, choice, sent: likeliest };
  // A lone topic of commands is the filter's output only if its name says so.
  return /safe$/.test(likeliest ?? '') ? { node, choice: { ...choice, command: undefined }, sent: likeliest } : { node, choice, sent: undefined };
}

/** The markers draw the robot's outline, for a bag that lacks the parameters. */
function withOutline(parameters: FilterParameters, { pose, picture }: Moment): FilterParameters | undefined {
  const corners = pose && picture()?.outline.map((corner) => seenFrom(pose, corner));
  if (!corners?.length) return undefined;
  return withValues(parameters, { footprint: JSON.stringify(corners.map(({ x, y }) => [roundTo(x, 3), roundTo(y, 3)])) });
}

function toEvent({ kind, text, moment }: Happening, start: number): Event {
  const { time, status, asked = null, sent = null, measured = null } = moment, gap = finiteOrNull(gapOf(moment));
  const when = { time: roundTo(time - start, 6), clock: clockTime(time), date: isoTime(time) };
  return { ...when, kind, text, state: status?.state ?? null, asked, sent, measured, gap };
}

/** What a recording of the node says. Nothing is filtered or perceived anew. `drawnWith` has the robot's outline, as far as it is known. */
export async function explain(bag: Bag, options: ExplainOptions): Promise<{ account: Account; drawnWith: FilterParameters }> {
  const node = findNode(bag.topics, options.node), start = toSeconds(bag.start);
  const { atStart, usable } = await readParameters(bag, node, options.parameters);
  const sources = await findSources(bag, node, options.topics, usable);
  let outlined = atStart && usable, last: Moment | undefined, isReplayed = false;
  const nearestAt = (moment: Moment): string => describeNearest(moment, outlined ?? usable);
  const chronicle = new Chronicle(start, nearestAt), reading = new Reading(sources, usable, chronicle);
  for await (const moment of reading.moments(bag, options.onProgress)) {
    outlined ??= withOutline(usable, moment);
    isReplayed = moment.status?.isReplayed ?? isReplayed;
    options.onMoment?.(moment, moment.time - start);
    last = moment;
  }
  if (!last) throw new InputError(`the bag has no status of the filter, no commands and no odometry.\n${describeContents(bag.topics)}`);

  const { closest, firstContact } = chronicle;
  if (closest) chronicle.note('closest', `The least gap: ${describeGap(gapOf(closest))}, to ${nearestAt(closest)}.`, closest);
  const hasStatus = reading.heard.has('status') || reading.heard.has('diagnostics');
  const story = { events: chronicle.events, firstContact, closest, hasStatus, describeNearest: nearestAt };
  const since = (moment: Moment | undefined): number | null => moment ? roundTo(moment.time - start, 6) : null, duration = since(last)!;
  const taken = [[sources.choice.odometry, 'odometry'], [sources.choice.command, 'asked'], [sources.sent, 'sent']]
    .flatMap(([topic, role]) => topic ? [`${nameInLine(topic)} (${role})`] : []);
  const account = {
    verdict: verdictOf(story),
    figures: figuresOf(story),
    notes: [
      `This is ${duration.toFixed(1)} s as recorded, with nothing recomputed. ${describeClock(start)}`,
      ...taken.length > 0 ? [`Took ${taken.join(', ')}.`] : [],
    ],
    unknowns: [
      ...isReplayed ? ['A replay wrote this status. It is what the filter would have done, and no robot obeyed it.'] : [],
      ...unknownsOf(reading, sources, atStart !== undefined),
      ...chronicle.isCut ? [`Only the last ${MOST_EVENTS} events of each kind are listed.`] : [],
    ],
    duration,
    firstContactAt: since(firstContact),
    leastGap: closest ? gapOf(closest) : null,
    keyTime: since(keyMoment(story)?.moment),
    events: story.events.map((happening) => toEvent(happening, start)),
    parameters: atStart ?? null,
  };
  return { account, drawnWith: outlined ?? usable };
}
