import { HELD, THIN } from './marks.js';
import { type PastViews, RECENT } from './past-views.js';
import type { Segment } from './segments.js';
import type { Sight } from './sight.js';
import { HIDDEN, type View } from './view.js';

/** A dense scanner hits dust with several beams, but a thing this wide [m] is none. */
const SPECK_WIDTH = 0.01;
/** Farther than this [m], dust does not move the robot, so nothing is held back. */
const SHAKING_RANGE = 4;
/** A thing that spans no more rays than this may slip between them. */
const THIN_RAYS = 2;
/** A speck counts once so many of the recent views, or all that there are, have had something at its place or before it. */
const AGREEING = 3;

function isAgreed(x: number, y: number, z: number, views: readonly View[]): boolean {
  let lacking = Math.min(AGREEING, views.length);
  for (let i = 0; lacking > 0 && i < RECENT && i < views.length; i++) if (views[i].look(x, y, z, 0) >= HIDDEN) lacking--;
  return lacking === 0;
}

/** The segments that are not dust or speckle. The marks of the others are held back, and those of thin things are labelled. */
export function withoutSpecks(segments: readonly Segment[], { view, marks, speck }: Sight, { all }: PastViews): Segment[] {
  const kept: Segment[] = [];
  for (const segment of segments) {
    const { members, returns } = segment, first = members[0], x = marks.x[first], y = marks.y[first], range = view.rangeTo(x, y);
    const isSpeck = speck > 0 && (returns <= speck || returns * view.rayStep * range < SPECK_WIDTH);
    const isHeld = isSpeck && range <= SHAKING_RANGE && !isAgreed(x, y, marks.z[first], all);
    if (!isHeld) kept.push(segment);
    if (!isSpeck && marks.lastRay[members[members.length - 1]] - marks.firstRay[first] >= THIN_RAYS) continue;
    for (const i of members) {
      marks.kind[i] = THIN;
      // At first there is nothing to compare with, so a speck counts, but is not worth remembering.
      if (isSpeck && all.length < AGREEING) marks.doubt[i] = 1;
      if (!isHeld) continue;
      marks.use[i] = HELD;
      marks.stands[i] = 0;
    }
  }
  return kept;
}
