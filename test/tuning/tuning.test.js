import { loadParameters } from '../../src/cli/input/parameters.js';
import { InputError } from '../../src/common/input-error.js';
import { SafetyFilter } from '../../src/filter/safety-filter.js';
import { toParameterFile } from '../../src/tuning/parameter-file.js';
import { propose } from '../../src/tuning/propose.js';
import { tune } from '../../src/tuning/tune.js';
import { Unicycle } from '../../src/sim/unicycle.js';
import { course, recordMotion } from './recordings.js';
import { scratchFolder } from '../support/scratch.js';

const { write } = scratchFolder();
const ROBOT = { lag: 0.2, delay: 0.1, noise: 0.02 };
const STILL = { v: 0, omega: 0 };

const valuesOf = ({ proposals }) => Object.fromEntries(proposals.map(({ name, value }) => [name, value]));
const changed = (motion, change) => ({ ...motion, odometry: motion.odometry.map((sample, i) => ({ ...sample, ...change(sample, i) })) });
const onKeyPress = (motion) => ({ ...motion, commands: motion.commands.filter((_, i) => i % 200 === 0) });

function expectResponse({ estimate }, { lag, delay }, tolerance = 0.02) {
  for (const axis of [estimate.v, estimate.omega]) {
    expect(Math.abs(axis.lag - lag)).toBeLessThan(tolerance);
    expect(Math.abs(axis.delay - delay)).toBeLessThan(tolerance);
  }
}

