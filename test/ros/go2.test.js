import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { invert, rotate } from '../../src/messages/geometry.js';
import { ROOT } from '../support/command.js';
import { header, Robot, useRig } from './support/robot.js';

const rig = useRig();

const { x, y, z, qx, qy, qz, qw, 'child-frame-id': LIDAR } = parse(readFileSync(join(ROOT, 'config/mounts/go2_lidar.yaml'), 'utf8'));
const MOUNT = { translation: { x, y, z }, rotation: { x: qx, y: qy, z: qz, w: qw } };
const CLOCK_BEHIND = 273 * 86400;

const readOutput = ({ header: { identity }, parameter }) => [identity.api_id, parameter && JSON.parse(parameter).x];
const onRobotClock = (frame_id) => ({ stamp: { before: CLOCK_BEHIND }, frame_id });

/** The floor, and a wall `ahead` [m] of the body, as the built-in lidar sends them: 4,000 points of 32 bytes, which is many datagrams. */
function cloud(ahead) {
  const points = new Float32Array(8 * 4000), { rotation } = invert(MOUNT);
  for (let i = 0; i < 4000; i++) {
    const [along, across] = [(i % 40) / 40, Math.floor(i / 80) / 25 - 1];
    const point = i % 80 < 40 ? { x: ahead - x, y: across, z: along - 0.3 } : { x: (ahead - x) * along, y: across, z: -0.3 };
    const seen = rotate(rotation, point);
    points.set([seen.x, seen.y, seen.z], 8 * i);
  }
  const fields = ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 }));
  const data = { file: rig().file('points', points) };
  return { header: onRobotClock(LIDAR), height: 1, width: 4000, fields, point_step: 32, row_step: points.byteLength, data };
}

test('a Go2 as it is sold walks with the shipped file and mount, and sees the wall where it is', async () => {
  const robot = new Robot(rig(), { outputType: 'unitree_api/msg/Request', readOutput }), { peer } = robot;
  const patient = ['command_timeout', 'odom_timeout', 'obstacle_timeout'].flatMap((name) => ['-p', `${name}:=60`]);
  rig().start('run', ['--params-file', join(ROOT, 'config/go2_built_in.yaml'), ...patient, '-r', '/utlidar/cloud:=cloud']);
  const transforms = [{ header: header('base_link'), child_frame_id: LIDAR, transform: MOUNT }];
  peer.publish('tf_static', 'tf2_msgs/msg/TFMessage', { transforms }, { latched: true, rate: 0 });
  peer.publish('odom', 'nav_msgs/msg/Odometry', { header: onRobotClock('odom'), child_frame_id: 'base_link' });
  peer.publish('cloud', 'sensor_msgs/msg/PointCloud2', cloud(3), { rate: 5 });
  await robot.command([0.3, 0]).expectOutput([1008, 0.3]);
  await robot.expectH(3 - 0.4, 0.15);
});

test('the pose may come from the Go2’s SportModeState', async () => {
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3 }).obstacles([[4, 5, 0.7]]).command([0, 0]);
  robot.peer.publish('odom', 'unitree_go/msg/SportModeState', { position: [1, 1, 0.3], imu_state: { quaternion: [1, 0, 0, 0] } }, { rate: 5 });
  await robot.expectH(4);
});
