import type { FilterParameters } from '../../common/parameters/index.js';
import { marginOf, PAD } from '../guard/barrier-rows.js';
import { clamp, speedOf } from '../limits.js';
import type { ObstacleTable } from '../obstacle-table.js';
import { outlineOf } from '../outline.js';
import type { Point, Pose, Velocity } from '../types.js';
import { DiscGrid, type Placement } from './disc-grid.js';
import type { Outlook } from './situation.js';
import { COMPANY_SPEED, INFLATION, PERSONAL_SPACE, REACTION, STANDING_SHARE } from './tuning.js';

/** Something that moves, or that stands and is as wide as a person. */
export interface Person extends Point {
  readonly radius: number;
  readonly owner: number;
  /** [m/s], both zero for somebody who stands. */
  readonly vx: number;
  readonly vy: number;
  /** How fast [m/s] they may stray from that course. */
  readonly straying: number;
  /** How far ahead [s] that course counts. */
  readonly followedFor: number;
}

/** What the pilot plans among, in the frame of the pose where its paths start. */
export interface Scene {
  readonly standing: DiscGrid;
  /** The same discs, as x, y, radius and owner in turn. */
  readonly discs: readonly number[];
  readonly unseen: DiscGrid;
  readonly walkers: readonly Person[];
  readonly bystanders: readonly Person[];
}

/** Sorts the obstacles into what stands and who walks, and leaves out those that no path can come near. */
export class SceneReader {
  readonly #standing: DiscGrid;
  readonly #unseen: DiscGrid;

  constructor(private readonly parameters: FilterParameters) {
    this.#standing = new DiscGrid(outlineOf(parameters));
    this.#unseen = new DiscGrid(outlineOf(parameters));
  }

