import type { FilterParameters } from '../common/parameters/index.js';
import { significant } from '../common/text.js';
import { quantile } from '../replay/clock/stamps.js';
import { goesBy } from '../replay/topics/names.js';
import type { Arrivals } from './arrivals.js';
import { type Finding, findingsOn } from './finding.js';
import type { Inputs } from './inputs.js';
import { percent, seconds } from './words.js';

/** [s] The supervisor refuses a stamp that is farther ahead. */
const MOST_AHEAD = 0.25;
/** [s] No message can come before it is stamped, so a greater lead is a clock's. */
const ROUNDING = 0.05;
/** A clock is off if this share of the stamps is refused. */
const REFUSED_SHARE = 0.1;
/** A robot that is stopped for this share of the time is of no use. */
const STOPPED_SHARE = 0.02;
const SYNCHRONISE = 'Synchronise the clocks, for example with chrony, or have the driver stamp with ROS time. If the robot’s clock cannot be set, set restamp.';

const topics = findingsOn('topic'), clocks = findingsOn('clock');

type Timeout = 'odom_timeout' | 'obstacle_timeout' | 'command_timeout';

/** One input, on the clock that the node would use. */
interface Timed {
  readonly topic: string;
  readonly timeout: Timeout;
  /** When each message came [s], and how far its stamp was ahead of that. */
  readonly times: readonly number[];
  readonly leads: readonly number[];
}

const median = (values: readonly number[]): number => quantile(values, 0.5);

function clockFinding({ topic, timeout, leads }: Timed, parameters: FilterParameters): Finding | undefined {
  const early = leads.filter((lead) => lead > MOST_AHEAD), late = leads.filter((lead) => -lead > parameters[timeout]);
  const often = (some: readonly number[]): boolean => some.length > REFUSED_SHARE * leads.length;
  if (often(early)) return clocks.fault(`${topic} is stamped ${seconds(median(early))} in the future, so its clock is off.`, SYNCHRONISE);
  if (often(late)) {
    return clocks.fault(`${topic} comes ${seconds(-median(late))} after its stamp, which is past ${timeout}. Its clock is off, or its link is slow.`, SYNCHRONISE);
  }
  const usual = median(leads);
  if (usual > ROUNDING) return clocks.warning(`${topic} is stamped ${seconds(usual)} in the future, so its clock is a little off.`, SYNCHRONISE);
  if (-usual <= parameters[timeout] / 2) return undefined;
  return clocks.warning(`${topic} comes ${seconds(-usual)} after its stamp, which uses up most of ${timeout}. Its clock may be off.`, SYNCHRONISE);
}

const describeRate = (times: readonly number[]): string => `${significant((times.length - 1) / (times[times.length - 1] - times[0]), 2)} Hz`;

/** The node stops whenever the newest message has grown older than the timeout. A clock that is off is left to its own line. */
function rateFinding({ topic, timeout, times, leads }: Timed, end: number, isOnTime: boolean, parameters: FilterParameters): Finding {
  if (times.length < 2) return topics.fault(`Only one message came on ${topic}.`, 'Have it sent at 5 Hz or more, or name it in latched_topics.');
  const limit = parameters[timeout], delays = leads.map((lead) => isOnTime ? Math.max(0, -lead) : 0);
  const gaps = times.map((time, i) => (times[i + 1] ?? end) - time);
  const overdue = gaps.reduce((sum, gap, i) => sum + Math.min(gap, Math.max(0, gap + delays[i] - limit)), 0) / (end - times[0]);
  const delay = isOnTime ? `, ${seconds(median(delays))} after its stamp` : '';
  const facts = `${topic} comes at ${describeRate(times)}${delay}, with gaps of up to ${seconds(quantile(gaps, 1))}. ${timeout} is ${limit} s`;
  if (!(overdue > 0)) return topics.sound(`${facts}.`);
  const judge = overdue > STOPPED_SHARE ? topics.fault : topics.warning;
  return judge(`${facts}, so the robot is stopped for ${percent(overdue)} of the time.`, `Send it more often or sooner, or raise ${timeout}.`);
}

function commandFinding(topic: string | undefined, arrivals: Arrivals, { command_timeout }: FilterParameters): Finding {
  const { stampsOf, commands, timeline } = arrivals;
  const times = topic === undefined ? [] : stampsOf(topic).received.map(timeline.timeAt);
  if (times.length < 2) return topics.unknown('No commands came.', 'Hold the joystick during the check, or name their topic with --cmd-vel.');
  if (!commands.areHeld(timeline, command_timeout)) return topics.sound(`${topic} comes at ${describeRate(times)}. command_timeout is ${command_timeout} s.`);
  return topics.warning(`${topic} is often silent for longer than command_timeout, and the robot then stops.`, 'Have its source repeat each command at 10 Hz or more.');
}

export interface TimingSetup {
  readonly parameters: FilterParameters;
  readonly useSimTime: boolean;
  /** The obstacle topics that hold for ever. */
  readonly latched: readonly string[];
}

export const latchedAmong = (names: readonly string[], { latched_topics }: FilterParameters): string[] =>
  names.filter((topic) => latched_topics.some((name) => goesBy(topic, name)));

/** A line for each input's rate and delay, and at least one for the clocks. */
export function checkTiming({ odometry, command, obstacles }: Inputs, arrivals: Arrivals, setup: TimingSetup): Finding[] {
  const { parameters, useSimTime, latched } = setup, { timeAt, pace } = arrivals.timeline;
  function timed(topic: string, timeout: Timeout): Timed {
    const { received, stamps } = arrivals.stampsOf(topic), times = received.map(timeAt);
    const leads = stamps.map((stamp, i) => stamp === 0 ? 0 : stamp - times[i]);
    const offset = parameters.restamp ? quantile(leads, 1) : 0;
    return { topic, timeout, times, leads: leads.map((lead) => lead - offset) };
  }
  const streams = [
    ...odometry === undefined ? [] : [timed(odometry, 'odom_timeout')],
    ...obstacles.filter((topic) => !latched.includes(topic)).map((topic) => timed(topic, 'obstacle_timeout')),
  ];
  const offClock = streams.map((stream) => clockFinding(stream, parameters));
  const clockFindings = [
    pace === undefined || useSimTime || parameters.restamp
      ? undefined
      : clocks.fault(`${odometry} is stamped in simulation time, or from the robot’s power-on.`, 'For a simulator, set use_sim_time. For a robot, set restamp.'),
    ...offClock,
    command === undefined ? undefined : clockFinding(timed(command, 'command_timeout'), parameters),
  ].filter((finding) => finding !== undefined);
  const agreed = clocks.sound(parameters.restamp ? 'restamp is on, so each clock’s offset is taken from its arrivals.' : 'Every stamp agrees with its time of arrival.');
  return [
    ...streams.map((stream, i) => rateFinding(stream, timeAt(arrivals.end), offClock[i]?.status !== 'fault', parameters)),
    ...latched.map((topic) => topics.sound(`${topic} is latched, and has come.`)),
    commandFinding(command, arrivals, parameters),
    ...clockFindings.length > 0 || streams.length === 0 ? clockFindings : [agreed],
  ];
}
