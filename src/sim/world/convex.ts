import type { Point } from '../../filter/types.js';

/** A shape from above: all within `radius` [m] of a point, a segment or a convex polygon. */
export class Convex {
  /** [m] It lies this near its first corner. */
  readonly reach: number;

  constructor(readonly corners: readonly Point[], readonly radius = 0) {
    this.reach = radius + corners.reduce((most, corner) => Math.max(most, distance(corner, corners[0])), 0);
  }
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Each point of a line with the next. */
export const sidesOf = <Corner>(line: readonly Corner[]): [Corner, Corner][] => line.slice(1).map((to, i) => [line[i], to]);

/** The ends of equal pieces of a segment, each at most `longest` [m]. */
export function divide(from: Point, to: Point, longest: number): Point[] {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / longest);
  const after = (pieces: number): Point =>
    ({ x: from.x + ((to.x - from.x) * pieces) / count, y: from.y + ((to.y - from.y) * pieces) / count });
  return [from, ...Array.from({ length: count }, (_, i) => after(i + 1))];
}

/** The room [m] between two sets of corners along the axis (x, y), negative where they overlap on it. */
function roomAlong(a: readonly Point[], b: readonly Point[], x: number, y: number): number {
  let least = Infinity, most = -Infinity;
  for (const from of a) {
    for (const to of b) {
      const along = (to.x - from.x) * x + (to.y - from.y) * y;
      least = Math.min(least, along);
      most = Math.max(most, along);
    }
  }
  return Math.max(least, -most) / Math.sqrt(x * x + y * y);
}

/** The distance [m] between two shapes, or minus the depth of their overlap. It lies across an edge, or from corner to corner. */
function gap({ corners: a, radius: aRadius }: Convex, { corners: b, radius: bRadius }: Convex): number {
  let widest = -Infinity;
  const consider = (x: number, y: number): void => {
    if (x !== 0 || y !== 0) widest = Math.max(widest, roomAlong(a, b, x, y));
  };
  for (const corners of [a, b]) corners.forEach((to, i) => consider(corners.at(i - 1)!.y - to.y, to.x - corners.at(i - 1)!.x));
  for (const from of a) for (const to of b) consider(to.x - from.x, to.y - from.y);
  return (widest === -Infinity ? 0 : widest) - aRadius - bRadius;
}

/** The least gap [m] between any of `parts` and any of `others`. Infinity with none. */
export function leastGap(parts: readonly Convex[], others: readonly Convex[]): number {
  let least = Infinity;
  for (const part of parts) {
    for (const other of others) {
      if (distance(part.corners[0], other.corners[0]) - part.reach - other.reach < least) least = Math.min(least, gap(part, other));
    }
  }
  return least;
}