  /** The scene holds until the next call. */
  read(obstacles: ObstacleTable, unseen: readonly Point[], start: Pose, wanted: Velocity, outlook: Outlook): Scene {
    const { parameters } = this, { delta, person_radius, v_min } = parameters, { discs: table } = obstacles;
    const cos = Math.cos(start.yaw), sin = Math.sin(start.yaw), margin = marginOf(parameters) + PAD, { reach } = outlineOf(parameters);
    const range = outlook.topSpeed * outlook.horizon + reach + Math.max(margin + INFLATION, PERSONAL_SPACE);
    const from = { x: start.x, y: start.y, cos, sin };
    // A robot that may not stop must know its way out, however far that leads.
    const farthest = v_min > 0 ? Infinity : range;

    const walkers: Person[] = [], nearWalkers: Person[] = [], bystanders: Person[] = [], discs: number[] = [];
    for (let owner = 0; owner < obstacles.count; owner++) {
      if (!this.#walks(obstacles, owner) || this.#isFar(obstacles, owner, start, range, outlook)) continue;
      const walker = this.#forecast(obstacles, owner, from, wanted, outlook.notice);
      if (mayMeet(walker, outlook, reach)) walkers.push(walker);
      if (walker.x ** 2 + walker.y ** 2 < (range + walker.radius) ** 2) nearWalkers.push(walker);
    }
    for (let owner = 0; owner < obstacles.count; owner++) {
      const dx = table[3 * owner] - start.x, dy = table[3 * owner + 1] - start.y, radius = table[3 * owner + 2] + delta;
      if (dx * dx + dy * dy > (farthest + radius) ** 2 || this.#walks(obstacles, owner)) continue;
      const x = cos * dx + sin * dy, y = cos * dy - sin * dx;
      if (this.#isPartOf(nearWalkers, x, y, radius)) continue;
      discs.push(x, y, radius, owner);
      const isPerson = table[3 * owner + 2] >= person_radius && person_radius > 0;
      if (isPerson) bystanders.push({ x, y, radius, owner, vx: 0, vy: 0, straying: 0, followedFor: Infinity });
    }
    const edge: number[] = [];
    for (const { x, y } of unseen) edge.push(cos * (x - start.x) + sin * (y - start.y), cos * (y - start.y) - sin * (x - start.x), 0, -1);
    this.#standing.load(discs, range);
    this.#unseen.load(edge, range);
    return { standing: this.#standing, discs, unseen: this.#unseen, walkers, bystanders };
  }

  #walks({ moves, motions }: ObstacleTable, index: number): boolean {
    if (moves[index] === 0) return false;
    const vx = motions[4 * index] + motions[4 * index + 2] * REACTION, vy = motions[4 * index + 1] + motions[4 * index + 3] * REACTION;
    return vx * vx + vy * vy > Math.min(STANDING_SHARE * this.parameters.v_max, COMPANY_SPEED) ** 2;
  }

  /** A quick test for a walker who stays beyond `range` [m] of the start, however they turn and stray. */
  #isFar({ discs, motions }: ObstacleTable, index: number, start: Point, range: number, outlook: Outlook): boolean {
    const { response_time, forecast_error, delta } = this.parameters, dx = discs[3 * index] - start.x, dy = discs[3 * index + 1] - start.y;
    const vx = motions[4 * index] + motions[4 * index + 2] * REACTION, vy = motions[4 * index + 1] + motions[4 * index + 3] * REACTION;
    const speed = Math.max(Math.sqrt(vx * vx + vy * vy), outlook.topSpeed);
    const walk = speed * (outlook.notice + response_time) + forecast_error * Math.sqrt(speed) * outlook.straysFor;
    return dx * dx + dy * dy > (range + discs[3 * index + 2] + delta + walk) ** 2;
  }

  /** A sensor also reports a walker's legs, as points that stand. They lie up to a stride from the walker's last steps. */
  #isPartOf(walkers: readonly Person[], x: number, y: number, radius: number): boolean {
    const { response_time, person_radius } = this.parameters;
    if (radius >= person_radius) return false;
    for (const walker of walkers) {
      const { vx, vy } = walker, dx = x - walker.x, dy = y - walker.y;
      const ago = clamp(-(dx * vx + dy * vy) / (vx * vx + vy * vy), response_time, response_time + REACTION / 2);
      if ((dx + ago * vx) ** 2 + (dy + ago * vy) ** 2 < (walker.radius + person_radius) ** 2) return true;
    }
    return false;
  }

  /** Paths start after the response time, so the walker is carried on that long. */
  #forecast({ discs, motions }: ObstacleTable, owner: number, start: Placement, wanted: Velocity, followedFor: number): Person {
    const { response_time, forecast_error, delta } = this.parameters, { cos, sin } = start;
    const fixedVx = motions[4 * owner] + motions[4 * owner + 2] * REACTION;
    const fixedVy = motions[4 * owner + 1] + motions[4 * owner + 3] * REACTION;
    const nowVx = cos * fixedVx + sin * fixedVy, nowVy = cos * fixedVy - sin * fixedVx;
    const dx = discs[3 * owner] - start.x, dy = discs[3 * owner + 1] - start.y, radius = discs[3 * owner + 2] + delta;
    const x = cos * dx + sin * dy + nowVx * response_time, y = cos * dy - sin * dx + nowVy * response_time;

    // Somebody who keeps pace, and their distance, will go on doing so. Their drift does not last, and they do not stray.
    const relativeSpeed = Math.sqrt((nowVx - wanted.v) ** 2 + (nowVy - wanted.vy) ** 2);
    const crowding = (PERSONAL_SPACE + INFLATION) / Math.max(0, outlineOf(this.parameters).gap(x, y) - radius);
    const unlikeness = Math.max(relativeSpeed / Math.min(COMPANY_SPEED, speedOf(wanted) / 2), crowding ** 2);
    const strangeness = clamp((unlikeness - 1) / 2, 0, 1), lasting = 1 - 1 / (1 + unlikeness ** 4);
    const vx = wanted.v + lasting * (nowVx - wanted.v), vy = wanted.vy + lasting * (nowVy - wanted.vy);
    const straying = strangeness * forecast_error * Math.sqrt(Math.sqrt(vx * vx + vy * vy));
    return { x, y, radius, owner, vx, vy, straying, followedFor };
  }
}

/** Whether any path can come near the walker. The distance is convex in time, so its tangent now is a lower bound. */
function mayMeet({ x, y, vx, vy, radius, straying }: Person, { topSpeed, notice, straysFor }: Outlook, reach: number): boolean {
  const distance = Math.sqrt(x * x + y * y), closing = Math.max(0, topSpeed - (x * vx + y * vy) / distance);
  return !(distance - closing * notice > reach + radius + PERSONAL_SPACE + straying * straysFor);
}
