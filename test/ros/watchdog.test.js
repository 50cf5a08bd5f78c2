import { CRUISE, Robot, STOP, TWIST, useRig } from './support/robot.js';

const rig = useRig();

async function guarded(robot, values) {
  const watchdog = rig().start('watchdog');
  await robot.startFilter(values).cruise();
  await rig().until(() => watchdog.output.includes('watching'));
  return watchdog;
}

test('after SIGKILL zeros keep coming, until a new filter takes over', async () => {
  const robot = new Robot(rig());
  const watchdog = await guarded(robot);
  robot.filter.child.kill('SIGKILL');
  await robot.expectOutput(STOP);
  await robot.expectOutput(STOP);
  await rig().until(() => /ERROR.*the filter has stopped or hangs/.test(watchdog.output));

  robot.startFilter();
  await rig().until(() => robot.outputs.slice(-30).every(([v]) => v === CRUISE[0]));
  const from = robot.sent.length;
  watchdog.child.kill('SIGTERM');
  expect(await watchdog.ended).toBe(0);
  await rig().until(() => robot.outputs.slice(from).some(([v]) => v === 0));
});

function readSportRequest({ header, parameter }) {
  const { x, z } = { 1003: { x: 0, z: 0 }, 1008: JSON.parse(parameter || '{}') }[header.identity.api_id];
  return [x, z];
}

test.each([
  ['twist_stamped', 'geometry_msgs/msg/TwistStamped', ({ twist }) => [twist.linear.x, twist.angular.z]],
  ['high_cmd', 'ros2_unitree_legged_msgs/msg/HighCmd', ({ velocity, yaw_speed }) => [velocity[0], yaw_speed]],
  ['go2_sport', 'unitree_api/msg/Request', readSportRequest],
])('after SIGSTOP zero is sent as %s, until the filter goes on', async (output_type, outputType, readOutput) => {
  const robot = new Robot(rig(), { outputType, readOutput });
  await guarded(robot, { output_type });
  robot.filter.child.kill('SIGSTOP');
  await robot.expectOutput(STOP);
  robot.filter.child.kill('SIGCONT');
  await robot.expectOutput(CRUISE);
});

test('a sideways step is passed on, and zeroed after SIGKILL', async () => {
  const robot = new Robot(rig(), { readOutput: ({ linear }) => [linear.y] });
  rig().start('watchdog');
  robot.startFilter({ vy_max: 0.3 }).odometry().obstacles([]).peer.publish('cmd_vel', TWIST, { linear: { y: 0.25 } });
  await robot.expectOutput([0.25]);
  robot.filter.child.kill('SIGKILL');
  await robot.expectOutput([0]);
});

test('with no filter at all, the driver is sent zero', async () => {
  const watchdog = rig().start('watchdog');
  await new Robot(rig()).expectOutput(STOP);
  await rig().until(() => watchdog.output.includes('start the filter'));
});

test('a watchdog on another topic than the filter says so', async () => {
  const watchdog = rig().start('watchdog');
  rig().start('run', ['-r', 'cmd_vel_safe:=drive']);
  expect(await rig().until(() => /WARN.*same remapping/.test(watchdog.output))).toBe(true);
});
