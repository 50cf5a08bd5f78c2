import { loadParameters } from '../../src/cli/input/parameters.js';
import { InputError } from '../../src/common/input-error.js';
import { SafetyFilter } from '../../src/filter/safety-filter.js';
import { toParameterFile } from '../../src/tuning/parameter-file.js';
import { Unicycle } from '../../src/sim/unicycle.js';
import { course, OUTLINE, recordMotion, strafing, tuneMotion } from './recordings.js';
import { seeded } from '../support/random.js';
import { scratchFolder } from '../support/scratch.js';

const { write } = scratchFolder();
const ROBOT = { lag: 0.2, delay: 0.1, noise: 0.02 };
const STILL = { v: 0, vy: 0, omega: 0 };

const changed = (motion, change) => ({ ...motion, odometry: motion.odometry.map((sample, i) => ({ ...sample, ...change(sample, i) })) });
const onKeyPress = (motion) => ({ ...motion, commands: motion.commands.filter((_, i) => i % 200 === 0) });

function expectResponse({ estimate }, { lag, delay }, tolerance = 0.02) {
  for (const axis of [estimate.v, estimate.omega]) {
    expect(Math.abs(axis.lag - lag)).toBeLessThan(tolerance);
    expect(Math.abs(axis.delay - delay)).toBeLessThan(tolerance);
  }
}

