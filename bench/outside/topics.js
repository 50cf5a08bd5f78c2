// What the simulated robots publish. Each message is [topic, type, content].
import { toRosTime } from '../../dist/messages/common.js';

export const header = (time, frame_id) => ({ stamp: toRosTime(time), frame_id });
const twist = ({ v, vy, omega }) => ({ linear: { x: v, y: vy }, angular: { z: omega } });

export const clock = (time) => ['/clock', 'rosgraph_msgs/msg/Clock', { clock: toRosTime(time) }];

export const desiredCommand = (command) => ['/cmd_vel', 'geometry_msgs/msg/Twist', twist(command)];

export const mountOf = (frame, transform) =>
  ['/tf_static', 'tf2_msgs/msg/TFMessage', { transforms: [{ header: header(0, 'base_link'), child_frame_id: frame, transform }] }];

export function odometry(time, { position, quaternion: [w, x, y, z], speeds: [v, vy, omega] }) {
  const pose = { position: { x: position[0], y: position[1], z: position[2] }, orientation: { w, x, y, z } };
  const content = { header: header(time, 'odom'), child_frame_id: 'base_link', pose: { pose }, twist: { twist: twist({ v, vy, omega }) } };
  return ['/odom', 'nav_msgs/msg/Odometry', content];
}

export function sportModeState(time, { position, quaternion, speeds: [v, vy, omega] }) {
  const content = { stamp: toRosTime(time), imu_state: { quaternion }, position, velocity: [v, vy, 0], yaw_speed: omega };
  return ['/sportmodestate', 'unitree_go/msg/SportModeState', content];
}
