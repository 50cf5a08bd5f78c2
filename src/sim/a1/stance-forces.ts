import { Matrix } from 'ml-matrix';
import { solveQP } from 'quadprog';

/** The sides of a pyramid that lies inside the ground's friction cone of 0.8: 0.55 √2 < 0.8. */
const FRICTION = 0.55;
/** [N] A stance foot keeps pressing, so that it stays down, and asks no more than its knee can give. */
const LEAST_LOAD = 3;
const GREATEST_LOAD = 160;
/**
 * The cost of missing each of the trunk's accelerations: x, y, z [m/s²], then roll, pitch, yaw [rad/s²].
 * Two feet cannot give all six, and then the speed gives way, which the next foothold mends.
 */
const WEIGHTS = [1, 1, 3, 0.5, 0.5, 0.5];
/** [1/N²] Shares the load among the feet. */
const FORCE_COST = 1e-5;

/** One foot's constraints: (fx, fy, fz) · normal ≥ least. */
const CONE = [
  { normal: [1, 0, FRICTION], least: 0 },
  { normal: [-1, 0, FRICTION], least: 0 },
  { normal: [0, 1, FRICTION], least: 0 },
  { normal: [0, -1, FRICTION], least: 0 },
  { normal: [0, 0, 1], least: LEAST_LOAD },
  { normal: [0, 0, -1], least: -GREATEST_LOAD },
];

const fromOne = (values: readonly number[]): number[] => [0, ...values];
const rowsFromOne = (matrix: Matrix): number[][] => [[], ...matrix.to2DArray().map(fromOne)];

/**
 * The ground forces f [N], three to a stance foot, that bring `response` · f nearest to the trunk acceleration `wanted`
 * without slipping or pulling on the ground.
 */
export function stanceForces(response: Matrix, wanted: Matrix): Matrix {
  const size = response.columns;
  const weighted = response.transpose().mulRowVector(WEIGHTS);
  const hessian = weighted.mmul(response).add(Matrix.eye(size, size, FORCE_COST));

  const normals = new Matrix(size, (size / 3) * CONE.length);
  const bounds: number[] = [];
  for (let first = 0; first < size; first += 3) {
    for (const { normal, least } of CONE) {
      normal.forEach((entry, axis) => normals.set(first + axis, bounds.length, entry));
      bounds.push(least);
    }
  }

  const gradient = weighted.mmul(wanted).to1DArray();
  const { solution, message } = solveQP(rowsFromOne(hessian), fromOne(gradient), rowsFromOne(normals), fromOne(bounds));
  if (message) throw new Error(`The A1's stance forces have no solution: ${message}`);
  return Matrix.columnVector(solution.slice(1));
}
