import { jest } from '@jest/globals';
import { scenePath } from '../../src/cli/simulate/built-in.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { nearestBarrier } from '../../src/filter/barrier.js';
import { resolveParameters } from '../../src/common/parameters/index.js';
import { A1 } from '../../src/sim/a1/a1.js';
import { caveatsOf } from '../../src/sim/caveats.js';
import { closedLoop } from '../../src/sim/closed-loop.js';
import { PlainCbfFilter } from '../../src/sim/plain-cbf.js';
import { seeded } from '../support/random.js';
import { leastClearance, runFile, samplesOf, sceneOf } from './support.js';

async function run(name, changes = {}, keys = {}) {
  const { samples, parameters } = await runFile(name, changes, keys);
  const speeds = samples.map(({ result }) => result.v);
  const { v_min, v_max, omega_max } = parameters;
  return {
    samples,
    end: samples.at(-1).pose,
    leastH: Math.min(...samples.map(({ pose, obstacles }) => nearestBarrier(pose, obstacles, parameters))),
    slowest: Math.min(...speeds),
    fastest: Math.max(...speeds),
    limitsKept: samples.every(({ result: { v, omega } }) => v >= v_min && v <= v_max && Math.abs(omega) <= omega_max),
  };
}

test('a tracker slower than obstacle_timeout does not stop the robot, as in the first release', async () => {
  const { samples } = await runFile('paper-b', {}, { duration: 4, tracker: { rate: 0.5, position_noise: 0, velocity_noise: 0 } });
  expect(samples.filter(({ result }) => result.state === 'stopped')).toEqual([]);
  expect(samples.at(-1).pose.x).toBeGreaterThan(0.5);
});

describe('the paper’s experiments', () => {
  test('a: the plain CBF-QP stalls before the obstacle with δ = 0', async () => {
    const { end, leastH, samples } = await run('paper-a');
    expect(end).toEqual({ x: expect.closeTo(2 - Math.sqrt(0.75 ** 2 - 0.25 ** 2), 3), y: 0, yaw: 0 });
    expect(samples.at(-1).result.v).toBeCloseTo(0, 6);
    expect(leastH).toBeGreaterThanOrEqual(0);
  });

  test('a: with δ = 0.5 it goes round, but too slowly and too fast', async () => {
    const { end, leastH, slowest, fastest } = await run('paper-a', { delta: 0.5 });
    expect(end.x).toBeGreaterThan(4);
    expect(leastH).toBeGreaterThan(-0.005);
    expect(slowest).toBeLessThan(0.05);
    expect(fastest).toBeGreaterThan(0.24);
  });

  test.each([['paper-b', 4.37], ['paper-c', 5.21]])('%s grazes the obstacle within the limits, and is at x = %d m after 30 s', async (name, x) => {
    const { samples, end, leastH, limitsKept } = await run(name);
    expect([samples.length, samples.at(-1).time]).toEqual([1501, 30]);
    expect(leastH).toBeGreaterThan(-0.005);
    expect(leastH).toBeLessThan(0.05);
    expect(limitsKept).toBe(true);
    expect(end.x).toBeCloseTo(x, 2);
  });

  test('c touches the obstacle when its future is not known', async () => {
    expect((await run('paper-c', {}, { controller: 'filter' })).leastH).toBeLessThan(-0.02);
  });

  test.each(['turn_away', 'maneuvers'])('for %s, knowing a steady walker’s future changes nothing', async (backup) => {
    const keys = { duration: 6, obstacles: [{ x: 2, y: -0.6, radius: 0.45, vx: -0.1, vy: 0.05 }] };
    const [known, forecast] = await Promise.all(['known_future', 'filter'].map((controller) => run('paper-c', { backup }, { ...keys, controller })));
    expect(known.samples.at(-1).result.state).not.toBe('passing');
    expect(known.end).toEqual({ x: expect.closeTo(forecast.end.x, 6), y: expect.closeTo(forecast.end.y, 6), yaw: expect.any(Number) });
  });

  test('the plain CBF-QP makes ḣ = −γ h + σ ‖∇h‖² when it acts, by finite differences', () => {
    const random = seeded(1);
    const parameters = resolveParameters({ delta: 0.5, sigma: 0.2, gamma: 0.7 });
    for (let trial = 0; trial < 50; trial++) {
      const pose = { x: 0, y: 0, yaw: random.between(-0.5, 0.5) };
      const obstacle = { x: 1.5, y: random.between(-0.5, 0.5), radius: 0.3, vx: random.between(-1, 0), vy: random.between(-0.3, 0.3) };
      const { v, omega, h } = new PlainCbfFilter(parameters).step({ time: 0, pose, desired: { v: 3, omega: 0 }, obstacles: [obstacle] });
      const nudged = (x, y, yaw) => ({ x: x * 1e-7, y: y * 1e-7, yaw: pose.yaw + yaw * 1e-7 });
      const slope = (...direction) => (nearestBarrier(nudged(...direction), [obstacle], parameters) - h) / 1e-7;
      const rate = slope(v * Math.cos(pose.yaw) - obstacle.vx, v * Math.sin(pose.yaw) - obstacle.vy, omega);
      expect(rate).toBeCloseTo(-0.7 * h + 0.2 * (slope(1, 0, 0) ** 2 + slope(0, 1, 0) ** 2 + slope(0, 0, 1) ** 2), 5);
    }
  });
});

