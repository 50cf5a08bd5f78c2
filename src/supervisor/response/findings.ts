import { ROBOT_PARAMETERS } from '../../common/parameters/filter.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import type { Fitted } from './fit.js';
import type { Axis } from './samples.js';

/** Gains at which a robot is taken to go the wrong way, to stand, or to be too slow. */
const REVERSED = -0.3;
const STANDING = 0.15;
const TOO_SLOW = 0.6;
/** It is too fast from the first gain, which a Go2's overshoot stays under, and then until the second. A late one has only the second. */
const TOO_FAST = { from: 1.75, until: 1.25 };
/** It is late when it answers this much [s] after `response_time`. */
const LATE = 0.25;
/** The time that the filter assumes follows the fit in steps of more than this [s]. */
const COASTING_STEP = 0.15;
/** The filter begins to act only on a fit that accounts for this share of the motion. A push or a slip has no such fit. */
const CONVINCING = 0.95;

const MOTIONS: Record<Axis, string> = { v: 'walks', vy: 'steps sideways', omega: 'turns' };
const SPEEDS: Record<Axis, string> = { v: 'forward speed', vy: 'sideways speed', omega: 'yaw rate' };

/** What the fit of one axis means. */
export interface Finding {
  /** The share of the checked command that is sent, so that the robot does what was checked. */
  readonly share: number;
  /** How far the robot runs on for each m/s of that command [s], where `response_time` falls short. Else zero. */
  readonly coasting: number;
  /** Set if the robot goes the wrong way. */
  readonly reversal?: string;
  readonly warnings: readonly string[];
}

export const NOTHING_FOUND: Finding = { share: 1, coasting: 0, warnings: [] };

/** A `Finding`'s `coasting` for a robot that runs on for `seconds`. */
function coastingFor(seconds: number, before: Finding, { response_time }: FilterParameters): number {
  const needed = Math.min(seconds, ROBOT_PARAMETERS.response_time.max);
  if (Math.abs(needed - Math.max(before.coasting, response_time)) <= COASTING_STEP) return before.coasting;
  return needed > response_time + COASTING_STEP ? needed : 0;
}

/** A guess may be wrong, so it raises no alarm. It only makes the filter brake earlier, which costs nothing in the open. */
export function precaution(guess: Fitted | undefined, before: Finding, parameters: FilterParameters): Finding {
  if (!guess || guess.explained < CONVINCING || guess.gain < STANDING) return NOTHING_FOUND;
  return { ...NOTHING_FOUND, coasting: coastingFor(guess.responseTime * Math.max(guess.gain, 1), before, parameters) };
}

export function judge(axis: Axis, fitted: Fitted, before: Finding, parameters: FilterParameters): Finding {
  const { gain, responseTime, explained } = fitted, { response_time } = parameters;
  const motion = MOTIONS[axis], convincing = explained >= CONVINCING;
  if (Math.abs(gain) < STANDING) {
    const warning = `the robot ignores the ${SPEEDS[axis]} that it is sent; put its driver in the mode that takes commands, and check the odometry`;
    return { ...NOTHING_FOUND, warnings: [warning] };
  }
  if (convincing && gain < REVERSED) return { ...NOTHING_FOUND, reversal: `it ${motion} the wrong way` };
  if (gain < 0 || (!convincing && before.share === 1 && before.coasting === 0)) return NOTHING_FOUND;

  const late = responseTime > response_time + LATE, fast = gain > (late || before.share < 1 ? TOO_FAST.until : TOO_FAST.from);
  const warnings = [];
  if (fast || gain < TOO_SLOW) {
    const cure = `${fast ? ', so it is sent less' : ''}; check output_type and the full_scale parameters`;
    warnings.push(`the robot ${motion} ${gain.toFixed(1)} times as fast as it is told${cure}`);
  }
  if (late) warnings.push(`the robot ${motion} ${responseTime.toFixed(1)} s after it is told, so the filter brakes earlier; raise response_time`);

  const coasting = coastingFor(responseTime * (fast ? 1 : Math.max(gain, 1)), before, parameters);
  return { share: fast ? 1 / gain : 1, coasting, warnings };
}
