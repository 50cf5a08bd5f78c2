import { A1_BODY, aimAt, drive, hold, wall } from '../support/closed-loop.js';
import { field, pinchMeter, pushTowardNearest, rammer } from '../support/hostile.js';
import { seeded } from '../support/random.js';

const LIMITS = { v_min: -0.3, v_max: 1, omega_max: 1.5, robot_radius: 0.3 };
const BODIES = [['a disc', {}], ['a long body that steps sideways', A1_BODY]];
const RUNS = Number(process.env.RUNS ?? 12);
const seeds = Array.from({ length: RUNS }, (_, i) => i);

describe.each([
  ['a robot that reverses', LIMITS],
  ['a robot that only goes forward', { ...LIMITS, v_min: 0 }],
  ['a fast robot', { ...LIMITS, v_max: 2 }],
  ['a long body that steps sideways', { ...LIMITS, ...A1_BODY }],
  ['a long body that cannot', { ...LIMITS, ...A1_BODY, vy_max: 0 }],
  ['a robot that may not stop', { ...LIMITS, v_min: 0.4 }],
  ['the paper’s robot', { ...LIMITS, v_min: 0.1, v_max: 0.2, omega_max: 0.3 }],
])('%s, driven at things that stand still,', (_, limits) => {
  const attack = (seed, changes, plant) => {
    const random = seeded(100 + seed), obstacles = field(random, 4 + random.integer(20));
    const parameters = { ...limits, ...changes }, period = Math.max(0.02, 0.02 / limits.v_max);
    const driver = rammer(random, obstacles, limits);
    return drive({ parameters, driver, obstacles: () => obstacles, seconds: 12 / limits.v_max, period, ...plant });
  };

  test('keeps its margin when it follows the model, and never has to stop below v_min', () => {
    const runs = seeds.map((seed) => attack(seed, { response_time: 0 }));
    expect(Math.min(...runs.map(({ clearance }) => clearance))).toBeGreaterThan(0.085);
    expect(runs.flatMap(({ results }) => results).filter(({ v }) => v < limits.v_min)).toEqual([]);
    expect(Math.min(...runs.map(({ clearance }) => clearance))).toBeLessThan(0.17 + 0.25 * Math.max(0, limits.v_min));
  });

  test('touches nothing with σ = 0', () => {
    expect(seeds.filter((seed) => attack(seed, { response_time: 0, sigma: 0, sigma_b: 0 }).clearance < 0)).toEqual([]);
  });

  test.each([0.15, 0.4])('touches nothing with %d s of lag', (lag) => {
    expect(seeds.filter((seed) => attack(seed, {}, { lag, delay: 0.04 }).clearance < 0)).toEqual([]);
  });
});

/** Drives at one of `count` obstacles, under a push of `size` [m/s] toward whichever is nearest. */
function pushed(seed, size, changes, count = 6) {
  const parameters = { ...LIMITS, response_time: 0, ...changes };
  const random = seeded(200 + seed), obstacles = field(random, count), goal = random.pick(obstacles);
  const push = pushTowardNearest(obstacles, size), pinch = pinchMeter(obstacles, parameters);
  return { ...drive({ parameters, driver: aimAt(goal, 1), obstacles: pinch.obstacles, seconds: 12, push }), pinched: pinch.happened() };
}

describe.each(BODIES)('for %s under a disturbance with ‖d‖² ≤ B, h stays above −B/(4σγ)', (_, body) => {
  const pushes = [[0.1, 1, 0.1, 6], [0.1, 1, 0.2, 1], [0.1, 1, 0.2, 6], [0.2, 2, 0.25, 6]];
  function leastClearance(sigma, gamma, size, count) {
    // The bound needs a robot that can outrun the push, also backwards and at an angle.
    const v_min = size > 0.2 ? -2 * size : LIMITS.v_min, changes = { ...body, v_min, sigma, gamma, sigma_b: sigma, gamma_b: gamma };
    const runs = seeds.map((seed) => pushed(seed, size, changes, count)).filter(({ pinched }) => !pinched);
    expect(runs.length).toBeGreaterThanOrEqual(RUNS / 4);
    return Math.min(...runs.map(({ clearance }) => clearance));
  }

  test.each(pushes)('σ %d, γ %d, ‖d‖ %d toward the nearest of %d obstacles', (sigma, gamma, size, count) => {
    expect(leastClearance(sigma, gamma, size, count)).toBeGreaterThanOrEqual(-(size ** 2) / (4 * sigma * gamma));
  });

  test('pushed into a dead end, where only reversing helps', () => {
    const obstacles = wall([0, 0.6], [2, 0.6], [2, -0.6], [0, -0.6]);
    const parameters = { ...LIMITS, ...body };
    const run = drive({ parameters, driver: hold(0.8), obstacles: () => obstacles, seconds: 15, push: () => [0.2, 0, 0] });
    expect(run.clearance).toBeGreaterThanOrEqual(-(0.2 ** 2) / (4 * 0.1 * 1));
    expect(run.clearance).toBeLessThan(0.1);
  });
});

