import type { Obstacle } from '../filter/types.js';
import { obstacleAt, wallDiscs } from './obstacles.js';
import { SceneError } from './scene/schema.js';
import type { Scene, TracksSpec } from './scene/types.js';
import type { Track } from './track-file.js';

/** Something that may move. It is in the scene between the times `from` and `to` [s], but `at` answers for any time. */
interface Mover {
  readonly from: number;
  readonly to: number;
  at(time: number): Obstacle;
}

/** The index of the last point at or before `frame` that has one after it, or else 0. */
function segmentAt(points: Track['points'], frame: number): number {
  let [low, high] = [0, points.length - 2];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (points[middle].frame <= frame) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Walks straight from each recorded point to the next. */
function follow({ points }: Track, { frame_rate, radius }: TracksSpec, startFrame: number): Mover {
  return {
    from: (points[0].frame - startFrame) / frame_rate,
    to: (points[points.length - 1].frame - startFrame) / frame_rate,
    at(time) {
      const frame = startFrame + time * frame_rate;
      const index = segmentAt(points, frame);
      const before = points[index];
      const after = points[index + 1] ?? { ...before, frame: before.frame + 1 };
      const seconds = (after.frame - before.frame) / frame_rate;
      const [vx, vy] = [(after.x - before.x) / seconds, (after.y - before.y) / seconds];
      const elapsed = (frame - before.frame) / frame_rate;
      return { x: before.x + vx * elapsed, y: before.y + vy * elapsed, radius, vx, vy };
    },
  };
}

function recordedPeople(tracks: readonly Track[], spec: TracksSpec, duration: number): [string, Mover][] {
  const first = tracks.reduce((least, { points }) => Math.min(least, points[0].frame), Infinity);
  const last = tracks.reduce((most, { points }) => Math.max(most, points[points.length - 1].frame), -Infinity);
  const people = tracks.map((track): [string, Mover] => [`track ${track.id}`, follow(track, spec, spec.start_frame ?? first)])
    .filter(([, { from, to }]) => from <= duration && to >= 0);
  if (people.length > 0) return people;
  throw new SceneError(
    ['tracks', 'start_frame'],
    `tracks.start_frame is ${spec.start_frame}, and nobody appears within ${duration} s of it; the file's frames go from ${first} to ${last}`,
  );
}

/** Where everything in a scene truly is. Nothing reacts to the robot. */
export class World {
  readonly #movers: Map<Obstacle['id'], Mover>;
  readonly #walls: readonly Obstacle[];

  constructor(scene: Scene, tracks: readonly Track[] = []) {
    this.#movers = new Map<Obstacle['id'], Mover>([
      ...scene.obstacles.map((spec, i): [number, Mover] => [i, { from: 0, to: Infinity, at: (time) => obstacleAt(spec, time) }]),
      ...(scene.tracks ? recordedPeople(tracks, scene.tracks, scene.duration) : []),
    ]);
    this.#walls = scene.walls.flatMap((corners, i) => wallDiscs(corners).map(({ x, y, radius }) => ({ id: `wall ${i}`, x, y, radius })));
  }

  at(time: number): Obstacle[] {
    const present = [...this.#movers].filter(([, { from, to }]) => time >= from && time <= to);
    return [...present.map(([id, mover]) => ({ ...mover.at(time), id })), ...this.#walls];
  }

  /** The obstacle with this `id` at any `time`, or undefined for a wall. */
  find(id: Obstacle['id'], time: number): Obstacle | undefined {
    return this.#movers.get(id)?.at(time);
  }
}
