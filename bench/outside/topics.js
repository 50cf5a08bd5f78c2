// What the simulated robots publish. Each message is [topic, type, content].
import { toRosTime } from '../../dist/messages/common.js';
import { LIDAR } from './simulator.js';

/** [m] Each range is off by up to this. */
const RANGE_NOISE = 0.015;

const header = (time, frame_id) => ({ stamp: toRosTime(time), frame_id });
const twist = ({ v, vy, omega }) => ({ linear: { x: v, y: vy }, angular: { z: omega } });

export const clock = (time) => ['/clock', 'rosgraph_msgs/msg/Clock', { clock: toRosTime(time) }];

export const desiredCommand = (command) => ['/cmd_vel', 'geometry_msgs/msg/Twist', twist(command)];

export function lidarMount(time) {
  const transform = { translation: { x: LIDAR.x, z: LIDAR.z }, rotation: { w: 1 } };
  return ['/tf_static', 'tf2_msgs/msg/TFMessage', { transforms: [{ header: header(time, 'base_link'), child_frame_id: 'laser', transform }] }];
}

export function scan(time, ranges, random) {
  const step = 2 * Math.PI / LIDAR.beams;
  return ['/scan', 'sensor_msgs/msg/LaserScan', {
    header: header(time, 'laser'), angle_min: -Math.PI, angle_max: Math.PI - step, angle_increment: step,
    range_min: LIDAR.rangeMin, range_max: LIDAR.rangeMax,
    ranges: ranges.map((range) => range < 0 ? Infinity : range + random.between(-RANGE_NOISE, RANGE_NOISE)),
  }];
}

export function odometry(time, { position, quaternion: [w, x, y, z], speeds: [v, vy, omega] }) {
  const pose = { position: { x: position[0], y: position[1], z: position[2] }, orientation: { w, x, y, z } };
  const content = { header: header(time, 'odom'), child_frame_id: 'base_link', pose: { pose }, twist: { twist: twist({ v, vy, omega }) } };
  return ['/odom', 'nav_msgs/msg/Odometry', content];
}

export function sportModeState(time, { position, quaternion, speeds: [v, vy, omega] }) {
  const content = { stamp: toRosTime(time), imu_state: { quaternion }, position, velocity: [v, vy, 0], yaw_speed: omega };
  return ['/sportmodestate', 'unitree_go/msg/SportModeState', content];
}
