import type { Obstacle, Pose } from '../types.js';
import { Disc, Group, MovingDisc, Pool } from './discs.js';
import type { Scales } from './scales.js';
import { ACCELERATION_LASTS, PAD, STANDING_SPEED, STRAY_PER_SPEED, WALKING_SPEED } from './tuning.js';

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

  /** `pose` is where the robot will be after its response time, so obstacles are carried that far too. */
  gather(pose: Pose, obstacles: readonly Obstacle[]): void {
    const { scales, standing } = this;
    const { x, y } = pose;
    const cos = this.#cos = Math.cos(pose.yaw), sin = this.#sin = Math.sin(pose.yaw);
    const robotRadius = scales.radius, standingReach = scales.topSpeed * scales.standingHorizon + this.#room + robotRadius;
    this.moving.count = standing.count = 0;
    for (let index = 0; index < obstacles.length; index++) {
      const obstacle = obstacles[index];
      const dx = obstacle.x - x, dy = obstacle.y - y;
      if (obstacle.vx || obstacle.vy || obstacle.ax || obstacle.ay) {
        this.#addMoving(obstacle, index, dx, dy);
      } else if (dx * dx + dy * dy <= (obstacle.radius + standingReach) ** 2) {
        const disc = standing.next();
        disc.x = cos * dx + sin * dy;
        disc.y = cos * dy - sin * dx;
        disc.radius = obstacle.radius + robotRadius;
        disc.index = index;
      }
    }
    this.#group();
  }

  #addMoving({ radius, vx = 0, vy = 0, ax = 0, ay = 0 }: Obstacle, index: number, dx: number, dy: number): void {
    const { scales } = this;
    const { T, response_time, forecast_error } = scales.parameters;
    const speed = Math.sqrt(vx * vx + vy * vy) + Math.sqrt(ax * ax + ay * ay) * ACCELERATION_LASTS;
    const stray = Math.min(forecast_error, STRAY_PER_SPEED * speed);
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
    disc.radius = radius + scales.radius;
    disc.index = index;
    disc.speed = speed;
    disc.stray = stray;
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
