import { clamp } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import type { Point, Pose } from '../types.js';
import { type Disc, Field, Pool } from './discs.js';
import type { Scales } from './scales.js';
import { BERTH_GROWTH, PAD, REACTION } from './tuning.js';

/** The obstacles that some maneuver can come near, in the robot's frame. Leaving out the others changes no result. */
export class Surroundings {
  /** Something whose speed may be noise is among both: it stands, but its disc grows. */
  readonly standing = new Field();
  readonly moving = new Pool();
  readonly unseen = new Field();
  /** The largest h̄ [m] at which any maneuver has a row or a cost. */
  readonly near: number;

  #cos = NaN;
  #sin = NaN;

  constructor(private readonly scales: Scales) {
    const { rowReach, restMargin, topSpeed, headingGain, limits, outline, room, parameters } = scales;
    const longestLever = topSpeed * (Math.PI / limits.omegaMax + 1 / headingGain) / 2 + outline.reach;
    const ofRows = PAD + rowReach + restMargin * (1 + longestLever ** 2);
    this.near = Math.max(room + BERTH_GROWTH * REACTION, ofRows, topSpeed * parameters.response_time);
  }

  /** `pose` is where the robot will be after its response time, so obstacles are carried that far too. `look` [m] is as in `Way`. */
  gather(pose: Pose, obstacles: ObstacleTable, unseen: readonly Point[], look: number): void {
    const { scales, standing, moving } = this, { x, y } = pose;
    const { outline, topSpeed, mayStop, noiseSpeed, parameters: { delta } } = scales;
    const { count, discs, motions, moves } = obstacles;
    this.#cos = Math.cos(pose.yaw);
    this.#sin = Math.sin(pose.yaw);
    moving.count = standing.count = this.unseen.count = 0;
    for (let index = 0; index < count; index++) {
      if (moves[index] === 1) this.#addMoving(obstacles, index, pose);
    }

    const longestPath = mayStop ? Math.max(look, moving.count > 0 ? topSpeed * scales.foresight : 0) : Infinity;
    const reach = outline.reach + delta + this.near + longestPath;
    for (let index = 0; index < count; index++) {
      const dx = discs[3 * index] - x, dy = discs[3 * index + 1] - y, radius = discs[3 * index + 2];
      if (dx * dx + dy * dy > (reach + radius) * (reach + radius)) continue;
      if (moves[index] === 1 && speedOf(motions, index) > 2 * noiseSpeed) continue;
      this.#place(standing.next(), dx, dy, radius + delta, index);
    }
    for (const point of unseen) {
      const disc = this.unseen.next();
      this.#place(disc, point.x - x, point.y - y, 0, -1);
      disc.gap = outline.gap(disc.x, disc.y);
    }
    standing.group(outline.reach);
    this.unseen.group(outline.reach);
  }

  #place(disc: Disc, dx: number, dy: number, radius: number, index: number): void {
    disc.x = this.#cos * dx + this.#sin * dy;
    disc.y = this.#cos * dy - this.#sin * dx;
    disc.radius = radius;
    disc.index = index;
    disc.gap = Infinity;
  }

  #addMoving({ discs, motions }: ObstacleTable, index: number, pose: Pose): void {
    const { outline, topSpeed, horizon, restRadius, noiseSpeed, parameters } = this.scales;
    const { response_time, forecast_error, delta } = parameters;
    // A speed within a tracker's noise has no direction worth following: the disc grows steadily, all round, in its place.
    const speed = speedOf(motions, index), believed = clamp(speed / noiseSpeed - 1, 0, 1);
    const stray = Math.max(noiseSpeed, believed * forecast_error * Math.sqrt(speed));
    const vx = believed * motions[4 * index], vy = believed * motions[4 * index + 1];
    const dx = discs[3 * index] - pose.x + vx * response_time, dy = discs[3 * index + 1] - pose.y + vy * response_time;
    const ax = believed * motions[4 * index + 2], ay = believed * motions[4 * index + 3], radius = discs[3 * index + 2] + delta;

    // The robot is within a circle that grows from `reach` at `spread` [m/s]. The centre's straight line meets it at a root of a quadratic.
    const reach = radius + outline.reach + 2 * restRadius + this.near + stray * REACTION;
    const spread = topSpeed + Math.sqrt(ax * ax + ay * ay) * REACTION, outside = dx * dx + dy * dy - reach * reach;
    const closing = reach * spread - dx * vx - dy * vy;
    const root = Math.sqrt(closing * closing + (spread * spread - vx * vx - vy * vy) * outside);
    if (outside > 0 && !(outside < horizon * (closing + root))) return;

    const cos = this.#cos, sin = this.#sin, disc = this.moving.next();
    this.#place(disc, dx, dy, radius, index);
    disc.vx = cos * vx + sin * vy;
    disc.vy = cos * vy - sin * vx;
    disc.ax = cos * ax + sin * ay;
    disc.ay = cos * ay - sin * ax;
    disc.speed = believed * speed;
    disc.stray = stray;
    disc.berthGrowth = stray + believed * BERTH_GROWTH;
    disc.horizon = horizon;
    disc.soonest = outside > 0 ? outside / (closing + root) : 0;
  }
}

/** No forecast is faster than this [m/s]. */
function speedOf(motions: Float64Array, index: number): number {
  const at = 4 * index;
  return Math.sqrt(motions[at] ** 2 + motions[at + 1] ** 2) + Math.sqrt(motions[at + 2] ** 2 + motions[at + 3] ** 2) * REACTION;
}
