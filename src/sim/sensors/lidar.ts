import { toRosTime } from '../../messages/common.js';
import { blend, compose, rotate, type Transform } from '../../messages/geometry.js';
import type { LidarSpec } from '../scene/types.js';
import type { Ray } from '../world/rays.js';
import type { World } from '../world/world.js';
import { type Blur, type Moment, mounted, type Sensor } from './sensor.js';

/** [s] Beams within this long see people in the same place. */
const INSTANT = 0.02;

/** A 2-D lidar that spins counter-clockwise from straight behind. Each beam leaves from where the trunk is at its own time. */
export class Lidar implements Sensor {
  readonly topic = 'scan';
  readonly type = 'sensor_msgs/msg/LaserScan';
  readonly frame: { readonly name: string; readonly baseFromSensor: Transform };
  /** [rad] and [s] from one beam to the next. */
  readonly #angleStep: number;
  readonly #timeStep: number;
  #last: Moment | undefined;
  /** The sweep under way: its stamp, its ranges so far, and the beams after those, which are cast together. */
  #began = 0;
  #ranges: number[] = [];
  readonly #waiting: Ray[] = [];

  constructor(private readonly spec: LidarSpec, private readonly world: World, private readonly blur: Blur) {
    this.frame = { name: 'laser', baseFromSensor: mounted(spec.mount) };
    this.#angleStep = spec.field_of_view / spec.beams;
    this.#timeStep = this.#angleStep / (2 * Math.PI * spec.rate);
  }

  read(now: Moment): object[] {
    const last = this.#last ?? now, scans = [];
    if (!this.#last) this.#began = now.clock;
    this.#last = now;
    const [from, to] = [last, now].map(({ fixedFromBase }) => compose(fixedFromBase, this.frame.baseFromSensor));
    while (this.#clockOf(this.#nextBeam) < now.clock) {
      const clock = this.#clockOf(this.#nextBeam);
      this.#waiting.push(this.#ray(blend(from, to, (clock - last.clock) / (now.clock - last.clock))));
      const isLast = this.#nextBeam === this.spec.beams, span = clock - this.#clockOf(this.#ranges.length);
      if (isLast || span >= INSTANT) this.#measure(now.time - (now.clock - clock) - span / 2);
      if (isLast) scans.push(this.#finishSweep());
    }
    return scans;
  }

  get #nextBeam(): number {
    return this.#ranges.length + this.#waiting.length;
  }

  #clockOf(beam: number): number {
    return this.#began + beam * this.#timeStep;
  }

  #ray({ translation, rotation }: Transform): Ray {
    const angle = this.#nextBeam * this.#angleStep - this.spec.field_of_view / 2;
    return { origin: translation, direction: rotate(rotation, { x: Math.cos(angle), y: Math.sin(angle), z: 0 }) };
  }

  /** As REP 117 has it: −Inf for too near, and +Inf for no return. */
  #measure(time: number): void {
    const { noise, min_range, max_range } = this.spec;
    for (const exact of this.world.cast(this.#waiting.splice(0), max_range, time)) {
      const range = this.blur(exact, noise);
      this.#ranges.push(range < min_range ? -Infinity : range > max_range ? Infinity : range);
    }
  }

  #finishSweep(): object {
    const { field_of_view, rate, min_range, max_range } = this.spec;
    const scan = {
      header: { stamp: toRosTime(this.#began), frame_id: this.frame.name },
      angle_min: -field_of_view / 2,
      angle_max: field_of_view / 2 - this.#angleStep,
      angle_increment: this.#angleStep,
      time_increment: this.#timeStep,
      scan_time: 1 / rate,
      range_min: min_range,
      range_max: max_range,
      ranges: this.#ranges,
    };
    this.#began += 1 / rate;
    this.#ranges = [];
    return scan;
  }
}
