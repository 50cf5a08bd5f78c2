import { randomLcg, randomNormal } from 'd3-random';
import type { Obstacle } from '../filter/types.js';
import type { SensorSpec } from './scene/types.js';

/** Keeps rounding from putting a scan one cycle late. */
const ROUNDING = 1e-9;

/** Sees every obstacle's position and velocity. Between scans, it carries the last one forward, as the node does. */
export class Sensor {
  readonly #spec: SensorSpec;
  readonly #gaussian: () => number;
  #scan: readonly Obstacle[] = [];
  #scanTime = -Infinity;

  constructor(spec: SensorSpec, seed: number) {
    this.#spec = spec;
    this.#gaussian = randomNormal.source(randomLcg(seed))();
  }

  observe(truth: readonly Obstacle[], time: number): readonly Obstacle[] {
    const { rate } = this.#spec;
    if (rate === undefined || Math.floor(time * rate + ROUNDING) > Math.floor(this.#scanTime * rate + ROUNDING)) {
      this.#scan = truth.map((obstacle) => this.#measure(obstacle));
      this.#scanTime = time;
      return this.#scan;
    }
    const age = time - this.#scanTime;
    return this.#scan.map((seen) => {
      const { id, radius, x, y, vx, vy } = seen;
      return vx === undefined || vy === undefined ? seen : { id, radius, x: x + vx * age, y: y + vy * age, vx, vy };
    });
  }

  /** A wall has no velocity, and is given none. */
  #measure({ id, x, y, radius, vx, vy }: Obstacle): Obstacle {
    const { position_noise, velocity_noise } = this.#spec;
    const disc = { id, radius, x: this.#blur(x, position_noise), y: this.#blur(y, position_noise) };
    if (vx === undefined || vy === undefined) return disc;
    return { id, radius, x: disc.x, y: disc.y, vx: this.#blur(vx, velocity_noise), vy: this.#blur(vy, velocity_noise) };
  }

  #blur(value: number, deviation: number): number {
    return deviation === 0 ? value : value + deviation * this.#gaussian();
  }
}
