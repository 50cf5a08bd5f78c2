import { toRosTime } from '../../../src/messages/common.js';
import { encode, wireText } from '../../../src/messages/wire/codec.js';

// A robot that drives along x toward a wall, and the messages that it would record.

/** When a recording starts [s]. */
export const EPOCH = 1_700_000_000;
export const SPEED = 0.5;
export const WALL = 6;
/** How far ahead of the robot's origin the laser is [m]. */
export const MOUNT = 0.2;

export const header = (stamp, frame) => ({ stamp: toRosTime(stamp), frame_id: wireText(frame) });
const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };

/** `time` [s] counts from the start of the recording. */
export function record(topic, type, time, message, extra) {
  return { topic, type, time: BigInt(EPOCH) * 10n ** 9n + BigInt(Math.round(time * 1e9)), bytes: encode(type, message), ...extra };
}

/** `make` for each tick of a rate [Hz]. */
export function every(rate, seconds, make) {
  return Array.from({ length: Math.round(seconds * rate) }, (_, i) => make(i / rate, i));
}

export function odometry(time, options = {}) {
  const { topic = '/odom', stamp = EPOCH + time, x = SPEED * time, v = SPEED } = options;
  return record(topic, 'nav_msgs/msg/Odometry', time, {
    header: header(stamp, 'odom'),
    child_frame_id: 'base_link',
    pose: { pose: { position: { x, y: 0, z: 0 }, orientation: UPRIGHT } },
    twist: { twist: { linear: { x: v } } },
  });
}

/** Three beams, of which the middle one meets the wall. */
export function scan(time, { topic = '/scan', stamp = EPOCH + time, x = SPEED * time, frame = 'laser' } = {}) {
  return record(topic, 'sensor_msgs/msg/LaserScan', time, {
    header: header(stamp, frame), angle_min: -1, angle_increment: 1, range_min: 0.05, range_max: 30,
    ranges: [NaN, WALL - MOUNT - x, Infinity],
  });
}

export const command = (time, v = SPEED) => record('/cmd_vel', 'geometry_msgs/msg/Twist', time, { linear: { x: v } });

export function transform(time, parent, child, x, { topic = '/tf_static', stamp = EPOCH + time } = {}) {
  const link = { header: header(stamp, parent), child_frame_id: child, transform: { translation: { x }, rotation: UPRIGHT } };
  return record(topic, 'tf2_msgs/msg/TFMessage', time, { transforms: [link] });
}

/** An ordinary recording in the order of time. Any of its `odometry`, `scans`, `commands` and `transforms` can be replaced or added to. */
export function drive(seconds, parts = {}) {
  return Object.values({
    transforms: [transform(0, 'base_link', 'laser', MOUNT)],
    odometry: every(50, seconds, (time) => odometry(time)),
    scans: every(10, seconds, (time) => scan(time)),
    commands: every(10, seconds, (time) => command(time + 0.005)),
    ...parts,
  }).flat().sort((a, b) => Number(a.time - b.time));
}
