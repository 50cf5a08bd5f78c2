import type { FilterParameters } from '../../common/parameters/index.js';
import { type Outline, outlineOf } from '../../filter/outline.js';
import type { Perceived } from '../../filter/sample.js';
import type { Obstacle, Point, Pose, Velocity } from '../../filter/types.js';
import { toRosTime } from '../../messages/common.js';
import { MARKER_ACTION, MARKER_TYPE } from '../../messages/obstacles/markers.js';
import { encode, wireText } from '../../messages/wire/codec.js';
import type { Cycle } from '../types.js';
import { moves } from './status.js';

export const MARKERS_TYPE = 'visualization_msgs/msg/MarkerArray';

/** The nearest discs that move or have at least this radius [m] are drawn as circles, and all others as dots. */
const LEAST_DRAWN_RADIUS = 0.05;
const MOST_CIRCLES = 50;
const MOST_DOTS = 5000;
const SEGMENTS = 16;
/** The ends of a circle's segments, and of the line of its velocity. */
export const POINTS_OF_A_CIRCLED = 2 * SEGMENTS + 2;
/** Commands and velocities are drawn as the motion of this long [s]. */
export const PREVIEW = 1;
/** The picture fades this long [s] after the node has gone. */
const LIFETIME = 1;

const STYLES = {
  obstacles: { width: 0.03, color: { r: 0.85, g: 0.2, b: 0.2, a: 1 } },
  moving: { width: 0.03, color: { r: 1, g: 0.3, b: 0.9, a: 1 } },
  remembered: { width: 0.03, color: { r: 0.55, g: 0.45, b: 0.35, a: 1 } },
  unseen: { width: 0.04, color: { r: 0.45, g: 0.4, b: 0.8, a: 0.7 } },
  margins: { width: 0.015, color: { r: 1, g: 0.65, b: 0.1, a: 0.8 } },
  robot: { width: 0.02, color: { r: 0.9, g: 0.9, b: 0.9, a: 1 } },
  backup_path: { width: 0.02, color: { r: 0.2, g: 0.55, b: 1, a: 1 } },
  desired: { width: 0.03, color: { r: 0.6, g: 0.6, b: 0.6, a: 1 } },
  safe: { width: 0.05, color: { r: 0.1, g: 0.8, b: 0.3, a: 1 } },
};

const KINDS = ['obstacles', 'moving', 'remembered'] as const;
const kindOf = (one: Perceived): (typeof KINDS)[number] => moves(one) ? 'moving' : one.remembered ? 'remembered' : 'obstacles';

const sampled = (at: (share: number) => Point): Point[] => Array.from({ length: SEGMENTS + 1 }, (_, i) => at(i / SEGMENTS));

/** A line through the points, as a LINE_LIST takes it. */
const pairs = (points: readonly Point[]): Point[] => points.flatMap((point) => [point, point]).slice(1, -1);

const UNIT_CIRCLE = pairs(sampled((share) => ({ x: Math.cos(2 * Math.PI * share), y: Math.sin(2 * Math.PI * share) })));

const circle = (center: Point, radius: number): Point[] =>
  UNIT_CIRCLE.map(({ x, y }) => ({ x: center.x + radius * x, y: center.y + radius * y }));

function obstacleLines(obstacle: Obstacle): Point[] {
  const { x, y, vx = 0, vy = 0, radius } = obstacle;
  return [...circle(obstacle, radius), { x, y }, { x: x + vx * PREVIEW, y: y + vy * PREVIEW }];
}

/** A point of the robot's frame, in the fixed frame. */
const fromBody = ({ x, y, yaw }: Pose, ahead: number, aside: number): Point =>
  ({ x: x + ahead * Math.cos(yaw) - aside * Math.sin(yaw), y: y + ahead * Math.sin(yaw) + aside * Math.cos(yaw) });

function arc(pose: Pose, { v, vy, omega }: Velocity): Point[] {
  return sampled((share) => {
    const halfTurn = omega * PREVIEW * share / 2;
    const chordTime = PREVIEW * share * (halfTurn === 0 ? 1 : Math.sin(halfTurn) / halfTurn);
    return fromBody({ ...pose, yaw: pose.yaw + halfTurn }, v * chordTime, vy * chordTime);
  });
}

function bodyLines(pose: Pose, { corners, reach }: Outline): Point[] {
  return corners.length > 0 ? pairs([...corners, corners[0]].map(({ x, y }) => fromBody(pose, x, y))) : circle(pose, reach);
}

/** As much of a cycle as the markers show. */
export type Pictured = Pick<Cycle, 'time' | 'fixedFrame' | 'pose' | 'desired' | 'command' | 'obstacles' | 'unseen'>
  & { readonly result: Pick<Cycle['result'], 'limitingIndex'> };

/** The same few markers each time, so that a viewer replaces them without a flicker. A margin is the σ/γ that the filter keeps. */
export function encodeMarkers(cycle: Pictured, backupPath: readonly Point[], parameters: FilterParameters): Uint8Array {
  const { pose, obstacles, result } = cycle, { sigma, gamma } = parameters;
  const gap = ({ x, y, radius }: Obstacle): number => Math.hypot(x - (pose?.x ?? 0), y - (pose?.y ?? 0)) - radius;
  const nearest = (all: Perceived[], count: number): Perceived[] =>
    all.length > count ? all.sort((a, b) => gap(a) - gap(b)).slice(0, count) : all;
  const notable = obstacles.filter((one, i) => one.radius >= LEAST_DRAWN_RADIUS || moves(one) || i === result.limitingIndex);
  const circled = new Set(nearest(notable, MOST_CIRCLES));
  const dotted = nearest(obstacles.filter((obstacle) => !circled.has(obstacle)), MOST_DOTS);

  const header = { stamp: toRosTime(cycle.time), frame_id: wireText(cycle.fixedFrame) };
  const marker = (ns: keyof typeof STYLES, type: number, points: readonly Point[]): object => ({
    header, ns, id: type, type, points,
    action: points.length > 0 ? MARKER_ACTION.add : MARKER_ACTION.delete,
    scale: { x: STYLES[ns].width, y: STYLES[ns].width },
    color: STYLES[ns].color,
    lifetime: toRosTime(LIFETIME),
  });
  return encode(MARKERS_TYPE, {
    markers: [
      ...KINDS.flatMap((kind) => [
        marker(kind, MARKER_TYPE.lineList, [...circled].filter((one) => kindOf(one) === kind).flatMap(obstacleLines)),
        marker(kind, MARKER_TYPE.points, dotted.filter((one) => kindOf(one) === kind)),
      ]),
      marker('unseen', MARKER_TYPE.points, cycle.unseen),
      marker('margins', MARKER_TYPE.lineList, [...circled].flatMap((obstacle) => circle(obstacle, obstacle.radius + sigma / gamma))),
      marker('robot', MARKER_TYPE.lineList, pose ? bodyLines(pose, outlineOf(parameters)) : []),
      marker('backup_path', MARKER_TYPE.lineStrip, backupPath.length > 1 ? backupPath : []),
      marker('desired', MARKER_TYPE.lineStrip, pose ? arc(pose, cycle.desired) : []),
      marker('safe', MARKER_TYPE.lineStrip, pose ? arc(pose, cycle.command) : []),
    ],
  });
}
