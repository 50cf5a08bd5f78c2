import { jest } from '@jest/globals';
import { ParameterError } from '../../src/common/parameters/index.js';
import { SafetyFilter } from '../../src/filter/safety-filter.js';
import { warmUp } from '../../src/supervisor/warm-up.js';
import { expectGoing, expectNoFault, expectStopped, GO, near, nearPoint, Rig, serialize, START, STOP } from './rig.js';

afterEach(() => jest.restoreAllMocks());

describe('commands', () => {
  test('pass bit for bit, stamped or not, and are held to the limits', () => {
    const rig = new Rig().healthy();
    expectGoing(rig);
    expectGoing(rig.command(GO, rig.now));
    expectGoing(rig.command(GO, 0));
    expect(rig.command({ v: 9, omega: -9 }).cycle()).toMatchObject({ command: { v: 0.8, omega: -1 }, desired: { v: 9, omega: -9 } });
  });

  test('give zero once they time out, which is no error, and a longer timeout does not revive them', () => {
    const rig = new Rig().healthy();
    expectGoing(rig.wait(0.49).odom().obstacles());
    const idle = { state: 'idle', level: 'ok', command: STOP, desired: STOP, reason: expect.stringContaining('cmd_vel') };
    expect(rig.wait(0.02).cycle()).toMatchObject(idle);
    rig.supervisor.configure({ command_timeout: 10 });
    expect(rig.cycle()).toMatchObject(idle);
  });

  test('time out from their stamp', () => {
    const rig = new Rig().healthy().command(GO, START - 0.4);
    expectGoing(rig);
    expect(rig.wait(0.15).cycle().state).toBe('idle');
  });

  test('with none in force the robot stands, even under a backup that moves on a zero command', () => {
    const rig = new Rig({ backup: 'turn_away', v_min: 0.1 }).odom().obstacles([{ x: 1, y: 0.1, radius: 0.5 }]);
    expect(rig.cycle()).toMatchObject({ command: STOP, result: { h: near(Math.hypot(1, 0.1) - 0.5) } });
  });

  test('with none in force, the result says whether standing is safe', () => {
    const idle = (obstacle) => new Rig().odom().obstacles([obstacle]).cycle();
    expect(idle({ x: 9 })).toMatchObject({ state: 'idle', command: STOP, result: { guaranteed: true } });
    expect(idle({ x: 0.1, radius: 0.5 })).toMatchObject({ state: 'idle', command: STOP, result: { guaranteed: false } });
  });

  test.each([
    ['a NaN speed', [{ v: NaN, omega: 0 }], 'invalid'],
    ['an infinite yaw rate', [{ v: 0, omega: Infinity }], 'invalid'],
    ['a NaN sideways speed', [{ ...GO, vy: NaN }], 'invalid'],
    ['an old stamp', [GO, START - 1], 'stale'],
    ['a future stamp', [GO, START + 1], 'future'],
  ])('with %s stop the robot, and the command before does not come back', (_, bad, kind) => {
    const rig = new Rig().healthy().command(...bad);
    expectStopped(rig, { kind, topic: 'cmd_vel' });
    expect(rig.wait(1).odom().obstacles().cycle()).toMatchObject({ state: 'idle', command: STOP });
    expectGoing(rig.command());
  });

  test('from before or during a fault do not come back after it', () => {
    const rig = new Rig().healthy().odom({ x: NaN }).command();
    expect(rig.cycle()).toMatchObject({ state: 'stopped', desired: GO });
    expect(rig.odom().cycle()).toMatchObject({ state: 'idle', command: STOP, desired: STOP });
    expectGoing(rig.command());
  });

  test('are held through timeouts and faults for a recording', () => {
    const rig = new Rig({}, { holdCommands: true }).healthy().wait(5);
    expectStopped(rig, { kind: 'silent' });
    expectGoing(rig.odom().obstacles());
  });

  test('keep their sideways speed, within its limit, in a bypass too', () => {
    const asked = { v: 0, vy: -0.9, omega: 0 };
    expect(new Rig({ vy_max: 0.3 }).healthy().command(asked).cycle()).toMatchObject({ level: 'ok', desired: asked });
    expect(new Rig({ vy_max: 0.3, bypass: true }).command(asked).cycle().command).toEqual({ ...asked, vy: -0.3 });
    expect(new Rig({ v_min: 0.1, bypass: true }).command(asked).cycle().command).toEqual(STOP);
  });

  test('lose a sideways speed that cannot be sent, with a warning', () => {
    const cycle = new Rig().healthy().command({ ...GO, vy: -0.2 }).cycle();
    expect(cycle).toMatchObject({ level: 'warn', warnings: [expect.stringContaining('sideways')] });
    expect(cycle.command).toEqual(GO);
  });
});

