import { CRUISE, OBSTACLES, Robot, TWIST, useRig } from './support/robot.js';

const rig = useRig();

const mentions = (...patterns) => (status) => patterns.every((pattern) => pattern.test(JSON.stringify(status)));

test('mistakes in wiring are named in the diagnostics and the log', async () => {
  const robot = new Robot(rig(), { outputType: null }).startFilter({ obstacle_topics: ['quiet', 'wrong', 'shared'] }, ['-r', 'odom:=pose']);
  robot.peer.publish('quiet', OBSTACLES, undefined, { rate: 0 });
  robot.peer.publish('wrong', 'std_msgs/msg/String', { data: 'a wall' });
  robot.peer.publish('cmd_vel_safe', TWIST, undefined, { rate: 0 });
  const other = rig().peer('other');
  for (const peer of [robot.peer, other]) peer.publish('shared', OBSTACLES, undefined, { rate: 0 });
  robot.command(CRUISE);
  other.publish('cmd_vel', 'geometry_msgs/msg/TwistStamped', undefined, { rate: 0 });
  const mistakes = [
    /shared has several publishers \(\S+other, \S+peer\)/, /cmd_vel is published as \S+Twist and \S+TwistStamped/,
    /nobody publishes \S+\/pose/, /quiet has a publisher, but nothing arrives/, /wrong is a std_msgs\/msg\/String/,
    /nobody listens to \S+cmd_vel_safe/, /peer also publishes on \S+cmd_vel_safe/,
  ];
  await robot.expectDiagnostics(mentions(...mistakes));
  await rig().until(() => mistakes.every((mistake) => mistake.test(robot.filter.output)));
});

test('two publishers of the command are named, and so is a robot that ignores it', async () => {
  const robot = await new Robot(rig()).startFilter().cruise();
  const details = robot.peer.subscribe('safety_filter/details', 'issf_safety_filter/msg/FilterDetails');
  rig().peer('other').publish('cmd_vel', TWIST, undefined, { rate: 0 });
  await robot.expectDiagnostics(mentions(/cmd_vel has several publishers \(\S+other, \S+peer\)/, /ignores the forward speed/));
  await rig().until(() => details.at(-1)?.response_gain === 0 && details.at(-1).discrepancy > CRUISE[0] / 2);
});

test('a warning goes when its cause does, and the watchdog is no cause', async () => {
  rig().start('watchdog');
  const robot = await new Robot(rig()).startFilter({ open_loop: true }).cruise();
  robot.peer.publish('cmd_vel_safe', TWIST, undefined, { rate: 0 });
  await rig().until(async () => (await robot.peer.ask('graph', { topic: 'cmd_vel_safe' })).publishers.length === 3);
  const warned = await robot.expectDiagnostics(mentions(/also publishes/));
  expect(warned.level).toBe(1);
  expect(JSON.stringify(warned)).not.toContain('watchdog also');
  robot.peer.order('unadvertise', { topic: 'cmd_vel_safe' });
  await robot.expectDiagnostics(({ level }) => level === 0);
});

test('the filter can take the place of cmd_vel, with names that are remapped in a chain', async () => {
  const robot = new Robot(rig(), { outputType: null }).startFilter({ open_loop: true }, ['-r', 'cmd_vel:=planned', '-r', 'cmd_vel_safe:=cmd_vel']);
  const driven = robot.odometry().obstacles([]).peer.subscribe('cmd_vel', TWIST);
  robot.peer.publish('planned', TWIST, { linear: { x: CRUISE[0] } });
  await rig().until(() => driven.at(-1)?.linear.x === CRUISE[0]);
  // Long enough for a false warning to have settled.
  await rig().until(() => robot.diagnostics.length > 15);
  await robot.expectDiagnostics(({ level }) => level === 0);
});
