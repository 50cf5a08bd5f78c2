import { Follower, ResponseFit } from '../../src/supervisor/response/fit.js';
import { seeded } from '../support/random.js';
import { expectGoing, expectStopped, near, Rig, STOP } from './rig.js';

const PERIOD = 0.02;
const AXES = ['v', 'vy', 'omega'];
const BODY = { robot_radius: 0.4, vy_max: 0.4 };
const ahead = (v) => () => ({ v, vy: 0, omega: 0 });

/**
 * A swaying robot whose odometry has no twist. `gain` may be given for each axis. `overshoot` is the share of a step that it adds for
 * a second or so, and `push(time)` [m/s] is added to its speed. Gives every cycle, with the robot's `x`.
 */
function drive({ driver, seconds, obstacles = [], rig = new Rig(BODY), ...robot }) {
  const { gain = 1, lag = 0.15, delay = 0.04, overshoot = 0, deadBand = 0, push = () => 0 } = robot;
  const pose = { x: 0, y: 0, yaw: 0 }, speeds = { ...STOP }, settled = { ...STOP }, cycles = [];
  for (let time = 0; time < seconds; time += PERIOD) {
    const sway = Math.sin(2 * Math.PI * time / 0.45);
    rig.wait(PERIOD).odom({ x: pose.x + 0.01 * sway, y: pose.y + 0.02 * sway, yaw: pose.yaw + 0.03 * sway });
    cycles.push({ ...rig.obstacles(obstacles).command(driver(time)).cycle(), x: pose.x });
    const due = cycles.at(-1 - Math.round(delay / PERIOD))?.command ?? STOP;
    const applied = Math.hypot(due.v, due.vy, 0.6 * due.omega) < deadBand ? STOP : due;
    for (const axis of AXES) {
      const target = (gain[axis] ?? gain) * applied[axis];
      settled[axis] += PERIOD * (target - settled[axis]);
      speeds[axis] += (1 - Math.exp(-PERIOD / lag)) * (target + overshoot * (target - settled[axis]) - speeds[axis]);
    }
    const v = speeds.v + push(time), cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
    pose.x += PERIOD * (cos * v - sin * speeds.vy);
    pose.y += PERIOD * (sin * v + cos * speeds.vy);
    pose.yaw += PERIOD * speeds.omega;
  }
  return cycles;
}

function joystick(seed) {
  const random = seeded(seed), held = [];
  const move = () => ({ v: random.between(-0.3, 0.8), vy: random.between(-0.4, 0.4), omega: random.between(-1, 1) });
  return (time) => held[Math.floor(time / 1.3)] ??= move();
}

const warningsOf = (cycles) => [...new Set(cycles.flatMap(({ warnings }) => warnings))];

describe('no alarm is raised', () => {
  test.each([1, 2, 3])('by a swaying robot under a wild joystick (seed %d)', (seed) => {
    const cycles = drive({ driver: joystick(seed), seconds: 20 });
    expect(warningsOf(cycles)).toEqual([]);
    expect(cycles.at(-1).response).toMatchObject({ gain: near(1, 0), responseTime: near(0.2, 0), share: 1 });
  });

  test('by an overshoot of more than half, for a moment', () => {
    const cycles = drive({ driver: ahead(0.5), seconds: 6, overshoot: 0.95 });
    expect(cycles[45].x - cycles[20].x).toBeGreaterThan(0.5 * 0.5 * 1.5);
    expect(warningsOf(cycles)).toEqual([]);
    expect(cycles.every(({ command }) => command.v === 0.5)).toBe(true);
  });

  test('in a replay, where the robot never had the commands', () => {
    const cycles = drive({ driver: ahead(0.5), seconds: 4, gain: -1, rig: new Rig(BODY, { openLoop: true }) });
    expect(cycles.at(-1)).toMatchObject({ state: 'passing', warnings: [], response: { bound: NaN } });
  });
});

test('a steady push is published with its intrusion bound, and draws a warning once that is more than the room kept', () => {
  const pushed = (speed) => drive({ driver: ahead(0), seconds: 6, push: () => speed }).at(-1);
  expect(pushed(0.15)).toMatchObject({ warnings: [], response: { discrepancy: near(0.15, 1), intrusion: near(0.15 ** 2 / 0.4, 1.7) } });
  expect(pushed(0.25)).toMatchObject({ level: 'warn', warnings: [expect.stringContaining('strays')], command: STOP });
});

