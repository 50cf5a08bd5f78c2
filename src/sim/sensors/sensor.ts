import { randomLcg, randomNormal } from 'd3-random';
import { compose, ORIGIN, type Transform, type Vector } from '../../messages/geometry.js';
import type { Mount } from '../scene/types.js';

export const FIXED_FRAME = 'odom';
export const BASE_FRAME = 'base_link';

/** The robot at one cycle. */
export interface Moment {
  /** ROS time [s], for stamps. */
  readonly clock: number;
  /** [s] since the scene began; negative before. */
  readonly time: number;
  readonly fixedFromBase: Transform;
}

/** Something on the robot that publishes obstacles. */
export interface Sensor {
  readonly topic: string;
  readonly type: string;
  /** The frame of its messages, if that rides on the trunk. */
  readonly frame?: { readonly name: string; readonly baseFromSensor: Transform };
  /** Called at every cycle. Gives the messages that have become due, as plain objects. */
  read(moment: Moment): object[];
}

/** Keeps rounding from putting a message one cycle late. */
const ROUNDING = 1e-6;

/** Says yes at the first call, and then `rate` times a second. With no rate, it always does. */
export function ticker(rate: number | undefined): (clock: number) => boolean {
  let began: number | undefined, ticks = -1;
  return (clock) => {
    if (rate === undefined) return true;
    const before = ticks;
    ticks = Math.floor((clock - (began ??= clock)) * rate + ROUNDING);
    return ticks > before;
  };
}

/** Adds a normal error with a given standard deviation. */
export type Blur = (value: number, deviation: number) => number;

export function seededBlur(seed: number): Blur {
  const gaussian = randomNormal.source(randomLcg(seed))();
  return (value, deviation) => deviation === 0 ? value : value + deviation * gaussian();
}

/** A frame at `translation`, turned by yaw, then pitch, then roll [rad]. */
export function framed(translation: Vector, yaw: number, pitch: number, roll: number): Transform {
  const about = (axis: keyof Vector, angle: number): Transform =>
    ({ translation: ORIGIN, rotation: { ...ORIGIN, [axis]: Math.sin(angle / 2), w: Math.cos(angle / 2) } });
  return { translation, rotation: compose(about('z', yaw), compose(about('y', pitch), about('x', roll))).rotation };
}

export const mounted = ({ x, y, z, yaw, pitch }: Mount): Transform => framed({ x, y, z }, yaw, pitch, 0);

/** sensor_msgs/PointField's `datatype`. */
const FLOAT32 = 7;

/** A PointCloud2 of `rows` rows, whose points have a float32 for each of `names`. */
export function floatCloud(header: object, names: readonly string[], values: Float32Array, rows: number): object {
  const fields = names.map((name, i) => ({ name, offset: 4 * i, datatype: FLOAT32, count: 1 })), point_step = 4 * names.length;
  const width = values.length / names.length / rows;
  return { header, height: rows, width, fields, point_step, row_step: point_step * width, data: new Uint8Array(values.buffer) };
}
