import { readFootprint } from '../common/parameters/footprint.js';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Point, Pose } from './types.js';

/** The direction to an obstacle is undefined at its centre, so distances [m] are kept above this. */
export const LEAST_DISTANCE = 1e-9;

/** The numbers kept for each edge: its outward normal, its distance from the origin, and its two ends along the normal's left. */
const STRIDE = 5;

/** The robot from above, in its own frame: a convex polygon, or a disc about the origin. */
export class Outline {
  /** Counter-clockwise. Empty for a disc. */
  readonly corners: readonly Point[];
  /** The radius [m] of the disc about the origin that holds the body. */
  readonly reach: number;
  /** The body is all within `rounding` [m] of the hull of these points, given as x, y in turn. */
  readonly hull: Float64Array;
  readonly rounding: number;
  /** After `gap`: the unit direction in which moving the body widens that gap fastest. */
  awayX = NaN;
  awayY = NaN;
  readonly #edges: Float64Array;

  constructor({ footprint, robot_radius }: Pick<FilterParameters, 'footprint' | 'robot_radius'>) {
    const corners = this.corners = readFootprint(footprint).hull.map(([x, y]) => ({ x, y }));
    this.#edges = Float64Array.from(corners.flatMap((from, i) => {
      const to = corners[(i + 1) % corners.length], length = Math.hypot(to.x - from.x, to.y - from.y);
      const nx = (to.y - from.y) / length, ny = (from.x - to.x) / length;
      return [nx, ny, nx * from.x + ny * from.y, nx * from.y - ny * from.x, nx * to.y - ny * to.x];
    }));
    this.reach = corners.length > 0 ? Math.max(...corners.map(({ x, y }) => Math.hypot(x, y))) : robot_radius;
    this.hull = Float64Array.from(corners.length > 0 ? corners.flatMap(({ x, y }) => [x, y]) : [0, 0]);
    this.rounding = corners.length > 0 ? 0 : robot_radius;
  }

  /** The distance [m] from the body to a point of its frame; negative inside. */
  gap(x: number, y: number): number {
    const edges = this.#edges;
    if (edges.length === 0) return this.#fromNearest(x, y) - this.reach;
    // The nearest point lies on the edge whose line is farthest behind the point.
    let most = -Infinity, at = 0;
    for (let i = 0; i < edges.length; i += STRIDE) {
      const beyond = edges[i] * x + edges[i + 1] * y - edges[i + 2];
      if (beyond > most) {
        most = beyond;
        at = i;
      }
    }
    const nx = edges[at], ny = edges[at + 1], along = nx * y - ny * x;
    const past = along < edges[at + 3] ? along - edges[at + 3] : along > edges[at + 4] ? along - edges[at + 4] : 0;
    if (most > 0 && past !== 0) return this.#fromNearest(most * nx - past * ny, most * ny + past * nx);
    this.awayX = -nx;
    this.awayY = -ny;
    return most;
  }

  /** The same for a point of the fixed frame, with the body at `pose`. */
  gapAt(pose: Pose, { x, y }: Point): number {
    const cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw), dx = x - pose.x, dy = y - pose.y;
    return this.gap(cos * dx + sin * dy, cos * dy - sin * dx);
  }

  /** How far [m] the body extends along a unit direction of its frame. */
  extent(x: number, y: number): number {
    const { corners } = this;
    let most = corners.length > 0 ? -Infinity : this.reach;
    for (let i = 0; i < corners.length; i++) most = Math.max(most, corners[i].x * x + corners[i].y * y);
    return most;
  }

  #fromNearest(x: number, y: number): number {
    const distance = Math.sqrt(x * x + y * y), per = -1 / Math.max(distance, LEAST_DISTANCE);
    this.awayX = x * per;
    this.awayY = y * per;
    return distance;
  }
}

const outlines = new WeakMap<object, Outline>();

/** The outline of a parameter set, read once. */
export function outlineOf(parameters: Pick<FilterParameters, 'footprint' | 'robot_radius'>): Outline {
  let outline = outlines.get(parameters);
  if (!outline) outlines.set(parameters, outline = new Outline(parameters));
  return outline;
}
