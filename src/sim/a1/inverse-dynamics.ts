import { Matrix, solve } from 'ml-matrix';
import { DEGREES_OF_FREEDOM, type Dynamics, type FootState } from './physics.js';
import { stanceForces } from './stance-forces.js';
import { cross, dot, scale, subtract, type Vector } from './vector.js';

const TRUNK = 6;

export interface FootTask {
  /** [m/s²] On the world's axes. */
  readonly acceleration: Vector;
  readonly inStance: boolean;
}

/** How the foot moves with coordinate `i`. */
function column({ jacobian }: FootState, i: number): Vector {
  return [jacobian[i], jacobian[DEGREES_OF_FREEDOM + i], jacobian[2 * DEGREES_OF_FREEDOM + i]];
}

/** The rows of the inverse of a leg's own 3 × 3 Jacobian. The knee's limits keep it regular. */
function legInverse(foot: FootState, leg: number): Vector[] {
  const [hip, thigh, calf] = [0, 1, 2].map((joint) => column(foot, TRUNK + 3 * leg + joint));
  const determinant = dot(hip, cross(thigh, calf));
  return [cross(thigh, calf), cross(calf, hip), cross(hip, thigh)].map((row) => scale(row, 1 / determinant));
}

/**
 * With the feet's accelerations given, the joints' follow from the trunk's, a. The force on each coordinate,
 * M q̈ + bias, is then `perTrunk` · a + `fixed`.
 */
function eliminateJoints({ inertia, bias, feet }: Dynamics, tasks: readonly FootTask[]): { perTrunk: number[][]; fixed: number[] } {
  const perTrunk = bias.map((_, row) => Array.from({ length: TRUNK }, (__, i) => inertia[row * DEGREES_OF_FREEDOM + i]));
  const fixed = [...bias];
  feet.forEach((foot, leg) => {
    const carried = Array.from({ length: TRUNK }, (_, i) => column(foot, i));
    legInverse(foot, leg).forEach((inverseRow, joint) => {
      const jointPerTrunk = carried.map((motion) => -dot(inverseRow, motion));
      const jointFixed = dot(inverseRow, subtract(tasks[leg].acceleration, foot.drift));
      for (let row = 0; row < DEGREES_OF_FREEDOM; row++) {
        const coupling = inertia[row * DEGREES_OF_FREEDOM + TRUNK + 3 * leg + joint];
        for (let i = 0; i < TRUNK; i++) perTrunk[row][i] += coupling * jointPerTrunk[i];
        fixed[row] += coupling * jointFixed;
      }
    });
  });
  return { perTrunk, fixed };
}

/**
 * The twelve motor torques [N m] that give the feet their accelerations, and the trunk the nearest to `wanted` that the ground allows.
 * The trunk has no motor, so its six rows of M q̈ + bias = τ + Σ Jᵀ f tie its acceleration to the stance forces f.
 */
export function jointTorques(dynamics: Dynamics, wanted: readonly number[], tasks: readonly FootTask[]): number[] {
  const { perTrunk, fixed } = eliminateJoints(dynamics, tasks);
  const stanceFeet = dynamics.feet.filter((_, leg) => tasks[leg].inStance);
  const perForce = fixed.map((_, row) => stanceFeet.flatMap((foot) => column(foot, row)));

  const mobility = solve(perTrunk.slice(0, TRUNK), Matrix.eye(TRUNK));
  const response = mobility.mmul(new Matrix(perForce.slice(0, TRUNK)));
  const unsupported = mobility.mmul(Matrix.columnVector(fixed.slice(0, TRUNK))).neg();
  const forces = stanceForces(response, Matrix.columnVector(wanted).sub(unsupported));
  const acceleration = response.mmul(forces).add(unsupported);

  return new Matrix(perTrunk.slice(TRUNK)).mmul(acceleration)
    .add(Matrix.columnVector(fixed.slice(TRUNK)))
    .sub(new Matrix(perForce.slice(TRUNK)).mmul(forces))
    .to1DArray();
}
