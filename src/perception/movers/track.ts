import type { Point } from '../../filter/types.js';
import { length } from '../frames/matrix.js';
import { CELL } from '../map/grid.js';
import type { Visit } from '../map/visit.js';
import type { Sight } from '../rays/rays.js';
import type { Box, Cluster } from './clusters.js';
import { Motion } from './motion.js';

/** A walker's legs span at most this [m]. */
export const STRIDE = 0.7;
/** The error [m] of a body's place, judged from the whole of it and from one swinging leg. */
const ERROR = { whole: 0.06, leg: 0.15 };
/** A thing starts to count as moving above this speed [m/s], and stops below half of it. */
const LEAST_SPEED = 0.22;
/** So many messages must first have shown that it enters free space, or leaves some behind. */
const LEAST_PROOF = 3;

export const apart = (a: Point, b: Point): number => length(a.x - b.x, a.y - b.y);

/** What looks like somebody who stands. All of it is within `radius` [m]. */
export interface Figure extends Point {
  readonly radius: number;
}

/** One thing, followed from message to message. */
export class Track {
  readonly motion: Motion;
  /** What it is made of in the latest message. Undefined if it was not found. */
  box: Box | undefined;
  clusters: Cluster[] = [];
  /** The columns in which it was last found, or all so far if it has not walked yet. */
  columns: number[] = [];
  /** Where and when [s] it was last found, and by which sensor. */
  place: Point;
  seenAt: number;
  sensor = 0;
  size = 0;
  moves = false;
  /** Set while it is a body by its looks alone. */
  figure: Figure | undefined;
  /** It has moved, or looks like a person, so there may be a wider body than the sensor sees. */
  isBody = false;
  /** It has looked like a person, or come farther than drift takes a doorpost, so it stays a body when it stops. */
  isProven = false;
  /** It was last seen walking into the sensor's blind zone. */
  hides = false;
  #proof = 0;
  /** How far [m] it has lately been from where it was expected. Returns that hop among chair legs are far. */
  #surprise = 0;
  #start: Point;
  readonly #first: Point;

  /** `origin` is the column in which it was first found, and how many rays had passed that by then. */
  constructor(readonly id: number, { x, y }: Point, time: number, readonly origin?: { column: number; passes: number }) {
    this.motion = new Motion(x, y, time, 1);
    this.place = this.#start = this.#first = { x, y };
    this.seenAt = time;
  }

  get isBrisk(): boolean {
    return this.motion.speed > 2 * LEAST_SPEED && this.#surprise < CELL;
  }

  /** False if the cluster is too far from its others. */
  take(cluster: Cluster): boolean {
    const box = this.box?.with(cluster.box) ?? cluster.box;
    if (this.box && box.size > Math.max(STRIDE, this.box.size + CELL)) return false;
    this.box = box;
    this.clusters.push(cluster);
    return true;
  }

  /** With `hasLeft`, rays now pass through the place where it was first found. */
  update(box: Box, { sight, sensor }: Visit, hasLeft: boolean): void {
    const { sweep: { time }, origin, blurred } = sight;
    // The middle of a leg lies behind the surface that is seen.
    const { motion } = this, depth = CELL / 2 / Math.max(CELL, apart(box, origin));
    const place = { x: box.x + depth * (box.x - origin.x), y: box.y + depth * (box.y - origin.y) }, surprise = apart(motion, place);
    // The middle of a large thing shifts as more or less of it comes into view.
    const shift = Math.max(box.size, this.size) > STRIDE ? Math.abs(box.size - this.size) / 2 : 0;
    motion.correct(place.x, place.y, (box.size > 1.5 * CELL ? ERROR.whole : ERROR.leg) + shift);
    // Blur turns the picture about the sensor, so only a change of range proves anything then.
    const isSure = !blurred || Math.abs(apart(motion, origin) - apart(this.#first, origin)) > 2 * CELL;
    const isProof = isSure && this.clusters.some(({ hasEntered, isSolid }) => hasEntered || (hasLeft && isSolid));
    this.#proof = isProof ? this.#proof + 1 : Math.max(0, this.#proof - 1);

    this.#surprise += (surprise - this.#surprise) / LEAST_PROOF;
    const keepsGoing = this.#proof >= LEAST_PROOF && surprise < 2 * CELL && apart(motion, this.#start) > 1.5 * CELL;
    if (this.moves && motion.speed < LEAST_SPEED / 2) this.#start = place;
    this.moves = this.moves ? motion.speed >= LEAST_SPEED / 2 : keepsGoing && motion.speed > LEAST_SPEED;
    if (this.moves) this.figure = undefined;
    this.isProven ||= this.moves && this.#surprise < CELL && apart(motion, this.#first) > STRIDE;
    this.isBody = this.moves || this.isProven;
    this.size = box.size;
    this.place = { x: motion.x, y: motion.y };
    const closing = (motion.vx * (origin.x - motion.x) + motion.vy * (origin.y - motion.y)) / apart(motion, origin);
    this.hides = this.moves && closing > motion.speed / 2 && this.isAtBlindZone(sight);
    this.seenAt = time;
    this.sensor = sensor;
  }

  isAtBlindZone({ origin, blindRange }: Sight): boolean {
    return apart(this.place, origin) < blindRange + 2 * CELL;
  }

  /** It is a body that stands at a place. */
  stand(place: Point): void {
    Object.assign(this.motion, { x: place.x, y: place.y, vx: 0, vy: 0 });
    this.place = this.#start = place;
    this.moves = false;
  }
}
