import type { Velocity } from '../types.js';
import type { Turn } from './turn.js';

/** Speeds [m/s] forward and to the left. */
export interface Step {
  readonly v: number;
  readonly vy: number;
}

/** Made as `STOP` is, and for the same reason. */
export const NO_STEP: Step = Object.assign({ v: NaN, vy: NaN }, { v: 0, vy: 0 });

export const speedOf = ({ v, vy }: Step): number => Math.sqrt(v * v + vy * vy);

export const scaled = ({ v, vy }: Step, share: number): Step => ({ v: share * v, vy: share * vy });

/** One backup controller: turn to a heading, and meanwhile take the `first` step for a time, and `then` the other. */
export interface Maneuver {
  readonly turn: Turn;
  readonly first: Step;
  /** [s] */
  readonly lasts: number;
  readonly then: Step;
  /** It keeps turning for ever, which is how a robot that may not stop comes to rest. */
  readonly circles: boolean;
}

export const maneuver = (turn: Turn, first: Step, lasts: number, then: Step): Maneuver => ({ turn, first, lasts, then, circles: false });

export const stepNow = ({ first, lasts, then }: Maneuver): Step => lasts > 0 ? first : then;

/** k_b(x): what the maneuver commands now. */
export function commandOf(one: Maneuver): Velocity {
  const { v, vy } = stepNow(one);
  return { v, vy, omega: one.turn.omega };
}
