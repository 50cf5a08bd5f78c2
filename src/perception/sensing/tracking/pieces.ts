import type { Marks } from '../marks.js';
import { length } from '../matrix.js';
import type { PastViews } from '../past-views.js';
import type { Segment } from '../segments.js';
import { isClear, isOccupied, type View } from '../view.js';

/** Longer things [m] are walls, and farther ones [m] are no danger yet. */
const LONGEST = 2, FARTHEST = 12;
/** [m] */
export const THICKEST_LEG = 0.24;
/** A place counts as having been empty only if this much [m] on each side of it was. */
const ELBOW_ROOM = 0.04;
/** What was already there this long ago [s] stands. A foot stays down for less. */
const SETTLED_AFTER = 0.8;
/** Views up to this old [s] can show that a place was empty. */
const LOOK_BACK = 1.2;
/** A round thing's middle lies this share of its width behind the surface that is seen, up to the greatest [m]. */
const DEPTH_PER_WIDTH = 0.4, GREATEST_DEPTH = 0.12;

/** A place on a surface. */
export interface Probe {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The surface is small and stands free, so it is not the top of a piece of furniture that a nodding scanner skims. */
  readonly onLimb: boolean;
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
}

/** False for what shows no sign of being a thing by itself. */
export const mayMove = ({ openSides, history }: Piece): boolean => openSides > 0 || history === 'entered';

/** Whether a view showed a place empty, with room for the errors of both views. */
export function wasEmpty({ x, y, z, onLimb }: Probe, view: View, blur: number): boolean {
  return (onLimb || !view.passedOver(x, y, z)) && isClear(view.look(x, y, z, ELBOW_ROOM + (blur + view.blur) * view.rangeTo(x, y)));
}

function historyOf(probes: readonly Probe[], now: View, past: PastViews): Piece['history'] {
  const wasThere = (view: View | undefined): boolean =>
    view !== undefined && probes.every(({ x, y, z }) => isOccupied(view.look(x, y, z, 0)));
  if (wasThere(past.before(now.time - SETTLED_AFTER)) && wasThere(past.before(now.time - SETTLED_AFTER / 2))) return 'settled';
  let history: Piece['history'] = 'unknown';
  for (const probe of probes) {
    const empty = past.all.findIndex((view) => now.time - view.time < LOOK_BACK && wasEmpty(probe, view, now.blur));
    if (empty < 0) continue;
    if (!past.all.some((view, i) => i > empty && isOccupied(view.look(probe.x, probe.y, probe.z, ELBOW_ROOM)))) return 'entered';
    history = 'returned';
  }
  return history;
}

function pieceOf({ members, returns }: Segment, marks: Marks, view: View, past: PastViews): Piece | undefined {
  const { x, y, z, radius } = marks, middle = members[members.length >> 1], range = view.rangeTo(x[middle], y[middle]);
  if (returns < 2 || range > FARTHEST || range === 0) return undefined;
  const outX = (x[middle] - view.origin.x) / range, outY = (y[middle] - view.origin.y) / range;
  let right = Infinity, left = -Infinity, near = Infinity, far = -Infinity;
  let rightmost = middle, leftmost = middle, nearest = middle, sumOut = 0;
  for (const i of members) {
    const dx = x[i] - x[middle], dy = y[i] - y[middle], out = dx * outX + dy * outY, aside = dy * outX - dx * outY;
    if (aside - radius[i] < right) [right, rightmost] = [aside - radius[i], i];
    if (aside + radius[i] > left) [left, leftmost] = [aside + radius[i], i];
    if (out < near) [near, nearest] = [out, i];
    far = Math.max(far, out);
    sumOut += out;
    if (left - right > LONGEST || far - near > LONGEST) return undefined;
  }
  const gap = view.rayStep * range, width = left - right + gap / 2;
  const out = sumOut / members.length + Math.min(DEPTH_PER_WIDTH * width, GREATEST_DEPTH), aside = (left + right) / 2;
  const isOpenBeside = (i: number, side: number): boolean => {
    const step = side * (radius[i] + 2.5 * Math.max(gap, 2 * Math.PI * range / view.columns));
    return isClear(view.look(x[i] - step * outY, y[i] + step * outX, z[i], 0));
  };
  const size = length(width, far - near), openSides = Number(isOpenBeside(leftmost, 1)) + Number(isOpenBeside(rightmost, -1));
  const onLimb = size <= THICKEST_LEG && openSides === 2;
  const probes = [...new Set([nearest, rightmost, leftmost])].map((i) => ({ x: x[i], y: y[i], z: z[i], onLimb }));
  return {
    members, width, size, openSides, probes,
    x: x[middle] + out * outX - aside * outY,
    y: y[middle] + out * outY + aside * outX,
    time: marks.time[middle],
    rays: marks.lastRay[members.at(-1)!] - marks.firstRay[members[0]] + 1,
    history: historyOf(probes, view, past),
  };
}

export function piecesOf(segments: readonly Segment[], marks: Marks, view: View, past: PastViews): Piece[] {
  return segments.map((segment) => pieceOf(segment, marks, view, past)).filter((piece) => piece !== undefined);
}
