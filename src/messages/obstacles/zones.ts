import type { Point, Pose } from '../../filter/types.js';
import { frameName, isSaneVector, objectPose, type RosHeader, type RosPose, toSeconds } from '../common.js';
import { groundPose, type Vector } from '../geometry.js';
import { LIMITS } from '../limits.js';
import { checkCount, isSane, MessageError } from '../message-error.js';
import { type ObstacleReading, readingInOneFrame } from './reading.js';

/** Cells row by row from `origin`, each `resolution` [m] square. */
export interface Mask {
  readonly kind: 'mask';
  readonly origin: Pose;
  readonly resolution: number;
  readonly width: number;
  readonly height: number;
  readonly cells: ArrayLike<number>;
}

/** With no corners it keeps nothing out, and with two it is a fence. */
export interface Polygon {
  readonly kind: 'polygon';
  readonly corners: readonly Point[];
}

/** Ground that the robot must keep out of. */
export interface ZoneReading {
  readonly frame: string;
  /** [s]. Zero if it has none. */
  readonly stamp: number;
  readonly shape: Mask | Polygon;
}

interface OccupancyGrid {
  readonly header: RosHeader;
  readonly info: { readonly resolution: number; readonly width: number; readonly height: number; readonly origin: RosPose };
  readonly data: ArrayLike<number>;
}

interface PolygonStamped {
  readonly header: RosHeader;
  readonly polygon: { readonly points: readonly Vector[] };
}

const NOTHING: Polygon = { kind: 'polygon', corners: [] };

function zoneIn({ frame_id, stamp }: RosHeader, shape: ZoneReading['shape']): ZoneReading {
  if (frame_id === '' && shape !== NOTHING) throw new MessageError('invalid', 'its header has no frame_id');
  return { frame: frameName(frame_id), stamp: toSeconds(stamp), shape };
}

/** The cells stay where they lie in the message, so a large mask costs no more than a small one. */
function fromOccupancyGrid({ header, info: { resolution, width, height, origin }, data }: OccupancyGrid): ZoneReading {
  checkCount(width * height, LIMITS.cells, 'cells');
  if (data.length !== width * height) throw new MessageError('invalid', `${height} rows of ${width} cells are not ${data.length} values`);
  if (data.length === 0) return zoneIn(header, NOTHING);
  if (!isSane(resolution) || resolution < Math.fround(LIMITS.finestCell)) {
    throw new MessageError('invalid', `its resolution is ${resolution} m, and the least is ${LIMITS.finestCell} m`);
  }
  const pose = groundPose(objectPose(origin));
  if (![pose.x, pose.y, pose.yaw].every((value) => isSane(value))) throw new MessageError('invalid', 'its origin is not a pose');
  return zoneIn(header, { kind: 'mask', origin: pose, resolution, width, height, cells: data });
}

function fromPolygon({ header, polygon: { points } }: PolygonStamped): ZoneReading {
  checkCount(points.length, LIMITS.obstacles, 'corners');
  const bad = points.findIndex((point) => !isSaneVector(point));
  if (bad >= 0) throw new MessageError('invalid', `corner ${bad} is (${points[bad].x}, ${points[bad].y}, ${points[bad].z})`);
  return zoneIn(header, points.length === 0 ? NOTHING : { kind: 'polygon', corners: points });
}

export const ZONE_ADAPTERS = {
  'nav_msgs/msg/OccupancyGrid': fromOccupancyGrid,
  'geometry_msgs/msg/PolygonStamped': fromPolygon,
};

/** As an obstacle message, a zone is checked, and has an age and a frame, but shows no object. */
export const ZONES_AS_OBSTACLES = Object.fromEntries(Object.entries(ZONE_ADAPTERS).map(([type, adapt]) => [
  type,
  (message: OccupancyGrid & PolygonStamped): ObstacleReading => {
    adapt(message);
    return readingInOneFrame(message.header, {});
  },
]));
