import type { Command, Pose } from '../filter/types.js';
import { yawOf } from '../messages/geometry.js';
import { readCommand, readOdometry } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import type { Speeds } from '../messages/odometry.js';
import type { Bag } from './bag/bag.js';
import { timelineOf } from './clock/timeline.js';
import { readInputs } from './inputs.js';
import { chooseTopics, describeChoice, type TopicFlags } from './topics/choose.js';

type Timed<Value> = Value & { time: number };

/** Times are those of arrival [s], from the first message, on a clock on which the robot's speeds are true. Glitches are left in. */
export interface RecordedMotion {
  readonly commands: readonly Timed<Command>[];
  readonly odometry: readonly Timed<Pose & Speeds>[];
  /** Empty if the bag has no obstacle topic, or no evident one. */
  readonly obstacleTimes: Readonly<Record<string, readonly number[]>>;
  /** The topics that were taken, and the clock. */
  readonly notes: readonly string[];
}

/** What the robot was told and what it did, with the same choice of topics as a replay. */
export async function readMotion(bag: Bag, flags: TopicFlags, onProgress?: (fraction: number) => void): Promise<RecordedMotion> {
  const choice = chooseTopics(bag.topics, flags, { needsObstacles: false });
  const commands: Timed<Command>[] = [], odometry: Timed<Pose & Speeds>[] = [], stamps: number[] = [];
  const arrivals = new Map(choice.obstacles.map((topic) => [topic, [] as number[]]));
  let first, skipped = 0;

  for await (const message of readInputs(bag, { ...choice, tf: [], tfStatic: [] }, onProgress)) {
    const time = message.received;
    first ??= time;
    try {
      arrivals.get(message.topic)?.push(time);
      if (message.role === 'command') commands.push({ time, ...readCommand(message).command });
      if (message.role !== 'odometry') continue;
      const { stamp, speeds, fixedFromBase: { translation: { x, y }, rotation } } = readOdometry(message);
      if (!speeds) throw new MessageError('invalid', 'its speeds are not numbers');
      odometry.push({ time, x, y, yaw: yawOf(rotation), ...speeds });
      stamps.push(stamp);
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      skipped++;
    }
  }

  const { timeAt, pace } = timelineOf({ received: odometry.map(({ time }) => time), stamps });
  const origin = timeAt(first ?? 0);
  const elapsed = (received: number): number => timeAt(received) - origin;
  for (const item of [...commands, ...odometry]) item.time = elapsed(item.time);
  return {
    commands,
    odometry,
    obstacleTimes: Object.fromEntries([...arrivals].map(([topic, times]) => [topic, times.map(elapsed)])),
    notes: [
      ...describeChoice(choice, bag.topics),
      ...pace === undefined ? [] : [`Times are simulation time, which ran at ${pace.toFixed(2)} times the pace of the recorder's clock.`],
      ...skipped > 0 ? [`Left out ${skipped} of the commands and odometry messages, which are unreadable or invalid.`] : [],
    ],
  };
}
