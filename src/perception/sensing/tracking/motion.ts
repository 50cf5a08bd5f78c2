/** How fast a walker's velocity wanders [m²/s³]. */
const WANDER = 0.15;
/** The spread of the speed of something newly seen [m/s]. */
const FIRST_SPEED = 1.2;

/** A Kalman filter for a point that keeps its velocity. Both axes share one covariance. */
export class Motion {
  // A field that starts as a number is updated in place. One that starts undefined is boxed anew each time.
  x = 0;
  y = 0;
  time = 0;
  vx = 0;
  vy = 0;
  /** The variances of position [m²] and velocity [m²/s²], and their covariance. */
  positionVariance = 0;
  velocityVariance = FIRST_SPEED ** 2;
  #covariance = 0;

  /** `error` [m] is the standard deviation of the position. */
  constructor(x: number, y: number, time: number, error: number) {
    this.x = x;
    this.y = y;
    this.time = time;
    this.positionVariance = error ** 2;
  }

  get speed(): number {
    return Math.sqrt(this.vx * this.vx + this.vy * this.vy);
  }

  xAt(time: number): number {
    return this.x + this.vx * (time - this.time);
  }

  yAt(time: number): number {
    return this.y + this.vy * (time - this.time);
  }

  advance(time: number): void {
    const dt = Math.max(0, time - this.time);
    this.x += this.vx * dt;
    this.y += this.vy * dt;
    this.time += dt;
    this.positionVariance += dt * (2 * this.#covariance + dt * (this.velocityVariance + WANDER * dt / 3));
    this.#covariance += dt * (this.velocityVariance + WANDER * dt / 2);
    this.velocityVariance += WANDER * dt;
  }

  /** Takes in a position, measured at a time close to the filter's. */
  correct(x: number, y: number, time: number, error: number): void {
    const total = this.positionVariance + error ** 2, toPosition = this.positionVariance / total, toVelocity = this.#covariance / total;
    const dx = x - this.xAt(time), dy = y - this.yAt(time);
    this.x += toPosition * dx;
    this.y += toPosition * dy;
    this.vx += toVelocity * dx;
    this.vy += toVelocity * dy;
    this.velocityVariance -= toVelocity * this.#covariance;
    this.#covariance *= 1 - toPosition;
    this.positionVariance *= 1 - toPosition;
  }
}
