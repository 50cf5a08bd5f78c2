import { toRosTime } from '../../messages/common.js';
import { blend, compose, rotate, type Transform, type Vector } from '../../messages/geometry.js';
import type { ArcLidarSpec, RingLidarSpec } from '../scene/types.js';
import type { World } from '../world/world.js';
import { type Blur, floatCloud, type Moment, mounted, type Sensor } from './sensor.js';

/** How a 3-D lidar aims its rays. */
interface Pattern {
  readonly topic: string;
  readonly raysPerSecond: number;
  /** The unit direction of the nth ray, in the lidar's frame. */
  readonly aim: (ray: number) => Vector;
}

const toward = (azimuth: number, elevation: number): Vector =>
  ({ x: Math.cos(elevation) * Math.cos(azimuth), y: Math.cos(elevation) * Math.sin(azimuth), z: Math.sin(elevation) });

/** As Unitree's L1 and L2: a mirror draws half circles through the pole, while the head turns about it. */
export const arcs = ({ points_per_arc, arcs_per_second, turns_per_second }: ArcLidarSpec): Pattern => ({
  topic: 'arcs',
  raysPerSecond: points_per_arc * arcs_per_second,
  aim: (ray) => {
    const seconds = ray / (points_per_arc * arcs_per_second);
    return toward(2 * Math.PI * turns_per_second * seconds, Math.PI * (ray % points_per_arc + 0.5) / points_per_arc);
  },
});

/** As a Velodyne or a Hesai: a fan of beams turns clockwise, once for each message. */
export const rings = ({ rings: count, columns, spread, rate }: RingLidarSpec): Pattern => ({
  topic: 'rings',
  raysPerSecond: count * columns * rate,
  aim: (ray) => toward(-2 * Math.PI * Math.floor(ray / count) / columns, spread * ((ray % count) / (count - 1) - 0.5)),
});

/** A 3-D lidar. Each ray leaves from where the trunk is at its own time, which its point carries. Rays with no return are left out. */
export class CloudLidar implements Sensor {
  readonly topic: string;
  readonly type = 'sensor_msgs/msg/PointCloud2';
  readonly frame: { readonly name: string; readonly baseFromSensor: Transform };
  #last: Moment | undefined;
  #firstClock = 0;
  #raysCast = 0;
  /** The message under way: its stamp, and x, y, z and time of its points. */
  #began = 0;
  #values: number[] = [];

  constructor(
    private readonly spec: ArcLidarSpec | RingLidarSpec, private readonly pattern: Pattern,
    private readonly world: World, private readonly blur: Blur,
  ) {
    this.topic = pattern.topic;
    this.frame = { name: `${pattern.topic}_lidar`, baseFromSensor: mounted(spec.mount) };
  }

  read(now: Moment): object[] {
    if (this.#last) this.#measure(this.#last, now);
    else this.#firstClock = this.#began = now.clock;
    this.#last = now;
    if ((now.clock - this.#began) * this.spec.rate < 0.999) return [];
    const header = { stamp: toRosTime(this.#began), frame_id: this.frame.name }, values = Float32Array.from(this.#values);
    this.#began = now.clock;
    this.#values = [];
    return [floatCloud(header, ['x', 'y', 'z', 'time'], values, 1)];
  }

  #measure(last: Moment, now: Moment): void {
    const { raysPerSecond, aim } = this.pattern, { noise, min_range, max_range } = this.spec;
    const [from, to] = [last, now].map(({ fixedFromBase }) => compose(fixedFromBase, this.frame.baseFromSensor)), rays = [];
    for (; this.#firstClock + this.#raysCast / raysPerSecond < now.clock; this.#raysCast++) {
      const clock = this.#firstClock + this.#raysCast / raysPerSecond, aimed = aim(this.#raysCast);
      const { translation, rotation } = blend(from, to, (clock - last.clock) / (now.clock - last.clock));
      rays.push({ clock, aimed, origin: translation, direction: rotate(rotation, aimed) });
    }
    const ranges = rays.length > 0 ? this.world.cast(rays, max_range, (last.time + now.time) / 2) : [];
    rays.forEach(({ clock, aimed: { x, y, z } }, i) => {
      const range = this.blur(ranges[i], noise);
      if (range >= min_range && range <= max_range) this.#values.push(range * x, range * y, range * z, clock - this.#began);
    });
  }
}