describe('the estimate', () => {
  test.each([[0, 0, 0], [0.15, 0.06, 0.03], [0.6, 0.3, 0.02], [0.03, 0.4, 0.02]])('finds lag %d and delay %d in noise of %d', (lag, delay, noise) => {
    const tuning = tuneMotion(recordMotion({ lag, delay, noise }));
    expectResponse(tuning, { lag, delay });
    expect(tuning.values).toMatchObject({ v_min: -0.3, v_max: 0.8, omega_max: 1, response_time: expect.closeTo(lag + delay, 1) });
    expect(tuning.estimate.bound.covered).toBeGreaterThanOrEqual(0.99);
    // Uniform noise on three axes has ‖d‖² of at most 3 noise².
    expect(tuning.estimate.bound.B).toBeLessThanOrEqual(3.5 * noise ** 2);
    expect(tuning.estimate.bound.B).toBeGreaterThanOrEqual(1.5 * noise ** 2);
    expect(tuning.warnings).toEqual([]);
  });

  test('puts the lag behind a smooth command into A, not B', () => {
    const driver = (time) => ({ v: 0.4 + 0.3 * Math.sin(time), omega: Math.sin(0.7 * time) });
    const tuning = tuneMotion(recordMotion({ ...ROBOT, driver }));
    expectResponse(tuning, ROBOT, 0.03);
    expect(tuning.estimate.bound.B).toBeGreaterThan(0.0005);
    expect(tuning.estimate.bound.B).toBeLessThan(0.003);
    expect(tuning.values.v_min).toBe(0);
  });

  test('is not thrown by glitches, NaN, or messages out of order', () => {
    const glitches = {
      100: { omega: -143.6 }, 300: { v: 3 }, 301: { v: 3 }, 302: { v: 3 }, 700: { v: NaN }, 900: { vy: 1 }, 950: { x: 1e6 },
    };
    const motion = changed(recordMotion(ROBOT), (_, i) => glitches[i]);
    motion.commands[500].v = NaN;
    const tuning = tuneMotion({ ...motion, odometry: motion.odometry.toReversed() });
    expectResponse(tuning, ROBOT);
    expect(tuning.estimate).toMatchObject({ glitches: 6, bound: { B: expect.closeTo(0.001, 3) } });
  });

  test('leaves out a robot that is held, and says so', () => {
    const tuning = tuneMotion(recordMotion({ ...ROBOT, acted: (command, time) => time > 5.5 && time < 8 ? STILL : command }));
    expectResponse(tuning, ROBOT, 0.05);
    expect(tuning.estimate.bound.B).toBeLessThan(0.01);
    expect(tuning.warnings).toEqual([expect.stringContaining('stood against its command 1 time')]);
  });

  test.each([
    ['keeps them', (command) => command], ['drops them after 0.5 s', (command, time) => time % 4 < 0.5 ? command : STILL],
  ])('copes with commands on a key press, where the driver %s', (_, acted) => {
    const tuning = tuneMotion(onKeyPress(recordMotion({ ...ROBOT, acted })));
    expectResponse(tuning, ROBOT);
    expect(tuning.values.command_timeout).toBe(0.5);
    // The moments at which the driver drops them count as drift, which may draw a warning about the room that is kept.
    const others = tuning.warnings.filter((warning) => !warning.startsWith('The filter keeps up to'));
    expect(others).toEqual([expect.stringContaining('commands came up to 4.00 s apart')]);
  });

  test.each([
    ['empty', () => STILL], ['in the fixed frame', ({ v, yaw }) => ({ v: v * Math.cos(yaw), vy: v * Math.sin(yaw) })],
  ])('uses the poses where the twist is %s', (_, change) => {
    const tuning = tuneMotion(changed(recordMotion(ROBOT), change));
    expectResponse(tuning, ROBOT);
    expect(tuning.warnings).toEqual([expect.stringContaining('taken from the poses')]);
  });

  test('uses the poses where the twist jitters, and the twist where the poses do', () => {
    const random = seeded(2);
    const jittery = tuneMotion(changed(recordMotion(ROBOT), ({ v, omega }) => {
      const error = 1 / random.between(0.4, 1.6);
      return { v: v * error, omega: omega * error };
    }));
    const jumpy = tuneMotion(changed(recordMotion(ROBOT), ({ x }) => ({ x: x + random.between(-0.03, 0.03) })));
    for (const { values } of [jittery, jumpy]) expect(values).toMatchObject({ v_max: 0.8, sigma: 0.1, gamma: 1 });
    expect([jittery.warnings, jumpy.warnings]).toEqual([[expect.stringContaining('taken from the poses')], []]);
  });

  test('takes the commands that the robot followed, whether or not a filter’s output reached it', () => {
    const braking = (time) => time % 7 > 4 ? { v: 0, vy: 0, omega: 0.5 } : course(time);
    const [filtered, unfiltered] = [braking, course].map((driver) => recordMotion({ ...ROBOT, driver }));
    const others = { '/cmd_vel_safe': filtered.commands };
    const tunings = [filtered, unfiltered].map(({ odometry }) => tuneMotion({ ...unfiltered, odometry }, { others }));
    expect(tunings.map(({ commandTopic }) => commandTopic)).toEqual(['/cmd_vel_safe', '/cmd_vel']);
    for (const tuning of tunings) expectResponse(tuning, ROBOT);
  });

  const capped = (value, limit) => Math.max(-limit, Math.min(limit, value));
  const keys = (time) => ({ v: 2.5 * course(time).v, omega: 3 * Math.sign(course(time).omega) });
  test.each([
    ['keys far past its limits', keys, ({ v, omega }) => ({ v: capped(v, 0.3), omega: capped(omega, 1) }), 1, [-0.3, 0.3, 1]],
    ['a limit on forward speed alone', course, ({ v, omega }) => ({ v: Math.min(v, 0.25), omega }), 1, [-0.3, 0.25, 1]],
    ['60% of what it is told', course, ({ v, omega }) => ({ v: 0.6 * v, omega: 0.6 * omega }), 0.6, [-0.3, 0.8, 1]],
    ['both a gain and a limit', course, ({ v, omega }) => ({ v: 0.6 * capped(v, 0.5), omega }), 0.6, [-0.3, 0.5, 1]],
  ])('puts the limits on the command, for a robot with %s', (_, driver, acted, gain, limits) => {
    const tuning = tuneMotion(recordMotion({ ...ROBOT, driver, acted })), { v_min, v_max, omega_max, sigma, gamma } = tuning.values;
    expectResponse(tuning, ROBOT);
    expect([v_min, v_max, omega_max, tuning.estimate.v.gain]).toEqual([...limits, gain].map((value) => expect.closeTo(value, 1.5)));
    expect(gain === 1 ? sigma : sigma / gamma).toBeLessThanOrEqual(gain === 1 ? 0.1 : 0.22);
  });

  test('warns of a robot that scales its command', () => {
    const { warnings, values } = tuneMotion(recordMotion({ ...ROBOT, acted: ({ v, omega }) => ({ v, omega: 2 * omega }) }));
    expect(warnings).toEqual([expect.stringContaining('turns at 2.00 times its command'), expect.stringContaining('ordinary door')]);
    expect(values.omega_max).toBe(1);
  });

  test('fits the sideways speed, and finds a robot that has none', () => {
    const stepping = tuneMotion(recordMotion({ ...ROBOT, driver: strafing }));
    expect(stepping)
      .toMatchObject({ values: { vy_max: 0.3, sigma: 0.1 }, estimate: { vy: { lag: expect.closeTo(0.2, 1) } }, warnings: [] });
    const wheeled = recordMotion({ ...ROBOT, driver: strafing, acted: (command) => ({ ...command, vy: 0 }) });
    expect(tuneMotion(wheeled, { file: { vy_max: 0.3 } })).toMatchObject({ values: { vy_max: 0, sigma: 0.1, gamma: 1 }, warnings: [] });
  });

  test('sees through heavy sway, both a weak gain and a sideways step', () => {
    const acted = ({ v, vy, omega }, time) => ({ v: 0.45 * v + 0.5 * Math.sin(25 * time), vy: vy + 0.4 * Math.sin(12.5 * time), omega });
    expect(tuneMotion(recordMotion({ ...ROBOT, driver: strafing, acted })).values).toMatchObject({ v_max: 0.8, vy_max: 0.3 });
  });

  test('finds what a normalized command of 1 gives', () => {
    const acted = ({ v, vy, omega }) => ({ v: v * (v < 0 ? 0.5 : 0.75), vy: 0.6 * vy, omega: 1.5 * omega });
    const tuning = tuneMotion(recordMotion({ ...ROBOT, driver: strafing, acted }), { file: { output_type: 'twist_normalized' } });
    const wanted = {
      full_scale_forward: 0.75, full_scale_reverse: 0.5, full_scale_sideways: 0.6, full_scale_yaw: 1.5,
      v_max: 0.6, v_min: -0.15, vy_max: 0.18, omega_max: 1.5, sigma: 0.1,
    };
    for (const [name, value] of Object.entries(wanted)) expect([name, tuning.values[name]]).toEqual([name, expect.closeTo(value, 1.5)]);
    expect(tuning.warnings).toEqual([]);
  });

  test('proposes no yaw limit for a robot that never turned', () => {
    const tuning = tuneMotion(recordMotion({ ...ROBOT, driver: (time) => ({ ...course(time), omega: 0 }) }));
    expect([tuning.estimate.omega, tuning.values.omega_max]).toEqual([null, undefined]);
    expect(tuning.warnings).toEqual([expect.stringContaining('Turning could not be measured')]);
  });

  const gentle = (time) => ({ v: 0.3 + 0.05 * Math.sin(0.6 * time), omega: 0 });
  const trembling = (time) => ({ v: 0.5 + course(time).v / 50, omega: 0 });
  const underWay = (motion) => ({ ...motion, odometry: motion.odometry.slice(150) });
  test.each([
    ['nothing', () => ({ commands: [], odometry: [], obstacleTimes: {} }), 'for 0.0 s'],
    ['a parked robot', () => recordMotion({ ...ROBOT, driver: () => STILL }), 'for 0.0 s'],
    ['a second of motion', () => recordMotion({ ...ROBOT, seconds: 5.1 }), 'and 2 s are needed'],
    ['one steady speed', () => recordMotion({ ...ROBOT, driver: () => ({ v: 0.5, omega: 0 }) }), 'changes too seldom'],
    ['a command that only trembles', () => underWay(recordMotion({ driver: trembling })), 'too little.'],
    ['another robot’s odometry', () => recordMotion({ ...ROBOT, acted: (_, time) => course(1.7 * time + 9) }), 'does not follow'],
    ['slow, slight changes', () => underWay(recordMotion({ ...ROBOT, noise: 0.03, driver: gentle, seconds: 16 })), 'too gentle'],
  ])('refuses %s', (_, record, reason) => {
    const motion = record();
    expect(() => tuneMotion(motion)).toThrow(expect.objectContaining({ name: InputError.name, message: expect.stringContaining(reason) }));
  });
});

