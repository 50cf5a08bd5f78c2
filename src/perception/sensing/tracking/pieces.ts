import type { Marks } from '../marks.js';
import { length } from '../matrix.js';
import type { PastViews } from '../past-views.js';
import type { Segment } from '../segments.js';
import { isClear, isOccupied, type View } from '../view.js';
import type { Track } from './track.js';

/** Longer things [m] are walls, and farther ones [m] are no danger yet. */
const LONGEST = 2, FARTHEST = 10;
/** [m] */
export const THICKEST_LEG = 0.24;
/** A place counts as having been empty only if this much [m] on each side of it was. */
const ELBOW_ROOM = 0.04;
/** What was already there this long ago [s] stands. A foot stays down for less. */
const SETTLED_AFTER = 0.8;
/** A settled thing is followed only if it may be a person who stands: this near, and this small [m]. */
const STANDING_RANGE = 5, STANDING_SIZE = 0.7;
/** The views of this long ago [s] are asked whether a place was empty. */
const LOOK_BACK = [0.15, 0.45, 0.9];
/** This many rays to the side of a thing, none touches it. */
const RAYS_BESIDE = 2.5;
/** A round thing's middle lies this share of its width behind the surface that is seen, up to the greatest [m]. */
const DEPTH_PER_WIDTH = 0.4, GREATEST_DEPTH = 0.12;

/** A place on a surface. */
export interface Probe {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The surface is small and stands free, so it is not the top of a piece of furniture that a nodding scanner skims. */
  onLimb: boolean;
}

/** A segment that may be all or part of something that moves: a leg, a torso, a cart. */
export interface Piece {
  readonly members: readonly number[];
  /** Its middle [m], and when it was there [s]. */
  readonly x: number;
  readonly y: number;
  readonly time: number;
  /** Across the line of sight, and at its longest [m]. */
  readonly width: number;
  readonly size: number;
  /** Its nearest point and its ends. */
  readonly probes: readonly Probe[];
  /** How many beams or columns it spans. */
  readonly rays: number;
  /** On how many sides the sensor sees past it. A bit of wall between two shadows has none. */
  readonly openSides: number;
  /**
   * `entered`: it lies in space that was empty a moment ago. `returned`: the same, but something was there before that, as with a walker in
   * another's steps, or a chair leg that comes and goes. `settled`: it has long been there.
   */
  readonly history: 'entered' | 'returned' | 'settled' | 'unknown';
  /** The track that it has been given to. */
  track: Track | undefined;
}

/** False for what shows no sign of being a thing by itself. */
export const mayMove = ({ openSides, history }: Piece): boolean => openSides > 0 || history === 'entered';

/** Whether a view showed a place empty, with room for the errors of both views. */
export function wasEmpty({ x, y, z, onLimb }: Probe, view: View, blur: number): boolean {
  return (onLimb || !view.passedOver(x, y, z)) && isClear(view.look(x, y, z, ELBOW_ROOM + (blur + view.blur) * view.rangeTo(x, y)));
}

/** The earlier views that pieces are compared with. */
interface Past {
  /** Newest first. */
  readonly all: readonly View[];
  /** A few of the last second, and the two in which a settled thing must have been. */
  readonly lately: readonly View[];
  readonly settling: readonly (View | undefined)[];
}

function isSettled(probes: readonly Probe[], { settling }: Past): boolean {
  for (const view of settling) {
    for (const { x, y, z } of probes) if (!view || !isOccupied(view.look(x, y, z, 0))) return false;
  }
  return true;
}

function wasOccupiedBefore({ x, y, z }: Probe, time: number, views: readonly View[]): boolean {
  for (const view of views) if (view.time < time && isOccupied(view.look(x, y, z, ELBOW_ROOM))) return true;
  return false;
}

function arrivalOf(probes: readonly Probe[], blur: number, { all, lately }: Past): Piece['history'] {
  let history: Piece['history'] = 'unknown';
  for (const probe of probes) {
    for (const view of lately) {
      if (!wasEmpty(probe, view, blur)) continue;
      if (!wasOccupiedBefore(probe, view.time, all)) return 'entered';
      history = 'returned';
      break;
    }
  }
  return history;
}

