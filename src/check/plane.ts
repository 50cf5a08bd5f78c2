import { randomInt, randomLcg } from 'd3-random';
import { Matrix, solve } from 'ml-matrix';
import type { Point } from '../filter/types.js';
import type { Vector } from '../messages/geometry.js';

const TRIALS = 150;
/** [m] A point this near lies on a plane. */
const THICKNESS = 0.025;
/** A floor is no steeper than this, however wrong a transform is, and lies this far [m] under the sensor. */
const STEEPEST = 0.8;
const LEAST_DEPTH = 0.08;
const LEAST_POINTS = 15;

/** z = height + slopeX · x + slopeY · y */
export interface Plane {
  readonly height: number;
  readonly slopeX: number;
  readonly slopeY: number;
}

export const heightAt = ({ height, slopeX, slopeY }: Plane, { x, y }: Point): number => height + slopeX * x + slopeY * y;

/** By least squares. */
function planeThrough(points: readonly Vector[]): Plane {
  const places = new Matrix(points.map(({ x, y }) => [1, x, y])), heights = Matrix.columnVector(points.map(({ z }) => z));
  const [height, slopeX, slopeY] = solve(places, heights, true).to1DArray();
  return { height, slopeX, slopeY };
}

/** The plane under `sensor` that has the most points on it and the fewest beneath, by RANSAC, with the points on it. */
export function findFloor(points: readonly Vector[], sensor: Vector): { plane: Plane; on: Vector[] } | undefined {
  if (points.length < LEAST_POINTS) return undefined;
  const pick = randomInt.source(randomLcg(1))(points.length);
  const lyingOn = (plane: Plane): Vector[] => points.filter((point) => Math.abs(point.z - heightAt(plane, point)) <= THICKNESS);
  const couldBeFloor = (plane: Plane): boolean =>
    Math.hypot(plane.slopeX, plane.slopeY) <= STEEPEST && sensor.z - heightAt(plane, sensor) >= LEAST_DEPTH;
  let best: Plane | undefined, bestScore = LEAST_POINTS;
  for (let trial = 0; trial < TRIALS; trial++) {
    const plane = planeThrough([points[pick()], points[pick()], points[pick()]]);
    if (!couldBeFloor(plane)) continue;
    const beneath = points.filter((point) => point.z < heightAt(plane, point) - 3 * THICKNESS);
    const score = lyingOn(plane).length - beneath.length;
    if (score >= bestScore) [best, bestScore] = [plane, score];
  }
  if (!best) return undefined;
  const plane = planeThrough(lyingOn(best));
  return couldBeFloor(plane) ? { plane, on: lyingOn(plane) } : undefined;
}
