import type { Point } from '../../filter/types.js';
import { LIMITS } from '../../messages/limits.js';
import type { Polygon } from '../../messages/obstacles/zones.js';
import type { EdgeDisc, Patch } from './patch.js';

/** [m] between two discs of a side, at most. Each reaches half as far, so they touch. */
const SPACING = 0.05;

/** The discs of one side within `range` of `center`. Their places do not depend on the centre, so they stay put as the robot walks. */
function coverSide(from: Point, to: Point, center: Point, range: number): EdgeDisc[] {
  const dx = to.x - from.x, dy = to.y - from.y, length = Math.hypot(dx, dy);
  const steps = Math.max(1, Math.ceil(length / SPACING));
  const nearest = length === 0 ? 0 : ((center.x - from.x) * dx + (center.y - from.y) * dy) / length ** 2;
  const first = Math.max(0, Math.floor(steps * (nearest - range / length)));
  const last = Math.min(steps - 1, Math.ceil(steps * (nearest + range / length)));
  const discs = [];
  for (let i = first; i <= last; i++) {
    const x = from.x + dx * i / steps, y = from.y + dy * i / steps;
    if (Math.hypot(x - center.x, y - center.y) <= range) discs.push({ x, y, radius: SPACING / 2 });
  }
  return discs;
}

/** By the even-odd rule, so the polygon may be concave, and run either way round. */
function encloses(corners: readonly Point[], { x, y }: Point): boolean {
  let inside = false;
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    if ((from.y > y) !== (to.y > y) && x < from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)) inside = !inside;
  });
  return inside;
}

/** The edge is cut short once it is past the limit on discs, which the caller refuses. */
export function polygonPatch({ corners }: Polygon, center: Point, range: number): Patch {
  const edge: EdgeDisc[] = [];
  for (let i = 0; i < corners.length && edge.length <= LIMITS.discs; i++) {
    edge.push(...coverSide(corners[i], corners[(i + 1) % corners.length], center, range));
  }
  return { edge, contains: (point) => encloses(corners, point), edgeWithout: () => [] };
}
