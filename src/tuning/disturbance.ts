import type { Command } from '../filter/types.js';
import { boundAt, type DiscrepancyBound, discrepancyOf, fitDiscrepancy } from '../filter/discrepancy.js';
import { CREEP, isMoving, lastAt, quantile, type Speeds, type TimedCommand } from './motion.js';
import { follower, type Response } from './response.js';

/** The bound holds for this share of the samples at each age. Real odometry has a few wild ones that no test for glitches finds. */
const COVERED = 0.99;
/** After this many response times, nothing is left of a change. */
const SETTLING = 10;
/** [s] */
const LEAST_SETTLING = 2;
const AGE_BINS = 50;
/** [s] A robot that stands this long against its command is held by something, such as a wall or an emergency stop. */
const LEAST_STALL = 0.5;
/** [s] Left out either side of a stall, for stopping and starting. */
const STALL_MARGIN = 1;

export interface MeasuredBound extends DiscrepancyBound {
  /** The share of the samples in motion for which the bound holds. */
  readonly covered: number;
  /** How many times the robot stood although it was told to move. Those samples are not counted. */
  readonly stalls: number;
}

/** The commands at which the command has come to differ from the last one listed. */
function changesIn(commands: readonly TimedCommand[]): TimedCommand[] {
  const changes = commands.slice(0, 1);
  for (const command of commands) {
    const last = changes[changes.length - 1];
    if (Math.abs(command.v - last.v) > CREEP.v || Math.abs(command.omega - last.omega) > CREEP.omega) changes.push(command);
  }
  return changes;
}

/** Each with its margin, from `time` to `until`. */
function stallsIn(speeds: readonly Speeds[], expected: (time: number) => Command): { time: number; until: number }[] {
  const runs: { time: number; until: number }[] = [];
  let open: (typeof runs)[number] | undefined;
  for (const sample of speeds) {
    const { v, omega } = expected(sample.time);
    if (isMoving(sample) || !isMoving({ v: v / 2, omega: omega / 2 })) open = undefined;
    else if (open) open.until = sample.time;
    else runs.push(open = { time: sample.time, until: sample.time });
  }
  return runs.filter(({ time, until }) => until - time >= LEAST_STALL)
    .map(({ time, until }) => ({ time: time - STALL_MARGIN, until: until + STALL_MARGIN }));
}

/** The bound on ‖d‖² while the robot moves, with t counted from the latest change in the command. */
export function boundDisturbance(
  commands: readonly TimedCommand[], speeds: readonly Speeds[], v: Response, omega: Response,
): MeasuredBound {
  const [modelV, modelOmega] = [follower(commands, 'v')(v.lag), follower(commands, 'omega')(omega.lag)];
  const expected = (time: number): Command => ({ v: modelV(time - v.delay), omega: modelOmega(time - omega.delay) });
  const [changes, stalls] = [changesIn(commands), stallsIn(speeds, expected)];
  const commandAt = (time: number): Command => commands[lastAt(commands, time)];
  const isStalled = (time: number): boolean => time <= (stalls[lastAt(stalls, time)]?.until ?? -Infinity);
  const counted = speeds.filter((sample) => (isMoving(sample) || isMoving(commandAt(sample.time))) && !isStalled(sample.time));
  const points = counted.map((sample) => ({
    time: sample.time - changes[lastAt(changes, sample.time)].time, squared: discrepancyOf(sample, commandAt(sample.time)) ** 2,
  }));

  const horizon = Math.max(LEAST_SETTLING, SETTLING * Math.max(v.delay + v.lag, omega.delay + omega.lag));
  const bins = Array.from({ length: AGE_BINS }, (): number[] => []);
  for (const { time, squared } of points) bins[Math.min(AGE_BINS - 1, Math.floor(AGE_BINS * time / horizon))].push(squared);
  const outline = bins.map((bin, i) => ({ time: (i + 1) * horizon / AGE_BINS, squared: quantile(bin, COVERED) }));
  // A command that never rests shows no tail. What delay and lag do not explain would remain there.
  const unexplained = quantile(counted.map((sample) => discrepancyOf(sample, expected(sample.time)) ** 2), COVERED);
  const fitted = fitDiscrepancy([...outline, { time: horizon, squared: unexplained }]);
  const bound = { ...fitted, B: Math.max(fitted.B, unexplained) };
  const covered = points.filter(({ time, squared }) => squared <= boundAt(bound, time) * (1 + 1e-9)).length / points.length;
  return { ...bound, covered, stalls: stalls.length };
}
