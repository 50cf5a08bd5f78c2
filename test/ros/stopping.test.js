import { CRUISE, header, Robot, STOP, TWIST, useRig } from './support/robot.js';

const rig = useRig();

const isStop = ([v, omega]) => v === 0 && omega === 0;

test('each input that falls silent or turns bad stops the robot, which then resumes', async () => {
  const robot = await new Robot(rig()).startFilter({ command_timeout: 1, odom_timeout: 1, obstacle_timeout: 1 }).cruise();
  const faults = [
    [() => robot.silence('odom'), /odom/],
    [() => robot.silence('obstacles'), /obstacles/],
    [() => robot.silence('cmd_vel'), /cmd_vel/],
    [() => robot.odometry({ x: NaN }), /odom is invalid/],
    [() => robot.command([NaN, 0]), /cmd_vel is invalid/],
  ];
  for (const [cause, reason] of faults) {
    cause();
    await robot.expectStatus((status) => reason.test(status.reason));
    await robot.expectOutput(STOP);
    await robot.cruise();
  }
  expect(robot.filter.output).toMatch(/\[ERROR\].*stopped: .*odom/);

  // The cycle that stops is the one that raises the level.
  const stop = robot.statuses.findLast(({ state }, i) => state === 'stopped' && robot.statuses[i - 1]?.state === 'passing');
  const raised = robot.diagnostics.filter(({ status }) => status[0].level === 2).map(({ header }) => header.stamp);
  expect(raised).toContainEqual(stop.header.stamp);
});

test('on simulation time the output goes on through time zero, a pause and a jump back', async () => {
  const robot = new Robot(rig()).startFilter({ use_sim_time: true }).command(CRUISE);
  await robot.expectStatus(({ fault }) => fault === 'no_clock');
  await robot.expectOutput(STOP);

  robot.peer.order('clock', { seconds: 500 });
  await robot.cruise();
  robot.peer.order('clock', { running: false });
  robot.silence('cmd_vel');
  await robot.expectStatus(({ fault }) => fault === 'clock_paused');
  await robot.expectOutput(STOP);

  robot.peer.order('clock', { seconds: 1 });
  await robot.cruise();
  await robot.expectStatus(({ header }) => header.stamp.sec < 400);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('after %s the last word is zero, and the exit status 0', async (signal) => {
  const robot = await new Robot(rig()).startFilter().cruise();
  robot.filter.child.kill(signal);
  expect(await robot.filter.ended).toBe(0);
  await rig().until(() => isStop(robot.outputs.at(-1)));
});

test.each([
  ['outside the control loop', 'throw new Error("injected")'],
  ['in a promise', 'Promise.reject(new Error("injected"))'],
  ['inside the control loop', 'const { now } = Date; Date.now = () => { Date.now = now; throw new Error("injected"); }'],
])('after an error %s the last word is zero, and the exit status 1', async (_, fault) => {
  const preload = rig().file('fault.cjs', `process.on('SIGUSR2', () => { ${fault}; });`);
  const env = { ...rig().environment, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  const robot = await new Robot(rig()).startFilter({}, [], { env }).cruise();
  robot.filter.child.kill('SIGUSR2');
  expect(await robot.filter.finished()).toBe(1);
  expect(robot.filter.output).toContain('injected');
  await rig().until(() => isStop(robot.outputs.at(-1)));
});

test('a command that was latched before the node started is not obeyed', async () => {
  const robot = new Robot(rig()).command([0.125, 0], { rate: 0, latched: true }).odometry().obstacles([]);
  await robot.peer.ask('graph', { topic: 'cmd_vel' });
  await robot.startFilter().expectStatus(({ state }) => state === 'idle');
  await robot.cruise();
  expect(await robot.subscription('cmd_vel')).toMatchObject({ reliable: false, latched: false });
  expect(robot.outputs).not.toContainEqual([0.125, 0]);
});

test('a command that waited while the node hung is not obeyed', async () => {
  const robot = await new Robot(rig()).startFilter({ command_timeout: 0.5 }).cruise();
  robot.filter.child.kill('SIGSTOP');
  // Sending these takes longer than the timeout.
  const echoes = robot.command([0.125, 0]).peer.subscribe('cmd_vel', TWIST);
  await rig().until(() => echoes.length > 25);
  robot.silence('cmd_vel');
  await robot.peer.ask('graph', { topic: 'cmd_vel' });
  robot.filter.child.kill('SIGCONT');
  await robot.expectOutput(STOP);
  expect(robot.outputs).not.toContainEqual([0.125, 0]);
});

test('when a publisher is killed the robot stops, and when it is back only a new command moves it', async () => {
  const robot = new Robot(rig()).startFilter({ odom_timeout: 1 }).obstacles([]);
  const startOdometry = () => {
    const peer = rig().peer();
    peer.publish('odom', 'nav_msgs/msg/Odometry', { header: header() });
    return peer;
  };
  const first = startOdometry();
  await robot.command(CRUISE).expectOutput(CRUISE);
  robot.silence('cmd_vel');
  first.child.kill('SIGKILL');
  await robot.expectOutput(STOP);

  const from = robot.sent.length;
  startOdometry();
  await robot.expectStatus(({ state }) => state === 'idle');
  expect(robot.outputs.slice(from).every(isStop)).toBe(true);
  await robot.command(CRUISE).expectOutput(CRUISE);
});
