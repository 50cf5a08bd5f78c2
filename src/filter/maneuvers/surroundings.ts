import { clamp } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import type { Point, Pose } from '../types.js';
import { Disc, Group, MovingDisc, Pool } from './discs.js';
import type { Scales } from './scales.js';
import { ACCELERATION_LASTS, NOISE_GAIN, PAD, REFERENCE_SPEED, STANDING_SPEED, STRAY_LASTS, WALKING_SPEED } from './tuning.js';

const AT_REST = new Float64Array(4);

/** No forecast is faster than this [m/s]. */
function speedBound(motions: Float64Array, at: number): number {
  return Math.abs(motions[at]) + Math.abs(motions[at + 1]) + (Math.abs(motions[at + 2]) + Math.abs(motions[at + 3])) * ACCELERATION_LASTS;
}

/** The obstacles that some member can come near, in the robot's frame. Leaving out the others changes no result. */
export class Surroundings {
  readonly moving = new Pool(() => new MovingDisc());
  readonly standing = new Pool(() => new Disc());
  readonly groups = new Pool(() => new Group());

  /** The largest h̄ [m] at which any member has a row, or the speed is limited. */
  readonly #room: number;
  /** No member comes near a moving obstacle beyond this distance [m], plus this time [s] at its speed. */
  readonly #movingReach: number;
  readonly #reachPerSpeed: number;
  #cos = 1;
  #sin = 0;

  constructor(private readonly scales: Scales) {
    const { rowReach, restMargin, topSpeed, turnRate, brakingGain, movingHorizon, parameters } = scales;
    const longestLever = topSpeed * Math.max(2 / turnRate, 1 / scales.headingGain);
    const coasting = topSpeed * parameters.response_time;
    this.#room = PAD + Math.max(rowReach + restMargin * (1 + longestLever ** 2), topSpeed / brakingGain + restMargin, coasting);

    // √speed ≤ (1 + speed) / 2 bounds how far an obstacle strays.
    const { response_time, forecast_error } = parameters, straying = forecast_error * STRAY_LASTS / 2;
    this.#movingReach = scales.radius + this.#room + scales.widestRest + topSpeed * Math.max(movingHorizon, scales.standingHorizon)
      + straying + scales.noiseSpeed * STRAY_LASTS;
    this.#reachPerSpeed = movingHorizon + response_time + straying / REFERENCE_SPEED;
  }

  /**
   * `pose` is where the robot will be after its response time, so obstacles are carried that far too. Give `real`, where it is now,
   * to have lost margin won back: such an obstacle then grows at the rate that the ISSf row asks for, so the members that lead
   * away from it are preferred.
   */
  gather(pose: Pose, obstacles: ObstacleTable, real?: Point): void {
    const { scales, standing } = this;
    const { x, y } = pose;
    const cos = this.#cos = Math.cos(pose.yaw), sin = this.#sin = Math.sin(pose.yaw);
    const { radius: robotRadius, margin } = scales, standingReach = scales.topSpeed * scales.standingHorizon + this.#room + robotRadius;
    const realX = real ? real.x - x : Infinity, realY = real ? real.y - y : Infinity;
    const movingReach = this.#movingReach, reachPerSpeed = this.#reachPerSpeed;
    this.moving.count = standing.count = 0;
    const { count, discs, motions, moves } = obstacles;
    for (let index = 0; index < count; index++) {
      const dx = discs[3 * index] - x, dy = discs[3 * index + 1] - y, radius = discs[3 * index + 2], squared = dx * dx + dy * dy;
      const mostSpeed = moves[index] === 0 ? 0 : speedBound(motions, 4 * index);
      const reach = radius + (mostSpeed === 0 ? standingReach : movingReach + reachPerSpeed * mostSpeed);
      if (squared > reach * reach) continue;

      const kept = radius + robotRadius + margin, nearest = Math.min(squared, (dx - realX) * (dx - realX) + (dy - realY) * (dy - realY));
      const lost = real && nearest < kept * kept ? kept - Math.sqrt(nearest) : 0;
      if (mostSpeed === 0 && lost === 0) {
        const disc = standing.next();
        disc.x = cos * dx + sin * dy;
        disc.y = cos * dy - sin * dx;
        disc.radius = radius + robotRadius;
        disc.index = index;
      } else {
        this.#addMoving(obstacles, index, dx, dy, lost);
      }
    }
    this.#group();
  }

