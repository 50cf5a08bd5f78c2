import { boundAt, type DiscrepancyBound, fitDiscrepancy } from '../filter/discrepancy.js';
import type { Velocity } from '../filter/types.js';
import { AXES, type Axis, byAxis, CREEP, isMoving, lastAt, quantile, type Timed } from './motion.js';
import { follower, OBEDIENT, type Response } from './response.js';

/** A bound holds for this share of the samples. Real odometry has a few wild ones that no test for glitches finds. */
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
/** A limit that was rounded still holds the commands from which it came. */
const LIMIT_SLACK = 1.1;

/** One moment of motion: what the robot was told, what that gives through its delay and lag, and what it did. */
export interface Comparison {
  readonly commanded: Velocity;
  readonly expected: Velocity;
  readonly measured: Timed;
  /** [s] since the command last changed. */
  readonly age: number;
}

export interface MeasuredBound extends DiscrepancyBound {
  /** The share of the samples in motion for which the bound holds. */
  readonly covered: number;
  /** How many times the robot stood although it was told to move. Those samples are not counted. */
  readonly stalls: number;
}

/** The commands at which the command has come to differ from the last one listed. */
function changesIn(commands: readonly Timed[]): Timed[] {
  const changes = commands.slice(0, 1);
  for (const command of commands) {
    const last = changes[changes.length - 1];
    if (AXES.some((axis) => Math.abs(command[axis] - last[axis]) > CREEP[axis])) changes.push(command);
  }
  return changes;
}

/** Each with its margin, from `time` to `until`. */
function stallsIn(comparisons: readonly Comparison[]): { time: number; until: number }[] {
  const runs: { time: number; until: number }[] = [];
  let open: (typeof runs)[number] | undefined;
  for (const { measured, expected } of comparisons) {
    if (isMoving(measured) || !isMoving(byAxis((axis) => expected[axis] / 2))) open = undefined;
    else if (open) open.until = measured.time;
    else runs.push(open = { time: measured.time, until: measured.time });
  }
  return runs.filter(({ time, until }) => until - time >= LEAST_STALL)
    .map(({ time, until }) => ({ time: time - STALL_MARGIN, until: until + STALL_MARGIN }));
}

const squaredDistance = (a: Velocity, b: Velocity): number => (a.v - b.v) ** 2 + (a.vy - b.vy) ** 2 + (a.omega - b.omega) ** 2;

/** The moments in motion, and the paper's bound on ‖d‖² over them, with t counted from the latest change in the command. */
export function boundDisturbance(
  commands: readonly Timed[], speeds: readonly Timed[], responses: Readonly<Record<Axis, Response>>,
): { comparisons: Comparison[]; bound: MeasuredBound } {
  const expected = byAxis((axis) => {
    const { delay, lag } = responses[axis];
    return follower(commands, axis, speeds)({ ...OBEDIENT, delay, lag });
  });
  const changes = changesIn(commands);
  const all = speeds.map((measured, i): Comparison => ({
    measured,
    commanded: commands[lastAt(commands, measured.time)],
    expected: byAxis((axis) => expected[axis][i]),
    age: measured.time - changes[lastAt(changes, measured.time)].time,
  }));
  const stalls = stallsIn(all);
  const isStalled = (time: number): boolean => time <= (stalls[lastAt(stalls, time)]?.until ?? -Infinity);
  const comparisons = all.filter(({ measured, commanded }) => (isMoving(measured) || isMoving(commanded)) && !isStalled(measured.time));
  const points = comparisons.map(({ age, measured, commanded }) => ({ time: age, squared: squaredDistance(measured, commanded) }));

  const horizon = Math.max(LEAST_SETTLING, ...AXES.map((axis) => SETTLING * (responses[axis].delay + responses[axis].lag)));
  const bins = Array.from({ length: AGE_BINS }, (): number[] => []);
  for (const { time, squared } of points) bins[Math.min(AGE_BINS - 1, Math.floor(AGE_BINS * time / horizon))].push(squared);
  const outline = bins.map((bin, i) => ({ time: (i + 1) * horizon / AGE_BINS, squared: quantile(bin, COVERED) }));
  // A command that never rests shows no tail. What delay and lag do not explain would remain there.
  const unexplained = quantile(comparisons.map((each) => squaredDistance(each.measured, each.expected)), COVERED);
  const fitted = fitDiscrepancy([...outline, { time: horizon, squared: unexplained }]);
  const bound = { ...fitted, B: Math.max(fitted.B, unexplained) };
  const covered = points.filter(({ time, squared }) => squared <= boundAt(bound, time) * (1 + 1e-9)).length / points.length;
  return { comparisons, bound: { ...bound, covered, stalls: stalls.length } };
}

/** What the filter will send, and how far [m] the body reaches from its origin, which turns a yaw rate into the speed of a corner. */
export interface Body {
  readonly least: Velocity;
  readonly greatest: Velocity;
  readonly reach: number;
}

/**
 * The steady push [m/s] that would take as much room as the robot's straying did. Under ḣ ≥ −γh + σ, a discrepancy d lowers h by
 * d̄/γ, where d̄ is d through a lag of 1/γ. So sway, which averages out, counts for little, and an overshoot or a bias counts in full.
 */
export function driftOf(comparisons: readonly Comparison[], gamma: number, { least, greatest, reach }: Body): number {
  const drift = { v: 0, vy: 0, omega: 0 };
  const sizes = comparisons.map(({ measured, expected }, i) => {
    const elapsed = measured.time - (comparisons[i - 1]?.measured.time ?? measured.time);
    // After a rest nothing is left, and one sample must not stand for the whole of it.
    const kept = Math.exp(-gamma * elapsed), taken = elapsed > LEAST_STALL ? 0 : 1 - kept;
    for (const axis of AXES) {
      const limit = expected[axis] < 0 ? -least[axis] : greatest[axis];
      const isSent = Math.abs(expected[axis]) <= LIMIT_SLACK * limit + CREEP[axis];
      drift[axis] = kept * drift[axis] + (isSent ? taken * (measured[axis] - expected[axis]) : 0);
    }
    return Math.hypot(drift.v, drift.vy, reach * drift.omega);
  });
  return quantile(sizes, COVERED);
}
