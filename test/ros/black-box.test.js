import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startFilter } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { CRUISE, header, Robot, STOP, TWIST, twist, useRig } from './support/robot.js';

const rig = useRig(), scratch = scratchFolder();

const trigger = (robot, name) => robot.peer.ask('call', { service: `safety_filter/${name}`, type: 'std_srvs/srv/Trigger', request: {} });
const asJson = async (...args) => JSON.parse((await startFilter([...args, '--json']).ended).stdout);
const savedBy = (robot) => rig().until(() => /the black box saved (\S+)/.exec(robot.filter.output)?.[1]);

test('a contact under bypass is saved, with a cloud, and is explained and replayed with the node’s own set-up', async () => {
  // As behind Nav2, the topic named cmd_vel is the output.
  const robot = new Robot(rig(), { outputType: null }), sent = robot.peer.subscribe('cmd_vel', TWIST);
  const settings = { black_box_folder: scratch.path('new/box'), obstacle_topics: ['obstacles', 'points'], robot_radius: 0.25 };
  robot.startFilter(settings, ['-r', 'cmd_vel:=cmd_vel_nav', '-r', 'cmd_vel_safe:=cmd_vel']).odometry().obstacles([]);
  const fields = ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 }));
  const data = [...new Uint8Array(new Float32Array(Array.from({ length: 50 }, (_, i) => [-4, i / 100, 0.2]).flat()).buffer)];
  const cloud = { header: header('base_link'), height: 1, width: 50, fields, point_step: 12, row_step: data.length, data };
  robot.peer.publish('points', 'sensor_msgs/msg/PointCloud2', cloud, { rate: 10 });
  robot.peer.publish('cmd_vel_nav', TWIST, twist([0.3, 0]));
  await rig().until(() => sent.at(-1)?.linear.x > 0);
  await robot.call('set_parameters', 'SetParameters', { parameters: [{ name: 'bypass', value: { type: 1, bool_value: true } }] });
  robot.obstacles([[0, 0.5, 0.3]]);

  const file = await savedBy(robot), { verdict, events, unknowns, notes, parameters } = await asJson('explain', file);
  expect(file).toMatch(/new\/box\/test_\w+\.safety_filter_.*_contact\.mcap$/);
  expect(verdict.text).toMatch(/reached something standing at its left.*was bypassed/);
  expect(events.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['parameter', 'bypass', 'contact', 'saved']));
  expect([unknowns, parameters.robot_radius]).toEqual([[], 0.25]);
  expect(notes.join()).toMatch(/cmd_vel_nav \(asked\).*cmd_vel \(sent\)/);

  const replayed = await asJson('replay', file, '-p', 'v_max:=0.4');
  expect(replayed.notes[0]).toMatch(/own output.*explain/);
  expect(replayed.runs[0]).toMatchObject({ leastH: expect.closeTo(-0.05), parameters: { robot_radius: 0.25, v_max: 0.4 } });
  expect(replayed.details.topics).toMatchObject({ command: expect.stringMatching(/cmd_vel_nav$/), obstacles: { length: 2 } });
});

test('a node that is ended just after a stop finishes its file', async () => {
  const folder = scratch.path('ended'), robot = await new Robot(rig()).startFilter({ black_box_folder: folder }).cruise();
  await trigger(robot, 'stop');
  robot.filter.child.kill('SIGINT');
  expect(await robot.filter.finished()).toBe(0);
  expect(readdirSync(folder)).toEqual([expect.stringMatching(/_stop\.mcap$/)]);
  const { events } = await asJson('explain', join(folder, readdirSync(folder)[0]));
  expect(events.find(({ kind }) => kind === 'halt')).toMatchObject({ text: expect.stringMatching(/service .*stop/), sent: { v: STOP[0] } });
});

test('a disk that fills up gives a warning, leaves no file, and does not stop the robot', async () => {
  const folder = scratch.path('full'), launcher = ['sh', '-c', 'ulimit -f 16; exec "$@"', 'sh'];
  const robot = await new Robot(rig()).startFilter({ black_box_folder: folder }, [], { launcher }).cruise();
  expect(await trigger(robot, 'save')).toMatchObject({ success: true });
  await robot.expectDiagnostics(({ message }) => message.includes('the black box cannot write'));
  await robot.expectOutput(CRUISE);
  expect([readdirSync(folder), (await trigger(robot, 'save')).success]).toEqual([[], false]);
});

test('with no folder, a call to save says how to turn it on', async () => {
  const robot = new Robot(rig()).startFilter();
  expect(await trigger(robot, 'save')).toEqual({ success: false, message: expect.stringContaining('black_box_folder') });
});
