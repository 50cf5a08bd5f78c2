// The real node with config/a1.yaml, in closed loop with Gazebo Classic 11: its ray sensor, its physics and its contacts.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join, resolve } from 'node:path';
import { Cache } from '../dist/ros/setup/cache.js';
import { cacheRoot, packagePath } from '../dist/ros/setup/paths.js';
import { progressOn } from '../dist/ros/setup/progress.js';
import { commandLine, inFolder, runCourse } from './outside/benchmark.js';
import { HEIGHT } from './outside/course.js';
import { LIDAR, Simulator, STEP } from './outside/simulator.js';
import { odometry } from './outside/topics.js';

const BRIDGE = packagePath('bench/outside/gazebo_bridge.cc');
/** [m] A box the size of an A1. It has no legs, so it floats at the height of the trunk, with no floor and no gravity. */
const BODY = { length: 0.66, width: 0.36, height: 0.12, z: 0.28 };
const DOOR_WIDTH = 0.8;

/** From before the embedded ROS 2 adds its libraries. */
const OWN_ENVIRONMENT = { ...process.env };

/** Compiles the bridge, with the g++ and pkg-config beside `gzserver` if there are any. Gives the library. */
async function buildBridge(gzserver, folder) {
  const version = /version (11\.\S+)/.exec(spawnSync(gzserver, ['--version'], { cwd: folder, encoding: 'utf8' }).stdout ?? '')?.[1];
  if (!version) {
    throw new Error(`${JSON.stringify(gzserver)} is missing, or is not Gazebo Classic 11. `
      + 'Install that with its headers (gazebo and libgazebo-dev on Ubuntu 22.04), or name its gzserver with --gzserver');
  }
  const env = { ...process.env, PATH: [...gzserver.includes('/') ? [dirname(gzserver)] : [], process.env.PATH].join(delimiter) };
  const built = await new Cache(`${cacheRoot(env)}-bench`, progressOn(process.stderr)).ensure({
    name: 'gazebo', inputs: [gzserver, version, readFileSync(BRIDGE, 'utf8')], label: `building the bridge to Gazebo ${version}`,
    async build(layer, run) {
      copyFileSync(BRIDGE, join(layer, 'bridge.cc'));
      await run('sh', ['-c', 'g++ -std=c++17 -shared -fPIC bridge.cc -o libbridge.so $(pkg-config --cflags --libs gazebo)'], { env });
    },
  });
  return join(built, 'libbridge.so');
}

const scenery = (name, x, y, shape, surface = '') => `<model name="${name}">
    <static>true</static><pose>${x} ${y} ${HEIGHT / 2} 0 0 0</pose>
    <link name="link"><collision name="shape"><geometry>${shape}</geometry>${surface}</collision></link>
  </model>`;

/** A walker passes through the robot, or it could push it into a wall. Gazebo still reports the contact. */
const PASSING_THROUGH = '<surface><contact><collide_without_contact>true</collide_without_contact></contact></surface>';

const worldOf = ({ boxes, walkers, start: [x0, y0, yaw] }) => `<sdf version="1.6"><world name="course">
  <gravity>0 0 0</gravity>
  <physics type="ode"><max_step_size>0.002</max_step_size><real_time_update_rate>0</real_time_update_rate></physics>
  ${boxes.map(({ name, x, y, length, width }) => scenery(name, x, y, `<box><size>${length} ${width} ${HEIGHT}</size></box>`)).join('\n  ')}
  ${walkers.map(({ radius, at }, index) =>
    scenery(`walker${index}`, ...at(0), `<cylinder><radius>${radius}</radius><length>${HEIGHT}</length></cylinder>`, PASSING_THROUGH)).join('\n  ')}
  <model name="robot">
    <pose>${x0} ${y0} ${BODY.z} 0 0 ${yaw}</pose>
    <allow_auto_disable>false</allow_auto_disable>
    <link name="base_link">
      <!-- So hard to tip that a wall cannot do it. -->
      <inertial><mass>12.5</mass><inertia><ixx>1e6</ixx><iyy>1e6</iyy><izz>0.38</izz></inertia></inertial>
      <collision name="body">
        <geometry><box><size>${BODY.length} ${BODY.width} ${BODY.height}</size></box></geometry>
        <surface><friction><ode><mu>0</mu><mu2>0</mu2></ode></friction></surface>
      </collision>
      <sensor name="lidar" type="ray">
        <pose>${LIDAR.x} 0 ${LIDAR.z} 0 0 0</pose>
        <ray>
          <scan><horizontal>
            <samples>${LIDAR.beams}</samples><min_angle>${-Math.PI}</min_angle><max_angle>${Math.PI * (1 - 2 / LIDAR.beams)}</max_angle>
          </horizontal></scan>
          <range><min>${LIDAR.rangeMin}</min><max>${LIDAR.rangeMax}</max></range>
        </ray>
      </sensor>
    </link>
  </model>
  <plugin name="bridge" filename="./libbridge.so">
    <step>${STEP}</step><extent>${[-BODY.length, BODY.length, -BODY.width, BODY.width].map((size) => size / 2).join()}</extent>
  </plugin>
</world></sdf>
`;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const box = (gzserver, folder) => ({
  odometry, odometryTopic: '/odom', commandTopic: '/cmd_vel_safe', commandType: 'geometry_msgs/msg/Twist',
  readCommand: ({ linear, angular }) => ({ v: linear.x, vy: linear.y, omega: angular.z }),
  async start(scene) {
    writeFileSync(join(folder, 'course.world'), worldOf(scene));
    const offline = {
      GAZEBO_MASTER_URI: `http://127.0.0.1:${await freePort()}`, GAZEBO_IP: '127.0.0.1', IGN_IP: '127.0.0.1', GAZEBO_MODEL_DATABASE_URI: '',
    };
    return new Simulator(gzserver, ['--verbose', '--seed', '1', 'course.world'], { cwd: folder, env: { ...OWN_ENVIRONMENT, ...offline } });
  },
});

const options = commandLine('bench:gazebo', DOOR_WIDTH)
  .option('--gzserver <program>', 'the server of Gazebo Classic 11', (path) => path.includes('/') ? resolve(path) : path, 'gzserver')
  .parse().opts();
await inFolder(options, async (folder) => {
  copyFileSync(await buildBridge(options.gzserver, folder), join(folder, 'libbridge.so'));
  await runCourse(box(options.gzserver, folder), packagePath('config/a1.yaml'), options);
});