describe('the estimate', () => {
  test.each([[0, 0, 0], [0.15, 0.06, 0.15], [0.6, 0.3, 0.02], [0.03, 0.4, 0.02]])('finds lag %d and delay %d in noise of %d', (lag, delay, noise) => {
    const tuning = tune(recordMotion({ lag, delay, noise }), 0.05);
    expectResponse(tuning, { lag, delay });
    expect(valuesOf(tuning)).toMatchObject({ v_min: -0.3, v_max: 0.8, omega_max: 1, response_time: expect.closeTo(lag + delay, 1) });
    expect(tuning.estimate.bound.covered).toBeGreaterThanOrEqual(0.99);
    // Uniform noise on three axes has ‖d‖² of at most 3 noise².
    expect(tuning.estimate.bound.B).toBeLessThanOrEqual(3.5 * noise ** 2);
    expect(tuning.estimate.bound.B).toBeGreaterThanOrEqual(1.5 * noise ** 2);
    expect(tuning.warnings.map((warning) => warning.includes('narrow gaps'))).toEqual(noise > 0.1 ? [true] : []);
  });

  test('puts the lag behind a smooth command into A, not B', () => {
    const driver = (time) => ({ v: 0.4 + 0.3 * Math.sin(time), omega: Math.sin(0.7 * time) });
    const tuning = tune(recordMotion({ ...ROBOT, driver }), 0.05);
    expectResponse(tuning, ROBOT, 0.03);
    expect(tuning.estimate.bound.B).toBeGreaterThan(0.0005);
    expect(tuning.estimate.bound.B).toBeLessThan(0.003);
    expect(valuesOf(tuning).v_min).toBe(0);
  });

  test('is not thrown by glitches, NaN, or messages out of order', () => {
    const glitches = {
      100: { omega: -143.6 }, 300: { v: 3 }, 301: { v: 3 }, 302: { v: 3 }, 700: { v: NaN }, 900: { lateral: 1 }, 950: { x: 1e6 },
    };
    const motion = changed(recordMotion(ROBOT), (_, i) => glitches[i]);
    motion.commands[500].v = NaN;
    const tuning = tune({ ...motion, odometry: motion.odometry.toReversed() }, 0.05);
    expectResponse(tuning, ROBOT);
    expect(tuning.estimate).toMatchObject({ glitches: 6, bound: { B: expect.closeTo(0.001, 3) } });
  });

  test('leaves out a robot that is held, and says so', () => {
    const tuning = tune(recordMotion({ ...ROBOT, acted: (command, time) => time > 5.5 && time < 8 ? STILL : command }), 0.05);
    expectResponse(tuning, ROBOT, 0.05);
    expect(tuning.estimate.bound.B).toBeLessThan(0.01);
    expect(tuning.warnings).toEqual([expect.stringContaining('stood against its command 1 time')]);
  });

  test.each([
    ['keeps them', (command) => command], ['drops them after 0.5 s', (command, time) => time % 4 < 0.5 ? command : STILL],
  ])('copes with commands on a key press, where the driver %s', (_, acted) => {
    const tuning = tune(onKeyPress(recordMotion({ ...ROBOT, acted })), 0.05);
    expectResponse(tuning, ROBOT);
    expect(valuesOf(tuning).command_timeout).toBe(0.5);
    expect(tuning.warnings).toEqual([expect.stringContaining('commands came up to 4.00 s apart')]);
  });

  test.each([
    ['empty', () => STILL], ['in the fixed frame', ({ v, yaw }) => ({ v: v * Math.cos(yaw), lateral: v * Math.sin(yaw) })],
  ])('uses the poses where the twist is %s', (_, change) => {
    const tuning = tune(changed(recordMotion(ROBOT), change), 0.05);
    expectResponse(tuning, ROBOT);
    expect(tuning.warnings).toEqual([expect.stringContaining('taken from the poses')]);
  });

  test('tells a robot that saturates from one that scales its command', () => {
    const saturating = tune(recordMotion({ ...ROBOT, acted: ({ v, omega }) => ({ v: Math.min(0.25, v), omega }) }), 0.05);
    expect(valuesOf(saturating)).toMatchObject({ v_max: expect.closeTo(0.25, 1), sigma: 0.1 });
    const scaling = tune(recordMotion({ ...ROBOT, acted: ({ v, omega }) => ({ v, omega: 2 * omega }) }), 0.05);
    expect(scaling.warnings).toEqual([expect.stringContaining('turns at 2.00 times its command'), expect.stringContaining('narrow gaps')]);
    expect(valuesOf(scaling).omega_max).toBe(1);
  });

  test('proposes no yaw limit for a robot that never turned', () => {
    const tuning = tune(recordMotion({ ...ROBOT, driver: (time) => ({ ...course(time), omega: 0 }) }), 0.05);
    expect([tuning.estimate.omega, valuesOf(tuning).omega_max]).toEqual([null, undefined]);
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
    ['slow, slight changes', () => underWay(recordMotion({ ...ROBOT, noise: 0.025, driver: gentle, seconds: 16 })), 'too gentle'],
  ])('refuses %s', (_, record, reason) => {
    const motion = record();
    expect(() => tune(motion, 0.05)).toThrow(expect.objectContaining({ name: InputError.name, message: expect.stringContaining(reason) }));
  });
});

