import { EDGE, type Marks } from './marks.js';
import { length } from './matrix.js';
import type { View } from './view.js';

/** Marks are one thing if the gap between them is less than this [m], plus so many times the gap between rays. Two legs are not. */
const LINK = 0.045, LINK_PER_RAY = 2;
/** One ray between them may have missed, or hit dust. */
const MOST_RAYS_APART = 2;

/** One connected surface. */
export interface Segment {
  /** Indices of its marks, in the order of their rays. */
  readonly members: number[];
  returns: number;
}

/** For each mark, another of the same segment, or itself if it stands for the segment. Shared between uses. */
let parents = new Int32Array(0);

function rootOf(mark: number): number {
  while (parents[mark] !== mark) mark = parents[mark] = parents[parents[mark]];
  return mark;
}

function linkIfNear({ x, y, radius }: Marks, earlier: number, later: number, link: number): void {
  if (length(x[later] - x[earlier], y[later] - y[earlier]) - radius[later] - radius[earlier] > link) return;
  const one = rootOf(earlier), other = rootOf(later);
  parents[Math.max(one, other)] = Math.min(one, other);
}

/** Groups the marks that touch. The edges of drops, which come last, are in no segment. */
export function segmentsOf(marks: Marks, view: View): Segment[] {
  const { firstRay, lastRay, kind } = marks;
  if (parents.length < marks.size) parents = new Int32Array(2 * marks.size);
  let size = 0;
  for (; size < marks.size && kind[size] !== EDGE; size++) {
    parents[size] = size;
    const link = LINK + LINK_PER_RAY * view.rayStep * view.rangeTo(marks.x[size], marks.y[size]);
    for (let i = size - 1; i >= 0 && firstRay[size] - lastRay[i] <= MOST_RAYS_APART; i--) linkIfNear(marks, i, size, link);
  }
  // A whole turn ends where it began.
  if (size > 1) linkIfNear(marks, 0, size - 1, LINK);

  const segments: Segment[] = [], numbers = new Array<number>(size);
  for (let i = 0; i < size; i++) {
    const root = rootOf(i);
    if (root === i) numbers[i] = segments.push({ members: [], returns: 0 }) - 1;
    const segment = segments[numbers[root]];
    segment.members.push(i);
    segment.returns += marks.returns[i];
  }
  return segments;
}