describe.each([
  ['odom', 0.3, 'odom_timeout', (rig, options) => rig.odom(options), (rig) => rig.obstacles()],
  ['obstacles', 0.5, 'obstacle_timeout', (rig, options) => rig.obstacles([{ x: -20, radius: 0.3 }], options), (rig) => rig.odom()],
])('%s', (topic, timeout, parameter, send, sendOther) => {
  const role = topic === 'odom' ? 'odometry' : topic;
  const expectResumes = (rig) => expectGoing(rig.wait(0.01).healthy());

  test('missing stops the robot', () => {
    const rig = sendOther(new Rig()).command();
    expectStopped(rig, { kind: 'missing', topic });
    expect(rig.cycle().ages[role]).toBe(Infinity);
    expectResumes(rig);
  });

  test.each([undefined, 0])('silent past its timeout stops the robot (stamp %s)', (stamp) => {
    const rig = send(sendOther(new Rig()), { stamp });
    expectNoFault(sendOther(rig.wait(timeout - 0.01)));
    expectStopped(rig.wait(0.02), { kind: 'silent', topic }, parameter);
    expect(rig.cycle().ages[role]).toBeCloseTo(timeout + 0.01);
    expectResumes(rig);
  });

  test.each([[-5, 'stale'], [-timeout - 0.01, 'stale'], [0.3, 'future'], [60, 'future'], [1.7e9, 'future']])(
    'stamped %d s from now is %s, unless that offset is assumed', (offset, kind) => {
      const rig = send(new Rig().healthy(), { stamp: START + offset });
      expectStopped(rig, { kind, topic, offset: near(offset, 3) }, 'synchronise the clocks');
      expectNoFault(send(rig.wait(0.01), { stamp: rig.now + offset, clockOffset: offset }));
      expectResumes(rig);
    });

  test('stamped a little ahead is used, and times out from its arrival', () => {
    const rig = send(sendOther(new Rig()), { stamp: START + 0.2 });
    expectNoFault(rig);
    expectStopped(sendOther(rig.wait(timeout + 0.01)), { kind: 'silent', topic });
  });

  test('repeated with a frozen stamp goes stale', () => {
    const rig = new Rig().healthy().wait(timeout + 0.01);
    expectStopped(send(sendOther(rig), { stamp: START }), { kind: 'stale', topic });
  });

  test('stamped from its own power-on gets the sensor’s cure, and with use_sim_time set is sent to /clock', () => {
    const rig = send(new Rig().wait(1.7e9).healthy(), { stamp: 12 });
    expectStopped(rig, { kind: 'stale', topic }, /^(?!.*use_sim_time).*TIME_FROM_ROS_TIME/);
    rig.supervisor.useSimTime = true;
    expectStopped(rig, { kind: 'stale', topic }, /^(?!.*use_sim_time).*from \/clock/);
  });

  test('of another type, or cut short, stops the robot', () => {
    const rig = new Rig().healthy();
    expectStopped(rig.receive(role, serialize('geometry_msgs/msg/Twist', {})), { kind: 'unsupported', topic }, 'geometry_msgs/msg/Twist');
    expectStopped(send(rig, { bytes: Uint8Array.of(0, 1, 0, 0, 1) }), { kind: 'unreadable', topic });
    expectResumes(rig);
  });
});