describe('the proposal', () => {
  const MOTION = recordMotion(ROBOT);
  /** A robot that is also pushed to its left by `push(time)` [m/s]. */
  const pushed = (push) => recordMotion({ ...ROBOT, acted: (command, time) => ({ ...command, vy: push(time) }) });

  test('counts a steady push in full, and sway of the same size hardly at all', () => {
    expect(tuneMotion(pushed(() => 0.2), { typed: { gamma: 1 } }).values.sigma).toBeCloseTo(0.2, 1);
    const swaying = tuneMotion(pushed((time) => 0.6 * Math.sin(14 * time)));
    expect(swaying.estimate.bound.B).toBeGreaterThan(0.2 ** 2);
    expect(swaying.values).toMatchObject({ sigma: 0.1, gamma: 1 });
  });

  test('raises gamma before it gives up room, as far as the robot can follow', () => {
    const { values } = tuneMotion(pushed(() => 0.2));
    expect(values).toMatchObject({ gamma: 1.5, gamma_b: 1.5, sigma: 0.15, sigma_b: 0.15 });
    expect(tuneMotion(pushed(() => 0.2), { intrusion: 0.2 }).values).toMatchObject({ gamma: 1, sigma: 0.1 });
    expect(tuneMotion(pushed(() => 0.5)).values).toMatchObject({ gamma: 1.6, sigma: expect.closeTo(0.5, 1) });
  });

  test('lowers gamma and lengthens T for a slow robot', () => {
    const slow = recordMotion({ lag: 1.2, seconds: 64, driver: (time) => course(time / 2) });
    const { values } = tuneMotion(slow, { typed: { omega_max: 0.5 } });
    expect(values.gamma).toBeLessThan(1 / 1.2);
    expect(values.T).toBeCloseTo(1.2 + Math.PI, 0);
  });

  test('says in metres when the robot is shut out of a door', () => {
    const file = { footprint: OUTLINE };
    expect(tuneMotion(MOTION, { file })).toMatchObject({ warnings: [], notes: expect.arrayContaining([expect.stringContaining('a gap of 0.63 m')]) });
    expect(tuneMotion(pushed(() => 0.5), { file }).warnings)
      .toEqual([expect.stringMatching(/0.36 m wide needs a gap of 1.1\d m.*door of 0.8 m/)]);
    expect(tuneMotion(MOTION, { file: { robot_radius: 0.4 } }).warnings)
      .toEqual([expect.stringMatching(/gap of 1.04 m.*A footprint is narrower/)]);
    expect(tuneMotion(MOTION).notes[0]).toMatch(/gap of 1.04 m.*set footprint/);
  });

  test('timeouts cover the gaps, up to a limit, and are never shortened', () => {
    const thinned = (step) => ({ ...MOTION, odometry: MOTION.odometry.filter((_, i) => i % step === 0) });
    const obstacleTimes = { '/scan': [0, 0.1, 0.2], '/people': [0, 0.4, 0.8] };
    expect(tuneMotion({ ...thinned(10), obstacleTimes }, { file: { command_timeout: 0.8 } }).values)
      .toMatchObject({ command_timeout: 0.8, odom_timeout: 0.45, obstacle_timeout: 0.9 });
    expect(tuneMotion({ ...MOTION, obstacleTimes: { '/scan': [0, 1] } }).warnings).toEqual([expect.stringContaining('came up to 1.00 s')]);
  });

  test('silence after a zero command lengthens no timeout', () => {
    const commands = MOTION.commands.filter(({ v }, i) => v !== 0 || MOTION.commands[i - 1]?.v !== 0);
    expect(tuneMotion({ ...MOTION, commands })).toMatchObject({ warnings: [], values: { command_timeout: 0.5 } });
  });

  test('the yaw limit is that of the slower direction', () => {
    const driver = (time) => ({ ...course(time), omega: Math.max(-0.4, course(time).omega) });
    expect(tuneMotion(recordMotion({ ...ROBOT, driver })).values.omega_max).toBe(0.4);
  });

  test('a value that the node would refuse is not proposed', () => {
    const { values, warnings } = tuneMotion(recordMotion({ lag: 3, seconds: 128, driver: (time) => course(time / 4) }));
    expect(values.response_time).toBe(2);
    expect(warnings).toContainEqual(expect.stringMatching(/calls for response_time (3|2.9)/));
  });

  test('a file’s values give way to the recording, and typed ones do not', () => {
    const { values, proposals } = tuneMotion(MOTION, { file: { v_min: -0.1, brake_only: true, vy_max: 0.2 }, typed: { v_max: 0.4 } });
    expect(values).toMatchObject({ v_min: -0.3, brake_only: true, vy_max: 0.2, v_max: 0.4 });
    expect(proposals.find(({ name }) => name === 'v_max').reason).toContain('suggests 0.8');
  });

  test('a given sensor that was not recorded is kept, with a warning', () => {
    expect(tuneMotion(MOTION, { file: { obstacle_topics: ['scan', 'people'] } }))
      .toMatchObject({ values: { obstacle_topics: ['scan', 'people'] }, warnings: [expect.stringContaining('people is not in the recording')] });
  });

  test('is a file that a node in any namespace reads, with a reason on each line', () => {
    const file = { footprint: OUTLINE, self_box: [0, 1e-7, -1, 1], n_constraints: 5, base_frame: 'no', odom_frame: 'a: "b" #c' };
    const tuning = tuneMotion(MOTION, { file });
    const text = toParameterFile({ ...tuning, title: 'bag\nv_max: 9' });
    expect(loadParameters([{ file: write(text) }], { node: '/a1/safety_filter' })).toMatchObject({ parameters: tuning.values, warnings: [] });
    expect(text.match(/^ {4}\w+: .+ {2}# \w.+$/gm)).toHaveLength(tuning.proposals.length);
    expect(text).toMatch(/self_box: \[0.0, 1.0e-7, -1.0, 1.0\][^]*n_constraints: 5 [^]*base_frame: "no"/);
  });
});

describe('in closed loop', () => {
  const wall = (count, at) => Array.from({ length: count }, (_, i) => ({ ...at(0.1 * i), radius: 0.05 }));
  const DEAD_END = [...wall(51, (x) => ({ x, y: 0.8 })), ...wall(51, (x) => ({ x, y: -0.8 })), ...wall(17, (y) => ({ x: 5, y: y - 0.8 }))];

  function drive(parameters, obstacles, { acted = (command) => command, ...sluggishness }) {
    const [filter, robot] = [new SafetyFilter(parameters), new Unicycle({ x: 0, y: 0, yaw: 0 }, sluggishness)];
    let clearance = Infinity;
    for (let time = 0; time < 20; time += 0.02) {
      const { pose } = robot;
      for (const { x, y, radius } of obstacles) clearance = Math.min(clearance, Math.hypot(x - pose.x, y - pose.y) - radius);
      const desired = { v: 0.8, omega: -0.3 * pose.y - Math.sin(pose.yaw) };
      robot.advance(acted(filter.step({ time, pose, obstacles, desired })), 0.02);
    }
    return { clearance: clearance - filter.parameters.robot_radius, x: robot.pose.x };
  }

  const SLUGGISH = { lag: 0.6, delay: 0.3 };
  const EAGER = { lag: 0.15, delay: 0.1, acted: ({ v, omega }) => ({ v: 1.4 * v, omega: 1.4 * omega }) };

  test('the defaults drive a sluggish robot into a wall', () => {
    expect(drive({}, DEAD_END, SLUGGISH).clearance).toBeLessThan(0);
  });

  test.each([['is sluggish', SLUGGISH], ['overshoots', EAGER]])('the proposal keeps clear and gets on, for a robot that %s', (_, robot) => {
    const proposed = tuneMotion(recordMotion({ ...robot, noise: 0.02 })).values;
    const [atEnd, pastPost] = [DEAD_END, [{ x: 4, y: 0.05, radius: 0.3 }]].map((obstacles) => drive(proposed, obstacles, robot));
    expect(Math.min(atEnd.clearance, pastPost.clearance)).toBeGreaterThan(0);
    expect(atEnd.x).toBeGreaterThan(4);
    expect(pastPost.x).toBeGreaterThan(8);
  });
});
