import { frameName, objectPose, type RosHeader, type RosPose, type RosTwist, toSeconds } from '../common.js';
import { apply, groundDistance, IDENTITY, isZero, midpoint, norm, ORIGIN, rotate, subtract, type Transform, type Vector } from '../geometry.js';
import { MessageError } from '../message-error.js';
import { type Body, type ObstacleReading, readingInOneFrame, type Shape } from './reading.js';
import { ball, box, cylinder, outline, segment } from './shapes.js';

interface Stamped { readonly header: RosHeader }
type Listing<Key extends string, Item> = Stamped & Readonly<Record<Key, readonly Item[]>>;
interface Uuid { readonly uuid: Uint8Array }
interface Polygon { readonly points: readonly Vector[] }

const inOneFrame = (header: RosHeader, bodies: readonly Body[]): ObstacleReading => readingInOneFrame(header, { bodies });

/** For lists whose items have headers too. An item's frame wins over the list's, and the list's stamp over the item's. */
function inOwnFrames<Item extends Stamped>(
  header: RosHeader, items: readonly Item[], toBody: (item: Item, frame: string) => Body,
): ObstacleReading {
  if (items.length === 0) return inOneFrame(header, []);
  const sightings = items.map((item) => {
    const frame = frameName(item.header.frame_id || header.frame_id);
    return { frame, stamp: toSeconds(header.stamp) || toSeconds(item.header.stamp), bodies: [toBody(item, frame)] };
  });
  return { stamp: sightings.reduce((newest, { stamp }) => Math.max(newest, stamp), 0), sightings };
}

const uuidText = ({ uuid }: Uuid): string | undefined => uuid.some(Boolean) ? Buffer.from(uuid).toString('hex') : undefined;

interface OwnObstacle { id: number; position: Vector; velocity: Vector; acceleration: Vector; radius: number }

export function fromOwnObstacles({ header, obstacles }: Listing<'obstacles', OwnObstacle>): ObstacleReading {
  return inOneFrame(header, obstacles.map(({ id, position, velocity, acceleration, radius }) =>
    ({ id, position, velocity, acceleration, shapes: [ball(position, radius)] })));
}

export function fromPeople({ header, people }: Listing<'people', { name: string; position: Vector; velocity: Vector }>): ObstacleReading {
  return inOneFrame(header, people.map(({ name, position, velocity }) => ({ id: name, position, velocity, shapes: [] })));
}

interface Nav2Obstacle { uuid: Uuid; position: Vector; velocity: Vector; size: Vector }

/** The box has no orientation, so it gets the disc that holds it at any. */
export function fromNav2Obstacles({ header, obstacles }: Listing<'obstacles', Nav2Obstacle>): ObstacleReading {
  return inOneFrame(header, obstacles.map(({ uuid, position, velocity, size }) => {
    const radius = Math.hypot(size.x, size.y) / 2;
    return { id: uuidText(uuid), position, velocity, shapes: radius === 0 ? [] : [ball(position, radius)] };
  }));
}

interface Circle { uid?: bigint; center: Vector; velocity: Vector; radius: number; true_radius: number }
interface Segment { uid?: bigint; first_point: Vector; last_point: Vector; first_velocity?: Vector; last_velocity?: Vector }

/** `radius` includes the detector's own margin, and the filter adds one itself. */
export function fromObstacleDetector({ header, circles, segments }: Listing<'circles', Circle> & Listing<'segments', Segment>): ObstacleReading {
  const named = (kind: string, uid?: bigint): string | undefined => uid === undefined ? undefined : `${kind} ${uid}`;
  return inOneFrame(header, [
    ...circles.map(({ uid, center, velocity, radius, true_radius }) =>
      ({ id: named('circle', uid), position: center, velocity, shapes: [ball(center, true_radius > 0 ? true_radius : radius)] })),
    ...segments.map(({ uid, first_point, last_point, first_velocity, last_velocity }) => ({
      id: named('segment', uid),
      position: midpoint(first_point, last_point),
      velocity: first_velocity && last_velocity && midpoint(first_velocity, last_velocity),
      shapes: [segment(first_point, last_point)],
    })),
  ]);
}

interface Detection {
  header: RosHeader;
  results: readonly { pose: { pose: RosPose } }[];
  bbox: { center: RosPose; size: Vector };
  id?: string;
  tracking_id?: string;
}

/** A flat box with both sides this long is in pixels. */
const LEAST_PIXELS = 4;
const FLAT = 0.011;
/** A detection's result may lie this far [m] outside its box. */
const RESULT_SLACK = 0.5;

/** As an OAK-D sends it. In a camera's optical frame, z is the depth, which is never zero. */
function isInPixels({ center: { position }, size }: Detection['bbox'], frame: string): boolean {
  const flat = position.z === 0 && size.z <= FLAT;
  return flat && (Math.min(size.x, size.y) >= LEAST_PIXELS || (/optical/i.test(frame) && !isZero(position)));
}