test.each([{ x: NaN }, { y: Infinity }, { x: 1e12 }, { orientation: { w: 0 } }, { orientation: { w: 5 } }, { yaw: NaN }])(
  'odometry with %o stops the robot', (pose) => expectStopped(new Rig().healthy().odom(pose), { kind: 'invalid', topic: 'odom' }));

test.each([{ x: NaN }, { radius: -1 }, { radius: Infinity }, { vy: NaN }, { ax: Infinity }, { y: 1e300 }, { vx: 2000 }])(
  'an obstacle with %o stops the robot, and is named', (bad) => {
    const rig = new Rig().healthy().obstacles([{ id: 1, x: 9 }, { id: 2, x: 5, ...bad }]);
    expectStopped(rig, { kind: 'invalid', topic: 'obstacles' }, 'obstacle 2');
    expectGoing(rig.healthy());
  });

test('each obstacle topic is required, and the limiting one is named', () => {
  const rig = new Rig({ obstacle_topics: ['far', 'near'], robot_radius: 0.3 }).odom().obstacles([{ x: -30 }], { topic: 'far' });
  expectStopped(rig, { kind: 'missing', topic: 'near' });
  const cycle = rig.obstacles([{ id: 4, x: 0.8, radius: 0.3 }], { topic: 'near' }).command({ v: 0.8, omega: 0 }).cycle();
  expect(cycle).toMatchObject({ limitingTopic: 'near', result: { limitingIndex: 1 } });
  expect(cycle.command.v).toBeLessThan(0.8);
  expect(rig.supervisor.backupPath().length).toBeGreaterThan(0);
  expectStopped(rig.wait(0.6).odom().obstacles([], { topic: 'near' }), { kind: 'silent', topic: 'far' });
  expect(rig.cycle().ages.obstacles).toBeCloseTo(0.6);
  expect(rig.supervisor.backupPath()).toEqual([]);
  expect(() => rig.obstacles([], { topic: 'other' })).toThrow('other');
});

test('h is given while stopped', () => {
  const rig = new Rig().odom({ x: 1, y: 1 }).obstacles([{ x: 4, y: 5, radius: 0.7 }]).wait(9);
  expect(rig.cycle()).toMatchObject({ state: 'stopped', pose: { x: 1, y: 1 }, result: { h: near(4.3) } });
});

test('a self_box that hides more than the robot draws a warning', () => {
  expectGoing(new Rig({ robot_radius: 0.5, self_box: [-0.4, 0.1, -0.1, 0.3] }).healthy());
  expect(new Rig({ robot_radius: 0.49, self_box: [-0.4, 0.1, -0.1, 0.3] }).healthy().cycle())
    .toMatchObject({ level: 'warn', warnings: [expect.stringContaining('self_box')] });
});

test('the footprint is what self_box is held against, and a concave one draws a warning', () => {
  const footprint = '[[0.3, 0.2], [-0.3, 0.2], [-0.3, -0.2], [0.3, -0.2]]', rig = new Rig({ footprint, self_box: [-0.3, 0.3, -0.2, 0.2] });
  expectGoing(rig.healthy());
  rig.supervisor.configure({ self_box: [0, 0.1, 0, 0.25], footprint: footprint.replace(']]', '], [0.1, 0]]') });
  expect(rig.cycle().warnings).toEqual([expect.stringContaining('concave'), expect.stringContaining('self_box reaches beyond footprint')]);
});

test('a lost guarantee is a warning', () => {
  expect(new Rig().healthy().obstacles([{ x: 0.2, radius: 0.5 }]).cycle()).toMatchObject({ state: 'unguaranteed', level: 'warn' });
});

