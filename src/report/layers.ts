import type { Sample, Scenery } from '../filter/sample.js';
import type { Point } from '../filter/types.js';
import type { Layer } from './browser/data.js';
import { millimetres } from './numbers.js';

/** In one layer. Past this many, the nearest half are drawn in full and the rest thinned. */
const MOST_POINTS = 600;
/** [m] Nearness is judged from a grid, so that one scan is thinned alike from frame to frame, and stored once. */
const VIEWPOINT_STEP = 0.5;

/** At most `count` of `items`, evenly spread, with the first and the last. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  return items.length <= count ? items : Array.from({ length: count }, (_, i) => items[Math.round(i * (items.length - 1) / (count - 1))]);
}

export const flatten = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [millimetres(x), millimetres(y)]);

type Disc = Point & Partial<Sample['obstacles'][number]>;

function worthDrawing(discs: readonly Disc[], robot: Point): readonly Disc[] {
  if (discs.length <= MOST_POINTS) return discs;
  const gaps = new Float64Array(discs.length);
  discs.forEach(({ x, y, radius = 0 }, i) => gaps[i] = Math.sqrt((x - robot.x) ** 2 + (y - robot.y) ** 2) - radius);
  const threshold = gaps.toSorted()[MOST_POINTS / 2];
  const near = discs.filter((_, i) => gaps[i] < threshold);
  return [...near, ...spread(discs.filter((_, i) => gaps[i] >= threshold), MOST_POINTS - near.length)];
}

const moves = ({ vx, vy }: Disc): boolean => Boolean(vx || vy);
const walks = (disc: Disc): boolean => disc.isPerson === true || moves(disc);

/** What there is and what was sensed, as flat lists in the forms that `Layer` describes, and how many points were left out. */
export function layersOf(sample: Sample): { layers: Record<Layer, number[]>; omitted: number } {
  const { pose, obstacles, sensed, scenery = [], unseen = [] } = sample;
  const [x, y] = [pose?.x ?? 0, pose?.y ?? 0].map((value) => VIEWPOINT_STEP * Math.round(value / VIEWPOINT_STEP)), viewpoint = { x, y };
  let omitted = 0;
  function pack(discs: readonly Disc[], withVelocity = false): number[] {
    const drawn = worthDrawing(discs, viewpoint), numbers = [];
    omitted += discs.length - drawn.length;
    for (const { x, y, radius = 0, vx = 0, vy = 0 } of drawn) {
      if (!Number.isFinite(x + y + radius)) continue;
      numbers.push(millimetres(x), millimetres(y), millimetres(radius));
      if (withVelocity) numbers.push(millimetres(vx), millimetres(vy));
    }
    return numbers;
  }
  const lines = (wanted: Scenery['kind']): number[] =>
    scenery.flatMap(({ kind, corners }) => kind === wanted ? [corners.length, ...flatten(corners)] : []);

  const [truth, given] = sensed ? [obstacles, sensed] : [[], obstacles];
  const layers = {
    ramp: lines('ramp'), drop: lines('drop'), box: lines('box'), wall: lines('wall'),
    object: pack(truth.filter((disc) => !walks(disc))),
    walker: pack(truth.filter(walks)),
    unseen: pack(unseen),
    remembered: pack(given.filter((disc) => !moves(disc) && disc.remembered)),
    standing: pack(given.filter((disc) => !moves(disc) && !disc.remembered)),
    moving: pack(given.filter(moves), true),
  };
  return { layers, omitted };
}
