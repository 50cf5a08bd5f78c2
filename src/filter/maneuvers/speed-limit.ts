import { LEAST_DISTANCE } from '../outline.js';
import type { Disc, Pool } from './discs.js';
import type { Scales } from './scales.js';
import type { Surroundings } from './surroundings.js';
import { LAST_DEFENCE_SHARE, PAD } from './tuning.js';

/** The speeds from which the robot can stop before every obstacle, were they all to stand still. Zero is always one of them. */
export class SpeedLimit {
  /** [m/s], and the obstacles that set them. */
  low = -Infinity;
  high = Infinity;
  lowOwner = -1;
  highOwner = -1;

  constructor(private readonly scales: Scales) {}

  /** The frame's origin is ahead of the real robot by `coasting` [m], and turned from it by `swinging` [rad]. */
  measure({ standing, moving }: Surroundings, coasting: number, swinging: number): void {
    this.low = -Infinity;
    this.high = Infinity;
    this.lowOwner = this.highOwner = -1;
    this.#tighten(standing, coasting, swinging);
    this.#tighten(moving, coasting, swinging);
  }

  /** How much of this speed [m/s] the limit takes away. */
  cutFrom(speed: number): number {
    return Math.max(0, speed - this.high, this.low - speed);
  }

  #tighten({ items, count }: Pool<Disc>, coasting: number, swinging: number): void {
    const { brakingGain, margin, topSpeed } = this.scales;
    const kept = LAST_DEFENCE_SHARE * (margin + PAD), matters = kept + Math.max(topSpeed / brakingGain, Math.abs(coasting));
    for (let i = 0; i < count; i++) {
      const { x, y, radius, index } = items[i];
      if (x * x + y * y > (radius + matters) * (radius + matters)) continue;
      const distance = Math.max(Math.sqrt(x * x + y * y), LEAST_DISTANCE);
      const spare = distance - radius - kept;
      this.#allow(brakingGain * Math.max(0, spare), x / distance, index);
      // With no room left, the robot must really have turned away before it moves.
      if (spare < 0) this.#allow(0, x * Math.cos(swinging) - y * Math.sin(swinging), index);
      // What turns up inside the coasting distance is behind the origin, but still ahead of the robot.
      if (Math.abs(y) < radius && x * (x + coasting) <= 0) this.#allow(0, coasting, index);
    }
  }

  /** Keeps v × closing ≤ rate. */
  #allow(rate: number, closing: number, owner: number): void {
    const bound = rate / closing;
    if (closing > 0 && bound < this.high) {
      this.high = bound;
      this.highOwner = owner;
    } else if (closing < 0 && bound > this.low) {
      this.low = rate === 0 ? 0 : bound;
      this.lowOwner = owner;
    }
  }
}
