import type { FilterParameters } from '../common/parameters/index.js';
import { roundTo } from '../common/text.js';
import { fromFractions } from '../filter/velocities.js';
import { type Advice, advice, type Proposal } from './advice.js';
import { underCommand } from './estimate.js';
import { type Axis, CREEP, type Timed } from './motion.js';
import { OBEDIENT, ResponseFitter } from './response.js';

/** A scale is taken from a fit that accounts for this share of the motion. */
const LEAST_EXPLAINED = 0.5;
/** A direction needs this many commands to count as driven. */
const LEAST_COMMANDS = 2;

/** Commands from −1 to 1 as speeds. */
export const atFullScale = (fractions: readonly Timed[], parameters: FilterParameters): Timed[] =>
  fractions.map((fraction) => ({ time: fraction.time, ...fromFractions(fraction, parameters) }));

/** What a command of 1 gives, in each direction that was driven. */
export function proposeFullScales(fractions: readonly Timed[], allSpeeds: readonly Timed[], given: FilterParameters): Advice {
  const commands = atFullScale(fractions, given), { speeds } = underCommand(commands, allSpeeds);
  const isDriven = (axis: Axis, sign: number): boolean =>
    commands.filter((command) => sign * command[axis] > CREEP[axis]).length >= LEAST_COMMANDS;

  /** By how much the given scales are off, forward and backward. */
  function factorsOf(axis: Axis): number[] {
    if (!isDriven(axis, 1) && !isDriven(axis, -1)) return [];
    const fitter = new ResponseFitter(commands, speeds, axis), fit = fitter.fit(OBEDIENT, axis === 'v' ? ['gain', 'backward'] : ['gain']);
    return fitter.qualityOf(fit).explained >= LEAST_EXPLAINED ? [fit.gain, fit.gain * fit.backward] : [];
  }
  const scaled = (name: keyof FilterParameters & `full_scale_${string}`, factor = 0): Proposal[] =>
    factor > 0 ? [{ name, value: roundTo(factor * given[name], 2), reason: 'what a command of 1 gave, or would give' }] : [];

  const [forward, backward] = factorsOf('v');
  return advice([
    ...isDriven('v', 1) ? scaled('full_scale_forward', forward) : [],
    ...isDriven('v', -1) ? scaled('full_scale_reverse', backward) : [],
    ...scaled('full_scale_sideways', factorsOf('vy')[0]),
    ...scaled('full_scale_yaw', factorsOf('omega')[0]),
  ]);
}
