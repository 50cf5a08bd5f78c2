import type { FilterParameters } from '../../common/parameters/index.js';
import type { Warn } from '../bag/bag.js';
import type { TopicChoice } from '../topics/choose.js';
import { alignTopic, type OffsetAt, type TopicClock } from './offsets.js';
import type { Stamps } from './stamps.js';
import { CALENDAR_FROM, type Timeline } from './timeline.js';

/** How far ahead a stamp may be [s]. The supervisor allows a little more. The odometry sets the clock for the rest, so it gets less. */
const EARLY = { odometry: 0.1, others: 0.2 };
/** Localisers date their transforms up to a second ahead, so a transform is on a clock if it is within this much of it [s]. */
const TRANSFORM_LEEWAY = 2;

export interface Alignment {
  /** The offset for a message on any chosen topic. `stamp` is called only if it is needed. */
  readonly offsetOf: (topic: string, received: number, stamp: () => number) => number;
}

function describeOffset(topic: string, { spells, frozen }: TopicClock, others: string, restamp: boolean): string | undefined {
  if (frozen) return `Every message on ${topic} has the same stamp, so its time of arrival is used. On the robot, stamp each message anew.`;
  const own = spells.find((spell) => spell.own !== undefined)?.own;
  const cure = 'On the robot, synchronise the clocks, for example with chrony, and give every node the same use_sim_time.'
    + (restamp ? '' : ' For a clock that cannot be set, set restamp to true.');
  if (spells.length > 1) {
    const times = spells.length === 2 ? 'once' : `${spells.length - 1} times`;
    return `The clock that stamps ${topic} jumps or drifts. Its offset was adjusted ${times}, where the live node may stop. ${cure}`;
  }
  if (own === undefined || restamp) return undefined;
  const size = Math.abs(own) > CALENDAR_FROM ? 'on another clock than' : `${Math.abs(own).toFixed(2)} s ${own > 0 ? 'ahead of' : 'behind'}`;
  return `${topic} is stamped ${size} its arrival. This is taken for a clock offset and removed${others}; the live node may stop for it. ${cure}`;
}

/** Puts every topic's stamps on the timeline, and warns of each assumption. */
export function alignClocks(
  choice: TopicChoice, stampsOf: (topic: string) => Stamps, timeline: Timeline, parameters: FilterParameters, warn: Warn,
): Alignment {
  const none: OffsetAt = () => 0;
  const recorder: OffsetAt = (received) => received - timeline.timeAt(received);
  const odometry = alignTopic(stampsOf(choice.odometry), timeline, [none], { early: EARLY.odometry, late: parameters.odom_timeout / 2 });
  const robot = odometry.frozen ? none : odometry.offsetAt;
  const align = (topic: string, late: number): [string, TopicClock] =>
    [topic, alignTopic(stampsOf(topic), timeline, [robot, recorder], { early: EARLY.others, late })];
  const clocks = new Map([
    [choice.odometry, odometry],
    ...choice.command === undefined ? [] : [align(choice.command, parameters.command_timeout)],
    ...choice.obstacles.map((topic) => align(topic, parameters.obstacle_timeout)),
  ]);

  if (timeline.pace !== undefined) {
    warn(`${choice.odometry} is stamped in simulation time, which ran at ${timeline.pace.toFixed(2)} times the pace of the recorder's clock. `
      + 'The replay runs on simulation time. Start the live node with use_sim_time:=true.');
  }
  for (const [topic, clock] of clocks) {
    const onRecorder = timeline.pace !== undefined && clock.spells.at(0)?.offsetAt === recorder;
    const text = onRecorder
      ? `${topic} is stamped on the wall clock, and is moved to simulation time. Start its publisher with use_sim_time:=true.`
      : describeOffset(topic, clock, topic === choice.odometry ? ' from every topic on that clock' : '', parameters.restamp);
    if (text) warn(text);
  }

  /** Several computers share one tf topic, so each message is judged alone. */
  const transformOffset = (received: number, stamp: number): number => {
    const lead = stamp - timeline.timeAt(received);
    return [robot, recorder].map((clock) => clock(received)).find((offset) => Math.abs(lead - offset) <= TRANSFORM_LEEWAY) ?? lead;
  };
  return { offsetOf: (topic, received, stamp) => clocks.get(topic)?.offsetAt(received) ?? transformOffset(received, stamp()) };
}
