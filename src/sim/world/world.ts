import type { Obstacle } from '../../filter/types.js';
import type { Track } from '../scene/track-file.js';
import type { Scene } from '../scene/types.js';
import { Convex, leastGap } from './convex.js';
import { type Fixtures, fixturesOf } from './fixtures.js';
import { Ground } from './ground.js';
import { type Mover, moversOf } from './movers.js';
import { personSolids } from './person.js';
import { Circle, firstHit, type Ray, type Solid, withinReach } from './rays.js';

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
  at(time: number): (Obstacle & { readonly isPerson: boolean })[] {
    const now = Math.max(time, 0);
    return this.movers.filter((mover) => this.isPresent(mover, now))
      .map((mover) => ({ ...mover.at(now), id: mover.id, isPerson: mover.isPerson }));
  }

  /** The gap [m] from the parts of a body to the fixtures, and to the movers' `discs`. Zero or less is a contact. */
  clearance(body: readonly Convex[], discs: readonly Obstacle[]): number {
    return Math.min(leastGap(body, this.fixtures.hazards), leastGap(body, discs.map((disc) => new Convex([disc], disc.radius))));
  }

  /** For each ray, the t at which it first meets something. Infinity stands for any beyond `farthest`. */
  cast(rays: readonly Ray[], farthest: number, time: number): number[] {
    const solids = withinReach(this.#solidsAt(Math.max(time, 0)), rays, farthest);
    return rays.map((ray) => Math.min(firstHit(ray, solids), this.ground.firstHit(ray))).map((t) => t > farthest ? Infinity : t);
  }

  protected isPresent({ from, to }: Mover, time: number): boolean {
    return time >= from && time <= to;
  }

  #solidsAt(time: number): Solid[] {
    const solids = [...this.fixtures.solids];
    this.movers.forEach((mover, index) => {
      if (!this.isPresent(mover, time)) return;
      const disc = mover.at(time);
      if (mover.isPerson) solids.push(...personSolids(mover, time, this.ground.heightAt(disc), index));
      else solids.push({ plan: new Circle(disc.x, disc.y, disc.radius), bottom: -Infinity, top: Infinity });
    });
    return solids;
  }
}