describe('the everyday scenes', () => {
  test.each([['corridor', { x: 7, y: 6 }], ['crowd', { x: 14, y: 0 }]])('%s ends at its goal with no contact', async (name, goal) => {
    const { end, limitsKept, samples } = await run(name);
    expect(leastClearance(samples)).toBeGreaterThan(0);
    expect(limitsKept).toBe(true);
    expect(Math.hypot(end.x - goal.x, end.y - goal.y)).toBeLessThan(1);
    expect(samples.some(({ result }) => result.state === 'filtering')).toBe(true);
  });

  test('dead-end holds the robot near the wall, says so, and lets it back out', async () => {
    const { end, samples } = await run('dead-end');
    const held = samples.findLast(({ desired }) => desired.v > 0);
    expect(leastClearance(samples)).toBeGreaterThan(0);
    expect(held.pose.x).toBeGreaterThan(3);
    expect(held.result).toMatchObject({ state: 'blocked', reason: expect.stringContaining('obstacle wall 0') });
    expect(end.x).toBeLessThan(held.pose.x - 1);
  });
});

describe('the A1 with config/a1.yaml and its lidar alone', () => {
  test.each(['door', 'office'])('reaches the goal of %s with no contact, stop or warning', async (name) => {
    const { samples, end } = await run(name), goal = new SceneFile(scenePath(name)).scene.driver.points.at(-1);
    expect(leastClearance(samples)).toBeGreaterThan(0.03);
    expect(Math.hypot(end.x - goal.x, end.y - goal.y)).toBeLessThan(0.5);
    expect(samples.flatMap(({ result, warnings }) => result.state === 'stopped' ? result.reason : warnings)).toEqual([]);
    expect(new Set(samples.flatMap(({ messages }) => messages.filter(({ role }) => role === 'obstacles').map(({ topic }) => topic)))).toEqual(new Set(['scan']));
  });

  test('would touch the doorpost with the filter bypassed', async () => {
    expect(leastClearance((await run('door', { bypass: true, bypass_speed: 0 }, { duration: 5 })).samples)).toBeLessThan(0);
  });
});

test('with a camera alone, the robot passes a low box, climbs a ramp, and is held at the edge above', async () => {
  const { robot, camera } = sceneOf({ robot: { model: 'lagging' }, camera: { columns: 80, rows: 60, rate: 5 } });
  const { samples, end } = await run('ramp', { rate: 25 }, { robot, camera });
  expect(leastClearance(samples)).toBeGreaterThan(0.03);
  expect([end.x > 6, samples.at(-1).result.state]).toEqual([true, 'blocked']);
});

describe('with 3-D lidars', () => {
  const { robot, ring_lidar } = sceneOf({ robot: { model: 'lagging' }, ring_lidar: { columns: 240 } });

  test('an arc lidar takes the robot round a low box, and holds it at the top of a staircase', async () => {
    const { samples, end } = await run('chin-lidar', { rate: 25 }, { robot, duration: 13 });
    expect(leastClearance(samples)).toBeGreaterThan(0.03);
    expect(samples.at(-1).sensed.some(({ kind }) => kind === 'drop')).toBe(true);
    // The first riser is at 5 m, and the nose 0.3 m ahead of the origin.
    expect([end.x > 3.8, end.x < 4.7]).toEqual([true, true]);
  });

  test('the parameters for stairs let it climb a flight, but not pass a suitcase', async () => {
    const { samples, end } = await run('stairs', { rate: 25 }, { ring_lidar, duration: 13 });
    expect([end.x > 3.7, leastClearance(samples) > 0.03]).toEqual([true, true]);
  });

  test('the defaults hold it at the foot of that flight', async () => {
    const defaults = { rate: 25, min_height: -0.15, max_drop: 0.12, max_slope: 0.35 };
    expect((await run('stairs', defaults, { ring_lidar: undefined, duration: 5 })).end.x).toBeLessThan(1.35);
  });

  test('a ring lidar takes it over the top of a ramp of 10°', async () => {
    const ramps = [{ x: 3.5, y: 0, length: 2, width: 8, rise: 0.35 }, { x: 9.5, y: 0, length: 10, width: 8, height: 0.35 }];
    const scene = sceneOf({ duration: 7, ramps, driver: { type: 'lane', v: 0.8 } });
    const samples = await samplesOf({ ...scene, ring_lidar }, resolveParameters({ rate: 25, v_max: 0.8 }));
    expect(samples.at(-1).pose.x).toBeGreaterThan(5.3);
  });
});

