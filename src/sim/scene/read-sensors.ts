import { integer, mapping, number, optional, or, type Reader, refuse } from './schema.js';
import type { ArcLidarSpec, CameraSpec, LidarSpec, Mount, RangingSpec, RingLidarSpec, TrackerSpec } from './types.js';

/** A sensor is there if its key is, also with nothing after it. */
const fitted = <Spec>(read: Reader<Spec>): Reader<Spec | undefined> => (value, path) =>
  value === undefined ? undefined : read(value ?? {}, path);

const offset = (fallback: number): Reader<number> => or(number(-10, 10, 'm'), fallback);
const angle = (fallback: number): Reader<number> => or(number(-7, 7, 'rad'), fallback);
const range = (fallback: number): Reader<number> => or(number(0, 200, 'm'), fallback);
const noise = (fallback: number): Reader<number> => or(number(0, 1, 'm'), fallback);
const rate = or(number(2, 100, 'Hz'), 10);

const mount = (x: number, z: number, pitch: number): Reader<Mount> =>
  or(mapping({ x: offset(x), y: offset(0), z: offset(z), yaw: angle(0), pitch: angle(pitch) }), {});

const withRanges = <Spec extends RangingSpec>(read: Reader<Spec>): Reader<Spec> => (value, path) => {
  const spec = read(value, path);
  return spec.min_range < spec.max_range ? spec : refuse(spec.min_range, [...path, 'min_range'], `less than max_range, which is ${spec.max_range} m`);
};

export const tracker: Reader<TrackerSpec | undefined> = fitted(mapping({
  rate: optional(number(0.1, 1000, 'Hz')),
  position_noise: or(number(0, 10, 'm'), 0),
  velocity_noise: or(number(0, 10, 'm/s'), 0),
}));

/** By default a small lidar on the trunk's back. */
export const lidar = fitted<LidarSpec>(withRanges(mapping({
  rate,
  beams: or(integer(2, 10_000), 720),
  field_of_view: or(number(0.01, 2 * Math.PI, 'rad'), 2 * Math.PI),
  min_range: range(0.15),
  max_range: range(12),
  noise: noise(0.01),
  mount: mount(0, 0.12, 0),
})));

/** By default one in the trunk's nose, that looks a little down. */
export const camera = fitted<CameraSpec>(withRanges(mapping({
  rate,
  columns: or(integer(2, 1280), 160),
  rows: or(integer(2, 960), 96),
  field_of_view: or(number(0.01, 3, 'rad'), 1.5),
  min_range: range(0.3),
  max_range: range(5),
  noise: noise(0.004),
  mount: mount(0.25, 0.03, 0.2),
})));

/** By default Unitree's L1, upside down in the chin as on a Go2. */
export const arcLidar = fitted<ArcLidarSpec>(withRanges(mapping({
  rate: or(number(2, 100, 'Hz'), 15),
  points_per_arc: or(integer(2, 1000), 120),
  arcs_per_second: or(number(1, 500, 'Hz'), 180),
  turns_per_second: or(number(0.1, 100, 'Hz'), 11),
  min_range: range(0.05),
  max_range: range(15),
  noise: noise(0.02),
  mount: mount(0.29, -0.05, 2.88),
})));

/** By default sixteen rings over ±15°, on the trunk's back. */
export const ringLidar = fitted<RingLidarSpec>(withRanges(mapping({
  rate,
  rings: or(integer(2, 128), 16),
  columns: or(integer(2, 2048), 360),
  spread: or(number(0.01, 3, 'rad'), 0.52),
  min_range: range(0.4),
  max_range: range(30),
  noise: noise(0.015),
  mount: mount(0, 0.2, 0),
})));
