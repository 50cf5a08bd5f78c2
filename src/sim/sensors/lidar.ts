import { toRosTime } from '../../messages/common.js';
import { blend, compose, rotate, type Transform } from '../../messages/geometry.js';
import type { LidarSpec } from '../scene/types.js';
import type { View, World } from '../world/world.js';
import { type Blur, type Moment, mounted, type Sensor } from './sensor.js';

/** [s] Beams this close in time see people in the same place. */
const INSTANT = 0.01;

/** A 2-D lidar that spins counter-clockwise from straight behind. Each beam leaves from where the trunk is at its own time. */
export class Lidar implements Sensor {
  readonly topic = 'scan';
  readonly type = 'sensor_msgs/msg/LaserScan';
  readonly frame: { readonly name: string; readonly baseFromSensor: Transform };
  /** [rad] and [s] from one beam to the next. */
  readonly #angleStep: number;
  readonly #timeStep: number;
  #last: Moment | undefined;
  /** The sweep under way. */
  #began = 0;
  #ranges: number[] = [];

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
    let view: View | undefined, viewedAt = -Infinity;
    for (let clock = this.#nextBeamAt(); clock < now.clock; clock = this.#nextBeamAt()) {
      const fixedFromLaser = blend(from, to, (clock - last.clock) / (now.clock - last.clock));
      if (!view || clock > viewedAt + INSTANT) {
        viewedAt = clock;
        view = this.world.view(now.time - (now.clock - clock), fixedFromLaser.translation, this.spec.max_range);
      }
      this.#ranges.push(this.#range(view, fixedFromLaser));
      if (this.#ranges.length === this.spec.beams) scans.push(this.#finishSweep());
    }
    return scans;
  }

  #nextBeamAt(): number {
    return this.#began + this.#ranges.length * this.#timeStep;
  }

  /** As REP 117 has it: −Inf for too near, and +Inf for no return. */
  #range(view: View, { translation, rotation }: Transform): number {
    const { field_of_view, noise, min_range, max_range } = this.spec;
    const angle = this.#ranges.length * this.#angleStep - field_of_view / 2;
    const range = this.blur(view({ origin: translation, direction: rotate(rotation, { x: Math.cos(angle), y: Math.sin(angle), z: 0 }) }), noise);
    return range < min_range ? -Infinity : range > max_range ? Infinity : range;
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
