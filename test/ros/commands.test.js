import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messagePackage } from '../../src/messages/wire/definitions.js';
import { refuseOtherLayout } from '../../src/ros/installed-layout.js';
import { CRUISE, header, Robot, STOP, twist, useRig } from './support/robot.js';

const rig = useRig();
const STAMPED = 'geometry_msgs/msg/TwistStamped';

test('a safe command passes, a wild one is bounded, and one at an obstacle is changed', async () => {
  const robot = await new Robot(rig()).startFilter({ v_max: 0.75, omega_max: 1, robot_radius: 0.3 }).cruise();
  await robot.command([9, -9]).expectOutput([0.75, -1]);

  await robot.command([0.75, 0]).obstacles([[0.8, 0, 0.3]]).expectOutput(([v]) => v < 0.5);
  const status = await robot.expectH(0.2);
  expect(status).toMatchObject({ desired_v: 0.75, obstacle_count: 1, limiting_topic: `${rig().namespace}/obstacles` });
  expect(status.compute_time).toBeGreaterThan(0);
  const { values } = await robot.expectDiagnostics(({ name }) => name.includes('safety_filter'));
  expect(values.map(({ key }) => key)).toEqual(expect.arrayContaining(['state', 'h', 'slack', 'slack_backup']));
});

test('each command is answered, even between two ticks of the rate', async () => {
  const robot = await new Robot(rig()).startFilter({ rate: 5 }).cruise();
  const [from, started] = [robot.sent.length, Date.now()];
  robot.command(CRUISE, { rate: 100 });
  // The timer alone could never send this many.
  const ahead = await rig().until(() => robot.sent.length - from - 5 * (Date.now() - started) / 1000 > 30);
  expect(ahead).toBe(true);
});

test('the command may change from Twist to TwistStamped while DDS still lists the killed publisher', async () => {
  const robot = new Robot(rig()).startFilter().odometry().obstacles([]);
  const first = rig().peer();
  first.publish('cmd_vel', 'geometry_msgs/msg/Twist', twist(CRUISE));
  await robot.expectOutput(CRUISE);
  first.child.kill('SIGKILL');
  robot.peer.publish('cmd_vel', STAMPED, { header: header('base_link'), twist: twist([0.25, 0]) });
  await robot.expectOutput([0.25, 0]);
});

test('twist_stamped has a fresh stamp and the robot’s frame', async () => {
  const robot = new Robot(rig(), { outputType: STAMPED, readOutput: ({ twist }) => [twist.linear.x, twist.angular.z] });
  const started = Date.now() / 1000;
  const { stamp, frame_id } = (await robot.startFilter({ output_type: 'twist_stamped' }).cruise()).sent.at(-1).header;
  expect(frame_id).toBe('base_link');
  expect(stamp.sec + stamp.nanosec / 1e9).toBeGreaterThan(started);
  await rig().until(() => robot.sent.at(-1).header.stamp.sec > stamp.sec);
});

test('twist_normalized is in fractions of the full scales', async () => {
  const robot = new Robot(rig()).startFilter({ output_type: 'twist_normalized', full_scale_reverse: 0.5, full_scale_yaw: 2 });
  await robot.odometry().obstacles([]).command([-0.25, 0.5]).expectOutput([-0.5, 0.25]);
});

test('high_cmd trots, and stands when the node ends', async () => {
  const outputType = 'ros2_unitree_legged_msgs/msg/HighCmd';
  const robot = new Robot(rig(), { outputType, readOutput: ({ velocity, yaw_speed }) => [velocity[0], yaw_speed] });
  await robot.startFilter({ output_type: 'high_cmd' }).cruise();
  expect(robot.sent.at(-1)).toMatchObject({ level_flag: 0, mode: 2, gait_type: 1, velocity: [0.5, 0] });
  robot.filter.child.kill('SIGTERM');
  await rig().until(() => robot.sent.at(-1).mode === 1);
  expect(robot.outputs.at(-1)).toEqual(STOP);
});

test('markers are published once somebody listens', async () => {
  const robot = await new Robot(rig()).startFilter().cruise();
  const heard = robot.obstacles([[2, 1, 0.25]]).peer.subscribe('safety_filter/markers', 'visualization_msgs/msg/MarkerArray');
  const { markers } = await rig().until(() => heard.find((message) => /"x":2,"y":1\b/.test(JSON.stringify(message))));
  expect(markers.at(-1).header.frame_id).toBe('odom');
});

test('high_cmd is refused when the sourced HighCmd has another layout, however its file is laid out', async () => {
  const NAME = 'ros2_unitree_legged_msgs';
  const prefix = dirname(rig().file('prefix', ''));
  for (const folder of ['ament_index/resource_index/packages', `${NAME}/msg`]) mkdirSync(join(prefix, 'share', folder), { recursive: true });
  rig().file(`share/ament_index/resource_index/packages/${NAME}`, '');
  const checkWith = (text) => () => {
    rig().file(`share/${NAME}/msg/HighCmd.msg`, text);
    refuseOtherLayout(`${NAME}/msg/HighCmd`, { AMENT_PREFIX_PATH: prefix });
  };
  const { HighCmd } = messagePackage(NAME).messages;
  expect(checkWith(`# A command\nuint8 WALK = 2\n${HighCmd.replaceAll(`${NAME}/`, '').replaceAll('\n', ' # a = b\r\n')}`)).not.toThrow();
  expect(checkWith(`uint8[2] head\n${HighCmd}`)).toThrow(/HighCmd.msg has the fields uint8\[2\] uint8/);

  const env = { ...rig().environment, AMENT_PREFIX_PATH: `${prefix}:${rig().environment.AMENT_PREFIX_PATH}` };
  const filter = rig().start('run', ['-p', 'output_type:=high_cmd'], { env });
  expect(await filter.finished()).toBe(2);
  expect(filter.output).toContain('choose another output_type');
});
