// The Go2's lidars. `settings` go to bridge.py, and `read` makes a message of what it answers.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { packagePath } from '../../dist/ros/setup/paths.js';
import { header, mountOf, odometry, sportModeState } from '../outside/topics.js';

/** On the robot's back, in its frame [m]. The beams go once round, from straight behind. */
const FLAT = { x: 0.1, z: 0.15, beams: 720, rangeMin: 0.05, rangeMax: 12 };

const SCAN = {
  parameterFile: packagePath('config/go2.yaml'),
  odometry: sportModeState, odometryTopic: '/sportmodestate',
  mount: mountOf('laser', { translation: { x: FLAT.x, z: FLAT.z }, rotation: { w: 1 } }),
  settings: { flat: FLAT, deadBand: 0 },
  read({ stamp, ranges }) {
    const step = 2 * Math.PI / FLAT.beams;
    return { stamp, message: ['/scan', 'sensor_msgs/msg/LaserScan', {
      header: header(stamp, 'laser'), angle_min: -Math.PI, angle_max: Math.PI - step, angle_increment: step,
      range_min: FLAT.rangeMin, range_max: FLAT.rangeMax, ranges: ranges.map((range) => range < 0 ? Infinity : range),
    }] };
  },
};

/** A Go2 as it is sold, by its owners' reports. In seconds, m/s, and metres reported for each that is walked. */
const STOCK = { clockOffset: 273 * 86400, deadBand: 0.2, odometryScale: 0.8 };
const MOUNT = parse(readFileSync(packagePath('config/mounts/go2_lidar.yaml'), 'utf8'));

const POINT_STEP = 32;
const FIELDS = [['x', 0, 7], ['y', 4, 7], ['z', 8, 7], ['intensity', 16, 7], ['ring', 20, 4], ['time', 24, 7]]
  .map(([name, offset, datatype]) => ({ name, offset, datatype, count: 1 }));

function stockOdometry(time, { position: [x, y, z], quaternion, speeds: [v, vy, omega] }) {
  const scale = STOCK.odometryScale;
  return odometry(time + STOCK.clockOffset, { position: [scale * x, scale * y, z], quaternion, speeds: [scale * v, scale * vy, omega] });
}

/** The lidar in the chin, on a robot that is as sold. It draws arcs through its pole while it turns. */
function builtIn(arcs) {
  const { x, y, z, qx, qy, qz, qw, 'child-frame-id': frame } = MOUNT;
  return {
    parameterFile: packagePath('config/go2_built_in.yaml'),
    // The file's own topic is outside the namespace of a run.
    assignments: ['obstacle_topics:=[cloud]'],
    odometry: stockOdometry, odometryTopic: '/odom',
    mount: mountOf(frame, { translation: { x, y, z }, rotation: { x: qx, y: qy, z: qz, w: qw } }),
    settings: { arcs: { ...arcs, position: [x, y, z], quaternion: [qw, qx, qy, qz] }, deadBand: STOCK.deadBand },
    read({ stamp, points }) {
      const data = Buffer.from(points, 'base64');
      return { stamp, message: ['/cloud', 'sensor_msgs/msg/PointCloud2', {
        header: header(stamp + STOCK.clockOffset, frame), height: 1, width: data.length / POINT_STEP, fields: FIELDS,
        point_step: POINT_STEP, row_step: data.length, data, is_dense: true,
      }] };
    },
  };
}

export const SENSORS = {
  scan: SCAN,
  l1: builtIn({ points: 120, arcsPerSecond: 180, turnsPerSecond: 11.03 }),
  l2: builtIn({ points: 300, arcsPerSecond: 216, turnsPerSecond: 5.55 }),
};
