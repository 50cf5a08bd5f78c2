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

test('one near point is found in a cloud of 300,000, and a zero command still gets through', async () => {
  const POINTS = 300_000;
  const points = new Float32Array(4 * POINTS);
  for (let i = 0; i < POINTS; i++) points.set([8 * Math.cos(i), 8 * Math.sin(i), (i % 100) / 100], 4 * i);
  points.set([-2.3, 0, 0.5], 4 * 123_456);
  const cloud = {
    header: header('base_link'), height: 1, width: POINTS, point_step: 16, row_step: 16 * POINTS, data: { file: rig().file('cloud', points) },
    fields: ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
  };
  const robot = new Robot(rig()).startFilter({ robot_radius: 0.3 }).odometry().command(CRUISE);
  rig().peer().publish('obstacles', 'sensor_msgs/msg/PointCloud2', cloud, { rate: 2 });
  await robot.expectH(2, 0.15);
  await robot.expectOutput(CRUISE);
  await robot.command(STOP).expectOutput(STOP);
});

const LONG_FRAME = 'x'.repeat(50_000);

/** Makes the node log far more than a pipe holds: each accepted change is a line. */
async function fillTheLog(robot) {
  const parameters = Array.from({ length: 20 }, () => ({ name: 'base_frame', value: { type: 4, string_value: LONG_FRAME } }));
  const { results } = await robot.call('set_parameters', 'SetParameters', { parameters });
  expect(results.every(({ successful }) => successful)).toBe(true);
}

test.each([
  ['blocked', ({ stdout }) => stdout.removeAllListeners('data').pause()],
  ['closed', ({ stdout, stderr }) => [stdout, stderr].forEach((stream) => stream.destroy())],
])('with stdout %s the node filters, stops and ends as usual', async (_, spoil) => {
  const robot = new Robot(rig()).startFilter({ base_frame: LONG_FRAME });
  spoil(robot.filter.child);
  await robot.cruise();
  await fillTheLog(robot);
  await robot.odometry({ x: NaN }).expectOutput(STOP);
  await robot.cruise();
  robot.filter.child.kill('SIGTERM');
  expect(await robot.filter.ended).toBe(0);
});
