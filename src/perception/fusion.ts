import type { FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Perceived } from '../filter/sample.js';
import type { Obstacle, Point, Pose } from '../filter/types.js';
import { length } from './frames/matrix.js';
import { roomInLane } from './lane.js';
import { LAPSE } from './map/visit.js';
import { type Percept, placer, Standing } from './percept.js';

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

/** The topic in the identity of an obstacle from a percept. That of a body goes on after a #. */
export const topicIn = (id: Obstacle['id']): string => String(id).replace(/#\d+$/, '');

function stillOf({ frame, topics, standing, unseen }: Percept): Still {
  const inOdometry = placer(frame), discs: Perceived[] = [], edge: Point[] = [];
  for (let i = 0; i < standing.length; i += 5) {
    const { x, y } = inOdometry(standing[i], standing[i + 1]), sort = standing[i + 4];
    const remembered = sort === Standing.Remembered, kind = sort === Standing.Drop ? 'drop' : undefined;
    discs.push({ id: topics[standing[i + 3]], radius: standing[i + 2], x, y, vx: 0, vy: 0, remembered, kind });
  }
  for (let i = 0; i < unseen.length; i += 2) edge.push(inOdometry(unseen[i], unseen[i + 1]));
  return { discs, edge };
}

/** Whether a tracker's disc is the same thing as a body. One that stands must not hide the motion of one that moves. */
function isTwin({ x, y, vx = 0, vy = 0, radius }: Obstacle, body: Obstacle & { vx: number; vy: number }): boolean {
  const faster = Math.max(length(vx, vy), length(body.vx, body.vy));
  return length(x - body.x, y - body.y) < radius && length(vx - body.vx, vy - body.vy) <= faster / 2;
}

/** A percept's bodies at `now`, but for those that a tracker reports too. */
function bodiesOf({ time, frame, topics, bodies }: Percept, now: number, tracked: readonly Obstacle[]): Perceived[] {
  const cos = Math.cos(frame.yaw), sin = Math.sin(frame.yaw), elapsed = Math.max(0, Math.min(now - time, LAPSE));
  return bodies.map((body) => {
    const { radius, remembered } = body, vx = cos * body.vx - sin * body.vy, vy = sin * body.vx + cos * body.vy;
    const x = frame.x + cos * body.x - sin * body.y + vx * elapsed, y = frame.y + sin * body.x + cos * body.y + vy * elapsed;
    return { id: `${topics[body.sensor]}#${body.id}`, radius, x, y, vx, vy, remembered, kind: 'body' as const };
  }).filter((body) => !tracked.some((other) => isTwin(other, body)));
}

/** Joins what the map, the latched clouds and the trackers say into the filter's input. It keeps only what it can work out again. */
export class Fusion {
  #stills = new Map<Percept, Still>();

  /** `tracked` are the trackers' obstacles at `now`. They come first in the result, in their order. */
  at(
    now: number, pose: Pose | undefined, percepts: readonly Percept[], tracked: readonly Obstacle[], parameters: FilterParameters,
  ): Surroundings {
    if (percepts.some((percept) => !this.#stills.has(percept))) {
      this.#stills = new Map(percepts.map((percept) => [percept, this.#stills.get(percept) ?? stillOf(percept)]));
    }
    const outline = outlineOf(parameters);
    let obstacles: readonly Perceived[] = tracked, unseen: Point[] = [], roomAhead = Infinity;
    for (const percept of percepts) {
      const { discs, edge } = this.#stills.get(percept)!;
      obstacles = obstacles.concat(bodiesOf(percept, now, tracked), discs);
      if (!pose) continue;
      roomAhead = Math.min(roomAhead, roomInLane(discs, pose, percept.nearestInView, parameters));
      const isOutside = (point: Point): boolean =>
        length(point.x - pose.x, point.y - pose.y) > outline.reach || outline.gapAt(pose, point) > 0;
      unseen = unseen.concat(edge.filter(isOutside));
    }
    return { obstacles, unseen, roomAhead };
  }
}