const probeAt = ({ x, y, z }: Marks, i: number): Probe => ({ x: x[i], y: y[i], z: z[i], onLimb: false });

/** Whether the sensor sees past a mark, on its left (1) or right (−1). */
function isOpenBeside({ x, y, z, radius }: Marks, i: number, side: number, view: View): boolean {
  const outX = x[i] - view.origin.x, outY = y[i] - view.origin.y;
  const turn = side * (radius[i] / length(outX, outY) + RAYS_BESIDE * Math.max(view.rayStep, 2 * Math.PI / view.columns));
  return isClear(view.look(x[i] - turn * outY, y[i] + turn * outX, z[i], 0));
}

function pieceOf({ members, returns }: Segment, marks: Marks, view: View, past: Past): Piece | undefined {
  const { x, y, radius } = marks, middle = members[members.length >> 1], range = view.rangeTo(x[middle], y[middle]);
  if (returns < 2 || range > FARTHEST || range === 0) return undefined;
  const outX = (x[middle] - view.origin.x) / range, outY = (y[middle] - view.origin.y) / range;
  let right = Infinity, left = -Infinity, near = Infinity, far = -Infinity;
  let rightmost = middle, leftmost = middle, nearest = middle, sumOut = 0;
  for (let k = 0; k < members.length; k++) {
    const i = members[k], dx = x[i] - x[middle], dy = y[i] - y[middle], out = dx * outX + dy * outY, aside = dy * outX - dx * outY;
    if (aside - radius[i] < right) rightmost = i;
    if (aside + radius[i] > left) leftmost = i;
    if (out < near) nearest = i;
    right = Math.min(right, aside - radius[i]);
    left = Math.max(left, aside + radius[i]);
    near = Math.min(near, out);
    far = Math.max(far, out);
    sumOut += out;
    if (left - right > LONGEST || far - near > LONGEST) return undefined;
  }
  const width = left - right + view.rayStep * range / 2, size = length(width, far - near);
  const probes = [probeAt(marks, nearest)];
  if (rightmost !== nearest) probes.push(probeAt(marks, rightmost));
  if (leftmost !== nearest && leftmost !== rightmost) probes.push(probeAt(marks, leftmost));
  const settled = isSettled(probes, past);
  if (settled && (range > STANDING_RANGE || size > STANDING_SIZE)) return undefined;

  const openSides = Number(isOpenBeside(marks, leftmost, 1, view)) + Number(isOpenBeside(marks, rightmost, -1, view));
  for (const probe of probes) probe.onLimb = size <= THICKEST_LEG && openSides === 2;
  const out = sumOut / members.length + Math.min(DEPTH_PER_WIDTH * width, GREATEST_DEPTH), aside = (left + right) / 2;
  return {
    members, width, size, openSides, probes,
    x: x[middle] + out * outX - aside * outY,
    y: y[middle] + out * outY + aside * outX,
    time: marks.time[middle],
    rays: marks.lastRay[members[members.length - 1]] - marks.firstRay[members[0]] + 1,
    history: settled ? 'settled' : arrivalOf(probes, view.blur, past),
    track: undefined,
  };
}

export function piecesOf(segments: readonly Segment[], marks: Marks, view: View, views: PastViews): Piece[] {
  const { all } = views, lately: View[] = [], pieces: Piece[] = [];
  for (const age of LOOK_BACK) {
    const earlier = views.before(view.time - age) ?? all.at(-1);
    if (earlier && earlier !== lately.at(-1)) lately.push(earlier);
  }
  const settling = [views.before(view.time - SETTLED_AFTER), views.before(view.time - SETTLED_AFTER / 2)], past = { all, lately, settling };
  for (const segment of segments) {
    const piece = pieceOf(segment, marks, view, past);
    if (piece) pieces.push(piece);
  }
  return pieces;
}
