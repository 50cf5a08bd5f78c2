import { roundTo } from '../common/text.js';
import type { Obstacle, Point } from '../filter/types.js';
import type { Frame } from './browser/data.js';
import type { Cycle } from './cycle.js';
import { finiteOrNull, millimetres } from './numbers.js';

/** Past this many, the nearest half are drawn in full and the rest thinned. */
const MOST_OBSTACLES = 600;
const MOST_PATH_POINTS = 24;
const LONGEST_REASON = 300;

/** A frame that still holds its own backdrop. Backdrops are most of a recording, and a typed array spares the garbage collector. */
export type Snapshot = Omit<Frame, 'backdrop'> & { readonly backdrop: Float64Array };

/** At most `count` of `items`, evenly spread, with the first and the last. */
function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  return items.length <= count ? items : Array.from({ length: count }, (_, i) => items[Math.round(i * (items.length - 1) / (count - 1))]);
}

function worthDrawing(obstacles: readonly Obstacle[], robot: Point): readonly Obstacle[] {
  if (obstacles.length <= MOST_OBSTACLES) return obstacles;
  const gaps = new Float64Array(obstacles.length);
  obstacles.forEach(({ x, y, radius }, i) => gaps[i] = Math.sqrt((x - robot.x) ** 2 + (y - robot.y) ** 2) - radius);
  const half = MOST_OBSTACLES / 2;
  const threshold = gaps.toSorted()[half];
  const near = obstacles.filter((_, i) => gaps[i] < threshold);
  return [...near, ...spread(obstacles.filter((_, i) => gaps[i] >= threshold), MOST_OBSTACLES - near.length)];
}

const flatten = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [millimetres(x), millimetres(y)]);
const brief = (value: number): number | null => finiteOrNull(roundTo(value, 4));

/** Copies what the view from above needs. Where nothing still has changed, it shares `lastBackdrop`. */
export function takeSnapshot({ sample, clearance }: Cycle, lastBackdrop: Float64Array): Snapshot {
  const { time, pose, desired, result, obstacles, legs = [] } = sample;
  const drawn = worthDrawing(obstacles, pose ?? { x: 0, y: 0 });
  const [still, movers]: number[][] = [[], []];
  for (const { x, y, radius, vx = 0, vy = 0 } of drawn) {
    if (!Number.isFinite(x + y + radius)) continue;
    if (vx || vy) movers.push(...[x, y, radius, vx, vy].map(millimetres));
    else still.push(millimetres(x), millimetres(y), millimetres(radius));
  }
  const unchanged = still.length === lastBackdrop.length && still.every((value, i) => value === lastBackdrop[i]);
  return {
    time: roundTo(time, 6),
    pose: pose && Number.isFinite(pose.x + pose.y + pose.yaw) ? [millimetres(pose.x), millimetres(pose.y), roundTo(pose.yaw, 3)] : null,
    desired: [brief(desired.v), brief(desired.omega)],
    sent: [brief(result.v), brief(result.omega)],
    state: result.state,
    reason: result.reason.slice(0, LONGEST_REASON),
    clearance: brief(clearance),
    backdrop: unchanged ? lastBackdrop : new Float64Array(still),
    movers,
    omitted: obstacles.length - drawn.length,
    backupPath: flatten(spread(sample.backupPath(), MOST_PATH_POINTS)),
    legs: legs.map(({ joints, onGround }) => ({ joints: flatten(joints), onGround })),
  };
}
