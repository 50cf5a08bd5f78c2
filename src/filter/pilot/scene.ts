import type { FilterParameters } from '../../common/parameters/index.js';
import { marginOf, PAD } from '../guard/barrier-rows.js';
import { clamp } from '../limits.js';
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
    const cos = Math.cos(start.yaw), sin = Math.sin(start.yaw), margin = marginOf(parameters) + PAD;
    const range = outlook.topSpeed * outlook.horizon + outlineOf(parameters).reach + Math.max(margin + INFLATION, PERSONAL_SPACE);
    const from = { x: start.x, y: start.y, cos, sin };
    // A robot that may not stop must know its way out, however far that leads.
    const farthest = v_min > 0 ? Infinity : range;

    const walkers: Person[] = [], nearWalkers: Person[] = [], bystanders: Person[] = [], discs: number[] = [];
    for (let owner = 0; owner < obstacles.count; owner++) {
      const walker = this.#walks(obstacles, owner) && this.#forecast(obstacles, owner, from, wanted, outlook);
      if (!walker) continue;
      walkers.push(walker);
      if (walker.x ** 2 + walker.y ** 2 < (range + walker.radius) ** 2) nearWalkers.push(walker);
    }
    for (let owner = 0; owner < obstacles.count; owner++) {
      const dx = table[3 * owner] - start.x, dy = table[3 * owner + 1] - start.y, radius = table[3 * owner + 2] + delta;
      if (dx * dx + dy * dy > (farthest + radius) ** 2 || this.#walks(obstacles, owner)) continue;
      const x = cos * dx + sin * dy, y = cos * dy - sin * dx;
      if (this.#isPartOf(nearWalkers, x, y, radius)) continue;
      discs.push(x, y, radius, owner);
      if (table[3 * owner + 2] >= person_radius && person_radius > 0) bystanders.push({ x, y, radius, owner, vx: 0, vy: 0, straying: 0 });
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

  /** A sensor also reports a walker's legs, as points that stand. They lie up to a stride from where the walker is now. */
  #isPartOf(walkers: readonly Person[], x: number, y: number, radius: number): boolean {
    const { response_time, person_radius } = this.parameters;
    for (const walker of walkers) {
      const dx = x - walker.x + walker.vx * response_time, dy = y - walker.y + walker.vy * response_time;
      if (radius < person_radius && dx * dx + dy * dy < (walker.radius + person_radius) ** 2) return true;
    }
    return false;
  }

  /** Undefined for somebody whom no path can come near. Paths start after the response time, so the walker is carried on that long. */
  #forecast({ discs, motions }: ObstacleTable, owner: number, start: Placement, wanted: Velocity, outlook: Outlook): Person | undefined {
    const { response_time, forecast_error, delta } = this.parameters, { foresight, topSpeed } = outlook, { cos, sin } = start;
    const fixedVx = motions[4 * owner] + motions[4 * owner + 2] * REACTION;
    const fixedVy = motions[4 * owner + 1] + motions[4 * owner + 3] * REACTION;
    const vx = cos * fixedVx + sin * fixedVy, vy = cos * fixedVy - sin * fixedVx;
    const dx = discs[3 * owner] - start.x, dy = discs[3 * owner + 1] - start.y, radius = discs[3 * owner + 2] + delta;
    const x = cos * dx + sin * dy + vx * response_time, y = cos * dy - sin * dx + vy * response_time;

    const relativeSpeed = Math.sqrt((vx - wanted.v) ** 2 + (vy - wanted.vy) ** 2);
    const strangeness = clamp((relativeSpeed / COMPANY_SPEED - 1) / 2, 0, 1);
    const straying = strangeness * forecast_error * Math.sqrt(Math.sqrt(vx * vx + vy * vy));

    // The distance is convex in time, so its tangent now is a lower bound.
    const distance = Math.sqrt(x * x + y * y), closing = Math.max(0, topSpeed - (x * vx + y * vy) / distance);
    const room = outlineOf(this.parameters).reach + radius + PERSONAL_SPACE + straying * REACTION;
    return distance - closing * foresight > room ? undefined : { x, y, radius, owner, vx, vy, straying };
  }
}
