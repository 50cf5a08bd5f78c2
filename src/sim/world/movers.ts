import type { Obstacle, Point } from '../../filter/types.js';
import { SceneError } from '../scene/schema.js';
import type { Track } from '../scene/track-file.js';
import type { ObstacleSpec, PersonSpec, Scene, TracksSpec } from '../scene/types.js';
import { distance } from './convex.js';

/** A disc that may move. It is in the scene between the times `from` and `to` [s], but `at` answers for any time. */
export interface Mover {
  readonly id: string | number;
  readonly isPerson: boolean;
  readonly from: number;
  readonly to: number;
  at(time: number): Obstacle;
}

/** Where a scene's obstacle is at `time` [s], with its true velocity and acceleration. */
export function obstacleAt({ x, y, radius, vx, vy, sway }: ObstacleSpec, time: number): Required<Omit<Obstacle, 'id'>> {
  const steady = { x: x + vx * time, y: y + vy * time, radius, vx, vy, ax: 0, ay: 0 };
  if (!sway) return steady;
  const rate = (2 * Math.PI) / sway.period;
  const [sin, cos] = [Math.sin(rate * time), Math.cos(rate * time)];
  return {
    x: steady.x + (sway.vx * sin) / rate,
    y: steady.y + (sway.vy * sin) / rate,
    radius,
    vx: vx + sway.vx * cos,
    vy: vy + sway.vy * cos,
    ax: -sway.vx * rate * sin,
    ay: -sway.vy * rate * sin,
  };
}

/** Places by rising time [s]. */
type Route = readonly (Point & { readonly time: number })[];

/** The index of the last point at or before `time` that has one after it, or else 0. */
function segmentAt(route: Route, time: number): number {
  let [low, high] = [0, route.length - 2];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (route[middle].time <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Walks straight from each point to the next. */
const follow = (route: Route, radius: number): Mover['at'] => (time) => {
  const index = segmentAt(route, time);
  const before = route[index], after = route[index + 1] ?? { ...before, time: before.time + 1 };
  const seconds = after.time - before.time, elapsed = time - before.time;
  const vx = (after.x - before.x) / seconds, vy = (after.y - before.y) / seconds;
  return { x: before.x + vx * elapsed, y: before.y + vy * elapsed, radius, vx, vy };
};

/** A person stands at the first point until it is time to go, and at the last for ever. */
function routeOf({ points, speed, at }: PersonSpec): Route {
  let time = at;
  const walk = points.map((point, i) => ({ ...point, time: time += distance(point, points[i - 1] ?? point) / speed }));
  return [{ ...walk[0], time: at - 1 }, ...walk, { ...walk[walk.length - 1], time: time + 1 }];
}

function recordedPeople(tracks: readonly Track[], { frame_rate, start_frame, radius }: TracksSpec, duration: number): Mover[] {
  const first = tracks.reduce((least, { points }) => Math.min(least, points[0].frame), Infinity);
  const last = tracks.reduce((most, { points }) => Math.max(most, points[points.length - 1].frame), -Infinity);
  const timeOf = (frame: number): number => (frame - (start_frame ?? first)) / frame_rate;
  const people = tracks
    .map(({ id, points }) => ({ id, points, from: timeOf(points[0].frame), to: timeOf(points[points.length - 1].frame) }))
    .filter(({ from, to }) => from <= duration && to >= 0)
    .map(({ id, points, from, to }) =>
      ({ id: `track ${id}`, isPerson: true, from, to, at: follow(points.map(({ x, y, frame }) => ({ x, y, time: timeOf(frame) })), radius) }));
  if (people.length > 0) return people;
  throw new SceneError(
    ['tracks', 'start_frame'],
    `tracks.start_frame is ${start_frame}, and nobody appears within ${duration} s of it; the file's frames go from ${first} to ${last}`,
  );
}

/** A scene's `obstacles`, `people` and `tracks`, in that order. */
export function moversOf(scene: Scene, tracks: readonly Track[]): Mover[] {
  const always = { from: 0, to: Infinity };
  return [
    ...scene.obstacles.map((spec, id) => ({ id, isPerson: false, ...always, at: (time: number) => obstacleAt(spec, time) })),
    ...scene.people.map((spec, i) => ({ id: `person ${i}`, isPerson: true, ...always, at: follow(routeOf(spec), spec.radius) })),
    ...scene.tracks ? recordedPeople(tracks, scene.tracks, scene.duration) : [],
  ];
}
