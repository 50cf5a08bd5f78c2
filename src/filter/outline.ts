import { readFootprint } from '../common/parameters/footprint.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { clamp } from './limits.js';
import type { Point, Pose } from './types.js';

/** The direction to an obstacle is undefined at its centre, so distances [m] are kept above this. */
export const LEAST_DISTANCE = 1e-9;

/** The numbers kept for each edge: its outward normal, its distance from the origin, and its two ends along the normal's left. */
const STRIDE = 5;

/** The gap [m] from the body to a point, and the unit direction of the body's frame in which moving widens it fastest. */
export interface Separation {
  readonly gap: number;
  readonly awayX: number;
  readonly awayY: number;
}

/** The robot from above, in its own frame: a convex polygon, or a disc about the origin. */
export class Outline {
  /** Counter-clockwise. Empty for a disc. */
  readonly corners: readonly Point[];
  /** The radius [m] of the disc about the origin that holds the body. */
  readonly reach: number;
  /** How far [m] a turn of 1 rad can move the edge toward anything. Turning a disc moves it nowhere. */
  readonly lever: number;
  readonly #edges: Float64Array;

  constructor({ footprint, robot_radius }: Pick<FilterParameters, 'footprint' | 'robot_radius'>) {
    const corners = this.corners = readFootprint(footprint).hull.map(([x, y]) => ({ x, y }));
    this.#edges = Float64Array.from(corners.flatMap((from, i) => {
      const to = corners[(i + 1) % corners.length], length = Math.hypot(to.x - from.x, to.y - from.y);
      const nx = (to.y - from.y) / length, ny = (from.x - to.x) / length;
      return [nx, ny, nx * from.x + ny * from.y, nx * from.y - ny * from.x, nx * to.y - ny * to.x];
    }));
    this.reach = corners.length > 0 ? Math.max(...corners.map(({ x, y }) => Math.hypot(x, y))) : robot_radius;
    this.lever = corners.length > 0 ? this.reach : 0;
  }

  /** The distance [m] from the body to a point of its frame; negative inside. */
  gap(x: number, y: number): number {
    const edges = this.#edges;
    if (edges.length === 0) return Math.sqrt(x * x + y * y) - this.reach;
    const at = this.#facingEdge(x, y), beyond = edges[at] * x + edges[at + 1] * y - edges[at + 2];
    return beyond > 0 ? Math.sqrt(beyond ** 2 + this.#pastEnd(at, x, y) ** 2) : beyond;
  }

  separation(x: number, y: number): Separation {
    const edges = this.#edges, gap = this.gap(x, y);
    if (edges.length === 0) {
      const distance = Math.max(gap + this.reach, LEAST_DISTANCE);
      return { gap, awayX: -x / distance, awayY: -y / distance };
    }
    const at = this.#facingEdge(x, y), nx = edges[at], ny = edges[at + 1];
    if (gap < LEAST_DISTANCE) return { gap, awayX: -nx, awayY: -ny };
    const beyond = nx * x + ny * y - edges[at + 2], past = this.#pastEnd(at, x, y);
    return { gap, awayX: (past * ny - beyond * nx) / gap, awayY: (-past * nx - beyond * ny) / gap };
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

  /** The body's nearest point lies on the edge whose line is farthest behind the point. */
  #facingEdge(x: number, y: number): number {
    const edges = this.#edges;
    let most = -Infinity, at = 0;
    for (let i = 0; i < edges.length; i += STRIDE) {
      const beyond = edges[i] * x + edges[i + 1] * y - edges[i + 2];
      if (beyond <= most) continue;
      most = beyond;
      at = i;
    }
    return at;
  }

  /** How far [m] the point lies past either end of an edge, along it. */
  #pastEnd(at: number, x: number, y: number): number {
    const edges = this.#edges, along = edges[at] * y - edges[at + 1] * x;
    return along - clamp(along, edges[at + 3], edges[at + 4]);
  }
}

const outlines = new WeakMap<object, Outline>();

/** The outline of a parameter set, read once. */
export function outlineOf(parameters: Pick<FilterParameters, 'footprint' | 'robot_radius'>): Outline {
  let outline = outlines.get(parameters);
  if (!outline) outlines.set(parameters, outline = new Outline(parameters));
  return outline;
}
