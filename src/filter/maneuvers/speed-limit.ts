import { LEAST_DISTANCE } from '../barrier.js';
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

  /** `coasting` [m] is how far the frame's origin lies ahead of the real robot. */
  measure({ standing, moving }: Surroundings, coasting: number): void {
    this.low = -Infinity;
    this.high = Infinity;
    this.lowOwner = this.highOwner = -1;
    this.#tighten(standing, coasting);
    this.#tighten(moving, coasting);
  }

  #tighten({ items, count }: Pool<Disc>, coasting: number): void {
    const { brakingGain, margin, topSpeed } = this.scales;
    const kept = LAST_DEFENCE_SHARE * (margin + PAD), matters = kept + Math.max(topSpeed / brakingGain, Math.abs(coasting));
    for (let i = 0; i < count; i++) {
      const { x, y, radius, index } = items[i];
      if (x * x + y * y > (radius + matters) * (radius + matters)) continue;
      const distance = Math.max(Math.sqrt(x * x + y * y), LEAST_DISTANCE);
      // What turns up inside the coasting distance is behind the origin, but still ahead of the robot.
      const overrun = Math.abs(y) < radius && x * (x + coasting) <= 0;
      const closing = overrun ? Math.sign(coasting) : x / distance;
      const bound = overrun ? 0 : brakingGain * Math.max(0, distance - radius - kept) / closing;
      if (closing > 0 && bound < this.high) {
        this.high = bound;
        this.highOwner = index;
      } else if (closing < 0 && bound > this.low) {
        this.low = bound;
        this.lowOwner = index;
      }
    }
  }
}
