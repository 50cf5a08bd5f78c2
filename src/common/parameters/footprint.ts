/** [x, y] in the robot's frame [m]. */
export type Corner = readonly [number, number];

export interface Footprint {
  /** The convex hull, counter-clockwise. Empty for a robot that is a disc. */
  readonly hull: readonly Corner[];
  /** Some corner of the text lies inside the hull. */
  readonly concave: boolean;
}

const MOST_CORNERS = 64;
const LONGEST_TEXT = 8000;
/** [m] from the origin, along either axis. */
const FARTHEST = 10;
/** Twice an area [m²] that only rounding can give. */
const FLAT = 1e-12;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Positive where a, b, c turn left. */
const turn = (a: Corner, b: Corner, c: Corner): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function hullOf(corners: readonly Corner[]): Corner[] {
  const chain = (ordered: readonly Corner[]): Corner[] => {
    const kept: Corner[] = [];
    for (const corner of ordered) {
      while (kept.length >= 2 && turn(kept[kept.length - 2], kept[kept.length - 1], corner) <= FLAT) kept.pop();
      kept.push(corner);
    }
    return kept.slice(0, -1);
  };
  const sorted = corners.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

function readCorner(text: string, index: number): Corner {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.length !== 2 || !parts.every((part) => NUMBER.test(part))) throw new RangeError(`corner ${index + 1} is not two numbers`);
  const [x, y] = parts.map(Number);
  if (Math.max(Math.abs(x), Math.abs(y)) > FARTHEST) throw new RangeError(`corner ${index + 1} lies beyond ${FARTHEST} m; the unit is the metre`);
  return [x, y];
}

/** Reads Nav2's `"[[x, y], …]"`, where empty text or `"[]"` means no outline. Throws a RangeError that says what is wrong. */
export function readFootprint(text: string): Footprint {
  if (text.length > LONGEST_TEXT) throw new RangeError(`it is longer than ${LONGEST_TEXT} characters`);
  const trimmed = text.trim();
  if (/^(\[\s*\])?$/.test(trimmed)) return { hull: [], concave: false };
  const pairs = /^\[\s*\[(.*)\]\s*(?:,\s*)?\]$/s.exec(trimmed)?.[1].split(/\]\s*,\s*\[/);
  if (!pairs) throw new RangeError('its brackets are not those of a list of pairs');
  if (pairs.length > MOST_CORNERS) throw new RangeError(`it has ${pairs.length} corners, and the limit is ${MOST_CORNERS}`);
  const corners = pairs.map(readCorner), hull = hullOf(corners);
  if (corners.length < 3) throw new RangeError('it has fewer than three corners');
  if (hull.length < 3) throw new RangeError('its corners lie on one line');
  const inside = (corner: Corner): boolean => hull.every((from, i) => turn(from, hull[(i + 1) % hull.length], corner) > FLAT);
  return { hull, concave: corners.some(inside) };
}
