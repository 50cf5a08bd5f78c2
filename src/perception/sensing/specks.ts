import { HELD, THIN } from './marks.js';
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

function isAgreed(x: number, y: number, z: number, recent: readonly View[]): boolean {
  return recent.filter((view) => view.look(x, y, z, 0) >= HIDDEN).length >= Math.min(AGREEING, recent.length);
}

/** The segments that are not dust or speckle. The marks of the others are held back, and those of thin things are labelled. */
export function withoutSpecks(segments: readonly Segment[], sight: Sight, recent: readonly View[]): Segment[] {
  const { view, marks, speck } = sight;
  return segments.filter(({ members, returns }) => {
    const first = members[0], x = marks.x[first], y = marks.y[first], range = view.rangeTo(x, y);
    const isSpeck = speck > 0 && (returns <= speck || returns * view.rayStep * range < SPECK_WIDTH);
    if (isSpeck || marks.lastRay[members.at(-1)!] - marks.firstRay[first] < THIN_RAYS) for (const i of members) marks.kind[i] = THIN;
    // At first there is nothing to compare with, so a speck counts, but is not worth remembering.
    if (isSpeck && recent.length < AGREEING) for (const i of members) marks.doubt[i] = 1;
    if (!isSpeck || range > SHAKING_RANGE || isAgreed(x, y, marks.z[first], recent)) return true;
    for (const i of members) marks.use[i] = HELD;
    return false;
  });
}
