import type { FilterParameters } from '../../common/parameters/index.js';
import { type Limits, limitsOf } from '../limits.js';
import { type Outline, outlineOf } from '../outline.js';
import {
  BRAKING_GAIN, DEFENCE_GAIN, EASING_ANGLE, ELBOW_ROOM, FIRST_SEGMENT_TURN, FORESIGHT, INNER_SHARE, LONGEST_LOOK,
  LOOK_RADII, NOISE_SPEED, PAD, PERIOD, REACTION, SEGMENT_GROWTH, USUAL_LOOK,
} from './tuning.js';

/** A time along a path, and what multiplies an obstacle's acceleration, its rate of straying and a risk then. */
export interface Moment {
  readonly time: number;
  readonly ofAcceleration: number;
  readonly ofStray: number;
  readonly ofRisk: number;
}

/** How long [s] a straight run must be clear for a robot that may not stop. */
const FOR_EVER = 1e5;

/** The times, lengths and gains that follow from one parameter set. */
export class Scales {
  readonly limits: Limits;
  readonly outline: Outline;
  readonly mayStop: boolean;
  /** The greatest speed [m/s], in any direction. */
  readonly topSpeed: number;
  /** A maneuver's ω is headingGain × the heading error, up to ω_max. */
  readonly headingGain: number;
  /** The radius [m] of the circle that stands in for a stop; 0 for a robot that may stop. */
  readonly restRadius: number;
  /** How far ahead [s] what moves is followed: T, stretched for a robot that is slow to step aside. */
  readonly horizon: number;
  /** How far ahead [s] the choice follows it, once it is in the way. */
  readonly foresight: number;
  /** An obstacle's velocity is not followed up to this speed [m/s]. */
  readonly noiseSpeed: number;
  /** σ/γ [m], the same for standing or circling, which is the backup set, and the room that the choice likes to keep. */
  readonly margin: number;
  readonly restMargin: number;
  readonly room: number;
  /** The part of the padded margin [m] that no choice gives up. */
  readonly innerMargin: number;
  /** How fast room may shrink [1/s], along a flow and in the backup set. */
  readonly flowGain: number;
  readonly restGain: number;
  /** The same for the last defence. */
  readonly defenceGain: number;
  /** The room to spare [m] beyond which an obstacle has no row, so that it can be left out exactly. */
  readonly rowReach: number;
  /** The ends of a path's segments. */
  readonly moments: readonly Moment[];

  /** The time [s] that a change of course takes: answering the command, and a quarter turn. */
  readonly #swerveTime: number;

  constructor(readonly parameters: FilterParameters) {
    const { T, response_time, sigma, gamma, sigma_b, gamma_b } = parameters;
    const { vMin, vMax, vyMax, omegaMax } = this.limits = limitsOf(parameters);
    this.outline = outlineOf(parameters);
    const fastestGain = 1 / Math.max(response_time, PERIOD);
    this.mayStop = vMin <= 0;
    this.topSpeed = Math.hypot(Math.max(vMax, -vMin), vyMax);
    this.headingGain = Math.min(omegaMax / EASING_ANGLE, fastestGain);
    this.restRadius = Math.max(vMin, 0) / omegaMax;
    this.#swerveTime = 1 / fastestGain + 1 / this.headingGain + Math.PI / 2 / omegaMax;
    this.horizon = Math.max(T, Math.min(T * this.lookTime(vMax) / USUAL_LOOK, LONGEST_LOOK));
    this.foresight = FORESIGHT * this.horizon;
    this.noiseSpeed = NOISE_SPEED * (T / this.horizon) ** 2;
    this.margin = sigma / gamma;
    this.restMargin = Math.max(this.margin, sigma_b / gamma_b);
    this.room = this.restMargin + PAD + ELBOW_ROOM;
    this.innerMargin = INNER_SHARE * (this.restMargin + PAD);
    this.flowGain = Math.min(gamma, fastestGain);
    this.restGain = Math.min(BRAKING_GAIN * gamma_b, fastestGain);
    this.defenceGain = Math.min(DEFENCE_GAIN * gamma_b, fastestGain);
    this.rowReach = this.topSpeed / this.defenceGain + ELBOW_ROOM;

    // A robot that may not stop finishes every turn, and then runs straight for ever.
    const end = Math.max(this.foresight + LONGEST_LOOK, this.mayStop ? 0 : 2 * Math.PI / omegaMax);
    const times = spreadTimes(FIRST_SEGMENT_TURN * Math.min(1 / omegaMax, T), [this.horizon, this.foresight, end]);
    this.moments = (this.mayStop ? times : [...times, end + FOR_EVER]).map((time) => {
      const accelerating = Math.min(time, REACTION);
      return {
        time,
        ofAcceleration: accelerating * (time - accelerating / 2),
        ofStray: REACTION * Math.tanh(time / REACTION),
        ofRisk: 1 - Math.min(time, this.horizon) / this.foresight,
      };
    });
  }

  /** How far ahead [s] the way is judged for a robot at this speed [m/s]. */
  lookTime(speed: number): number {
    return Math.min(Math.max(this.#swerveTime, LOOK_RADII * this.outline.reach / Math.max(speed, Number.MIN_VALUE)), LONGEST_LOOK);
  }
}

/** The very short segment in front is the path's tangent. Each of the rising `ends` [s] ends a segment, so no forecast is cut short. */
function spreadTimes(firstStep: number, ends: number[]): number[] {
  const times = [0, firstStep * (SEGMENT_GROWTH - 1)];
  let step = firstStep;
  for (const end of ends) {
    for (; times[times.length - 1] < end; step *= SEGMENT_GROWTH) times.push(Math.min(times[times.length - 1] + step, end));
  }
  return times;
}