describe('a contact is judged on the truth', () => {
  const footprint = '[[0.5, 0.1], [-0.2, 0.1], [-0.2, -0.1], [0.5, -0.1]]';

  test('a box under the lidar’s plane is not sensed, and is touched', async () => {
    const keys = { duration: 2, lidar: {}, driver: { type: 'lane', v: 0.5 }, boxes: [{ x: 1.2, y: 0, length: 0.2, width: 1, height: 0.2 }] };
    const samples = await samplesOf(sceneOf(keys), resolveParameters({ footprint }));
    expect(samples.flatMap(({ sensed }) => sensed)).toEqual([]);
    expect([samples[0].clearance, samples.at(-1).clearance < 0]).toEqual([expect.closeTo(0.6, 9), true]);
  });

  test.each([[{ footprint }, 0.64], [{ robot_radius: 0.1 }, 0.64], [{ robot_radius: 0.5 }, 0.5]])('an A1’s knees count, with %j', async (changes, gap) => {
    const scene = sceneOf({ duration: 0.1, robot: { model: 'a1' }, walls: [[[-1.05, -1], [-1.05, 1]]] });
    expect((await samplesOf(scene, resolveParameters(changes)))[0].clearance).toBeCloseTo(gap, 2);
  });
});

test('the wiring of a real robot does not stop the simulated one', async () => {
  const wiring = { obstacle_topics: ['/velodyne', 'zones'], latched_topics: ['zones'], pose_source: 'tf', base_frame: 'trunk' };
  const { samples } = await run('door', wiring, { duration: 0.1 });
  expect(samples.at(-1)).toMatchObject({ result: { guaranteed: true }, warnings: [] });
});

test('the same seed gives the same run, and another seed another', async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => run('crowd', {}, { seed, duration: 4 })));
  const results = ({ samples }) => samples.map(({ pose, result }) => [pose, result]);
  expect(results(again)).toEqual(results(first));
  expect(results(other)).not.toEqual(results(first));
  expect(other.samples.at(-1).obstacles).toEqual(first.samples.at(-1).obstacles);
});

test('the A1’s memory is freed when a run is left early', async () => {
  const close = jest.spyOn(A1.prototype, 'close');
  const { scene, parameters } = new SceneFile(scenePath('trot'));
  for await (const { time } of closedLoop(scene, parameters)) if (time > 0) break;
  expect(close).toHaveBeenCalledTimes(1);
});

test('a lagging robot lags, at the filter’s rate', async () => {
  const { samples } = await run('dead-end', { rate: 100 }, { duration: 0.19, walls: [] });
  expect(samples).toHaveLength(20);
  expect(samples.at(-1).measured.v).toBeCloseTo(0.8 * (1 - 1 / Math.E), 6);
});

test.each([
  ['paper-a', {}, ['ignores the speed limits']],
  ['paper-c', {}, ['is told how the obstacles will move']],
  ['paper-c', { backup: 'maneuvers' }, ['maneuvers makes its usual forecast']],
  ['person', {}, []],
  ['person', { v_max: 1.1 }, ['more than the simulated A1 gives']],
  ['person', { v_min: -0.7 }, ['more than the simulated A1 gives']],
  ['person', { omega_max: 1.6 }, ['more than the simulated A1 gives']],
  ['crowd', { v_max: 2, obstacle_timeout: 0.09 }, ['stops the robot between messages']],
  ['person', { vy_max: 0.6 }, ['more than the simulated A1 gives']],
])('%s with %j says how it differs from the node', (name, changes, expected) => {
  const { scene, parameters } = new SceneFile(scenePath(name));
  expect(caveatsOf(scene, resolveParameters(changes, parameters))).toEqual(expected.map((text) => expect.stringContaining(text)));
});
