import { clamp } from '../filter/limits.js';
import { type Axis, AXIS_NAMES, CREEP, greatest, lastAt, quantile, type Timed } from './motion.js';
import { OBEDIENT, type Quality, type Response, ResponseFitter } from './response.js';

/** The command must travel its own range this many times: a start, and most of a stop. */
const LEAST_TRAVEL = 1.5;
const LEAST_EXPLAINED = 0.5;
/** Delay + lag must be known to within this many seconds, or this share of it. */
const [WORST_ERROR, WORST_SHARE] = [0.06, 0.25];
/** A limit is what this share of the motion in its direction stayed within. */
const REACHED = 0.95;
/** A robot that does less than this share of what is expected was more likely told too much than built to scale it. */
const LEAST_LIKELY_GAIN = 0.55;
/** A robot that is this far from its commanded speed is miscalibrated. */
export const GAIN_TOLERANCE = 0.2;

export interface AxisEstimate extends Response, Quality {
  /** The least and greatest commands that the robot followed; 0 in a direction that was not driven. */
  readonly least: number;
  readonly greatest: number;
}

export interface AxisFit {
  readonly estimate: AxisEstimate;
  readonly loss: number;
  /** The commands as the robot seems to have acted on them. */
  readonly acted: readonly Timed[];
  /** The robot was told more than it can do. */
  readonly saturates: boolean;
  /** It fell short, and a limit explains that as well as a gain does. */
  readonly ambiguous: boolean;
  /** How much of its command it did on the whole. */
  readonly share: number;
  /** Why the fit cannot be trusted, if it cannot. */
  readonly doubt: string | undefined;
}

/** The least and greatest of `valueOf` while the robot went the way that it was told. */
function rangeOf(
  commands: readonly Timed[], speeds: readonly Timed[], axis: Axis, valueOf: (asked: number, done: number) => number,
): { least: number; greatest: number } {
  const pairs = speeds.map((sample) => [commands[lastAt(commands, sample.time)][axis], sample[axis]]);
  const end = (sign: number): number => sign * quantile(pairs
    .filter(([asked, done]) => Math.min(sign * asked, sign * done) > CREEP[axis])
    .map(([asked, done]) => sign * valueOf(asked, done)), REACHED);
  return { least: end(-1) || 0, greatest: end(1) };
}

/** Whether the command changed enough while the speeds were recorded. */
function isExercised(commands: readonly Timed[], speeds: readonly Timed[], axis: Axis): boolean {
  const seen = speeds.map(({ time }) => commands[lastAt(commands, time)][axis]);
  const values = [lastAt(commands, speeds[0].time) === 0 && Math.abs(speeds[0][axis]) < CREEP[axis] ? 0 : seen[0], ...seen];
  const range = greatest(values) + greatest(values.map((value) => -value));
  const travel = values.reduce((total, value, i) => total + Math.abs(value - (values[i - 1] ?? value)), 0);
  return range >= 2 * CREEP[axis] && travel >= LEAST_TRAVEL * range;
}

function doubtAbout(estimate: AxisEstimate, commands: readonly Timed[], speeds: readonly Timed[], axis: Axis): string | undefined {
  const name = AXIS_NAMES[axis];
  if (!isExercised(commands, speeds, axis)) return `the commanded ${name} changes too seldom, or too little`;
  const follows = estimate.explained >= LEAST_EXPLAINED && estimate.gain > 0 && estimate.greatest > estimate.least;
  if (!follows) return `the measured ${name} does not follow the command (are the topics right?)`;
  const precise = estimate.uncertainty <= Math.max(WORST_ERROR, WORST_SHARE * (estimate.delay + estimate.lag));
  return precise ? undefined : `the changes in ${name} are too few or too gentle beside its noise`;
}

/** Commands of one size cannot tell a gain from a limit. What `forward` has shown of the robot then decides. */
export function fitAxis(commands: readonly Timed[], speeds: readonly Timed[], axis: Axis, forward?: AxisFit): AxisFit {
  const fitter = new ResponseFitter(commands, speeds, axis);
  const scaled = fitter.fit(OBEDIENT, ['gain']);
  const reached = rangeOf(commands, speeds, axis, (_, done) => done);
  const capped = fitter.fit({ ...OBEDIENT, ...reached }, ['least', 'greatest']);
  const both = fitter.fit({ ...scaled, ...reached }, ['gain', 'least', 'greatest']);
  const limited = fitter.isClearlyBetter(both, capped) ? both : capped;

  const isClear = fitter.isClearlyBetter(limited, scaled);
  const ambiguous = !isClear && !fitter.isClearlyBetter(scaled, capped) && scaled.gain < 1 - GAIN_TOLERANCE;
  const isLikely = forward?.saturates === true || scaled.gain < LEAST_LIKELY_GAIN * (forward?.estimate.gain ?? 1);
  const saturates = isClear || (ambiguous && isLikely);
  const fit = saturates ? limited : scaled, { delay, lag, gain, loss } = fit;
  const acted = saturates
    ? commands.map((command) => ({ ...command, [axis]: clamp(command[axis], fit.least / gain, fit.greatest / gain) }))
    : commands;
  const estimate = { delay, lag, gain, ...fitter.qualityOf(fit), ...rangeOf(acted, speeds, axis, (asked) => asked) };
  return { estimate, loss, acted, saturates, ambiguous, share: scaled.gain, doubt: doubtAbout(estimate, acted, speeds, axis) };
}
