import type { Obstacle } from './types.js';

/** The largest coordinate or radius [m]: far beyond any map, and still resolved to a micrometre. */
export const LARGEST_LENGTH = 1e9;
/** The largest component of an obstacle's velocity [m/s] or acceleration [m/s²]. */
export const LARGEST_RATE = 1e4;

/**
 * The obstacles' numbers in flat arrays. Objects from a caller come in many shapes and are slow to read, so each is read once,
 * and checked as it is read.
 */
export class ObstacleTable {
  count = 0;
  /** x, y and the radius of each obstacle in turn. */
  discs = new Float64Array(0);
  /** vx, vy, ax and ay of each in turn, where `moves` is 1. */
  motions = new Float64Array(0);
  moves = new Uint8Array(0);

  /** Stops at the first obstacle that is not sound, so `count` is then its index. */
  load(obstacles: readonly Obstacle[]): void {
    if (obstacles.length > this.moves.length) {
      this.moves = new Uint8Array(2 * obstacles.length);
      this.discs = new Float64Array(3 * this.moves.length);
      this.motions = new Float64Array(4 * this.moves.length);
    }
    const { discs, motions, moves } = this;
    let i = obstacles[0]?.vx === undefined ? this.#loadPoints(obstacles) : 0;
    for (; i < obstacles.length && obstacles[i]; i++) {
      const { x, y, radius, vx = 0, vy = 0, ax = 0, ay = 0 } = obstacles[i];
      if (!isDisc(x, y, radius)) break;
      discs[3 * i] = x;
      discs[3 * i + 1] = y;
      discs[3 * i + 2] = radius;
      moves[i] = vx === 0 && vy === 0 && ax === 0 && ay === 0 ? 0 : 1;
      if (moves[i] === 0) continue;
      if (!(isRate(vx) && isRate(vy) && isRate(ax) && isRate(ay))) break;
      motions[4 * i] = vx;
      motions[4 * i + 1] = vy;
      motions[4 * i + 2] = ax;
      motions[4 * i + 3] = ay;
    }
    this.count = i;
  }

  /**
   * Reads the obstacles up to the first that has any motion or fault, and returns its index. A scan's many points have a loop of their own,
   * which the compiler keeps fitted to their one shape, whatever shapes the tracks come in.
   */
  #loadPoints(obstacles: readonly Obstacle[]): number {
    const { discs } = this;
    let i = 0;
    for (; i < obstacles.length && obstacles[i]; i++) {
      const { x, y, radius, vx, vy, ax, ay } = obstacles[i];
      if (vx !== undefined || vy !== undefined || ax !== undefined || ay !== undefined || !isDisc(x, y, radius)) break;
      discs[3 * i] = x;
      discs[3 * i + 1] = y;
      discs[3 * i + 2] = radius;
    }
    this.moves.fill(0, 0, i);
    return i;
  }
}

function isDisc(x: number, y: number, radius: number): boolean {
  return isLength(x) && isLength(y) && isLength(radius) && radius >= 0;
}

export function isLength(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= LARGEST_LENGTH;
}

function isRate(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= LARGEST_RATE;
}
