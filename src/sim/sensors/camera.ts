import { toRosTime } from '../../messages/common.js';
import { compose, ORIGIN, rotate, type Transform, type Vector } from '../../messages/geometry.js';
import type { CameraSpec } from '../scene/types.js';
import type { World } from '../world/world.js';
import { type Blur, floatCloud, framed, type Moment, mounted, type Sensor, ticker } from './sensor.js';

/** An optical frame has z ahead, x to the right and y down. */
const MOUNT_FROM_OPTICAL = framed(ORIGIN, -Math.PI / 2, 0, -Math.PI / 2);

/** A pinhole depth camera with square pixels. It sends a point for each, which is NaN where the depth is out of range. */
export class Camera implements Sensor {
  readonly topic = 'points';
  readonly type = 'sensor_msgs/msg/PointCloud2';
  readonly frame: { readonly name: string; readonly baseFromSensor: Transform };
  readonly #isDue: (clock: number) => boolean;
  /** Where each pixel looks, at a depth of 1 m, row by row from the top left. */
  readonly #pixels: readonly Vector[];

  constructor(private readonly spec: CameraSpec, private readonly world: World, private readonly blur: Blur) {
    const { columns, rows, field_of_view, rate, mount } = spec, spacing = 2 * Math.tan(field_of_view / 2) / columns;
    this.frame = { name: 'camera_optical', baseFromSensor: compose(mounted(mount), MOUNT_FROM_OPTICAL) };
    this.#isDue = ticker(rate);
    this.#pixels = Array.from({ length: columns * rows }, (_, i) =>
      ({ x: (i % columns - (columns - 1) / 2) * spacing, y: (Math.floor(i / columns) - (rows - 1) / 2) * spacing, z: 1 }));
  }

  read({ clock, time, fixedFromBase }: Moment): object[] {
    if (!this.#isDue(clock)) return [];
    const { rows, noise, min_range, max_range } = this.spec;
    const { translation, rotation } = compose(fixedFromBase, this.frame.baseFromSensor);
    const rays = this.#pixels.map((pixel) => ({ origin: translation, direction: rotate(rotation, pixel) }));
    const depths = this.world.cast(rays, max_range, time);
    const points = new Float32Array(3 * this.#pixels.length).fill(NaN);
    this.#pixels.forEach((pixel, i) => {
      const exact = depths[i];
      if (exact < min_range || exact === Infinity) return;
      // Stereo errs with the square of the depth.
      const depth = this.blur(exact, noise * exact * exact);
      points.set([depth * pixel.x, depth * pixel.y, depth], 3 * i);
    });
    return [floatCloud({ stamp: toRosTime(clock), frame_id: this.frame.name }, ['x', 'y', 'z'], points, rows)];
  }
}
