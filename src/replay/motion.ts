import type { FilterParameters } from '../common/parameters/index.js';
import { InputError } from '../common/input-error.js';
import type { Velocity } from '../filter/types.js';
import type { Bag } from './bag/bag.js';
import { BodyOdometry, type BodyState } from './body-odometry.js';
import { chooseInputs, readFrames } from './choose-inputs.js';
import { timelineOf } from './clock/timeline.js';
import { readRecordedCommand } from './commands.js';
import { readInputs, type Recorded, rolesOf } from './inputs.js';
import { describeLack, driverTopics, obstaclesAmong, type TopicChoice, type TopicFlags } from './topics/choose.js';
import { goesBy } from './topics/names.js';
import { orUndefined } from './unusable.js';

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
  /** Empty if the bag has no evident obstacle topic. A latched one has no times. */
  readonly obstacleTimes: Readonly<Record<string, readonly number[]>>;
  readonly isSimulated: boolean;
  readonly notes: readonly string[];
}

/** What the robot was told and what it did. */
export async function readMotion(
  bag: Bag, flags: TopicFlags, parameters: FilterParameters, onProgress?: (fraction: number) => void,
): Promise<RecordedMotion> {
  const obstacles = flags.obstacles ?? obstaclesAmong(parameters.obstacle_topics, bag.topics);
  const choice = await chooseInputs(bag, { ...flags, obstacles }, parameters, ['command', 'obstacles']);
  const commandTopics = flags.cmdVel === undefined ? driverTopics(bag.topics, choice) : [choice.command ?? []].flat();
  if (commandTopics.length === 0) throw new InputError(describeLack('command', bag.topics));

  const body = new BodyOdometry(await readFrames(bag, choice), parameters.base_frame);
  const sources = new Map(commandTopics.map((topic): [string, Source] => [topic, { topic, outputType: 'twist', commands: [] }]));
  const arrivals = new Map(choice.obstacles.map((topic) => [topic, [] as number[]]));
  const odometry: Timed<BodyState>[] = [];
  function take(message: Recorded): true {
    const { role, topic, received: time } = message, source = sources.get(topic);
    if (!parameters.latched_topics.some((name) => goesBy(topic, name))) arrivals.get(topic)?.push(time);
    if (role === 'odometry') odometry.push({ time, ...body.read(message) });
    const reading = source && readRecordedCommand(message);
    if (reading) {
      source.outputType = reading.outputType;
      source.commands.push({ time, ...reading.command });
    }
    return true;
  }
  let first, skipped = 0;
  for await (const message of readInputs(bag, { ...rolesOf(choice), command: commandTopics, tf: [], tf_static: [] }, onProgress)) {
    first ??= message.received;
    if (!orUndefined(() => take(message))) skipped++;
  }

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