describe('the proposal', () => {
  const axis = { delay: 0.1, lag: 0.1, gain: 1, least: -0.5, greatest: 0.5 };
  const every = (period) => Array.from({ length: 50 }, (_, i) => ({ time: i * period, v: 1, omega: 0 }));
  const MOTION = { commands: every(0.05), odometry: every(0.02), obstacleTimes: {} };
  const advise = ({ B = 0, lambda = 10, v, motion, intrusion = 0.05 }) =>
    propose({ v: { ...axis, ...v }, omega: axis, bound: { A: 1, lambda, B } }, { ...MOTION, ...motion }, intrusion);

  test.each([
    [{ B: 0.03 }, { sigma: 0.15, sigma_b: 0.15, gamma: 1 }],
    [{ B: 0.03, intrusion: 0.06 }, { sigma: 0.13 }],
    [{ B: 0.001 }, { sigma: 0.1 }],
    [{ B: 0.04, intrusion: 0.001 }, { sigma: 0.2 }],
    [{ B: 0.04, lambda: 0.625, intrusion: 0.125 }, { gamma: 0.5, gamma_b: 0.5, sigma: 0.16 }],
    [{ v: { lag: 1.1 } }, { response_time: 1.2, gamma: 0.83, T: 4.4 }],
    [{ lambda: null }, { gamma: 1 }],
  ])('%j gives %j', (robot, values) => {
    expect(valuesOf(advise(robot))).toMatchObject(values);
  });

  test('timeouts cover the gaps, up to a limit', () => {
    const obstacleTimes = { scan: [0, 0.1, 0.2], people: [0, 0.4, 0.8] };
    expect(valuesOf(advise({ motion: { odometry: every(0.2), obstacleTimes } })))
      .toMatchObject({ command_timeout: 0.5, odom_timeout: 0.45, obstacle_timeout: 0.9 });
    expect(advise({ motion: { odometry: every(1) } }).warnings).toEqual([expect.stringContaining('odometry messages came up to 1.00 s')]);
  });

  test('silence after a zero command lengthens no timeout', () => {
    const commands = [...every(0.05), { time: 2.5, ...STILL }, { time: 60, ...STILL }];
    expect(advise({ motion: { commands } }).warnings).toEqual([]);
  });

  test('the yaw limit is that of the slower direction', () => {
    const estimate = { v: axis, omega: { ...axis, least: -0.4 }, bound: { A: 0, lambda: null, B: 0 } };
    expect(valuesOf(propose(estimate, MOTION, 0.05)).omega_max).toBe(0.4);
  });

  test('a value that the node would refuse is not proposed', () => {
    const advice = advise({ v: { lag: 3 } });
    expect(valuesOf(advice).response_time).toBe(2);
    expect(advice.warnings).toContainEqual(expect.stringContaining('calls for response_time 3.1'));
  });

  test('is a file that a node in any namespace reads, with a reason on each line', () => {
    const tuning = tune(recordMotion(ROBOT), 0.05);
    const text = toParameterFile({ ...tuning, title: 'bag\nv_max: 9', notes: [] });
    expect(loadParameters([{ file: write(text) }], { node: '/a1/safety_filter' })).toMatchObject({ parameters: valuesOf(tuning), warnings: [] });
    expect(text.match(/^ {4}\w+: -?\d+\.\d+ +# \w.+$/gm)).toHaveLength(tuning.proposals.length);
  });
});

describe('in closed loop, on a sluggish robot', () => {
  const SLUGGISH = { lag: 0.6, delay: 0.3 };
  const wall = (count, at) => Array.from({ length: count }, (_, i) => ({ ...at(0.1 * i), radius: 0.05 }));
  const DEAD_END = [...wall(51, (x) => ({ x, y: 0.8 })), ...wall(51, (x) => ({ x, y: -0.8 })), ...wall(17, (y) => ({ x: 5, y: y - 0.8 }))];

  function drive(parameters, obstacles) {
    const [filter, robot] = [new SafetyFilter(parameters), new Unicycle({ x: 0, y: 0, yaw: 0 }, SLUGGISH)];
    let clearance = Infinity;
    for (let time = 0; time < 20; time += 0.02) {
      const { pose } = robot;
      for (const { x, y, radius } of obstacles) clearance = Math.min(clearance, Math.hypot(x - pose.x, y - pose.y) - radius);
      robot.advance(filter.step({ time, pose, obstacles, desired: { v: 0.8, omega: -0.3 * pose.y - Math.sin(pose.yaw) } }), 0.02);
    }
    return { clearance: clearance - filter.parameters.robot_radius, x: robot.pose.x };
  }

  test('the proposal keeps clear where the defaults do not, and still gets on', () => {
    const proposed = valuesOf(tune(recordMotion({ ...SLUGGISH, noise: 0.02 }), 0.05));
    expect(drive({}, DEAD_END).clearance).toBeLessThan(-0.05);
    const [atEnd, pastPost] = [DEAD_END, [{ x: 4, y: 0.05, radius: 0.3 }]].map((obstacles) => drive(proposed, obstacles));
    expect(Math.min(atEnd.clearance, pastPost.clearance)).toBeGreaterThan(0);
    expect(atEnd.x).toBeGreaterThan(4);
    expect(pastPost.x).toBeGreaterThan(8);
  });
});