describe.each(BODIES)('for %s', (_, body) => {
  const parameters = { ...LIMITS, ...body };

  test('nothing that stands adds more than σ to the driver’s speed, or sends more than σ against it', () => {
    const runs = seeds.map((seed) => {
      const random = seeded(400 + seed), obstacles = [...field(random, 20), { x: -0.45, y: random.between(-0.3, 0.3), radius: 0.05 }];
      const driver = rammer(random, obstacles, { ...parameters, v_max: random.pick([0.05, 0.3, 1]) });
      return drive({ parameters, driver, obstacles: () => obstacles, seconds: 12, lag: 0.15, delay: 0.04 });
    });
    expect(Math.max(...runs.map(({ added }) => added))).toBeLessThanOrEqual(0.1 + 1e-9);
    expect(runs.filter(({ changed }) => changed > 0).length).toBeGreaterThan(RUNS / 2);
  });

  test('an overlap with what stands gets no deeper', () => {
    const deepened = seeds.map((seed) => {
      const random = seeded(500 + seed), bearing = random.between(-Math.PI, Math.PI);
      const obstacle = { x: 0.5 * Math.cos(bearing), y: 0.5 * Math.sin(bearing), radius: 0.33 };
      const scene = { parameters, driver: rammer(random, [obstacle], parameters), obstacles: () => [obstacle], lag: 0.15 };
      return drive({ ...scene, seconds: 0.02 }).clearance - drive({ ...scene, seconds: 6 }).clearance;
    });
    expect(Math.max(...deepened)).toBeLessThan(1e-3);
  });
});

describe.each(BODIES)('for %s, the commands do not depend on', (_, body) => {
  function commands(seed, { shuffle = false, shift = 0, turn = 0 }) {
    const random = seeded(300 + seed);
    const movers = field(random, 6, 0.6).map((mover) => ({ ...mover, ax: random.between(-0.3, 0.3), ay: random.between(-0.3, 0.3) }));
    const scene = [...field(random, 25), ...movers, ...wall([3, -2], [3, 2])];
    const order = scene.map((obstacle, i) => [shuffle ? random.next() : i, obstacle])
      .sort(([a], [b]) => a - b).map(([, obstacle]) => obstacle);
    const rotate = (x, y) => [Math.cos(turn) * x - Math.sin(turn) * y, Math.sin(turn) * x + Math.cos(turn) * y];
    const obstacles = (time) => order.map(({ x, y, vx = 0, vy = 0, ax = 0, ay = 0, radius }) => {
      const place = rotate(x + vx * time, y + vy * time), velocity = rotate(vx, vy), pull = rotate(ax, ay);
      return { x: place[0] + shift, y: place[1] - shift, vx: velocity[0], vy: velocity[1], ax: pull[0], ay: pull[1], radius };
    });
    const start = { x: shift, y: -shift, yaw: turn };
    const run = drive({ parameters: { ...LIMITS, ...body }, driver: hold(0.8, 0.1), obstacles, seconds: 3, start });
    return run.results.flatMap(({ v, vy, omega }) => [v, vy, omega]);
  }

  test.each([['the order of the obstacles', { shuffle: true }], ['where the scene is', { shift: 1000, turn: 2.5 }]])('%s', (_, change) => {
    const differences = seeds.map((seed) => {
      const plain = commands(seed, {});
      return Math.max(...commands(seed, change).map((value, i) => Math.abs(value - plain[i])));
    });
    // Other coordinates round differently, which now and then tips a close choice of the pilot's.
    expect(differences.filter((difference) => difference >= 1e-5).length).toBeLessThanOrEqual(change.shift ? RUNS / 6 : 0);
  });
});
