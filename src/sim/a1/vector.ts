export type Vector = readonly [x: number, y: number, z: number];

export const ZERO: Vector = [0, 0, 0];

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const cross = (a: Vector, b: Vector): Vector => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));

/** `a` without its vertical part. */
export const level = (a: Vector): Vector => [a[0], a[1], 0];

/** `a`, shortened to `longest` if it is longer. */
export const limit = (a: Vector, longest: number): Vector => (length(a) > longest ? scale(a, longest / length(a)) : a);

/** `a` turned about the vertical. */
export function turn([x, y, z]: Vector, yaw: number): Vector {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return [cos * x - sin * y, sin * x + cos * y, z];
}

/** The `index`th vector of a flat array. */
export const vectorAt = (flat: ArrayLike<number>, index: number): Vector => [flat[3 * index], flat[3 * index + 1], flat[3 * index + 2]];