/** The box and the first result may each be unset, and the box may be in pixels. */
function detectedBody({ results, bbox, id, tracking_id }: Detection, frame: string): Body {
  const result = results.map(({ pose }) => objectPose(pose.pose)).find(({ translation }) => !isZero(translation));
  const body = (pose: Transform, size: Vector): Body => ({ id: id ?? tracking_id, position: pose.translation, shapes: box(pose, size) });
  if (isInPixels(bbox, frame)) {
    if (result) return body(result, ORIGIN);
    throw new MessageError('invalid', 'a detection’s box is in pixels, and no result gives its position in metres');
  }
  if (isZero(bbox.center.position)) return body(result ?? objectPose(bbox.center), bbox.size);
  const apart = result ? norm(subtract(result.translation, bbox.center.position)) : 0;
  if (apart > norm(bbox.size) / 2 + RESULT_SLACK) {
    throw new MessageError('invalid', `a detection’s box and its result are ${apart.toFixed(1)} apart, so it is unclear which is in metres`);
  }
  return body(objectPose(bbox.center), bbox.size);
}

export function fromDetections({ header, detections }: Listing<'detections', Detection>): ObstacleReading {
  return inOwnFrames(header, detections, detectedBody);
}

interface Primitive { type: number; dimensions: readonly number[]; polygon?: Polygon }
interface DerivedObject {
  header: RosHeader;
  id: number;
  detection_level: number;
  pose: RosPose;
  twist: RosTwist;
  accel: RosTwist;
  polygon: Polygon;
  shape: Primitive;
}

const PRIMITIVE = { box: 1, sphere: 2, cylinder: 3, cone: 4, prism: 5 };
const DETECTION_LEVEL_TRACKED = 1;

function primitiveShapes(pose: Transform, { type, dimensions, polygon }: Primitive): Shape[] {
  if (type === PRIMITIVE.prism) return outline(pose, polygon?.points ?? []);
  if (dimensions.every((size) => size === 0)) return [];
  // A dimension that is left out makes the shape NaN, which is refused when it is placed.
  const [first, second = NaN, third = 0] = dimensions;
  switch (type) {
    case PRIMITIVE.box: return box(pose, { x: first, y: second, z: third });
    case PRIMITIVE.sphere: return [ball(pose.translation, first)];
    case PRIMITIVE.cylinder: case PRIMITIVE.cone: return cylinder(pose, { x: 2 * second, y: 2 * second, z: first });
    default: throw new MessageError('invalid', `a shape has dimensions, but its type is ${type}`);
  }
}

/** The type does not say whether the polygon is in the object's frame or the header's. The one that keeps it nearer the object wins. */
function polygonShapes(pose: Transform, { points }: Polygon): Shape[] {
  const spread = (frame: Transform): number =>
    points.reduce((sum, point) => sum + groundDistance(apply(frame, point), pose.translation), 0);
  return outline(spread(IDENTITY) < spread(pose) ? IDENTITY : pose, points);
}

export function fromDerivedObjects({ header, objects }: Listing<'objects', DerivedObject>): ObstacleReading {
  return inOwnFrames(header, objects, ({ id, detection_level, pose: rosPose, twist, accel, polygon, shape }) => {
    const pose = objectPose(rosPose);
    const motion = detection_level === DETECTION_LEVEL_TRACKED && { velocity: twist.linear, acceleration: accel.linear };
    return { id, position: pose.translation, ...motion, shapes: [...primitiveShapes(pose, shape), ...polygonShapes(pose, polygon)] };
  });
}

interface AutowareObject {
  object_id: Uuid;
  kinematics: {
    pose_with_covariance: { pose: RosPose };
    twist_with_covariance: { twist: RosTwist };
    acceleration_with_covariance: { accel: RosTwist };
  };
  shape: { type: number; footprint: Polygon; dimensions: Vector };
}

const AUTOWARE_SHAPE = { cylinder: 1, polygon: 2 };

/** Motion and footprint are in the object's own frame, and a cylinder's x is its diameter. */
export function fromAutowareObjects({ header, objects }: Listing<'objects', AutowareObject>): ObstacleReading {
  return inOneFrame(header, objects.map(({ object_id, kinematics, shape: { type, footprint, dimensions } }) => {
    const pose = objectPose(kinematics.pose_with_covariance.pose);
    const shapes = type === AUTOWARE_SHAPE.cylinder ? cylinder(pose, { ...dimensions, y: dimensions.x }) : box(pose, dimensions);
    return {
      id: uuidText(object_id),
      position: pose.translation,
      velocity: rotate(pose.rotation, kinematics.twist_with_covariance.twist.linear),
      acceleration: rotate(pose.rotation, kinematics.acceleration_with_covariance.accel.linear),
      shapes: type === AUTOWARE_SHAPE.polygon && footprint.points.length > 0 ? outline(pose, footprint.points) : shapes,
    };
  }));
}
