import type { Pose } from '../filter/types.js';

export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface Quaternion extends Vector {
  readonly w: number;
}

/** A rigid motion. One named `aFromB` takes coordinates in frame b to frame a, and is also the pose of b in a. */
export interface Transform {
  readonly translation: Vector;
  /** Of unit length. */
  readonly rotation: Quaternion;
}

export const ORIGIN: Vector = { x: 0, y: 0, z: 0 };
export const IDENTITY: Transform = { translation: ORIGIN, rotation: { x: 0, y: 0, z: 0, w: 1 } };

export const isZero = ({ x, y, z }: Vector): boolean => x === 0 && y === 0 && z === 0;
export const add = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
export const subtract = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
export const scale = (a: Vector, factor: number): Vector => ({ x: a.x * factor, y: a.y * factor, z: a.z * factor });
export const midpoint = (a: Vector, b: Vector): Vector => scale(add(a, b), 0.5);
export const norm = ({ x, y, z }: Vector): number => Math.hypot(x, y, z);
export const groundDistance = (a: Vector, b: Vector): number => Math.hypot(a.x - b.x, a.y - b.y);

export function rotate(q: Quaternion, v: Vector): Vector {
  // v + w t + q × t, with t = 2 q × v
  const tx = 2 * (q.y * v.z - q.z * v.y), ty = 2 * (q.z * v.x - q.x * v.z), tz = 2 * (q.x * v.y - q.y * v.x);
  return {
    x: v.x + q.w * tx + q.y * tz - q.z * ty,
    y: v.y + q.w * ty + q.z * tx - q.x * tz,
    z: v.z + q.w * tz + q.x * ty - q.y * tx,
  };
}

export const apply = (aFromB: Transform, inB: Vector): Vector => add(rotate(aFromB.rotation, inB), aFromB.translation);

const conjugate = ({ x, y, z, w }: Quaternion): Quaternion => ({ x: -x, y: -y, z: -z, w });

function multiply(a: Quaternion, b: Quaternion): Quaternion {
  return {
    x: a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
    y: a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
    z: a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w,
    w: a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
  };
}

export function compose(aFromB: Transform, bFromC: Transform): Transform {
  return { translation: apply(aFromB, bFromC.translation), rotation: multiply(aFromB.rotation, bFromC.rotation) };
}

export function invert(aFromB: Transform): Transform {
  const rotation = conjugate(aFromB.rotation);
  return { translation: scale(rotate(rotation, aFromB.translation), -1), rotation };
}

/** `share` of the way from one pose to another, turning the short way round. Above 1, the motion goes on. */
export function blend(from: Transform, to: Transform, share: number): Transform {
  const turn = multiply(conjugate(from.rotation), to.rotation);
  const sine = Math.sqrt(turn.x * turn.x + turn.y * turn.y + turn.z * turn.z);
  const halfAngle = share * Math.atan(sine / turn.w);
  const factor = sine === 0 ? 0 : Math.sin(halfAngle) / sine;
  return {
    translation: add(from.translation, scale(subtract(to.translation, from.translation), share)),
    rotation: multiply(from.rotation, { x: turn.x * factor, y: turn.y * factor, z: turn.z * factor, w: Math.cos(halfAngle) }),
  };
}

/** The heading [rad] of the frame's x axis, seen from above. */
export const yawOf = ({ x, y, z, w }: Quaternion): number => Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z));

export const groundPose = ({ translation: { x, y }, rotation }: Transform): Pose => ({ x, y, yaw: yawOf(rotation) });
