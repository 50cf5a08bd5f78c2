import type { Obstacle, Point } from '../../filter/types.js';
import type { Track } from '../scene/track-file.js';
import type { Scene } from '../scene/types.js';
import { Convex, distance, leastGap } from './convex.js';
import { type Fixtures, fixturesOf } from './fixtures.js';
import { Ground } from './ground.js';
import { type Mover, moversOf } from './movers.js';
import { personSolids } from './person.js';
import { Circle, firstHit, type Ray } from './rays.js';

/** Gives the t at which a ray first meets something, or Infinity. */
export type View = (ray: Ray) => number;

/** Where everything in a scene truly is. Nothing reacts to the robot, and nothing moves before time 0. */
export class World {
  readonly ground: Ground;
  readonly fixtures: Fixtures;
  readonly movers: readonly Mover[];

  constructor(scene: Scene, tracks: readonly Track[] = []) {
    this.ground = new Ground(scene);
    this.fixtures = fixturesOf(scene, this.ground);
    this.movers = moversOf(scene, tracks);
  }

  /** The movers that are there, as discs. */
  at(time: number): Obstacle[] {
    const now = Math.max(time, 0);
    return this.movers.filter((mover) => this.isPresent(mover, now)).map((mover) => ({ ...mover.at(now), id: mover.id }));
  }

  /** The gap [m] between the parts of a body and all that it must not touch. Zero or less is a contact. */
  clearance(body: readonly Convex[], time: number): number {
    return Math.min(leastGap(body, this.fixtures.hazards), leastGap(body, this.at(time).map((disc) => new Convex([disc], disc.radius))));
  }

  /** The world at one moment, for rays that go no farther than `range` [m] from `origin`. */
  view(time: number, origin: Point, range: number): View {
    const now = Math.max(time, 0);
    const moving = this.movers.flatMap((mover, index) => {
      if (!this.isPresent(mover, now)) return [];
      const disc = mover.at(now);
      return mover.isPerson
        ? personSolids(mover, now, this.ground.heightAt(disc), index)
        : { plan: new Circle(disc.x, disc.y, disc.radius), bottom: -Infinity, top: Infinity };
    });
    const solids = [...this.fixtures.solids, ...moving].filter(({ plan }) => distance(plan, origin) - plan.reach <= range);
    return (ray) => Math.min(firstHit(ray, solids), this.ground.firstHit(ray));
  }

  protected isPresent({ from, to }: Mover, time: number): boolean {
    return time >= from && time <= to;
  }
}
