import type { FilterParameters } from '../../common/parameters/index.js';
import { nameInLine } from '../../common/text.js';
import type { Obstacle, Pose } from '../../filter/types.js';
import type { Transform } from '../../messages/geometry.js';
import { Fusion, type Surroundings, topicIn } from '../../perception/fusion.js';
import type { Percept } from '../../perception/percept.js';
import type { FramesInput } from '../inputs/frames-input.js';
import type { Fault, Incoming } from '../types.js';
import { Pipeline } from './pipeline.js';
import { type SensorHost, SharedMap } from './sensor-host.js';

/** What all obstacle topics together say at one time. */
export interface Survey {
  readonly surroundings: Surroundings;
  readonly faults: readonly Fault[];
  readonly warnings: readonly string[];
  /** The oldest topic's [s]. */
  readonly age: number;
  /** Some topic is a stream with nothing wrong. */
  readonly live: boolean;
  /** The topic that `obstacles[index]` comes from. */
  readonly topicOf: (index: number) => string;
}

/** All the obstacle topics, each with its pipeline. */
export class Sources {
  readonly #pipelines: readonly Pipeline[];
  readonly #map: SharedMap;
  readonly #fusion = new Fusion();
  readonly #misnamed: readonly string[];

  constructor(topics: readonly string[], latched: readonly string[], frames: FramesInput, host: SensorHost) {
    this.#map = new SharedMap(host);
    this.#pipelines = [...new Set(topics)].map((topic) => new Pipeline(topic, latched.includes(topic), frames, this.#map));
    this.#misnamed = latched.filter((topic) => !topics.includes(topic))
      .map((topic) => `latched_topics names ${nameInLine(topic)}, which is not an obstacle topic; add it to obstacle_topics`);
  }

  receive(message: Incoming, now: number, parameters: FilterParameters): void {
    const pipeline = this.#pipelines.find(({ topic }) => topic === message.topic);
    if (!pipeline) throw new RangeError(`${message.topic} is not one of the obstacle topics, ${this.#pipelines.map(({ topic }) => topic).join(', ')}`);
    pipeline.receive(message, now, parameters);
  }

  invalidate(): void {
    for (const pipeline of this.#pipelines) pipeline.invalidate();
  }

  followJump(newFromOld: Transform): void {
    this.#map.followJump(newFromOld);
    for (const pipeline of this.#pipelines) pipeline.followJump(newFromOld);
  }

  survey(now: number, pose: Pose | undefined, parameters: FilterParameters): Survey {
    const pipelines = this.#pipelines, timeout = parameters.obstacle_timeout;
    const tracked: Obstacle[] = [], ends: number[] = [], percepts: Percept[] = [], presumed: Pipeline[] = [];
    for (const pipeline of pipelines) {
      pipeline.advance(now, parameters);
      const { tracks, latched } = pipeline.perception;
      tracks.appendTo(tracked, now, parameters);
      ends.push(tracked.length);
      if (latched) percepts.push(latched);
      if (pipeline.presumed(now, timeout)) presumed.push(pipeline);
    }
    if (this.#map.percept) percepts.push(this.#map.percept);
    const surroundings = this.#fusion.at(now, pose, percepts, tracked, parameters), { obstacles } = surroundings;

    // A tracker that hung on an empty list looks just like this.
    const unfounded = obstacles.length === 0 && presumed.length === pipelines.length, faults: Fault[] = [];
    let age = 0, live = false;
    for (const pipeline of pipelines) {
      const fault = pipeline.fault(now, timeout) ?? (unfounded ? pipeline.silence(timeout) : undefined);
      if (fault) faults.push(fault);
      else live ||= !pipeline.lasting;
      age = Math.max(age, pipeline.age(now));
    }
    return {
      surroundings, faults, age, live,
      warnings: this.#warnings(presumed),
      // The trackers' obstacles come first.
      topicOf: (index) => pipelines[ends.findIndex((end) => index < end)]?.topic ?? topicIn(obstacles[index].id),
    };
  }

  #warnings(presumed: readonly Pipeline[]): string[] {
    const warnings = presumed.map(({ topic }) =>
      `${topic} is presumed to be latched, so a dead publisher would go unnoticed; name it in latched_topics, or send it more often`);
    const streams = this.#pipelines.filter(({ lasting }) => !lasting);
    if (streams.length > 0 && streams.every(({ type }) => type?.startsWith('obstacle_detector/'))) {
      warnings.push(`${streams[0].topic} is the only live source, and obstacle_detector goes on after its lidar dies; add the scan to obstacle_topics`);
    }
    return warnings.concat(this.#misnamed, this.#map.percept?.warnings ?? []);
  }
}
