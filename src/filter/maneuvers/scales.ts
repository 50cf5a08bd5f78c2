import { outlineOf } from '../outline.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import {
  ACCELERATION_LASTS, BRAKING_GAIN, DISCOUNT_RATE, EASING_ANGLE, LOOK_AHEAD_TURN, NOISE_DRIFT, NOISE_SPEED, ROW_REACH_TIME, STRAY_LASTS,
  TURN_SHARE,
} from './tuning.js';

/** The longest control period [s] for which the gains stay stable. */
const LONGEST_PERIOD = 0.1;
/** A robot that turns very quickly, answers slowly or is large still looks this far ahead: [s], in response times, and in its radii. */
const LEAST_LOOK_AHEAD = 1;
const LEAST_LOOK_AHEAD_LAGS = 3;
const LEAST_LOOK_AHEAD_RADII = 3;
/** Stepping out of somebody's way takes about this many of the robot's radii. With less time in view, it would flee straight on. */
const SIDESTEP_RADII = 6;
/** T is taken as it is for a robot that steps aside within this time [s], as an A1 does. */
const USUAL_SIDESTEP = 3;
/** T is not stretched beyond this [s], or the robot would swerve for people tens of metres away. */
const LONGEST_STRETCH = 10;
/** A slow robot's rows still reach this far [m], because others move faster than it does. */
const LEAST_ROW_REACH = 0.3;
/** A flow's first full segment turns this far [rad], and each is longer by this factor. A long first chord would hide a contact. */
const FIRST_SEGMENT_TURN = 0.18;
const SEGMENT_GROWTH = 1.25;
/** How far [m] a straight run must be clear for a robot that may not stop. */
const FOR_EVER = 1e4;

/** The times, lengths and gains that follow from one parameter set. */
export class Scales {
  readonly mayStop: boolean;
  /** The robot's radius with δ added [m], which bounds the paper's δ nᵀq from below. */
  readonly radius: number;
  readonly topSpeed: number;
  /** A backup's ω is sat(headingGain × heading error), at most turnRate [rad/s]. */
  readonly turnRate: number;
  readonly headingGain: number;
  /** The diameter [m] of the circle that stands in for a stop; 0 for a robot that may stop. */
  readonly widestRest: number;
  /** How far ahead [s] the driver's way is checked for what stands still, and how far a backup is. */
  readonly lookAhead: number;
  readonly standingHorizon: number;
  /** How far ahead [s] what moves is followed: T, stretched for a robot that is slow to turn and step aside. */
  readonly movingHorizon: number;
  /** An obstacle's velocity is not followed up to this speed [m/s], and wholly from twice as much. */
  readonly noiseSpeed: number;
  /** σ/γ [m], and the same for standing or circling, which is the backup set. */
  readonly margin: number;
  readonly restMargin: number;
  /** How fast room may shrink [1/s]: along a flow, in the backup set, and under the speed limit. */
  readonly flowGain: number;
  readonly restGain: number;
  readonly brakingGain: number;
  /** The room to spare [m] beyond which an obstacle has no row. */
  readonly rowReach: number;

  /** The times θ [s] at the ends of a flow's segments. */
  readonly knots: Float64Array;
  /** At each knot: what multiplies an obstacle's velocity, its acceleration, its rate of straying, and a risk. */
  readonly ofVelocity: Float64Array;
  readonly ofAcceleration: Float64Array;
  readonly ofStray: Float64Array;
  readonly ofRisk: Float64Array;

  constructor(readonly parameters: FilterParameters) {
    const { v_min, v_max, omega_max, delta, T, response_time, sigma, gamma, sigma_b, gamma_b } = parameters;
    const robot_radius = outlineOf(parameters).reach;
    const fastestGain = 1 / Math.max(response_time, LONGEST_PERIOD);
    this.mayStop = v_min <= 0;
    this.radius = robot_radius + delta;
    this.topSpeed = Math.max(v_max, -v_min);
    this.turnRate = TURN_SHARE * omega_max;
    this.headingGain = Math.min(this.turnRate / EASING_ANGLE, fastestGain);
    this.widestRest = 2 * Math.max(v_min, 0) / this.turnRate;
    this.lookAhead = Math.max(
      LOOK_AHEAD_TURN / omega_max, LEAST_LOOK_AHEAD_LAGS / fastestGain, LEAST_LOOK_AHEAD_RADII * robot_radius / v_max, LEAST_LOOK_AHEAD);
    const sidestep = Math.max(this.lookAhead, SIDESTEP_RADII * robot_radius / v_max);
    this.movingHorizon = Math.max(T, Math.min(T * sidestep / USUAL_SIDESTEP, LONGEST_STRETCH));
    this.noiseSpeed = Math.min(NOISE_SPEED, NOISE_DRIFT / this.lookAhead);
    this.margin = sigma / gamma;
    this.restMargin = Math.max(this.margin, sigma_b / gamma_b);
    this.flowGain = Math.min(gamma, fastestGain);
    this.restGain = Math.min(BRAKING_GAIN * gamma_b, fastestGain);
    this.brakingGain = Math.min(BRAKING_GAIN * gamma, fastestGain);
    this.rowReach = Math.max(ROW_REACH_TIME * this.topSpeed, LEAST_ROW_REACH);

    // A robot that may not stop finishes every turn, and then runs straight for ever.
    const horizon = Math.max(this.movingHorizon, this.lookAhead, this.mayStop ? 0 : 2 * Math.PI / omega_max);
    const knots = spreadKnots(Math.min(FIRST_SEGMENT_TURN / omega_max, T / 4), [this.movingHorizon, horizon]);
    if (!this.mayStop) knots.push(horizon + FOR_EVER / v_min);
    this.standingHorizon = this.mayStop ? this.lookAhead : knots[knots.length - 1];

    this.knots = Float64Array.from(knots);
    this.ofVelocity = this.knots.map((theta) => Math.min(theta, this.movingHorizon));
    this.ofAcceleration = this.ofVelocity.map((theta) => {
      const accelerating = Math.min(theta, ACCELERATION_LASTS);
      return accelerating * (theta - accelerating / 2);
    });
    this.ofStray = this.ofVelocity.map((theta) => STRAY_LASTS * Math.tanh(theta / STRAY_LASTS));
    this.ofRisk = this.ofVelocity.map((theta) => Math.exp(-DISCOUNT_RATE * theta));
  }
}

/** The very short segment in front is the flow's tangent. Each of the rising `horizons` [s] is a knot, so no forecast is cut short. */
function spreadKnots(firstStep: number, horizons: number[]): number[] {
  const knots = [0, firstStep / 4];
  let step = firstStep;
  for (const horizon of horizons) {
    for (; knots[knots.length - 1] < horizon; step *= SEGMENT_GROWTH) knots.push(Math.min(knots[knots.length - 1] + step, horizon));
  }
  return knots;
}
