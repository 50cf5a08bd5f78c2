import { DEFAULT_PARAMETERS, type FilterParameters } from '../../common/parameters/index.js';
import { brakingRate, marginOf, PAD } from '../guard/barrier-rows.js';
import { clamp, isStop, limitsOf, speedOf } from '../limits.js';
import { type Outline, outlineOf } from '../outline.js';
import type { Command, Velocity } from '../types.js';
import { ORIGIN } from './disc-grid.js';
import type { Rules } from './rollout.js';
import type { Scene } from './scene.js';
import { FORESIGHT, INFLATION, LONGEST_LOOK, LOOK_RADII, PATIENCE, REACTION, TURN_RATE, WAYPOINTS } from './tuning.js';

/** How far ahead the pilot looks. */
export interface Outlook {
  /** How long [s] the driver's own way is followed, how long any walker is, and how long one who is in that way. */
  readonly horizon: number;
  readonly notice: number;
  readonly foresight: number;
  /** The speed [m/s] that a flight may add to the driver's, and the fastest [m/s] that any path then goes. */
  readonly flightSpeed: number;
  readonly topSpeed: number;
  /** How long [s] somebody goes on straying from their course, and how much lost time [s] halves a risk. */
  readonly straysFor: number;
  readonly patience: number;
}

/** All that the costs of one cycle depend on. */
export interface Situation extends Pick<Outlook, 'foresight' | 'flightSpeed' | 'topSpeed' | 'straysFor'> {
  /** What a risk weighs, from 0 to 1. */
  readonly caution: number;
  readonly parameters: FilterParameters;
  readonly outline: Outline;
  readonly scene: Scene;
  readonly rules: Rules;
}

/** With the default `max_added_speed`, the robot neither hurries nor backs off. */
function flightSpeedOf(wanted: Velocity, { v_min, v_max, max_added_speed, brake_only }: FilterParameters): number {
  if (brake_only) return 0;
  if (v_min > 0 || isStop(wanted)) return v_max;
  return Math.max(0, max_added_speed - DEFAULT_PARAMETERS.max_added_speed);
}

/** A slow robot looks for longer than T: until it has walked a few body lengths, and until it could have turned aside. */
export function outlookOf(wanted: Velocity, parameters: FilterParameters): Outlook {
  const { vMin, vMax, vyMax, omegaMax } = limitsOf(parameters), pace = speedOf(wanted);
  const look = LOOK_RADII * outlineOf(parameters).reach;
  const quarterTurn = parameters.response_time + 1 / TURN_RATE + Math.PI / 2 / omegaMax;
  const lookTime = (speed: number): number => Math.max(parameters.T, Math.min(Math.max(look / speed, quarterTurn), LONGEST_LOOK));
  // People's courses last no longer because the driver goes slowly.
  const horizon = lookTime(pace || vMax), notice = lookTime(vMax);
  const foresight = Math.min(FORESIGHT * notice, 2 * Math.max(notice, LONGEST_LOOK));
  const flightSpeed = flightSpeedOf(wanted, parameters);
  // A step aside need not cost pace, but it is never quicker than the walk.
  const stepAside = parameters.brake_only || vyMax === 0 ? 0 : Math.min(parameters.max_added_speed, (Math.SQRT2 - 1) * pace);
  const topSpeed = Math.min(pace + Math.max(flightSpeed, stepAside), Math.hypot(Math.max(vMax, -vMin), vyMax));
  // A robot that may flee can afford more care: twice the patience at most, and a wider berth.
  const care = 1 + Math.min(1, flightSpeed / vMax);
  return { horizon, notice, foresight, flightSpeed, topSpeed, straysFor: Math.sqrt(care) * REACTION, patience: care * PATIENCE };
}

/** `delay` is the time [s] that the driver has lost of late. */
export function situationOf(
  scene: Scene, outlook: Outlook, desired: Command, wanted: Velocity, delay: number, parameters: FilterParameters,
): Situation {
  const limits = limitsOf(parameters), outline = outlineOf(parameters), { horizon, foresight, flightSpeed, topSpeed, straysFor } = outlook;
  // Nearer than this, the guard would not let a robot that may not stop keep its least speed.
  const margin = marginOf(parameters) + Math.max(0, limits.vMin) / brakingRate(parameters);
  const freeGap = margin + PAD + INFLATION, distance = speedOf(wanted) * horizon;
  const { gap } = scene.standing.nearest(ORIGIN, freeGap);
  // The guard eases a robot that can step sideways past what it grazes, until it is wedged. Any other it can only slow down.
  const mayGraze = limits.vyMax > 0 && !parameters.brake_only && gap > margin + 1.2 * PAD;
  const rules = {
    driver: { v: wanted.v, vy: wanted.vy, heading: clamp(desired.omega / TURN_RATE, -Math.PI / 2, Math.PI / 2) },
    limits,
    horizon,
    distance,
    spacing: Math.max(LOOK_RADII * outline.reach, distance, freeGap) / WAYPOINTS,
    lever: outline.lever,
    leastGap: mayGraze ? margin : margin + PAD,
    freeGap,
    start: { x: 0, y: 0, cos: 1, sin: 0, time: 0, length: 0, gap },
  };
  const caution = 1 / (1 + (delay / outlook.patience) ** 3);
  return { foresight, flightSpeed, topSpeed, straysFor, caution, parameters, outline, scene, rules };
}
