import { CRUISE, header, Robot, STOP, useRig } from './support/robot.js';

const rig = useRig();

test.each([
  ['cmd_vel', (robot, flood) => robot.command(CRUISE, flood)],
  ['obstacles', (robot, flood) => robot.obstacles([[-5, 0, 0.3]], flood)],
])('under a flood on %s, lost odometry still stops the robot', async (_, publish) => {
  const robot = await new Robot(rig()).startFilter({ odom_timeout: 1 }).cruise();
  publish(robot, { rate: 50, burst: 100 });
  await robot.expectOutput(CRUISE);
  robot.silence('odom');
  await robot.expectOutput(STOP);
  const late = robot.statuses.filter(({ odom_age, v }) => odom_age > 1 && v !== 0);
  expect(late).toEqual([]);
});

test('a thin post is found in a cloud of 300,000, and a zero command still gets through', async () => {
  const POINTS = 300_000;
  const points = new Float32Array(4 * POINTS);
  for (let i = 0; i < POINTS; i++) points.set([8 * Math.cos(i), 8 * Math.sin(i), (i % 100) / 100], 4 * i);
  for (let i = 0; i < 40; i++) points.set([-2.3, 0, 0.3 + i / 100], 4 * (123_456 + i));
  const cloud = {
    header: header('base_link'), height: 1, width: POINTS, point_step: 16, row_step: 16 * POINTS, data: { file: rig().file('cloud', points) },
    fields: ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
  };
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3 }).odometry().command(CRUISE);
  rig().peer().publish('obstacles', 'sensor_msgs/msg/PointCloud2', cloud, { rate: 2 });
  await robot.expectH(2, 0.15);
  expect(await robot.subscription('obstacles')).toMatchObject({ reliable: true });
  await robot.expectOutput(CRUISE);
  await robot.command(STOP).expectOutput(STOP);
});

const LONG_FRAME = 'x'.repeat(50_000);
const LONG_LINES = 40;

/** Makes the node log far more than a pipe holds, and checks that it filters, stops and ends as usual. */
async function expectUnharmed(robot, beforeEnd = () => {}) {
  await robot.cruise();
  const parameters = [{ name: 'base_frame', value: { type: 4, string_value: LONG_FRAME } }];
  for (let line = 0; line < LONG_LINES; line++) {
    expect((await robot.call('set_parameters', 'SetParameters', { parameters })).results[0].successful).toBe(true);
  }
  await robot.odometry({ x: NaN }).expectOutput(STOP);
  await robot.cruise();
  await beforeEnd();
  robot.filter.child.kill('SIGTERM');
  expect(await robot.filter.ended).toBe(0);
}

test('a full stdout does no harm', async () => {
  const robot = new Robot(rig()).startFilter({ base_frame: LONG_FRAME });
  robot.filter.child.stdout.pause();
  await expectUnharmed(robot);
});

test('lines that nobody reads are dropped, not hoarded', async () => {
  const robot = new Robot(rig()).startFilter({ base_frame: LONG_FRAME });
  robot.filter.child.stdout.pause();
  await expectUnharmed(robot, async () => {
    robot.filter.child.stdout.resume();
    const parameters = [{ name: 'v_max', value: { type: 3, double_value: 1 } }];
    const logALine = () => robot.call('set_parameters', 'SetParameters', { parameters });
    await rig().until(async () => await logALine() && robot.filter.output.includes('v_max is now'));
  });
  expect(robot.filter.output.length).toBeLessThan(LONG_LINES * LONG_FRAME.length / 2);
});

test('a closed stdout does no harm', async () => {
  const robot = new Robot(rig()).startFilter({ base_frame: LONG_FRAME });
  for (const stream of ['stdout', 'stderr']) robot.filter.child[stream].destroy();
  await expectUnharmed(robot);
});

const ON_A_HELD_TERMINAL = `
import os, sys, termios
keyboard, screen = os.openpty()
os.set_inheritable(keyboard, True)
termios.tcflow(screen, termios.TCOOFF)
os.dup2(screen, 1)
os.execv(sys.argv[1], sys.argv[1:])`;

test('a terminal that is held by Ctrl-S does no harm', async () => {
  await expectUnharmed(new Robot(rig()).startFilter({ base_frame: LONG_FRAME }, [], { launcher: ['python3', '-c', ON_A_HELD_TERMINAL] }));
});
