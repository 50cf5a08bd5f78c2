import type { Perceived } from '../filter/sample.js';
import type { Point, Pose } from '../filter/types.js';
import { MARKER_TYPE } from '../messages/obstacles/markers.js';
import { decodeWith, type Serialized } from '../messages/wire/codec.js';
import { POINTS_OF_A_CIRCLED, PREVIEW } from '../supervisor/telemetry/markers.js';

/** What the filter was given, as its markers show it, in the fixed frame. */
export interface Picture {
  readonly obstacles: readonly Perceived[];
  readonly unseen: readonly Point[];
  readonly backupPath: readonly Point[];
  /** The corners of the robot's outline. */
  readonly outline: readonly Point[];
}

interface Marker {
  readonly ns: string;
  readonly type: number;
  readonly points: readonly Point[];
}

/** A dot shows that it moves, but not how fast. */
const MARKS = { obstacles: {}, moving: { vx: Number.MIN_VALUE }, remembered: { remembered: true } };

/** Each is drawn as a circle, and a line from its centre. */
function circledIn(lines: readonly Point[]): Perceived[] {
  return Array.from({ length: Math.floor(lines.length / POINTS_OF_A_CIRCLED) }, (_, i) => {
    const end = (i + 1) * POINTS_OF_A_CIRCLED, [rim, { x, y }, tip] = lines.slice(end - 3, end);
    return { x, y, radius: Math.hypot(rim.x - x, rim.y - y), vx: (tip.x - x) / PREVIEW, vy: (tip.y - y) / PREVIEW };
  });
}

/** Throws a MessageError for a message that cannot be used. */
export function readPicture(message: Serialized): Picture {
  return decodeWith(message, ({ markers }: { markers: readonly Marker[] }) => {
    const pointsOf = (ns: string, type: number): readonly Point[] =>
      markers.find((each) => each.ns === ns && each.type === type)?.points ?? [];
    return {
      obstacles: Object.entries(MARKS).flatMap(([ns, marks]) => [
        ...circledIn(pointsOf(ns, MARKER_TYPE.lineList)).map((disc) => ({ ...marks, ...disc })),
        ...pointsOf(ns, MARKER_TYPE.points).map(({ x, y }) => ({ ...marks, x, y, radius: 0 })),
      ]),
      unseen: pointsOf('unseen', MARKER_TYPE.points),
      backupPath: pointsOf('backup_path', MARKER_TYPE.lineStrip),
      outline: pointsOf('robot', MARKER_TYPE.lineList).filter((_, i) => i % 2 === 0),
    };
  });
}

/** A point of the fixed frame, in the robot's. */
export function seenFrom(pose: Pose, { x, y }: Point): Point {
  const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw), dx = x - pose.x, dy = y - pose.y;
  return { x: cos * dx + sin * dy, y: cos * dy - sin * dx };
}
