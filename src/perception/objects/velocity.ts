import type { Point } from '../../filter/types.js';

/** Positions from this far back [s] are fitted, and for a slow sender at least the last few. */
const WINDOW = 0.8;
const LEAST_SAMPLES = 3;
/** Samples closer in time than this [s] add cost and no knowledge. */
const LEAST_INTERVAL = 0.02;
/** The noise [m] assumed of a tracker, worth this many degrees of freedom beside the fit's own residuals. */
const ASSUMED_NOISE = 0.05;
const ASSUMED_WEIGHT = 2;
/** A speed counts when it is this many standard errors above zero: more to start moving than to keep on. */
const TO_START = 4.5;
const TO_KEEP = 3;
/** Slower things [m/s] count as standing. */
const LEAST_SPEED = 0.1;

const STANDING: Point = { x: 0, y: 0 };

interface Sample extends Point {
  readonly time: number;
}

/** One object's velocity, as the slope of a line through its recent positions. Exactly zero unless it stands out from the noise. */
export class VelocityEstimator {
  readonly #samples: Sample[] = [];
  #velocity: Point | undefined;

  /** Adds a position [m] at a time [s], and gives the velocity [m/s] once there are enough. */
  update(time: number, { x, y }: Point): Point | undefined {
    if (time - (this.#samples.at(-1)?.time ?? -Infinity) < LEAST_INTERVAL) return this.#velocity;
    const samples = this.#samples;
    samples.push({ time, x, y });
    while (samples.length > LEAST_SAMPLES && samples[0].time < time - WINDOW) samples.shift();
    if (samples.length >= LEAST_SAMPLES) this.#velocity = fit(samples, (this.#velocity ?? STANDING) === STANDING ? TO_START : TO_KEEP);
    return this.#velocity;
  }
}

function fit(samples: readonly Sample[], standardErrors: number): Point {
  // Sums are taken about the first sample, since epoch times and UTM coordinates would lose their digits when squared.
  const [first] = samples, count = samples.length;
  let t = 0, x = 0, y = 0, tt = 0, tx = 0, ty = 0, squares = 0;
  for (const sample of samples) {
    const dt = sample.time - first.time, dx = sample.x - first.x, dy = sample.y - first.y;
    t += dt;
    x += dx;
    y += dy;
    tt += dt * dt;
    tx += dt * dx;
    ty += dt * dy;
    squares += dx * dx + dy * dy;
  }
  const spread = tt - t * t / count;
  const velocity = { x: (tx - t * x / count) / spread, y: (ty - t * y / count) / spread };
  const speed = Math.hypot(velocity.x, velocity.y);
  const residuals = squares - (x * x + y * y) / count - speed * speed * spread;
  const variance = (residuals + ASSUMED_WEIGHT * ASSUMED_NOISE ** 2) / (2 * (count - 2) + ASSUMED_WEIGHT);
  return speed >= LEAST_SPEED && speed > standardErrors * Math.sqrt(variance / spread) ? velocity : STANDING;
}
