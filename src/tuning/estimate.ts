import { counted } from '../common/text.js';
import { InputError } from '../common/input-error.js';
import { boundDisturbance, type MeasuredBound } from './disturbance.js';
import { type Axis, CREEP, greatest, isMoving, lastAt, type Motion, quantile, type Speeds, type TimedCommand } from './motion.js';
import { fitResponse, type ResponseFit } from './response.js';
import { cleanSpeeds } from './speeds.js';

/** [s] in motion. */
const LEAST_MOTION = 2;
/** The command must travel its own range this many times: a start, and most of a stop. */
const LEAST_TRAVEL = 1.5;
const LEAST_EXPLAINED = 0.5;
/** Delay + lag must be known to within this many seconds, or this share of it. */
const [WORST_ERROR, WORST_SHARE] = [0.06, 0.25];
/** [s] How long a driver may keep a command that is not repeated, unless it keeps it for ever. */
const HOLDS = [1, 0.5, 0.25];
/** A speed counts as reached when this share of the motion in its direction was no faster. */
const REACHED = 0.95;
/** A robot is taken to saturate only if that explains its speeds clearly better than a gain does. */
const CLEARLY_BETTER = 0.8;

const NAMES: Readonly<Record<Axis, string>> = { v: 'speed', omega: 'yaw rate' };
const CURE = 'Record half a minute in which the robot starts, stops, reverses and turns both ways, at the speeds that you will use.';

export interface AxisEstimate extends Omit<ResponseFit, 'loss'> {
  /** The least and greatest speeds that were both commanded and reached; 0 in a direction that was not driven. */
  readonly least: number;
  readonly greatest: number;
}

export interface Estimate {
  /** [s] */
  readonly timeInMotion: number;
  readonly glitches: number;
  readonly v: AxisEstimate;
  /** Null where the robot turned too little to tell. */
  readonly omega: AxisEstimate | null;
  readonly bound: MeasuredBound;
  readonly warnings: readonly string[];
}

const inOrder = <Item extends TimedCommand>(items: readonly Item[]): Item[] =>
  items.filter(({ time }) => Number.isFinite(time)).sort((a, b) => a.time - b.time);

function reached(commands: readonly TimedCommand[], speeds: readonly Speeds[], axis: Axis, sign: 1 | -1): number {
  const asked = (time: number): number => sign * commands[lastAt(commands, time)][axis];
  const driven = speeds.filter((sample) => asked(sample.time) > CREEP[axis] && sign * sample[axis] > CREEP[axis]);
  if (driven.length === 0) return 0;
  return sign * Math.min(quantile(driven.map((sample) => sign * sample[axis]), REACHED), greatest(driven.map(({ time }) => asked(time))));
}

/** The commands as a driver acts on them if it stops after `hold` seconds of silence. */
function expiring(commands: readonly TimedCommand[], hold: number): TimedCommand[] {
  return commands.flatMap((command, i) => isMoving(command) && (commands[i + 1]?.time ?? Infinity) - command.time > hold
    ? [command, { time: command.time + hold, v: 0, omega: 0 }]
    : [command]);
}

interface AxisFit {
  readonly fit: AxisEstimate;
  readonly loss: number;
  /** The commands as the robot seems to have acted on them. */
  readonly acted: readonly TimedCommand[];
}

function fitAxis(commands: readonly TimedCommand[], speeds: readonly Speeds[], axis: Axis): AxisFit {
  const range = { least: reached(commands, speeds, axis, -1), greatest: reached(commands, speeds, axis, 1) };
  const clamped = commands.map((command) => ({ ...command, [axis]: Math.min(range.greatest, Math.max(range.least, command[axis])) }));
  const [free, saturated] = [commands, clamped].map((acted) => ({ acted, ...fitResponse(acted, speeds, axis) }));
  const { acted, loss, ...response } = saturated.loss < CLEARLY_BETTER * free.loss ? saturated : free;
  return { fit: { ...response, ...range }, loss, acted };
}

/** Why the fit cannot be trusted, if it cannot. */
function doubtAbout({ fit, acted: commands }: AxisFit, speeds: readonly Speeds[], axis: Axis): string | undefined {
  const seen = speeds.map(({ time }) => commands[lastAt(commands, time)][axis]);
  const values = [lastAt(commands, speeds[0].time) === 0 && Math.abs(speeds[0][axis]) < CREEP[axis] ? 0 : seen[0], ...seen];
  const range = greatest(values) + greatest(values.map((value) => -value));
  const travel = values.reduce((total, value, i) => total + Math.abs(value - (values[i - 1] ?? value)), 0);
  if (range < 2 * CREEP[axis] || travel < LEAST_TRAVEL * range) return `the commanded ${NAMES[axis]} changes too seldom, or too little`;
  if (!(fit.explained >= LEAST_EXPLAINED && fit.gain > 0)) return `the measured ${NAMES[axis]} does not follow the command (are the topics right?)`;
  const precise = fit.uncertainty <= Math.max(WORST_ERROR, WORST_SHARE * (fit.delay + fit.lag));
  return precise ? undefined : `the changes in ${NAMES[axis]} are too few or too gentle beside its noise`;
}

function refuse(reason: string): never {
  throw new InputError(`too little motion to tell: ${reason}. ${CURE}`);
}

/** How the robot follows its commands. Throws an InputError where the recording cannot tell. */
export function estimateRobot(motion: Motion): Estimate {
  const sent = inOrder(motion.commands).filter(({ v, omega }) => Number.isFinite(v + omega));
  const clean = cleanSpeeds(inOrder(motion.odometry));
  // What the robot was told before the first command is not known.
  const speeds = clean.speeds.filter(({ time }) => time >= (sent[0]?.time ?? Infinity));
  const period = quantile(speeds.slice(1).map(({ time }, i) => time - speeds[i].time), 0.5);
  const timeInMotion = period * speeds.filter(isMoving).length;
  if (timeInMotion < LEAST_MOTION) refuse(`the robot moved under command for ${timeInMotion.toFixed(1)} s, and ${LEAST_MOTION} s are needed`);

  const end = speeds[speeds.length - 1].time;
  const silence = greatest(sent.map((command, i) => isMoving(command) ? (sent[i + 1]?.time ?? end) - command.time : 0));
  const [forward] = [sent, ...HOLDS.filter((hold) => hold < silence).map((hold) => expiring(sent, hold))]
    .map((commands) => fitAxis(commands, speeds, 'v')).sort((a, b) => a.loss - b.loss);
  const doubt = doubtAbout(forward, speeds, 'v');
  if (doubt) refuse(doubt);

  const turning = fitAxis(forward.acted, speeds, 'omega');
  const turningDoubt = doubtAbout(turning, speeds, 'omega');
  const omega = turningDoubt ? null : turning.fit;
  const bound = boundDisturbance((omega ? turning : forward).acted, speeds, forward.fit, omega ?? forward.fit);
  if (Number.isNaN(bound.covered)) refuse('the robot kept stopping against its command');
  return {
    timeInMotion,
    glitches: clean.glitches,
    v: forward.fit,
    omega,
    bound,
    warnings: [
      ...clean.fromPoses ? ['The odometry’s twist disagrees with its poses, so the speeds were taken from the poses.'] : [],
      ...bound.stalls > 0 ? [`The robot stood against its command ${counted(bound.stalls, 'time')}; the bound leaves that out.`] : [],
      ...turningDoubt ? [`Turning could not be measured, and omega_max is not proposed: ${turningDoubt}.`] : [],
    ],
  };
}
