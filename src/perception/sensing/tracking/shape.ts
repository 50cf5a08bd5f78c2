import type { Marks } from '../marks.js';
import { length } from '../matrix.js';
import type { Track } from './track.js';

/** One disc serves for a body up to this radius [m]. Anything larger is outlined with small ones. */
export const WIDEST_DISC = 0.45;
const SMALL_DISC = 0.1;
/** A disc for what sticks out of a body is this share as wide as the body. */
const FOOT_SHARE = 0.8;
/** A small disc is moved inward by this share of what its first mark allows. */
const INSET = 0.9;

/** A disc about a track's middle [m]. `core` is the radius that holds its returns. */
export interface Part {
  readonly dx: number;
  readonly dy: number;
  readonly radius: number;
  core: number;
}

/** A disc that holds a mark, and lies on the side of it toward the track's middle. */
function partAround(dx: number, dy: number, markRadius: number, size: number): Part {
  const radius = Math.max(size, markRadius), inward = Math.min(1, (radius - markRadius) * INSET / length(dx, dy));
  return { dx: dx * (1 - inward), dy: dy * (1 - inward), radius, core: radius };
}

/** Whether one of the parts holds a mark. Its core then grows to it. */
function holdIn(parts: readonly Part[], dx: number, dy: number, markRadius: number): boolean {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i], reach = length(part.dx - dx, part.dy - dy) + markRadius;
    if (reach > part.radius) continue;
    part.core = Math.max(part.core, reach);
    return true;
  }
  return false;
}

/** One disc for the body, unless it is large, and small ones for whatever sticks out of that, such as a foot in mid-stride. */
export function shapeOf({ motion, pieces, moving }: Track, marks: Marks, leastRadius: number): Part[] {
  let radius = leastRadius;
  for (const { size } of pieces) radius = Math.max(radius, size / 2);
  const compact = radius <= Math.max(WIDEST_DISC, leastRadius), parts: Part[] = compact ? [{ dx: 0, dy: 0, radius, core: 0 }] : [];
  const partRadius = compact ? FOOT_SHARE * radius : SMALL_DISC;
  for (const { members } of pieces) {
    for (const i of members) {
      const at = moving ? marks.time[i] : motion.time, dx = marks.x[i] - motion.xAt(at), dy = marks.y[i] - motion.yAt(at);
      if (!holdIn(parts, dx, dy, marks.radius[i])) parts.push(partAround(dx, dy, marks.radius[i], partRadius));
    }
  }
  return parts;
}
