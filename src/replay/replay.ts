import type { FilterParameters } from '../common/parameters/index.js';
import type { Sample } from '../filter/sample.js';
import { stampOf } from '../messages/inputs.js';
import { encode } from '../messages/wire/codec.js';
import { Supervisor } from '../supervisor/supervisor.js';
import type { Cycle } from '../supervisor/types.js';
import type { Bag, Warn } from './bag/bag.js';
import { BodyOdometry } from './body-odometry.js';
import { alignClocks, type Alignment } from './clock/align.js';
import { type Timeline, timelineOf } from './clock/timeline.js';
import { forSupervisor, MEASURED_SPEEDS, MeasuredCommands } from './desired.js';
import { FrameAssumptions } from './frame-assumptions.js';
import type { FrameCensus } from './frame-census.js';
import { readInputs, type Recorded, rolesOf, toSeconds } from './inputs.js';
import { LONGEST_SILENCE, Pacer } from './pacer.js';
import { StopTally } from './stops.js';
import { Survey } from './survey.js';
import type { TopicChoice } from './topics/choose.js';
import { controlTopics } from './topics/controls.js';
import { goesBy } from './topics/names.js';

/** The share of the progress bar that the first pass takes. */
const SURVEY_SHARE = 0.15;

const BUTTON_UP = { type: 'std_msgs/msg/Bool', bytes: encode('std_msgs/msg/Bool', { data: false }) };

export interface ReplayOptions {
  readonly parameters: FilterParameters;
  readonly warn: Warn;
  readonly onProgress?: (fraction: number) => void;
}

/** One cycle of a replay. It is valid until the next is asked for. */
export interface Replayed {
  readonly cycle: Cycle;
  /** Its time counts from the bag's first message, in whole microseconds: a date in a double is not much finer. */
  readonly sample: Sample;
  /** When it would have been recorded [s], on the recorder's clock. */
  readonly received: number;
}

/** What a first pass through the bag settles. */
interface Plan {
  readonly timeline: Timeline;
  readonly alignment: Alignment;
  readonly frames: FrameCensus;
  readonly holdCommands: boolean;
  readonly staticTransforms: readonly Recorded[];
  /** The obstacle topics that hold for ever. */
  readonly latched: readonly string[];
}

async function makePlan(bag: Bag, choice: TopicChoice, { parameters, warn, onProgress }: ReplayOptions): Promise<Plan> {
  const survey = await Survey.of(bag, choice, parameters, (done) => onProgress?.(SURVEY_SHARE * done));
  const timeline = timelineOf(survey.stampsOf(choice.odometry));
  const alignment = alignClocks(choice, survey.stampsOf, timeline, parameters, warn);
  if (choice.command === undefined) {
    warn('The bag has no commands, as when a robot is driven by its own remote. Its measured speeds stand in for the desired ones. '
      + 'The live node cannot guard a robot that takes its commands past it.');
  }
  const holdCommands = survey.commands.areHeld(timeline, parameters.command_timeout);
  if (holdCommands) {
    warn(`${choice.command} is often silent for longer than command_timeout, as when commands are sent on a key press. Each is held until the `
      + `next. The live node sends zero after ${parameters.command_timeout} s, so have the source repeat its command at 10 Hz or more.`);
  }
  const declared = choice.obstacles.filter((topic) => parameters.latched_topics.some((name) => goesBy(topic, name)));
  // A recorder does not always know that a topic was latched.
  const sentOnce = choice.obstacles.filter((topic) => !declared.includes(topic))
    .filter((topic) => bag.topics.some(({ name, count, latched }) => name === topic && count === 1 && !latched));
  for (const topic of sentOnce) {
    warn(`${topic} has one message, which is taken to be latched. On the robot, repeat it, or name it in latched_topics.`);
  }
  const latched = [...declared, ...sentOnce];
  return { timeline, alignment, frames: survey.frames, holdCommands, staticTransforms: survey.staticTransforms, latched };
}

/** Runs a bag through the supervisor of the live node. Each assumption that the node would not make goes to `warn`. */
export async function* replay(bag: Bag, choice: TopicChoice, options: ReplayOptions): AsyncGenerator<Replayed> {
  const { parameters, warn, onProgress } = options;
  const { timeline: { timeAt }, alignment, frames, holdCommands, staticTransforms, latched } = await makePlan(bag, choice, options);
  const controls = controlTopics(bag.topics, choice.odometry, parameters.stop_topics, warn), unheard = new Set(controls.stop);
  const topics = { ...choice, command: choice.command ?? MEASURED_SPEEDS, latched, stops: controls.stop };
  const supervisor = new Supervisor({ ...parameters, pose_source: 'odom' }, { topics, holdCommands, openLoop: true });
  const assumptions = new FrameAssumptions(frames, supervisor, warn);
  const pacer = new Pacer([choice.odometry, ...choice.obstacles], 1 / parameters.rate);
  const standIns = choice.command === undefined ? new MeasuredCommands(new BodyOdometry(frames, parameters.base_frame)) : undefined;
  const stops = new StopTally();
  const origin = timeAt(toSeconds(bag.start));
  const backupPath: Sample['backupPath'] = () => supervisor.backupPath();

  function runCycle(now: number, received: number): Replayed {
    // A button may have had its say before the recording began.
    for (const topic of unheard) supervisor.receive({ role: 'stop', topic, ...BUTTON_UP }, now);
    unheard.clear();
    let cycle = supervisor.cycle(now);
    while (cycle.faults.some((fault) => assumptions.mend(fault, now))) cycle = supervisor.cycle(now);
    const reason = stops.add(cycle);
    const result = reason === undefined ? cycle.result : { ...cycle.result, reason };
    for (const warning of cycle.warnings) warn(warning);
    const { pose, desired, obstacles, unseen, state, measured } = cycle;
    const time = Math.round((now - origin) * 1e6) / 1e6;
    const sample = { time, pose, desired, result, obstacles, unseen, measured, bypassed: state === 'bypassed', backupPath };
    return { cycle, received, sample };
  }

  // A node gets these as soon as it starts, however late the recorder did. In reverse, so that the first word on a frame holds.
  for (const message of staticTransforms.toReversed()) supervisor.receive(message, origin);

  let previous = { now: origin, received: toSeconds(bag.start) };
  const roles = { ...rolesOf(choice), ...controls };
  for await (const recorded of readInputs(bag, roles, (done) => onProgress?.(SURVEY_SHARE + (1 - SURVEY_SHARE) * done))) {
    const message = forSupervisor(recorded, parameters);
    if (!message) continue;
    const { role, topic, type, definition, bytes, received } = message, now = timeAt(received);
    for (const time of pacer.before(now)) {
      yield runCycle(time, previous.received + (received - previous.received) * (time - previous.now) / (now - previous.now));
    }
    // A topic of transforms may also stand for the odometry, and is that input only in that role.
    const input = role === 'tf' ? '' : topic, clockOffset = alignment.offsetOf(input, received, () => stampOf(message) ?? 0);
    supervisor.receive({ role, topic, type, definition, bytes, clockOffset, latched: message.latched }, now);
    unheard.delete(topic);
    if (role === 'tf') assumptions.restore(now);
    const standIn = role === 'odometry' ? standIns?.after(message, now) : undefined;
    if (standIn) supervisor.receive(standIn, now);
    if (pacer.after(input, role === 'command' || standIn !== undefined, now)) yield runCycle(now, received);
    previous = { now, received };
  }

  if (pacer.silences > 0) warn(`The bag has gaps with no input at all. Only the first ${LONGEST_SILENCE} s of each are replayed.`);
  for (const warning of stops.warnings()) warn(warning);
}
