import type { FilterParameters } from '../../common/parameters/index.js';
import { outlineOf } from '../../filter/outline.js';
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
  readonly discs: readonly Perceived[];
  readonly edge: readonly Point[];
}

function stillOf({ topic: id, percept: { frame, standing, inView, space } }: Source): Still {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), discs: Perceived[] = [], edge: Point[] = [], points = space?.edge ?? [];
  for (let i = 0; i < standing.length; i += 3) {
    const x = frame.x + cos * standing[i] - sin * standing[i + 1], y = frame.y + sin * standing[i] + cos * standing[i + 1];
    const radius = standing[i + 2];
    discs.push(i < 3 * inView ? { id, radius, x, y, vx: 0, vy: 0 } : { id, radius, x, y, vx: 0, vy: 0, remembered: true });
  }
  for (let i = 0; i < points.length; i += 2) {
    edge.push({ x: frame.x + cos * points[i] - sin * points[i + 1], y: frame.y + sin * points[i] + cos * points[i + 1] });
  }
  return { discs, edge };
}

function hasSeen({ frame, space }: Percept, { x, y }: Point): boolean {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), dx = x - frame.x, dy = y - frame.y;
  return space !== undefined && isSeen(space.seen, cos * dx + sin * dy, cos * dy - sin * dx);
}

/** Appends a sensor's bodies. One that another topic has reported only widens that report, as far as its returns stick out. */
function addBodies(list: Perceived[], { topic, percept: { time, frame, bodies } }: Source, now: number): void {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), elapsed = Math.max(0, Math.min(now - time, LONGEST_CARRY));
  const others = list.slice();
  bodies.forEach((body, i) => {
    const vx = cos * body.vx - sin * body.vy, vy = sin * body.vx + cos * body.vy;
    const x = frame.x + cos * body.x - sin * body.y + vx * elapsed, y = frame.y + sin * body.x + cos * body.y + vy * elapsed;
    const needed = (other: Obstacle): number => length(other.x - x, other.y - y) + body.core;
    // A report that stands must not hide the motion of one that moves.
    const agrees = ({ vx: otherX = 0, vy: otherY = 0 }: Obstacle): boolean =>
      length(otherX - vx, otherY - vy) < SPEED_AGREEMENT || length(otherX, otherY) >= length(vx, vy) / 2;
    // A foot that sticks out stays a disc of its own, since a report that swelled with each stride would block the way.
    const growth = bodies[i - 1]?.id === body.id ? 0 : MOST_GROWTH;
    const twin = others.findIndex((other) => needed(other) <= other.radius + growth && agrees(other));
    if (twin < 0) list.push({ id: `${topic}#${body.id}`, x, y, vx, vy, ax: 0, ay: 0, radius: body.radius, remembered: body.remembered });
    else if (!body.remembered && needed(others[twin]) > list[twin].radius) list[twin] = { ...others[twin], radius: needed(others[twin]) };
  });
}

/** Joins what all sensors and trackers say into the filter's input. It keeps only what it can work out again. */
export class Fusion {
  readonly #stills = new WeakMap<Percept, Still>();

  /** `tracked` are the trackers' obstacles at `now`. They come first in the result, in their order. */
  at(
    now: number, pose: Pose | undefined, sources: readonly Source[], tracked: readonly Obstacle[], parameters: FilterParameters,
  ): Surroundings {
    const bodies: Perceived[] = tracked.slice(), unseen: Point[] = [], outline = outlineOf(parameters);
    let roomAhead = Infinity;
    const discs = sources.map((source) => {
      const { percept } = source, still = this.#stills.get(percept) ?? stillOf(source);
      this.#stills.set(percept, still);
      addBodies(bodies, source, now);
      if (!pose) return still.discs;
      roomAhead = Math.min(roomAhead, roomInLane(still.discs, pose, percept.nearestInView, parameters));
      for (const point of still.edge) {
        const walkedOn = length(point.x - pose.x, point.y - pose.y) <= outline.reach && outline.gapAt(pose, point) <= 0;
        if (!walkedOn && !sources.some((other) => other !== source && hasSeen(other.percept, point))) unseen.push(point);
      }
      return still.discs;
    });
    return { obstacles: bodies.concat(...discs), unseen, roomAhead };
  }
}