describe('the pose', () => {
  const walked = (parameters) => new Rig(parameters).odom().wait(0.2).odom({ x: 0.1, yaw: 0.2 });

  test('is carried forward while it is fresh, and held after', () => {
    const rig = walked();
    expect(rig.wait(0.1).cycle().pose).toEqual({ ...nearPoint(0.15, 0), yaw: near(0.3) });
    expect(rig.wait(0.3).cycle().pose).toEqual({ ...nearPoint(0.1, 0), yaw: near(0.2) });
  });

  test('is carried no further than it has been seen to move, nor for long', () => {
    expect(walked().wait(0.29).cycle().pose.x).toBeCloseTo(0.2);
    expect(new Rig({ odom_timeout: 9 }).odom().wait(2).odom({ x: 2 }).wait(2).cycle().pose.x).toBeCloseTo(2.5);
  });

  test('is not moved by a message that comes out of order', () => {
    const rig = walked().odom({ x: -5, stamp: START + 0.19 });
    expect(rig.cycle().pose.x).toBeCloseTo(0.1, 1);
  });
});

describe('simulation time', () => {
  test('on every input, with the node on the wall clock, says to set use_sim_time', () => {
    expectStopped(new Rig().wait(1.7e9).odom({ stamp: 12 }).obstacles([], { stamp: 12 }), { kind: 'stale' }, 'set use_sim_time to true');
  });

  test('at zero stops the robot', () => {
    const rig = new Rig().wait(-START).healthy();
    expectStopped(rig, { kind: 'no_clock' }, '/clock');
    expectGoing(rig.wait(0.01).healthy());
  });

  test('paused stops the robot, and the command does not survive the pause', () => {
    const rig = new Rig();
    rig.steady = 0;
    rig.healthy().steady = 0.45;
    expectGoing(rig);
    rig.steady = 0.55;
    expectStopped(rig, { kind: 'clock_paused' });
    expect(rig.wait(0.01).cycle()).toMatchObject({ state: 'idle', command: STOP });
    expectGoing(rig.command());
  });

  test.each([0.06, 50])('that jumps back %d s loses nothing, and waits for a pose and a command', (step) => {
    const rig = new Rig().mount('base_link', 'laser').odom().markers([{ id: 1, x: -9 }, { id: 2, x: -8, lifetime: 0.3 }]).command();
    expectStopped(rig.wait(-step), { kind: 'missing', topic: 'odom' });
    expect(rig.wait(0.2).odom().markers([]).cycle()).toMatchObject({ time: rig.now, state: 'idle', obstacles: [{ x: -9 }, { x: -8 }] });
    expectGoing(rig.command());
    expect(rig.wait(0.2).odom().markers([]).cycle().obstacles).toHaveLength(2);
    expect(rig.wait(0.6).odom().markers([{ id: 3, x: -3, frame: 'laser' }]).seen).toMatchObject([{ x: -9 }, { x: -3 }]);
    expectStopped(rig.wait(0.6).odom(), { kind: 'silent', topic: 'obstacles' });
  });

  test('that jumps back is not spoilt by a last message from before', () => {
    const rig = new Rig().odom().wait(-50).odom({ x: 7, stamp: START }).tf('odom', 'map', { x: 7, stamp: START });
    rig.tf('odom', 'map').wait(0.05).odom().obstacles([{ x: -3 }], { frame: 'map' });
    expect(rig.cycle()).toMatchObject({ faults: [], pose: { x: 0 }, obstacles: [{ x: -3 }] });
  });

  test('may step back by a hair', () => expectGoing(new Rig().healthy().wait(-0.01)));
});

test('a command that was queued while the process hung is dropped', () => {
  const rig = new Rig();
  rig.steady = 0;
  expectGoing(rig.healthy().wait(0.4).healthy());
  expect(rig.wait(3).healthy().cycle()).toMatchObject({ state: 'idle', command: STOP });
  expect(rig.wait(0.2).healthy().cycle().command).toEqual(STOP);
  expectGoing(rig.wait(0.06).command());
});

