import { clamp } from '../limits.js';
import type { Scales } from './scales.js';

/** Turning to a heading and holding it, as seen from the robot's frame at each of the scales' moments. */
export class Turn {
  /** The heading to reach [rad], and the yaw rate that this asks for now [rad/s]. */
  goal = NaN;
  omega = NaN;
  readonly cos: Float64Array;
  readonly sin: Float64Array;
  /** ∂ψ/∂ψ₀, with the goal fixed in the world. */
  readonly perYaw: Float64Array;
  #known = 0;

  constructor(private readonly scales: Scales) {
    this.cos = new Float64Array(scales.moments.length);
    this.sin = new Float64Array(scales.moments.length);
    this.perYaw = new Float64Array(scales.moments.length);
  }

  to(goal: number): this {
    if (goal === this.goal) return this;
    const { headingGain, limits: { omegaMax } } = this.scales;
    this.goal = goal;
    this.omega = clamp(headingGain * goal, -omegaMax, omegaMax);
    this.#known = 0;
    return this;
  }

  /** Fills the tables up to this moment. Most paths end early, and the functions are dear. */
  cover(moment: number): void {
    const { goal, omega } = this, { moments, headingGain, limits: { omegaMax } } = this.scales;
    for (; this.#known <= moment; this.#known++) {
      const k = this.#known, eased = moments[k].time - Math.max(0, Math.abs(goal) / omegaMax - 1 / headingGain);
      // The controller depends on the heading alone, so a turned start gives the same motion a little later.
      const perYaw = this.perYaw[k] = eased > 0 ? Math.exp(-headingGain * eased) : 1;
      const heading = eased > 0 ? goal - perYaw * omega / headingGain : omega * moments[k].time;
      this.cos[k] = Math.cos(heading);
      this.sin[k] = Math.sin(heading);
    }
  }
}
