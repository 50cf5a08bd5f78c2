import type { Transform } from '../../messages/geometry.js';

/** A rigid motion as the three rows of a 3 × 4 matrix, for loops over many points. */
export type Matrix = readonly number[];

export function matrixOf({ rotation: { x, y, z, w }, translation }: Transform): Matrix {
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), translation.x,
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), translation.y,
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), translation.z,
  ];
}

/** The coordinates of a point that the matrix has moved. */
export const toX = (m: Matrix, x: number, y: number, z: number): number => m[0] * x + m[1] * y + m[2] * z + m[3];
export const toY = (m: Matrix, x: number, y: number, z: number): number => m[4] * x + m[5] * y + m[6] * z + m[7];
export const toZ = (m: Matrix, x: number, y: number, z: number): number => m[8] * x + m[9] * y + m[10] * z + m[11];

/** Math.hypot is several times slower. */
export const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);
