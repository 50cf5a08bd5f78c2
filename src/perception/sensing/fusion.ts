import type { FilterParameters } from '../../common/parameters/index.js';
import { type Outline, outlineOf } from '../../filter/outline.js';
import type { Perceived } from '../../filter/sample.js';
import type { Obstacle, Point, Pose } from '../../filter/types.js';
import { roomInLane } from './lane.js';
import { length } from './matrix.js';
import type { Percept } from './percept.js';
import { isSeen } from './seen-space.js';

/** A body is carried on for no longer than this [s]. */
const LONGEST_CARRY = 1;
/**
 * Two reports are one thing if one's disc need grow by no more than this [m] to hold the other's returns, and they agree this well
 * [m/s].
 */
const MOST_GROWTH = 0.2, SPEED_AGREEMENT = 0.6;

export interface Source {
  /** Names its obstacles. */
  readonly topic: string;
  readonly percept: Percept;
}

export interface Surroundings {
  readonly obstacles: readonly Perceived[];
  readonly unseen: readonly Point[];
  /** How far [m] the robot may walk straight on before what blocks its way leaves a sensor's view. */
  readonly roomAhead: number;
}

/** The part of a percept that stands, in the odometry's frame. */
interface Still {
  readonly percept: Percept;
  readonly discs: readonly Perceived[];
  readonly edge: readonly Point[];
}

function discsOf({ frame, standing, inView }: Percept, id: string): Perceived[] {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), discs: Perceived[] = [];
  for (let i = 0; i < standing.length; i += 3) {
    const x = frame.x + cos * standing[i] - sin * standing[i + 1], y = frame.y + sin * standing[i] + cos * standing[i + 1];
    discs.push({ id, radius: standing[i + 2], x, y, vx: 0, vy: 0, remembered: i >= 3 * inView });
  }
  return discs;
}

function edgeOf({ frame, space }: Percept): Point[] {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), edge: Point[] = [], points = space?.edge ?? [];
  for (let i = 0; i < points.length; i += 2) {
    edge.push({ x: frame.x + cos * points[i] - sin * points[i + 1], y: frame.y + sin * points[i] + cos * points[i + 1] });
  }
  return edge;
}

function hasSeen({ frame, space }: Percept, { x, y }: Point): boolean {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), dx = x - frame.x, dy = y - frame.y;
  return space !== undefined && isSeen(space.seen, cos * dx + sin * dy, cos * dy - sin * dx);
}

/** The radius [m] that a disc needs to hold the returns of a body, which lie within `core` of its middle. */
const radiusToHold = (disc: Point, body: Point, core: number): number => length(disc.x - body.x, disc.y - body.y) + core;

/** The index of the first of `others` that is the same thing as a body, if it may grow by `growth` [m]. Else −1. */
function twinOf(body: Required<Obstacle>, core: number, growth: number, others: readonly Obstacle[]): number {
  const { vx, vy } = body;
  return others.findIndex((other) => {
    const { vx: otherX = 0, vy: otherY = 0 } = other;
    // A report that stands must not hide the motion of one that moves.
    return radiusToHold(other, body, core) <= other.radius + growth
      && (length(otherX - vx, otherY - vy) < SPEED_AGREEMENT || length(otherX, otherY) >= length(vx, vy) / 2);
  });
}

/** Appends a sensor's bodies. One that another topic has reported only widens that report, as far as its returns stick out. */
function addBodies(list: Perceived[], { topic, percept: { time, frame, bodies } }: Source, now: number): void {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), elapsed = Math.max(0, Math.min(now - time, LONGEST_CARRY));
  const others = list.slice(), prefix = `${topic}#`;
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i], { radius, core, remembered } = body;
    const vx = cos * body.vx - sin * body.vy, vy = sin * body.vx + cos * body.vy;
    const x = frame.x + cos * body.x - sin * body.y + vx * elapsed, y = frame.y + sin * body.x + cos * body.y + vy * elapsed;
    const disc = { id: prefix + body.id, x, y, vx, vy, ax: 0, ay: 0, radius, remembered };
    // A foot that sticks out stays a disc of its own, since a report that swelled with each stride would block the way.
    const twin = others.length > 0 ? twinOf(disc, core, i > 0 && bodies[i - 1].id === body.id ? 0 : MOST_GROWTH, others) : -1;
    if (twin < 0) {
      list.push(disc);
      continue;
    }
    const needed = radiusToHold(others[twin], disc, core);
    if (!remembered && needed > list[twin].radius) list[twin] = { ...others[twin], radius: needed };
  }
}

/** Appends the points of a source's `edge` that the body does not cover, and that no other source has seen. */
function addUnseen(list: Point[], edge: readonly Point[], source: Source, sources: readonly Source[], pose: Pose, outline: Outline): void {
  for (const point of edge) {
    let known = length(point.x - pose.x, point.y - pose.y) <= outline.reach && outline.gapAt(pose, point) <= 0;
    for (const other of sources) known ||= other !== source && hasSeen(other.percept, point);
    if (!known) list.push(point);
  }
}

/** Joins what all sensors and trackers say into the filter's input. It keeps only what it can work out again. */
export class Fusion {
  /** The latest of each topic. */
  readonly #stills = new Map<string, Still>();

  /** `tracked` are the trackers' obstacles at `now`. They come first in the result, in their order. */
  at(
    now: number, pose: Pose | undefined, sources: readonly Source[], tracked: readonly Obstacle[], parameters: FilterParameters,
  ): Surroundings {
    const bodies: Perceived[] = tracked.slice(), standing: (readonly Perceived[])[] = [], unseen: Point[] = [];
    let roomAhead = Infinity;
    for (const source of sources) {
      const { discs, edge } = this.#stillOf(source);
      addBodies(bodies, source, now);
      standing.push(discs);
      if (!pose) continue;
      roomAhead = Math.min(roomAhead, roomInLane(discs, pose, source.percept.nearestInView, parameters));
      addUnseen(unseen, edge, source, sources, pose, outlineOf(parameters));
    }
    return { obstacles: bodies.concat(...standing), unseen, roomAhead };
  }

  #stillOf({ topic, percept }: Source): Still {
    let still = this.#stills.get(topic);
    if (still?.percept !== percept) this.#stills.set(topic, still = { percept, discs: discsOf(percept, topic), edge: edgeOf(percept) });
    return still;
  }
}
