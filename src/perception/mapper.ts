import { DEFAULT_PARAMETERS, type FilterParameters } from '../common/parameters/index.js';
import { outlineOf } from '../filter/outline.js';
import type { Transform } from '../messages/geometry.js';
import type { Points } from '../messages/obstacles/reading.js';
import type { Placement } from './frames/placement.js';
import { SteadyFrame } from './frames/steady-frame.js';
import { columnDiscs, dropDiscs, newestDiscs } from './map/discs.js';
import { alarmSlope } from './map/ground.js';
import { RollingMap } from './map/rolling-map.js';
import { unseenEdge } from './map/unseen.js';
import { Tracker } from './movers/tracker.js';
import { type Finding, NOTHING, type Percept, pointsOf } from './percept.js';
import type { Sight } from './rays/rays.js';
import { Sensor } from './rays/sensor.js';

interface Source {
  readonly topic: string;
  readonly sensor: Sensor;
  /** Its latest message, and the discs that this adds to the map's. */
  points: Points | undefined;
  newest: number[];
}

/** Takes the scans, clouds and ranges of all topics into one map, and finds what moves in it. */
export class Mapper {
  readonly #frame = new SteadyFrame();
  readonly #map = new RollingMap();
  readonly #sources: Source[] = [];
  #tracker: Tracker | undefined;
  #percept = NOTHING;
  #inherited: Percept | undefined;

  /** Takes each topic's messages in order. The latest may be given again, after a jump or a change of parameters. */
  perceive(topic: string, points: Points, placement: Placement, parameters: FilterParameters): Finding {
    const sources = this.#sources;
    if (!sources.some((source) => source.topic === topic)) sources.push({ topic, sensor: new Sensor(), points: undefined, newest: [] });
    const index = sources.findIndex((source) => source.topic === topic), source = sources[index], isRepeat = points === source.points;
    const { sight, blindness } = source.sensor.read(points, this.#frame.adopt(placement), this.#percept.bodies, parameters);
    source.points = points;
    this.#percept = sight ? this.#take(sight, index, parameters, isRepeat) : { ...this.#percept, frame: this.#frame.pose };
    return { percept: this.#percept, blindness };
  }

  followJump(newFromOld: Transform): void {
    this.#frame.followJump(newFromOld);
  }

  /** Goes on from another map's last percept, so that what is out of view is not lost with it. Call it before the first message. */
  inherit(percept: Percept): void {
    this.#inherited = percept;
  }

  #take(sight: Sight, index: number, parameters: FilterParameters, isRepeat: boolean): Percept {
    const map = this.#map, sources = this.#sources, { time, robot } = sight.sweep;
    if (this.#inherited) map.evidence.plant(pointsOf(this.#inherited), sight.origin.z, time);
    this.#inherited = undefined;
    const visit = map.add(sight, index, parameters, isRepeat);
    this.#tracker = parameters.use_tracking ? this.#tracker ?? new Tracker() : undefined;
    if (!isRepeat && sources[index].points?.kind !== 'ranger') this.#tracker?.update(map, visit);
    sources[index].newest = newestDiscs(map, visit, parameters);

    const drops = dropDiscs(map, sources.findIndex(({ sensor }) => sensor.steepest !== undefined));
    return {
      time,
      frame: this.#frame.pose,
      topics: sources.map(({ topic }) => topic),
      standing: columnDiscs(map, parameters).concat(drops, ...sources.map(({ newest }) => newest)),
      bodies: this.#tracker?.bodies(time, parameters.person_radius) ?? [],
      unseen: unseenEdge(map, outlineOf(parameters), robot.z),
      nearestInView: parameters.use_memory ? Math.max(...sources.map(({ sensor }) => sensor.nearestInView)) : -Infinity,
      warnings: parameters.use_ground ? this.#floorWarnings(parameters) : [],
    };
  }

  #floorWarnings({ max_slope }: FilterParameters): string[] {
    const needed = alarmSlope(Math.min(max_slope, DEFAULT_PARAMETERS.max_slope));
    const clouds = this.#sources.filter(({ sensor }) => sensor.steepest !== undefined);
    if (clouds.length === 0 || clouds.some(({ sensor }) => sensor.steepest! > needed)) return [];
    return [`${clouds[0].topic} does not show the floor ahead, so stairs and drops go unnoticed; tilt its sensor down, or set use_ground to false`];
  }
}