describe('bypass', () => {
  test('ignores obstacles and sensors, keeps the limits, and warns', () => {
    const rig = new Rig({ bypass: true, v_min: 0.1 }).command({ v: 9, omega: -9 });
    expect(rig.cycle()).toMatchObject({ state: 'bypassed', level: 'warn', command: { v: 0.8, omega: -1 }, result: { guaranteed: false } });
    expect(rig.healthy().obstacles([{ x: 0.25, radius: 0.125 }]).cycle()).toMatchObject({ command: GO, result: { h: 0.125 } });
    expect(rig.command({ v: -9, omega: 9 }).cycle().command).toEqual({ v: 0.1, vy: 0, omega: 1 });
    expect(rig.command(STOP).cycle().command).toEqual(STOP);
  });

  test('still stops on a bad command, a timeout or a missing clock', () => {
    const rig = new Rig({ bypass: true });
    expectStopped(rig.command({ v: NaN }), { kind: 'invalid', topic: 'cmd_vel' });
    expect(rig.command().wait(0.6).cycle()).toMatchObject({ state: 'idle', command: STOP, level: 'warn' });
    expectStopped(rig.wait(-rig.now).command(), { kind: 'no_clock' });
  });
});

describe('the filter', () => {
  test.each([
    { v: 0.81, omega: 0 }, { v: -0.31, omega: 0 }, { v: 0, omega: -1.01 }, { v: NaN, omega: 0 }, { ...GO, vy: 0.1 },
    { ...STOP, state: 'stopped' },
  ])('is not obeyed if it gives %o', (answer) => {
    jest.spyOn(SafetyFilter.prototype, 'step').mockReturnValue({ state: 'filtering', reason: 'why', limitingIndex: -1, ...answer });
    expectStopped(new Rig().healthy(), { kind: 'filter' });
  });

  test('is reset when its command was not sent, or its frame or time has jumped', () => {
    const rig = new Rig().healthy();
    const reset = jest.spyOn(SafetyFilter.prototype, 'reset');
    expectGoing(rig);
    expect(reset).toHaveBeenCalledTimes(0);
    rig.odom({ x: 5 });
    expect(reset).toHaveBeenCalledTimes(1);
    rig.wait(1).cycle();
    expect(reset).toHaveBeenCalledTimes(2);
    rig.wait(-9).cycle();
    expect(reset).toHaveBeenCalledTimes(3);
  });

  test('is given only the speeds that a normalised output can express', () => {
    const rig = new Rig({ output_type: 'twist_normalized', v_min: -2, v_max: 2, omega_max: 3 }).healthy();
    expect(rig.command({ v: 9, omega: 9 }).cycle().command).toEqual({ v: 1, vy: 0, omega: 2.094 });
    rig.supervisor.configure({ full_scale_reverse: 0.5 });
    expect(rig.command({ v: -9, omega: 0 }).cycle().command.v).toBe(-0.5);
    expect(rig.supervisor.parameters.v_max).toBe(2);
  });

  test('takes parameters all at once or not at all', () => {
    const rig = new Rig().healthy().command({ v: 9, omega: 0 });
    expect(() => rig.supervisor.configure({ v_max: 0.4, T: -1 })).toThrow(ParameterError);
    expect(rig.cycle().command.v).toBe(0.8);
    rig.supervisor.configure({ v_max: 0.4 });
    expect(rig.cycle().command.v).toBe(0.4);
  });

  test.each(['maneuvers', 'turn_away'])('is really run by the warm-up, with %s', (backup) => {
    const cycle = warmUp(new Rig({ backup, bypass: true }).supervisor.parameters);
    expect(cycle.faults).toEqual([]);
    expect(cycle.result.hFlow).toBeLessThan(Infinity);
  });
});
