import { counted } from '../common/text.js';
import { InputError } from '../common/input-error.js';
import { STOP } from '../filter/limits.js';
import { type AxisEstimate, type AxisFit, fitAxis } from './axis.js';
import { type DeadBand, findDeadBand, outsideBand } from './dead-band.js';
import { boundDisturbance, type Comparison, type MeasuredBound } from './disturbance.js';
import { AXES, AXIS_NAMES, CREEP, greatest, isMoving, periodOf, type Timed } from './motion.js';

/** [s] in motion. */
const LEAST_MOTION = 2;
/** [s] How long a driver may keep a command that is not repeated, unless it keeps it for ever. */
const HOLDS = [1, 0.5, 0.25];
/** A robot that does less than this share of its sideways command cannot step sideways. */
const LEAST_SIDEWAYS_GAIN = 0.1;

const CURE = 'Record half a minute in which the robot starts, stops, reverses and turns both ways, at the speeds that you will use.';

export interface Estimate {
  /** [s] */
  readonly timeInMotion: number;
  readonly v: AxisEstimate;
  /** Null where the robot did too little of it to tell. */
  readonly vy: AxisEstimate | null;
  readonly omega: AxisEstimate | null;
  /** It was told to step sideways, and did not. */
  readonly ignoresSideways: boolean;
  /** Null where no straight command was held. */
  readonly deadBand: DeadBand | null;
  readonly bound: MeasuredBound;
}

export interface Findings {
  readonly estimate: Estimate;
  readonly comparisons: readonly Comparison[];
  /** The share of the walking and turning that these commands account for. */
  readonly explained: number;
  readonly warnings: readonly string[];
}

/** The commands as a driver acts on them if it stops after `hold` seconds of silence. */
function expiring(commands: readonly Timed[], hold: number): Timed[] {
  return commands.flatMap((command, i) => isMoving(command) && (commands[i + 1]?.time ?? Infinity) - command.time > hold
    ? [command, { time: command.time + hold, ...STOP }]
    : [command]);
}

function refuse(reason: string): never {
  throw new InputError(`too little motion to tell: ${reason}. ${CURE}`);
}

/** The speeds since the first command: what the robot was told before is not known. Throws an InputError if it hardly moved. */
export function underCommand(sent: readonly Timed[], all: readonly Timed[]): { speeds: Timed[]; timeInMotion: number } {
  const speeds = all.filter(({ time }) => time >= (sent[0]?.time ?? Infinity));
  const timeInMotion = periodOf(speeds) * speeds.filter(isMoving).length;
  if (timeInMotion < LEAST_MOTION) refuse(`the robot moved under command for ${timeInMotion.toFixed(1)} s, and ${LEAST_MOTION} s are needed`);
  return { speeds, timeInMotion };
}

function fitForward(sent: readonly Timed[], speeds: readonly Timed[]): AxisFit {
  const end = speeds[speeds.length - 1].time;
  const silence = greatest(sent.map((command, i) => isMoving(command) ? (sent[i + 1]?.time ?? end) - command.time : 0));
  const [forward] = [sent, ...HOLDS.filter((hold) => hold < silence).map((hold) => expiring(sent, hold))]
    .map((commands) => fitAxis(commands, speeds, 'v')).sort((a, b) => a.loss - b.loss);
  if (forward.doubt) refuse(forward.doubt);
  return forward;
}

function describeAmbiguity({ saturates, estimate }: AxisFit, name: string): string {
  const taken = saturates ? `a limit of ${Math.max(estimate.greatest, -estimate.least).toFixed(2)}` : 'a gain';
  return `The ${name} fell short of its command. That may be a limit or a gain, and is taken for ${taken}. To settle it, also record gentler commands.`;
}

/** How the robot follows its commands. Both lists are in order of time. Throws an InputError where the recording cannot tell. */
export function estimateRobot(sent: readonly Timed[], allSpeeds: readonly Timed[]): Findings {
  const { speeds, timeInMotion } = underCommand(sent, allSpeeds);
  const deadBand = findDeadBand(sent, speeds);
  const forward = fitForward(outsideBand(sent, deadBand), speeds);
  const turning = fitAxis(forward.acted, speeds, 'omega', forward);
  const turned = turning.doubt ? forward.acted : turning.acted;
  const sideways = sent.some(({ vy }) => Math.abs(vy) > CREEP.vy) ? fitAxis(turned, speeds, 'vy', forward) : undefined;
  const ignoresSideways = sideways?.doubt !== undefined && Math.abs(sideways.share) < LEAST_SIDEWAYS_GAIN;
  const acted = sideways && !sideways.doubt ? sideways.acted : turned.map((command) => ignoresSideways ? { ...command, vy: 0 } : command);

  const fits = { v: forward, vy: sideways, omega: turning };
  const [v, vy, omega] = [forward.estimate, sideways?.doubt ? null : sideways?.estimate ?? null, turning.doubt ? null : turning.estimate];
  const { comparisons, bound } = boundDisturbance(acted, speeds, { v, vy: vy ?? v, omega: omega ?? v });
  if (comparisons.length === 0) refuse('the robot kept stopping against its command');
  return {
    estimate: { timeInMotion, v, vy, omega, ignoresSideways, deadBand, bound },
    comparisons,
    explained: (v.explained + Math.max(0, turning.estimate.explained || 0)) / 2,
    warnings: [
      ...bound.stalls > 0 ? [`The robot stood against its command ${counted(bound.stalls, 'time')}; the bound leaves that out.`] : [],
      ...turning.doubt ? [`Turning could not be measured, and omega_max is not proposed: ${turning.doubt}.`] : [],
      ...sideways?.doubt && !ignoresSideways ? [`Stepping sideways could not be measured, and vy_max is not proposed: ${sideways.doubt}.`] : [],
      ...AXES.flatMap((axis) => fits[axis]?.ambiguous && !fits[axis].doubt ? [describeAmbiguity(fits[axis], AXIS_NAMES[axis])] : []),
    ],
  };
}
