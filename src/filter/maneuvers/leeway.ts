import type { Rows } from '../qp/rows.js';
import type { Velocity } from '../types.js';
import { notAgainst } from './comfort.js';
import { faded } from './correction.js';
import { speedOf } from './maneuver.js';
import type { Scales } from './scales.js';
import { PAD, REACTION, WIDEST_SWERVE } from './tuning.js';

/** The QP takes only straight bounds, so a regular polygon inside the circle of allowed speeds stands for it. */
const SIDES = Array.from({ length: 12 }, (_, i) => ({ cos: Math.cos(Math.PI * (i + 0.5) / 6), sin: Math.sin(Math.PI * (i + 0.5) / 6) }));

/** What the filter may add to the driver's command. For what stands it slows and steers; only what moves justifies fleeing. */
export class Leeway {
  /** The speed [m/s] that is left over from fleeing. It fades, as any correction does. */
  #flight = -0;
  /** The least depth [m] of the present overlap with something that stands. */
  #overlap = Infinity;

  forget(): void {
    this.#flight = 0;
  }

  /** The speed [m/s] that may go to winning back lost margin, given the gap [m] to what stands and the driver's speed. */
  measure(gap: number, pace: number, { restMargin, restGain, parameters: { sigma, gamma, brake_only } }: Scales): number {
    this.#overlap = gap < 0 ? Math.min(this.#overlap, -gap) : Infinity;
    // Only a push that deepens an overlap gets more than σ, or the ISSf bound would not hold.
    return pace > 0 && gap < restMargin && !brake_only
      ? Math.min(sigma, gamma * (restMargin + PAD - gap)) + restGain * Math.max(0, -gap - this.#overlap)
      : 0;
  }

  /** Bounds the rows' box, and adds rows to the same end. Returns `target`, slowed if need be. */
  bound(rows: Rows, scales: Scales, { wanted, target, mayFlee, swerve, recovery, elapsed }: Bounding): Velocity {
    const { box } = rows, { limits, topSpeed, headingGain, parameters: { sigma, brake_only } } = scales;
    const pace = speedOf(wanted);
    box.reset(limits);
    if (brake_only) return brakeOnly(rows, wanted, target);
    this.#flight = mayFlee ? topSpeed : faded(this.#flight, topSpeed, elapsed);
    if (mayFlee) return target;

    // A long body that is told to turn on the spot may shuffle to make room, or a planner would wait for that turn for ever.
    const spare = pace > 0 ? recovery : Math.min(sigma, PAD / REACTION), top = Math.max(pace, spare) + this.#flight;
    box.vMin = Math.max(box.vMin, wanted.v < 0 ? -top : 0 - spare - this.#flight);
    const most = Math.max(sigma, recovery) + this.#flight;
    box.vMax = Math.min(box.vMax, notAgainst(top, wanted.v, most));
    box.vyMin = Math.max(box.vyMin, notAgainst(0 - top, wanted.vy, most));
    box.vyMax = Math.min(box.vyMax, notAgainst(top, wanted.vy, most));
    box.omegaMin = Math.max(box.omegaMin, Math.min(wanted.omega, -headingGain * (WIDEST_SWERVE + swerve)));
    box.omegaMax = Math.min(box.omegaMax, Math.max(wanted.omega, headingGain * (WIDEST_SWERVE - swerve)));
    if (pace > 0) rows.add(wanted.v / pace, wanted.vy / pace, 0, -recovery - this.#flight);

    const speed = speedOf(target);
    if (box.vyMax > box.vyMin) {
      // One corner lies in the target's direction, so the target itself is never cut.
      const x = speed > 0 ? target.v / speed : 1, y = speed > 0 ? target.vy / speed : 0;
      for (const { cos, sin } of SIDES) rows.add(sin * y - cos * x, -sin * x - cos * y, 0, -top * SIDES[0].cos);
    }
    return speed > top ? { v: target.v * top / speed, vy: target.vy * top / speed, omega: target.omega } : target;
  }
}

interface Bounding {
  readonly wanted: Velocity;
  readonly target: Velocity;
  readonly mayFlee: boolean;
  /** As in `Course`. */
  readonly swerve: number;
  /** From `measure`. */
  readonly recovery: number;
  readonly elapsed: number;
}

/** Each input lies between zero and the driver's, and the direction of travel stays. */
function brakeOnly(rows: Rows, { v, vy, omega }: Velocity, target: Velocity): Velocity {
  const { box } = rows;
  box.vMin = Math.min(v, 0);
  box.vMax = Math.max(v, 0);
  box.vyMin = Math.min(vy, 0);
  box.vyMax = Math.max(vy, 0);
  box.omegaMin = Math.min(omega, 0);
  box.omegaMax = Math.max(omega, 0);
  rows.add(vy, -v, 0, 0);
  rows.add(-vy, v, 0, 0);
  return { v: target.v, vy: target.vy, omega };
}
