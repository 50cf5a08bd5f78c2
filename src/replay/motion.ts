import type { FilterParameters } from '../common/parameters/index.js';
import { InputError } from '../common/input-error.js';
import type { Velocity } from '../filter/types.js';
import { readTransforms } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import type { Bag } from './bag/bag.js';
import { BodyOdometry, type BodyState } from './body-odometry.js';
import { timelineOf } from './clock/timeline.js';
import { readRecordedCommand } from './commands.js';
import { FrameCensus } from './frame-census.js';
import { readInputs, type Recorded } from './inputs.js';
import { chooseTopics, describeLack, driverTopics, obstaclesAmong, type TopicChoice, type TopicFlags } from './topics/choose.js';

type Timed<Value> = Value & { time: number };

interface Source {
  readonly topic: string;
  outputType: FilterParameters['output_type'];
  readonly commands: Timed<Velocity>[];
}

/** Times are those of arrival [s], from the first message, on a clock on which the robot's speeds are true. Glitches are left in. */
export interface RecordedMotion {
  readonly choice: TopicChoice;
  /** The topics that the driver may have listened to, the likeliest first. */
  readonly sources: readonly Source[];
  readonly odometryTopic: string;
  readonly odometry: readonly Timed<BodyState>[];
  /** Empty if the bag has no obstacle topic, or no evident one. */
  readonly obstacleTimes: Readonly<Record<string, readonly number[]>>;
  readonly isSimulated: boolean;
  readonly notes: readonly string[];
}

/** Gives the count of messages that `use` could not. */
async function forEachUsable(messages: AsyncIterable<Recorded>, use: (message: Recorded) => void): Promise<number> {
  let skipped = 0;
  for await (const message of messages) {
    try {
      use(message);
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      skipped++;
    }
  }
  return skipped;
}

/** What the robot was told and what it did. */
export async function readMotion(
  bag: Bag, flags: TopicFlags, parameters: FilterParameters, onProgress?: (fraction: number) => void,
): Promise<RecordedMotion> {
  const obstacles = flags.obstacles ?? obstaclesAmong(parameters.obstacle_topics, bag.topics);
  const choice = chooseTopics(bag.topics, { ...flags, obstacles }, { mayLeaveOpen: ['command', 'obstacles'] });
  const commandTopics = flags.cmdVel === undefined ? driverTopics(bag.topics, choice) : [choice.command ?? []].flat();
  if (commandTopics.length === 0) throw new InputError(describeLack('command', bag.topics));

  const frames = new FrameCensus(), body = new BodyOdometry(frames, parameters.base_frame);
  await forEachUsable(readInputs(bag, { tf: choice.tf, tf_static: choice.tfStatic }), (message) => {
    for (const link of readTransforms(message).links) frames.add(link, message.received, message.role === 'tf_static');
  });

  const sources = new Map(commandTopics.map((topic): [string, Source] => [topic, { topic, outputType: 'twist', commands: [] }]));
  const arrivals = new Map(choice.obstacles.map((topic) => [topic, [] as number[]]));
  const odometry: Timed<BodyState>[] = [];
  let first: number | undefined;
  const inputs = readInputs(bag, { odometry: [choice.odometry], command: commandTopics, obstacles: choice.obstacles }, onProgress);
  const skipped = await forEachUsable(inputs, (message) => {
    const { role, topic, received: time } = message, source = sources.get(topic);
    first ??= time;
    arrivals.get(topic)?.push(time);
    if (role === 'odometry') odometry.push({ time, ...body.read(message) });
    const reading = source && readRecordedCommand(message);
    if (!reading) return;
    source.outputType = reading.outputType;
    source.commands.push({ time, ...reading.command });
  });

  const { timeAt, pace } = timelineOf({ received: odometry.map(({ time }) => time), stamps: odometry.map(({ stamp }) => stamp) });
  const origin = timeAt(first ?? 0);
  const elapsed = (received: number): number => timeAt(received) - origin;
  for (const item of [...sources.values()].flatMap(({ commands }) => commands).concat(odometry)) item.time = elapsed(item.time);
  return {
    choice,
    sources: [...sources.values()],
    odometryTopic: choice.odometry,
    odometry,
    obstacleTimes: Object.fromEntries([...arrivals].map(([topic, times]) => [topic, times.map(elapsed)])),
    isSimulated: pace !== undefined,
    notes: [
      ...pace === undefined ? [] : [`Times are simulation time, which ran at ${pace.toFixed(2)} times the pace of the recorder's clock.`],
      ...skipped > 0 ? [`Left out ${skipped} of the commands and odometry messages, which are unreadable or invalid.`] : [],
    ],
  };
}
