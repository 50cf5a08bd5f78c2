import { IDENTITY, isZero, type Quaternion, type Transform, type Vector } from './geometry.js';
import { isSane } from './message-error.js';

// The parts that many ROS messages share, as they are decoded.

export interface RosTime {
  readonly sec: number;
  readonly nanosec: number;
}

export interface RosHeader {
  readonly stamp: RosTime;
  readonly frame_id: string;
}

export interface RosPose {
  readonly position: Vector;
  readonly orientation: Quaternion;
}

export interface RosTwist {
  readonly linear: Vector;
  readonly angular: Vector;
}

export function toSeconds({ sec, nanosec }: RosTime): number {
  const seconds = sec + nanosec * 1e-9;
  if (!Number.isFinite(seconds)) throw new TypeError('not a time');
  return seconds;
}

export function toRosTime(seconds: number): RosTime {
  const sec = Math.floor(seconds);
  return { sec, nanosec: Math.min(Math.round((seconds - sec) * 1e9), 999_999_999) };
}

/** ROS 1 habits leave a slash before some frames. */
export const frameName = (id: string): string => id.startsWith('/') ? id.slice(1) : id;

export const isSaneVector = (vector: Vector | undefined, limit?: number): boolean =>
  isSane(vector?.x, limit) && isSane(vector?.y, limit) && isSane(vector?.z, limit);

function normalize({ x, y, z, w }: Quaternion): Quaternion {
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  return { x: x / length, y: y / length, z: z / length, w: w / length };
}

/** How far from 1 the length of a rounded quaternion may be. */
const ROUNDING = 0.1;

/** The pose of a frame. Undefined unless the position is sane and the quaternion is a rotation. */
export function framePose(position: Vector, { x, y, z, w }: Quaternion): Transform | undefined {
  const valid = isSaneVector(position) && Math.abs(Math.sqrt(x * x + y * y + z * z + w * w) - 1) <= ROUNDING;
  return valid ? { translation: position, rotation: normalize({ x, y, z, w }) } : undefined;
}

/** The pose of an object, whose sender may have left the orientation at zero. A NaN carries through to its shape. */
export function objectPose({ position, orientation }: RosPose): Transform {
  const unset = isZero(orientation) && orientation.w === 0;
  return { translation: position, rotation: unset ? IDENTITY.rotation : normalize(orientation) };
}
