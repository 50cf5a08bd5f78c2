import { INPUT_TYPES, isZoneType } from '../../src/messages/inputs.js';
import { CRUISE, header, OBSTACLES, Robot, STOP, useRig } from './support/robot.js';

const rig = useRig();
const TF = 'tf2_msgs/msg/TFMessage';
const SCAN = 'sensor_msgs/msg/LaserScan';
const MARKERS = 'visualization_msgs/msg/MarkerArray';

const cube = (side) => ({ x: side, y: side, z: side });
const cylinder = (id, x) => ({ header: header(), id, type: 3, pose: { position: { x } }, scale: cube(0.6) });
const transform = (parent, child, translation, rotation = {}) =>
  ({ transforms: [{ header: header(parent), child_frame_id: child, transform: { translation, rotation } }] });

/** For each type, a message with something whose near side is about 0.3 m short of `x`. */
const SIGHTINGS = {
  [OBSTACLES]: (x) => ({ header: header(), obstacles: [{ position: { x }, radius: 0.3 }] }),
  [SCAN]: (x) => ({ header: header('base_link'), angle_increment: 0.001, angle_max: 0.001, range_max: 50, ranges: [x - 0.3, x - 0.3] }),
  'sensor_msgs/msg/PointCloud2': (x) => ({
    header: header(), height: 1, width: 1, point_step: 12, row_step: 12, data: [...new Uint8Array(Float32Array.of(x - 0.3, 0, 0.5).buffer)],
    fields: ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
  }),
  'sensor_msgs/msg/Range': (x) => ({ header: header('base_link'), field_of_view: 0.01, max_range: 50, range: x - 0.3 }),
  [MARKERS]: (x) => ({ markers: [cylinder(1, x)] }),
  'vision_msgs/msg/Detection3DArray': (x) => ({ header: header(), detections: [{ bbox: { center: { position: { x } }, size: cube(0.45) } }] }),
  'derived_object_msgs/msg/ObjectArray': (x) =>
    ({ header: header(), objects: [{ pose: { position: { x } }, shape: { type: 3, dimensions: [1.7, 0.3] } }] }),
  'autoware_perception_msgs/msg/TrackedObjects': (x) => ({
    header: header(),
    objects: [{ kinematics: { pose_with_covariance: { pose: { position: { x } } } }, shape: { type: 1, dimensions: cube(0.6) } }],
  }),
  'nav2_dynamic_msgs/msg/ObstacleArray': (x) => ({ header: header(), obstacles: [{ position: { x }, size: cube(0.45) }] }),
  'obstacle_detector/msg/Obstacles': (x) => ({ header: header(), circles: [{ center: { x }, radius: 0.3, true_radius: 0.3 }] }),
  'people_msgs/msg/People': (x) => ({ header: header(), people: [{ name: 'a', position: { x } }] }),
};

test('every obstacle type is found by its topic, and every topic is required', async () => {
  const types = Object.keys(SIGHTINGS);
  // controls.test.js has zones and Livox's clouds.
  expect(types.toSorted()).toEqual(INPUT_TYPES.obstacles.filter((type) => !isZoneType(type) && !type.startsWith('livox')).toSorted());
  const topics = types.map((_, i) => `sensor${i}`);
  const robot = new Robot(rig()).startFilter({ obstacle_topics: topics, robot_radius: 0.3 }).odometry().command(STOP);
  const show = (i, x) => robot.peer.publish(topics[i], types[i], SIGHTINGS[types[i]](x), { rate: 2 });

  for (let i = 1; i < types.length; i++) show(i, 30);
  await robot.expectStatus(({ fault, reason, obstacle_count }) => fault === 'missing' && reason.includes('sensor0') && obstacle_count >= 9);
  for (let i = 0; i < types.length; i++) {
    // A metre nearer than the one before, so that it alone sets h.
    show(i, 12 - i);
    await robot.expectH(12 - i - 0.6, 0.2);
  }
});

test('the pose may come from the A1’s HighState', async () => {
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3 }).obstacles([[4, 5, 0.7]]).command(STOP);
  robot.peer.publish('odom', 'ros2_unitree_legged_msgs/msg/HighState', { position: [1, 1, 0.3], imu: { quaternion: [1, 0, 0, 0] } }, { rate: 5 });
  await robot.expectH(4);
});

