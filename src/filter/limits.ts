import type { FilterParameters } from '../common/parameters/index.js';
import type { Command, Velocity } from './types.js';

/** Bounds on the speeds [m/s] and the yaw rate [rad/s]. */
export interface Limits {
  readonly vMin: number;
  readonly vMax: number;
  readonly vyMax: number;
  readonly omegaMax: number;
}

// NaN first has V8 store these fields as doubles in every such object. Otherwise the first fraction throws compiled code away.
export const STOP: Velocity = Object.freeze(Object.assign({ v: NaN, vy: NaN, omega: NaN }, { v: 0, vy: 0, omega: 0 }));

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The paper's robot cannot step sideways, so neither does `turn_away`. */
export function limitsOf({ v_min, v_max, vy_max, omega_max, backup }: FilterParameters): Limits {
  return { vMin: v_min, vMax: v_max, vyMax: backup === 'turn_away' ? 0 : vy_max, omegaMax: omega_max };
}

export const isStop = ({ v, vy = 0, omega }: Command): boolean => v === 0 && vy === 0 && omega === 0;

/** The speed over the ground [m/s]. */
export const speedOf = ({ v, vy }: Pick<Velocity, 'v' | 'vy'>): number => Math.sqrt(v * v + vy * vy);

export const isSame = (a: Velocity, b: Velocity): boolean => a.v === b.v && a.vy === b.vy && a.omega === b.omega;

/** The same walk, no faster than `most` [m/s]. The yaw rate stays. */
export function slowedTo(command: Velocity, most: number): Velocity {
  const speed = speedOf(command);
  return speed > most ? { v: most * (command.v / speed), vy: most * (command.vy / speed), omega: command.omega } : command;
}

/** The nearest command within the limits. */
export function intoLimits({ v, vy = 0, omega }: Command, { vMin, vMax, vyMax, omegaMax }: Limits): Velocity {
  return { v: clamp(v, vMin, vMax), vy: vyMax === 0 ? 0 : clamp(vy, -vyMax, vyMax), omega: clamp(omega, -omegaMax, omegaMax) };
}

/** The command asks for no motion that the robot can make. It then stands, even if `v_min` is above zero. */
export const isIdle = ({ v, vy = 0, omega }: Command, { vyMax }: Limits): boolean => v === 0 && omega === 0 && (vy === 0 || vyMax === 0);

/** The driver's command as the robot may take it, with nothing in the way. Zero if a speed limit [m/s] takes it below `v_min`. */
export function wantedOf(desired: Command, limits: Limits, speedLimit = Infinity): Velocity {
  const wanted = slowedTo(intoLimits(desired, limits), speedLimit);
  return isIdle(desired, limits) || wanted.v < limits.vMin ? STOP : wanted;
}

/** Inside the limits, or exactly zero. */
export function isAllowed(command: Command, { vMin, vMax, vyMax, omegaMax }: Limits): boolean {
  const { v, vy = 0, omega } = command;
  return (v >= vMin && v <= vMax && Math.abs(vy) <= vyMax && Math.abs(omega) <= omegaMax) || isStop(command);
}
