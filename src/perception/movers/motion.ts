import { length } from '../frames/matrix.js';

/** How fast a walker's velocity wanders [m²/s³], and the spread of the speed of something newly seen [m/s]. */
const WALKER = { wander: 0.15, speed: 1.2 };

/** A Kalman filter for a point that keeps its velocity. Both axes share one covariance. */
export class Motion {
  vx = 0;
  vy = 0;
  /** [m²] */
  positionVariance: number;
  #velocityVariance = WALKER.speed ** 2;
  #covariance = 0;

  /** `error` [m] is the standard deviation of the position. */
  constructor(public x: number, public y: number, public time: number, error: number) {
    this.positionVariance = error ** 2;
  }

  get speed(): number {
    return length(this.vx, this.vy);
  }

  advance(time: number): void {
    const dt = Math.max(0, time - this.time);
    this.x += this.vx * dt;
    this.y += this.vy * dt;
    this.time += dt;
    this.positionVariance += dt * (2 * this.#covariance + dt * (this.#velocityVariance + WALKER.wander * dt / 3));
    this.#covariance += dt * (this.#velocityVariance + WALKER.wander * dt / 2);
    this.#velocityVariance += WALKER.wander * dt;
  }

  /** Takes in a position, measured at the filter's time. */
  correct(x: number, y: number, error: number): void {
    const total = this.positionVariance + error ** 2, toPosition = this.positionVariance / total, toVelocity = this.#covariance / total;
    const dx = x - this.x, dy = y - this.y;
    this.x += toPosition * dx;
    this.y += toPosition * dy;
    this.vx += toVelocity * dx;
    this.vy += toVelocity * dy;
    this.#velocityVariance -= toVelocity * this.#covariance;
    this.#covariance *= 1 - toPosition;
    this.positionVariance *= 1 - toPosition;
  }
}
