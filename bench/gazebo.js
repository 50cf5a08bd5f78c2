// The real node with config/a1.yaml, in closed loop with Gazebo Harmonic: the shipped world, its sensors, its physics and its contacts.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { Option } from 'commander';
import { Cache } from '../dist/ros/setup/cache.js';
import { cacheRoot, packagePath } from '../dist/ros/setup/paths.js';
import { progressOn } from '../dist/ros/setup/progress.js';
import { SCENES } from './gazebo/course.js';
import { readingOf, stateOf } from './gazebo/messages.js';
import { BRIDGED, EXTENT, FOLDER, isGround, SENSORS, worldWith } from './gazebo/world.js';
import { commandLine, inFolder, runCourse } from './outside/benchmark.js';
import { Simulator, STEP } from './outside/simulator.js';
import { mountOf, odometry } from './outside/topics.js';

const BRIDGE = packagePath('bench/gazebo/bridge.cc');
const LIBRARIES = ['gz-sim8', 'gz-transport13', 'gz-msgs10', 'gz-plugin2', 'sdformat14', 'protobuf'];
/** [s] for each scene, and from a reading's stamp to its arrival. */
const [SCENE_TIME, SENSOR_DELAY] = [30, 0.04];

/** Where Gazebo is installed, and an environment for it that has nothing of the embedded ROS 2, and stays on loopback. */
function findGazebo(given) {
  const places = given.includes('/') ? [resolve(given)] : process.env.PATH.split(delimiter).map((folder) => join(folder, given));
  const program = places.find((path) => existsSync(path)), prefix = program && dirname(dirname(program));
  const env = program && {
    // A conda environment would set the last when it is activated.
    ...existsSync(join(prefix, 'lib/OGRE-Next')) && { OGRE2_RESOURCE_PATH: join(prefix, 'lib/OGRE-Next') },
    ...process.env, PATH: dirname(program) + delimiter + process.env.PATH, GZ_IP: '127.0.0.1', GZ_PARTITION: `bench_${process.pid}`,
  };
  const version = program && /^8\.\S+/m.exec(spawnSync(program, ['sim', '--versions'], { env, encoding: 'utf8' }).stdout ?? '')?.[0];
  if (version) return { program, prefix, env, version };
  throw new Error(`${JSON.stringify(given)} is missing, or is not Gazebo Harmonic. Install that with its headers, as by `
    + '"micromamba create -p ~/gz -c conda-forge gz-sim8", and name it with --gz ~/gz/bin/gz or ISSF_GZ');
}

/** Gives the library. */
async function buildBridge({ prefix, env, version }) {
  const [headers, libraries] = [join(prefix, 'include'), join(prefix, 'lib')];
  const included = readdirSync(join(headers, 'gz')).flatMap((name) => ['-I', join(headers, 'gz', name)]);
  const built = await new Cache(`${cacheRoot(env)}-bench`, progressOn(process.stderr)).ensure({
    name: 'gazebo', inputs: [prefix, version, readFileSync(BRIDGE, 'utf8')], label: `building the bridge to Gazebo ${version}`,
    build: (_, run) => run('g++', [
      '-std=c++17', '-shared', '-fPIC', BRIDGE, '-o', 'libbridge.so', '-I', headers, ...included,
      '-L', libraries, `-Wl,-rpath,${libraries}`, ...LIBRARIES.map((name) => `-l${name}`),
    ], { env }),
  });
  return join(built, 'libbridge.so');
}

function pluginFor(sensor) {
  const settings = {
    step: STEP, command: BRIDGED.cmd_vel_safe.gz_topic_name, odometry: BRIDGED.odom.gz_topic_name, period: 0, delay: SENSOR_DELAY,
    ...sensor && { period: SENSORS[sensor].period, [sensor === 'scan' ? 'scan' : 'cloud']: BRIDGED[sensor].gz_topic_name },
  };
  const text = Object.entries(settings).map(([name, value]) => `<${name}>${value}</${name}>`).join('');
  return `<plugin filename="bridge" name="Bridge">${text}</plugin>`;
}

const robotWith = (sensor, { program, env }, folder) => ({
  name: sensor, parameterFile: packagePath('config/a1.yaml'), assignments: [`obstacle_topics:=[${sensor}]`],
  odometry, odometryTopic: '/odom', commandTopic: '/cmd_vel_safe', commandType: BRIDGED.cmd_vel_safe.ros_type_name,
  readCommand: ({ linear, angular }) => ({ v: linear.x, vy: linear.y, omega: angular.z }),
  mount: mountOf(sensor, SENSORS[sensor].mount),
  read: (reading) => readingOf(reading, BRIDGED[sensor]),
  start(scene, sensing) {
    writeFileSync(join(folder, 'room.sdf'), worldWith(scene.start, pluginFor(sensing && sensor)));
    const adapt = ({ odometry: exact, reading, touching }) =>
      ({ ...stateOf(exact), reading, extent: EXTENT, touching: touching.filter((name) => !isGround(name)) });
    const args = ['sim', '--force-version', '8', '-r', '-s', '--headless-rendering', '--seed', '1', 'room.sdf'];
    return new Simulator(program, args, { cwd: folder, env: { ...env, GZ_SIM_SYSTEM_PLUGIN_PATH: folder } }, adapt);
  },
});

const options = commandLine('bench:gazebo', { scenes: Object.keys(SCENES), sensors: Object.keys(SENSORS), seconds: SCENE_TIME })
  .addOption(new Option('--gz <program>', 'the command gz of Gazebo Harmonic').env('ISSF_GZ').default('gz'))
  .parse().opts();
await inFolder(options, async (folder) => {
  const gazebo = findGazebo(options.gz);
  copyFileSync(await buildBridge(gazebo), join(folder, 'libbridge.so'));
  copyFileSync(join(FOLDER, 'walker.dae'), join(folder, 'walker.dae'));
  await runCourse(options.sensor.map((sensor) => robotWith(sensor, gazebo, folder)), SCENES, options);
});
