import { apply, isZero, midpoint, rotate, scale, subtract, type Transform, type Vector } from '../geometry.js';
import type { Shape } from './reading.js';

// Sizes are full extents [m]. Those that take a size give no shape for a size of zero, which senders use for "unknown".

/** A round thing this much longer than wide is covered as a box, which fits it better than one disc. */
const ELONGATED = 1.5;

const NO_AXES: readonly Vector[] = [];

export const ball = (center: Vector, radius: number): Shape => ({ center, halfAxes: NO_AXES, radius });

export const segment = (from: Vector, to: Vector, radius = 0): Shape =>
  ({ center: midpoint(from, to), halfAxes: [scale(subtract(to, from), 0.5)], radius });

export function box(pose: Transform, size: Vector): Shape[] {
  if (isZero(size)) return [];
  const halfAxes = [{ x: size.x / 2, y: 0, z: 0 }, { x: 0, y: size.y / 2, z: 0 }, { x: 0, y: 0, z: size.z / 2 }];
  return [{ center: pose.translation, halfAxes: halfAxes.map((axis) => rotate(pose.rotation, axis)), radius: 0 }];
}

function round(pose: Transform, size: Vector, halfLengthFor: (radius: number) => number): Shape[] {
  const long = Math.max(Math.abs(size.x), Math.abs(size.y)), short = Math.min(Math.abs(size.x), Math.abs(size.y));
  if (isZero(size) || (short > 0 && long > ELONGATED * short)) return box(pose, size);
  const radius = long / 2;
  return [{ center: pose.translation, halfAxes: [rotate(pose.rotation, { x: 0, y: 0, z: halfLengthFor(radius) })], radius }];
}

/** About the pose's z axis. */
export const cylinder = (pose: Transform, size: Vector): Shape[] => round(pose, size, () => size.z / 2);

export const ellipsoid = (pose: Transform, size: Vector): Shape[] =>
  round(pose, size, (radius) => Math.max(0, Math.abs(size.z) / 2 - radius));

/** The sides of a polygon. Its inside is left free, since it may be a room or an L-shaped wall. */
export function outline(pose: Transform, vertices: readonly Vector[]): Shape[] {
  const corners = vertices.map((vertex) => apply(pose, vertex));
  return corners.map((corner, i) => segment(corner, corners[(i + 1) % corners.length]));
}
