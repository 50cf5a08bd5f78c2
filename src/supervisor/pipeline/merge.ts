import type { FilterParameters } from '../../common/parameters/index.js';
import type { Obstacle, Pose } from '../../filter/types.js';
import type { Fusion, Surroundings } from '../../perception/sensing/fusion.js';
import type { Pipeline } from './pipeline.js';

export interface Merged extends Surroundings {
  /** The topic that `obstacles[index]` comes from. */
  readonly topicOf: (index: number) => string;
}

/** What all topics together say is there at `now`. */
export function merge(pipelines: readonly Pipeline[], fusion: Fusion, pose: Pose | undefined, now: number, parameters: FilterParameters): Merged {
  const tracked: Obstacle[] = [];
  const ends = pipelines.map(({ perception }) => {
    perception.tracks.appendTo(tracked, now, parameters);
    return tracked.length;
  });
  const sources = pipelines.flatMap(({ topic, perception: { percept } }) => percept ? [{ topic, percept }] : []);
  const { obstacles, unseen } = fusion.at(now, pose, sources, tracked, parameters);
  // The trackers' obstacles come first. A sensor's have its topic for an identity, with a number after # if they move.
  const topicOf = (index: number): string =>
    pipelines[ends.findIndex((end) => index < end)]?.topic ?? String(obstacles[index].id).replace(/#\d+$/, '');
  return { obstacles, unseen, topicOf };
}
