import { readFileSync } from 'node:fs';
import { CRUISE, header, Robot, STOP, useRig } from './support/robot.js';

const rig = useRig();

const BOOL = 'std_msgs/msg/Bool', SPEED_LIMIT = 'nav2_msgs/msg/SpeedLimit';
const trigger = (robot, name) => robot.peer.ask('call', { service: `safety_filter/${name}`, type: 'std_srvs/srv/Trigger', request: {} });
const expectLogged = (robot, words) => rig().until(() => robot.filter.output.includes(words), () => words);

test('a stop and a speed limit outlast a node that is killed, and only a reset ends the stop', async () => {
  const settings = { state_file: rig().file('state', '') }, robot = await new Robot(rig()).startFilter(settings).cruise();
  const controls = robot.peer.subscribe('safety_filter/controls', 'issf_safety_filter/msg/FilterControls');
  robot.peer.publish('speed_limit', SPEED_LIMIT, { speed_limit: 0.25 });
  await robot.expectOutput([0.25, CRUISE[1]]);
  robot.peer.order('unadvertise', { topic: 'speed_limit' });
  expect(await trigger(robot, 'stop')).toMatchObject({ success: true });
  await robot.expectOutput(STOP);
  await rig().until(() => controls.at(-1)?.stopped);
  expect(controls.at(-1)).toMatchObject({ stop_cause: expect.stringContaining('safety_filter/stop'), speed_limit: 0.25 });

  robot.filter.child.kill('SIGKILL');
  await robot.filter.ended;
  const sent = robot.sent.length;
  await expectLogged(robot.startFilter(settings), 'stopped by the service');
  await robot.expectStatus(({ fault, command_age }) => fault === 'latched' && command_age < 1);
  expect(robot.outputs.slice(sent).flat().filter(Boolean)).toEqual([]);
  expect(await trigger(robot, 'reset')).toMatchObject({ success: true });
  await robot.expectOutput([0.25, CRUISE[1]]);
});

test('a state_file that holds something else is refused, and left as it was', async () => {
  const state_file = rig().file('notes.txt', 'my notes'), { filter } = new Robot(rig()).startFilter({ state_file });
  expect([await filter.finished(), filter.output]).toEqual([2, expect.stringContaining('state_file')]);
  expect(readFileSync(state_file, 'utf8')).toBe('my notes');
});

test.each([{ latched: true, rate: 0 }, { reliable: false }])('a button with %o stops the robot, and must be up for a reset', async (quality) => {
  const robot = new Robot(rig()), press = (data) => robot.peer.publish('button', BOOL, { data }, quality);
  press(false);
  await robot.startFilter({ stop_topics: ['button'] }).cruise();
  press(true);
  await robot.expectOutput(STOP);
  expect(await trigger(robot, 'reset')).toMatchObject({ success: false, message: expect.stringMatching(/true on .*button/) });
  press(false);
  await rig().until(async () => (await trigger(robot, 'reset')).success);
  await robot.expectOutput(CRUISE);
});

test('a bypass that runs out shows in the parameter and the log', async () => {
  const robot = new Robot(rig()).startFilter({ bypass: true, bypass_timeout: 0.5 });
  await expectLogged(robot, 'bypass was turned off by bypass_timeout');
  expect((await robot.call('get_parameters', 'GetParameters', { names: ['bypass'] })).values).toMatchObject([{ bool_value: false }]);
});

test('a Go2 is sent one StopMove, then zero Moves, and then nothing', async () => {
  const readOutput = ({ header: { identity }, parameter }) => identity.api_id === 1003 ? 'stop' : Object.values(JSON.parse(parameter)).join();
  const robot = new Robot(rig(), { outputType: 'unitree_api/msg/Request', readOutput });
  robot.startFilter({ output_type: 'go2_sport', command_timeout: 2, quiet_after: 3 }).odometry().obstacles([]).command(CRUISE);
  await robot.expectOutput((output) => output === '0.5,0,0.25');
  robot.silence('cmd_vel');
  await robot.expectStatus(({ reason }) => reason.includes('quiet_after'));
  const { outputs } = robot, ending = outputs.slice(outputs.lastIndexOf('0.5,0,0.25') + 1);
  expect(ending).toEqual(['stop', ...Array(ending.length - 1).fill('0,0,0')]);
  expect(ending.length).toBeGreaterThan(1);
  await robot.expectStatus(() => true);
  expect(robot.sent).toHaveLength(outputs.length);
});

test('a latched mask of 4,000 by 4,000 cells, and a Livox cloud, are obstacles', async () => {
  const cells = new Int8Array(4000 * 4000);
  cells[2000 * 4000 + 2040] = 100;
  const robot = new Robot(rig()).startFilter({ obstacle_topics: ['mask', 'livox'], latched_topics: ['mask'], robot_radius: 0 });
  const info = { resolution: 0.05, width: 4000, height: 4000, origin: { position: { x: -100, y: -100 } } };
  const mask = { header: header(), info, data: { file: rig().file('cells', cells) } };
  const post = (x) => robot.peer.publish('livox', 'livox_ros_driver2/msg/CustomMsg', {
    header: header('base_link'), points: Array.from({ length: 20 }, (_, i) => ({ x, y: 0, z: i / 50 })),
  });
  robot.odometry().command(STOP).peer.publish('mask', 'nav_msgs/msg/OccupancyGrid', mask, { latched: true, rate: 0 });
  post(3);
  await robot.expectH(2, 0.05);
  post(1);
  await robot.expectH(1, 0.15);
});