  #addMoving({ discs, motions, moves }: ObstacleTable, index: number, dx: number, dy: number, lost: number): void {
    const { scales } = this, radius = discs[3 * index + 2], motion = moves[index] ? motions : AT_REST, at = moves[index] * 4 * index;
    const { response_time, forecast_error, gamma } = scales.parameters;
    const speed = Math.sqrt(motion[at] ** 2 + motion[at + 1] ** 2)
      + Math.sqrt(motion[at + 2] ** 2 + motion[at + 3] ** 2) * ACCELERATION_LASTS;
    // A speed within a tracker's noise has no direction worth following: the disc grows steadily, all round, in its place.
    const believed = clamp(speed / scales.noiseSpeed - 1, 0, 1);
    const vx = believed * motion[at], vy = believed * motion[at + 1], ax = believed * motion[at + 2], ay = believed * motion[at + 3];
    const unsteady = Math.min(scales.noiseSpeed, NOISE_GAIN * speed);
    const stray = Math.max(unsteady, believed * forecast_error * Math.sqrt(speed / REFERENCE_SPEED));
    const walking = believed * Math.min(1, speed / Math.min(WALKING_SPEED, scales.topSpeed));
    const horizon = !scales.mayStop && speed < STANDING_SPEED
      ? scales.standingHorizon
      : scales.lookAhead + walking * (scales.movingHorizon - scales.lookAhead);
    const x = dx + vx * response_time, y = dy + vy * response_time;

    const cos = this.#cos, sin = this.#sin;
    const disc = this.moving.next();
    disc.x = cos * x + sin * y;
    disc.y = cos * y - sin * x;
    disc.vx = cos * vx + sin * vy;
    disc.vy = cos * vy - sin * vx;
    disc.ax = cos * ax + sin * ay;
    disc.ay = cos * ay - sin * ax;
    // A robot that is pushed in while it backs out is nearer than its settled pose.
    disc.radius = Math.max(radius + scales.radius, lost > 0 && speed === 0 ? Math.sqrt(x * x + y * y) + lost - scales.margin : 0);
    disc.index = index;
    disc.speed = speed;
    disc.recovery = gamma * lost;
    disc.stray = stray + disc.recovery;
    disc.horizon = horizon;
    this.#findSegments(disc);
    if (disc.end === 0) this.moving.count--;
  }

  #findSegments(disc: MovingDisc): void {
    const { knots, ofVelocity, ofAcceleration, ofStray, topSpeed, widestRest } = this.scales;
    disc.first = disc.end = 0;
    for (let k = 1; k < knots.length && knots[k - 1] < disc.horizon; k++) {
      const x = disc.x + disc.vx * ofVelocity[k] + disc.ax * ofAcceleration[k];
      const y = disc.y + disc.vy * ofVelocity[k] + disc.ay * ofAcceleration[k];
      const reach = disc.radius + this.#room + widestRest + disc.stray * ofStray[k] + topSpeed * knots[k]
        + disc.speed * (ofVelocity[k] - ofVelocity[k - 1]);
      if (x * x + y * y > reach * reach) continue;
      disc.first ||= k;
      disc.end = k + 1;
    }
  }

  /** Neighbours in a scan are neighbours in space, so a run of them fits in a small disc. Any other order is only slower. */
  #group(): void {
    const { items, count } = this.standing;
    const size = Math.ceil(Math.sqrt(count));
    this.groups.count = 0;
    for (let first = 0; first < count; first += size) {
      const end = Math.min(first + size, count);
      const { x, y } = items[(first + end) >> 1];
      let farthest = 0, widest = 0;
      for (let i = first; i < end; i++) {
        const disc = items[i];
        const squared = (disc.x - x) * (disc.x - x) + (disc.y - y) * (disc.y - y);
        if (squared > farthest) farthest = squared;
        if (disc.radius > widest) widest = disc.radius;
      }
      const group = this.groups.next();
      group.x = x;
      group.y = y;
      group.radius = Math.sqrt(farthest) + widest;
      group.first = first;
      group.end = end;
    }
  }
}
