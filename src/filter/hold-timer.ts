import type { Velocity } from './types.js';

/** The robot counts as held while it gets less than this share of the speed that it asks for. */
export const HELD_SHARE = 0.25;
/** A shorter release [s] is a twitch, and does not restart the count. */
const RELEASED_AFTER = 0.5;

/**
 * The speeds to compare: of walking, where a step aside counts and a step back does not; or of turning, for a turn on the spot.
 * A robot may ignore a slow walk, so one counts only up to the speed that it has `achieved` [m/s].
 */
export function askedAndGiven(wanted: Velocity, sent: Velocity, achieved = Infinity): [number, number] {
  const pace = Math.hypot(wanted.v, wanted.vy), speed = Math.hypot(sent.v, sent.vy);
  if (pace === 0) return [wanted.omega, sent.omega];
  const along = (sent.v * wanted.v + sent.vy * wanted.vy) / pace;
  return [pace, along < -HELD_SHARE * speed ? along : Math.min(speed, achieved)];
}

/** Measures how long the filter has kept the robot from going where it is told. */
export class HoldTimer {
  #since: number | undefined;
  #lastHeld = -Infinity;

  /** The time held so far [s], given the speed asked for (within the limits) and the speed sent. */
  update(time: number, wantedSpeed: number, sentSpeed: number): number {
    const held = sentSpeed / wantedSpeed < HELD_SHARE;
    if (wantedSpeed === 0 || time < this.#lastHeld || (!held && time - this.#lastHeld > RELEASED_AFTER)) this.reset();
    if (held && wantedSpeed !== 0) {
      this.#since ??= time;
      this.#lastHeld = time;
    }
    return this.#since === undefined ? 0 : time - this.#since;
  }

  reset(): void {
    this.#since = undefined;
    this.#lastHeld = -Infinity;
  }
}