test('the pose may come from tf alone', async () => {
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3, pose_source: 'tf' }).obstacles([[4, 5, 0.7]]).command(STOP);
  robot.peer.publish('tf', TF, transform('odom', 'base_link', { x: 1, y: 1 }));
  await robot.expectH(4);
});

test('a topic that is declared latched holds, under its remapped name too', async () => {
  const robot = new Robot(rig()).obstacles([], { topic: 'zones', rate: 0, latched: true }).odometry().command(CRUISE);
  robot.startFilter({ latched_topics: ['obstacles'], obstacle_timeout: 0.01 }, ['-r', 'obstacles:=zones']);
  await robot.expectOutput(CRUISE);
});

test('a list that was latched before the node started stays in force', async () => {
  const robot = new Robot(rig()).obstacles([[3, 0, 0.7]], { rate: 0, latched: true });
  await robot.peer.ask('graph', { topic: 'obstacles' });
  await robot.startFilter({ robot_radius: 0.3, obstacle_timeout: 0.1 }).odometry().command(STOP).expectH(2);
  const from = robot.statuses.length;
  await rig().until(() => robot.statuses.length > from + 20);
  expect(robot.statuses.at(-1)).toMatchObject({ fault: '', obstacle_count: 1 });
});

test('no marker of a burst is lost', async () => {
  const robot = new Robot(rig()).startFilter().odometry().command(STOP);
  robot.peer.publish('obstacles', MARKERS, { markers: [cylinder(0, 5)] }, { depth: 50 });
  await robot.expectStatus(({ obstacle_count }) => obstacle_count === 1);
  robot.filter.child.kill('SIGSTOP');
  for (let id = 1; id <= 20; id++) robot.peer.publish('obstacles', MARKERS, { markers: [cylinder(id, 5 + id)] }, { rate: 0 });
  await robot.peer.ask('graph', { topic: 'obstacles' });
  robot.filter.child.kill('SIGCONT');
  await robot.expectStatus(({ obstacle_count }) => obstacle_count === 21);
});

test('a frame on /tf is followed, and a missing one is named', async () => {
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3 }).odometry().obstacles([[13, 0, 0.7]], { frame: 'map' }).command(CRUISE);
  const { reason } = await robot.expectStatus(({ fault }) => fault === 'no_transform');
  expect(reason).toMatch(/"map".*"odom"/);
  await robot.expectOutput(STOP);
  robot.peer.publish('tf', TF, transform('map', 'odom', { x: 10 }));
  await robot.expectH(2);
});

test('a laser mounted backwards stops the robot before a wall, and lets it back away', async () => {
  const [WALL, RADIUS, MOUNT, BEAMS] = [1.3, 0.3, -0.1, 180];
  const robot = new Robot(rig());
  robot.peer.publish('tf_static', TF, transform('base_link', 'laser', { x: MOUNT }, { z: 1, w: 0 }), { rate: 0, latched: true });
  robot.startFilter({ obstacle_topics: ['scan'], robot_radius: RADIUS, brake_only: true });

  // The robot moves 0.1 s for each scan that the filter has acted on, so a slow machine does not change the run.
  let x = 0;
  const drive = async (v, steps) => {
    robot.command([v, 0]);
    for (let step = 0; step < steps; step++) {
      const angle = (i) => -Math.PI + 2 * Math.PI * i / BEAMS;
      const ranges = Array.from({ length: BEAMS }, (_, i) => Math.cos(angle(i)) < -0.2 ? (WALL - x - MOUNT) / -Math.cos(angle(i)) : 'inf');
      const scan = { header: header('laser'), angle_min: angle(0), angle_max: angle(BEAMS - 1), angle_increment: 2 * Math.PI / BEAMS, range_max: 20, ranges };
      robot.odometry({ x }).peer.publish('scan', SCAN, scan);
      const status = await robot.expectStatus(({ desired_v, state, h }) => desired_v === v && state !== 'stopped' && Math.abs(WALL - x - RADIUS - h) < 0.1);
      x += 0.1 * status.v;
      expect(x).toBeLessThan(WALL - RADIUS);
    }
  };

  await drive(0.6, 50);
  expect(robot.outputs.at(-1)[0]).toBeLessThan(0.05);
  expect(x).toBeGreaterThan(0.5);
  const nearest = x;
  await drive(-0.25, 10);
  expect(x).toBeLessThan(nearest - 0.15);
});
