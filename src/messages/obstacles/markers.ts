import { frameName, objectPose, type RosHeader, type RosPose, type RosTime, toSeconds } from '../common.js';
import { add, apply, groundDistance, isZero, ORIGIN, scale as times, type Vector } from '../geometry.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import type { Body, ObstacleReading, Shape, Sighting } from './reading.js';
import { ball, box, cylinder, ellipsoid, outline, segment } from './shapes.js';

export const MARKER_TYPE = {
  arrow: 0, cube: 1, sphere: 2, cylinder: 3, lineStrip: 4, lineList: 5, cubeList: 6, sphereList: 7, points: 8, text: 9, mesh: 10,
  triangleList: 11, arrowStrip: 12,
};
export const MARKER_ACTION = { add: 0, delete: 2, deleteAll: 3 };

const ANNOTATIONS = [MARKER_TYPE.arrow, MARKER_TYPE.text, MARKER_TYPE.arrowStrip];

/** A marker whose points reach farther than this [m] from their middle is a wall or the like. */
const LARGEST_MOVER = 1.5;

interface Marker {
  readonly header: RosHeader;
  readonly ns: string;
  readonly id: number;
  readonly type: number;
  readonly action: number;
  readonly pose: RosPose;
  readonly scale: Vector;
  readonly lifetime: RosTime;
  readonly frame_locked: boolean;
  readonly points: readonly Vector[];
}

/** The points in consecutive groups of `size`. A short group at the end is kept. */
function groupsOf(points: readonly Vector[], size: number): Vector[][] {
  return Array.from({ length: Math.ceil(points.length / size) }, (_, i) => points.slice(i * size, (i + 1) * size));
}

/** Undefined for a marker that shows nothing solid. */
function shapesOf({ type, pose: rosPose, scale, points }: Marker): Shape[] | undefined {
  if (ANNOTATIONS.includes(type)) return undefined;
  const pose = objectPose(rosPose);
  if (type === MARKER_TYPE.cube || type === MARKER_TYPE.mesh) return box(pose, scale);
  if (type === MARKER_TYPE.sphere) return ellipsoid(pose, scale);
  if (type === MARKER_TYPE.cylinder) return cylinder(pose, scale);
  if (type < 0 || type > MARKER_TYPE.triangleList) throw new MessageError('invalid', `a marker's type is ${type}`);
  if (points.length === 0) return undefined;

  checkCount(points.length, LIMITS.discs, 'points in one marker');
  if (type === MARKER_TYPE.triangleList) {
    const scaled = points.map(({ x, y, z }) => ({ x: x * scale.x, y: y * scale.y, z: z * scale.z }));
    return groupsOf(scaled, 3).flatMap((corners) => outline(pose, corners));
  }
  const placed = points.map((point) => apply(pose, point));
  const halfWidth = Math.abs(scale.x) / 2;
  if (type === MARKER_TYPE.lineStrip) return placed.map((point, i) => segment(placed[Math.max(i - 1, 0)], point, halfWidth));
  if (type === MARKER_TYPE.lineList) return groupsOf(placed, 2).map(([from, to = from]) => segment(from, to, halfWidth));
  const solid = type === MARKER_TYPE.cubeList ? box : ellipsoid;
  return placed.map((translation) => solid({ translation, rotation: pose.rotation }, scale).at(0) ?? ball(translation, 0));
}

/** Motion is read from where the shapes are, as many senders leave the pose unset. The middle of a wall only moves with the view. */
function placeOf({ pose }: Marker, shapes: readonly Shape[]): Pick<Body, 'position' | 'velocity'> {
  if (shapes.length === 0) return { position: pose.position };
  const middle = times(shapes.reduce((sum, { center }) => add(sum, center), ORIGIN), 1 / shapes.length);
  if (shapes.every(({ center }) => groundDistance(center, middle) <= LARGEST_MOVER)) return { position: middle };
  return { position: pose.position, velocity: isZero(pose.position) ? ORIGIN : undefined };
}

function toSighting(marker: Marker, key: string): Sighting | undefined {
  const shapes = shapesOf(marker);
  const lifetime = toSeconds(marker.lifetime);
  return shapes && {
    frame: frameName(marker.header.frame_id),
    stamp: toSeconds(marker.header.stamp),
    bodies: [{ id: key, ...placeOf(marker, shapes), shapes }],
    marker: { namespace: marker.ns, key, lifetime: lifetime > 0 ? lifetime : Infinity, followsFrame: marker.frame_locked },
  };
}

/** Follows RViz: markers are applied in order, and DELETEALL clears its namespace, or everything if it names none. */
export function fromMarkers({ markers }: { readonly markers: readonly Marker[] }): ObstacleReading {
  const latest = new Map<string, { readonly order: number; readonly sighting: Sighting | undefined }>();
  const clearedAt = new Map<string, number>();
  markers.forEach((marker, order) => {
    const key = `${marker.ns}/${marker.id}`;
    if (marker.action === MARKER_ACTION.deleteAll) clearedAt.set(marker.ns, order);
    else latest.set(key, { order, sighting: marker.action === MARKER_ACTION.delete ? undefined : toSighting(marker, key) });
  });

  const cleared = ({ marker }: Sighting, order: number): boolean =>
    Math.max(clearedAt.get('') ?? -1, clearedAt.get(marker?.namespace ?? '') ?? -1) > order;
  const sightings = [...latest.values()].flatMap(({ order, sighting }) => sighting && !cleared(sighting, order) ? [sighting] : []);
  return {
    stamp: sightings.some(({ stamp }) => stamp === 0) ? 0 : sightings.reduce((newest, { stamp }) => Math.max(newest, stamp), 0),
    sightings,
    keeps: (earlier) => earlier.marker !== undefined && !latest.has(earlier.marker.key) && !cleared(earlier, -1),
  };
}
