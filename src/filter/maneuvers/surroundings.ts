import type { Obstacle, Point, Pose } from '../types.js';
import { Disc, Group, MovingDisc, Pool } from './discs.js';
import type { Scales } from './scales.js';
import { ACCELERATION_LASTS, PAD, REFERENCE_SPEED, STANDING_SPEED, WALKING_SPEED } from './tuning.js';

/** The obstacles that some member can come near, in the robot's frame. Leaving out the others changes no result. */
export class Surroundings {
  readonly moving = new Pool(() => new MovingDisc());
  readonly standing = new Pool(() => new Disc());
  readonly groups = new Pool(() => new Group());

  /** The largest h̄ [m] at which any member has a row, or the speed is limited. */
  readonly #room: number;
  #cos = 1;
  #sin = 0;

  constructor(private readonly scales: Scales) {
    const { rowReach, restMargin, topSpeed, turnRate, brakingGain, parameters } = scales;
    const longestLever = topSpeed * Math.max(2 / turnRate, 1 / scales.headingGain);
    const coasting = topSpeed * parameters.response_time;
    this.#room = PAD + Math.max(rowReach + restMargin * (1 + longestLever ** 2), topSpeed / brakingGain + restMargin, coasting);
  }

  /**
   * `pose` is where the robot will be after its response time, so obstacles are carried that far too. Give `real`, where it is now,
   * to have lost margin won back: such an obstacle then grows at the rate that the ISSf row asks for, so the members that lead
   * away from it are preferred.
   */
  gather(pose: Pose, obstacles: readonly Obstacle[], real?: Point): void {
    const { scales, standing } = this;
    const { x, y } = pose;
    const cos = this.#cos = Math.cos(pose.yaw), sin = this.#sin = Math.sin(pose.yaw);
    const robotRadius = scales.radius, standingReach = scales.topSpeed * scales.standingHorizon + this.#room + robotRadius;
    this.moving.count = standing.count = 0;
    for (let index = 0; index < obstacles.length; index++) {
      const obstacle = obstacles[index];
      const dx = obstacle.x - x, dy = obstacle.y - y;
      const still = !(obstacle.vx || obstacle.vy || obstacle.ax || obstacle.ay);
      const squared = dx * dx + dy * dy, reach = obstacle.radius + standingReach;
      if (still && squared > reach * reach) continue;
      const realSquared = real ? (obstacle.x - real.x) ** 2 + (obstacle.y - real.y) ** 2 : Infinity;
      const kept = obstacle.radius + robotRadius + scales.margin;
      const lost = real && Math.min(squared, realSquared) < kept * kept ? kept - Math.sqrt(Math.min(squared, realSquared)) : 0;
      if (still && lost === 0) {
        const disc = standing.next();
        disc.x = cos * dx + sin * dy;
        disc.y = cos * dy - sin * dx;
        disc.radius = obstacle.radius + robotRadius;
        disc.index = index;
      } else {
        this.#addMoving(obstacle, index, dx, dy, lost);
      }
    }
    this.#group();
  }

  #addMoving({ radius, vx = 0, vy = 0, ax = 0, ay = 0 }: Obstacle, index: number, dx: number, dy: number, lost: number): void {
    const { scales } = this;
    const { T, response_time, forecast_error, gamma } = scales.parameters;
    const speed = Math.sqrt(vx * vx + vy * vy) + Math.sqrt(ax * ax + ay * ay) * ACCELERATION_LASTS;
    const stray = forecast_error * Math.sqrt(speed / REFERENCE_SPEED);
    const horizon = !scales.mayStop && speed < STANDING_SPEED
      ? scales.standingHorizon
      : scales.lookAhead + Math.min(1, speed / WALKING_SPEED) * (T - scales.lookAhead);
    const x = dx + vx * response_time, y = dy + vy * response_time;
    const reach = radius + scales.radius + this.#room + (scales.topSpeed + speed + stray) * horizon + scales.widestRest;
    if (x * x + y * y > reach * reach) return;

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
