import type { Point, Pose } from '../filter/types.js';
import { apply, compose, groundPose, invert, type Transform, type Vector } from '../messages/geometry.js';
import type { Beams, Cloud, Points } from '../messages/obstacles/reading.js';

/** A sparse lidar needs this long [s] to draw a picture, and a leg to swing. A dense sensor fills a look sooner. */
const LOOK_SECONDS = 0.3;
const LOOK_POINTS = 4000;
/** A robot that stands gives this many looks. After those, one is taken whenever it has moved this far [m or rad]. */
const STANDING_LOOKS = 8;
const LEAST_MOVE = 0.15;
const MOST_LOOKS = 100;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A sensor's returns over a fraction of a second. */
export interface Look {
  /** When it began [s], and where the robot was. */
  readonly time: number;
  readonly pose: Pose;
  /** The level frame has the body's origin and heading at that time, and its z points up. */
  readonly levelFromBase: Transform;
  /** The sensor's place in the level frame. */
  readonly origin: Vector;
  /** Each return in the level frame, and as the body saw it. */
  readonly level: Vector[];
  readonly onBody: Vector[];
}

/** Where the robot and the sensor were in the middle of a message's sweep. */
export interface Placement {
  readonly time: number;
  readonly fixedFromBase: Transform;
  readonly baseFromSensor: Transform;
  /** Where its rays start, in the robot's frame. */
  readonly origin: Vector;
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const turnBetween = (a: Pose, b: Pose): number => Math.acos(Math.cos(a.yaw - b.yaw));
export const hasMoved = (a: Pose, b: Pose): boolean => Math.max(distance(a, b), turnBetween(a, b)) >= LEAST_MOVE;

export const beamDirection = ({ firstAngle, angleStep }: Beams, beam: number): Vector =>
  ({ x: Math.cos(firstAngle + beam * angleStep), y: Math.sin(firstAngle + beam * angleStep), z: 0 });

function beamEnds(beams: Beams): Vector[] {
  return Array.from(beams.ranges, (range, beam) => {
    const { x, y } = beamDirection(beams, beam);
    return { x: range * x, y: range * y, z: 0 };
  });
}

/** Picked by the golden ratio, which keeps step with no ring or row. */
function someOf(cloud: Cloud): Vector[] {
  const share = LOOK_POINTS / cloud.size, points: Vector[] = [];
  let phase = 0;
  cloud.forEachBatch(({ values, stride, count }) => {
    for (let at = 0; at < count * stride; at += stride) {
      phase = (phase + GOLDEN_RATIO) % 1;
      if (phase < share) points.push({ x: values[at], y: values[at + 1], z: values[at + 2] });
    }
  });
  return points;
}

/** In the message's frame. Drivers write a miss as NaN, as infinity or as zeros. */
const returnsOf = (points: Points): Vector[] =>
  (points.kind === 'cloud' ? someOf(points) : beamEnds(points)).filter(({ x, y, z }) => Number.isFinite(x + y + z) && (x || y || z));

function levelled({ translation }: Transform, yaw: number): Transform {
  return { translation, rotation: { x: 0, y: 0, z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) } };
}

/** Gathers one sensor's looks over the first stretch of a walk. */
export class Looks {
  readonly all: Look[] = [];
  #levelFromFixed: Transform | undefined;

  add(points: Points, { time, fixedFromBase, baseFromSensor, origin }: Placement): void {
    const last = this.all.at(-1), pose = groundPose(fixedFromBase);
    if (!last || time - last.time > LOOK_SECONDS || last.level.length >= LOOK_POINTS / 2) {
      const isWanted = this.all.length < STANDING_LOOKS || (this.all.length < MOST_LOOKS && hasMoved(last!.pose, pose));
      if (!isWanted) return;
      this.#levelFromFixed = invert(levelled(fixedFromBase, pose.yaw));
      const levelFromBase = compose(this.#levelFromFixed, fixedFromBase);
      this.all.push({ time, pose, levelFromBase, origin: apply(levelFromBase, origin), level: [], onBody: [] });
    }
    const { level, onBody } = this.all[this.all.length - 1], levelFromBase = compose(this.#levelFromFixed!, fixedFromBase);
    for (const point of returnsOf(points)) {
      const inBase = apply(baseFromSensor, point);
      onBody.push(inBase);
      level.push(apply(levelFromBase, inBase));
    }
  }
}