test('a shove is forgotten, and changes no command', () => {
  const cycles = drive({ driver: ahead(0.3), seconds: 12, push: (time) => time > 2 && time < 2.5 ? -1.5 : 0 });
  expect(cycles[150].warnings).not.toEqual([]);
  expect(cycles.at(-1).warnings).toEqual([]);
  expect(cycles.every(({ command }) => command.v === 0.3)).toBe(true);
});

test.each([
  ['ignores the forward speed', { gain: 0 }],
  ['ignores the yaw rate', { gain: { v: 1, vy: 1, omega: 0 } }],
  ['walks 0.4 times as fast', { gain: 0.4 }],
  ['turns 2.1 times as fast', { gain: { v: 1, vy: 1, omega: 2.1 } }],
  ['s after it is told', { delay: 0.6 }],
])('a robot that %s is named', (words, robot) => {
  const { warnings } = drive({ driver: (time) => ({ v: time % 3 < 1.5 ? 0.6 : 0.2, omega: 0.8 }), seconds: 6, ...robot }).at(-1);
  expect(warnings).toContainEqual(expect.stringContaining(words));
});

describe.each([7.6, 2.5])('with a pillar %d m from its start', (room) => {
  test.each([
    { gain: 2, lag: 0.8 }, { gain: 2, lag: 0.4 }, { gain: 3, lag: 0.3 }, { gain: 1.6, lag: 0.3 }, { lag: 1.2 }, { delay: 0.7 },
  ])('a robot with %o is halted before it', (robot) => {
    const rig = new Rig({ ...BODY, brake_only: true }), pillar = { x: BODY.robot_radius + room + 1, radius: 1 };
    const cycles = drive({ driver: ahead(0.8), seconds: 16, obstacles: [pillar], rig, ...robot });
    const gap = room - Math.max(...cycles.map(({ x }) => x));
    expect(gap).toBeGreaterThan(0.03);
    expect(gap).toBeLessThan(1);
  });
});

test('half a second of motion gives a guess but no fit, and the guess lapses once the robot has stood for a while', () => {
  const fit = new ResponseFit(), robot = new Follower();
  for (let tick = 0; tick < 5; tick++) fit.add(0.6, 2 * robot.follow(0.6, 0.15));
  expect(fit).toMatchObject({ guess: { gain: near(2), responseTime: near(0.15) }, fitted: undefined });
  for (let tick = 0; tick < 50; tick++) fit.add(0, undefined);
  expect(fit.guess).toBeUndefined();
});

test('a robot that is twice as fast is sent half, and what is learnt outlasts a long cruise and a change of parameters', () => {
  const rig = new Rig(BODY), cycles = drive({ driver: ahead(0.8), seconds: 40, gain: 2, lag: 0.8, rig });
  expect(cycles.at(-1)).toMatchObject({ state: 'filtering', response: { share: near(0.5, 1), responseTime: near(0.85, 0) } });
  rig.supervisor.configure({ v_max: 0.6 });
  expect(rig.cycle()).toMatchObject({ command: { v: near(0.3, 1) }, result: { v: near(0.3, 1) } });
});

test.each([
  ['a reset', ({ supervisor, now }) => supervisor.reset('the operator', now)],
  ['a parameter is changed', ({ supervisor }) => supervisor.configure({ v_max: 0.7 })],
])('a robot that goes the wrong way is stopped until %s', (_, mend) => {
  const rig = new Rig(BODY), cycles = drive({ driver: ahead(0.5), seconds: 9, gain: -1, rig });
  expect(cycles.at(-1).x).toBeGreaterThan(-1);
  rig.supervisor.configure({ ...rig.supervisor.parameters, obstacle_topics: ['obstacles'] });
  expectStopped(rig.command(), { kind: 'disobeys' }, 'walks the wrong way');
  mend(rig);
  expectGoing(rig.command());
});

describe('a robot that does not walk below 0.2 m/s', () => {
  test.each([
    ['held before a pillar', { driver: ahead(0.5), obstacles: [{ x: 4, radius: 1 }] }],
    ['told to creep', { driver: (time) => ahead(time % 8 < 3 ? 0.4 : 0.18)() }],
  ])('draws no warning when it is %s', (_, run) => {
    const rig = new Rig({ ...BODY, brake_only: true });
    expect(warningsOf(drive({ ...run, seconds: 24, deadBand: 0.2, rig }))).toEqual([]);
  });
});

test('a robot that creeps the wrong way is still stopped', () => {
  expect(drive({ driver: ahead(0.18), seconds: 9, gain: -1 }).at(-1).faults).toMatchObject([{ kind: 'disobeys' }]);
});
