import { resolveParameters } from '../../src/filter/parameters/index.js';
import { Approach } from '../../src/filter/maneuvers/approach.js';
import { Flow } from '../../src/filter/maneuvers/flow.js';
import { Scales } from '../../src/filter/maneuvers/scales.js';
import { Surroundings } from '../../src/filter/maneuvers/surroundings.js';
import { ObstacleTable } from '../../src/filter/obstacle-table.js';
import { aimAt, drive, hold, wall } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const LIMITS = { v_min: -0.3, v_max: 1, omega_max: 1.5, robot_radius: 0.3 };
const RUNS = Number(process.env.RUNS ?? 12);
const seeds = Array.from({ length: RUNS }, (_, i) => i);

/** Discs all round the start, with room there to circle. */
function field(random, count, speed = 0) {
  return Array.from({ length: count }, () => {
    const bearing = random.between(-Math.PI, Math.PI), radius = random.pick([0, random.between(0.05, 0.6)]);
    const range = radius + random.between(1.5, 4);
    const vx = speed * random.between(-1, 1), vy = speed * random.between(-1, 1);
    return { x: range * Math.cos(bearing), y: range * Math.sin(bearing), radius, vx, vy };
  });
}

/** Rams one obstacle after another, and now and then jerks the stick at random. */
function rammer(random, obstacles, { v_max, omega_max }) {
  const phases = Array.from({ length: 6 }, () => (random.next() < 0.75
    ? aimAt(random.pick(obstacles), v_max)
    : hold(v_max * random.between(-1, 1), omega_max * random.between(-1, 1))));
  return (pose, time) => phases[Math.floor(time * v_max / 2.5) % phases.length](pose);
}

describe.each([
  ['a robot that reverses', LIMITS],
  ['a robot that only goes forward', { ...LIMITS, v_min: 0 }],
  ['a fast robot', { ...LIMITS, v_max: 2 }],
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
    expect(Math.min(...runs.map(({ clearance }) => clearance))).toBeLessThan(0.15);
  });

  test('touches nothing with σ = 0', () => {
    expect(seeds.filter((seed) => attack(seed, { response_time: 0, sigma: 0, sigma_b: 0 }).clearance < 0)).toEqual([]);
  });

  test.each([0.15, 0.4])('touches nothing with %d s of lag', (lag) => {
    expect(seeds.filter((seed) => attack(seed, {}, { lag, delay: 0.04 }).clearance < 0)).toEqual([]);
  });
});

describe('under a disturbance with ‖d‖² ≤ B, h stays above −B/(4σγ)', () => {
  test.each([[0.1, 1, 0.1], [0.1, 1, 0.2], [0.2, 2, 0.25]])('σ %d, γ %d, ‖d‖ %d toward the nearest obstacle', (sigma, gamma, size) => {
    // The bound needs a robot that can outrun the push, also backwards and at an angle.
    const v_min = size > 0.2 ? -2 * size : LIMITS.v_min;
    const parameters = { ...LIMITS, v_min, sigma, gamma, sigma_b: sigma, gamma_b: gamma, response_time: 0 };
    const clearances = seeds.map((seed) => {
      const random = seeded(200 + seed), obstacles = field(random, 6), goal = random.pick(obstacles);
      const push = (_, { x, y }) => {
        const gap = (disc) => Math.hypot(disc.x - x, disc.y - y) - disc.radius;
        const nearest = obstacles.reduce((a, b) => (gap(a) < gap(b) ? a : b)), bearing = Math.atan2(nearest.y - y, nearest.x - x);
        return [size * Math.cos(bearing), size * Math.sin(bearing), 0];
      };
      return drive({ parameters, driver: aimAt(goal, 1), obstacles: () => obstacles, seconds: 12, push }).clearance;
    });
    expect(Math.min(...clearances)).toBeGreaterThanOrEqual(-(size ** 2) / (4 * sigma * gamma));
  });

  test('pushed into a dead end, where only reversing helps', () => {
    const obstacles = wall([0, 0.6], [2, 0.6], [2, -0.6], [0, -0.6]);
    const run = drive({ parameters: LIMITS, driver: hold(0.8), obstacles: () => obstacles, seconds: 15, push: () => [0.2, 0, 0] });
    expect(run.clearance).toBeGreaterThanOrEqual(-(0.2 ** 2) / (4 * 0.1 * 1));
    expect(run.clearance).toBeLessThan(0.1);
  });
});

describe('the commands do not depend on', () => {
  function commands(seed, { shuffle = false, shift = 0, turn = 0 }) {
    const random = seeded(300 + seed), scene = [...field(random, 25), ...field(random, 6, 0.6), ...wall([3, -2], [3, 2])];
    const order = scene.map((obstacle, i) => [shuffle ? random.next() : i, obstacle])
      .sort(([a], [b]) => a - b).map(([, obstacle]) => obstacle);
    const rotate = (x, y) => [Math.cos(turn) * x - Math.sin(turn) * y, Math.sin(turn) * x + Math.cos(turn) * y];
    const obstacles = (time) => order.map(({ x, y, vx = 0, vy = 0, radius }) => {
      const place = rotate(x + vx * time, y + vy * time), velocity = rotate(vx, vy);
      return { x: place[0] + shift, y: place[1] - shift, vx: velocity[0], vy: velocity[1], radius };
    });
    const run = drive({ parameters: LIMITS, driver: hold(0.8, 0.1), obstacles, seconds: 3, start: { x: shift, y: -shift, yaw: turn } });
    return run.results.flatMap(({ v, omega }) => [v, omega]);
  }

  test.each([['the order of the obstacles', { shuffle: true }], ['where the scene is', { shift: 1000, turn: 2.5 }]])('%s', (_, change) => {
    const differences = seeds.map((seed) => {
      const plain = commands(seed, {});
      return Math.max(...commands(seed, change).map((value, i) => Math.abs(value - plain[i])));
    });
    expect(Math.max(...differences)).toBeLessThan(1e-5);
  });
});

describe('a member’s closest approach', () => {
  const scales = new Scales(resolveParameters({ ...LIMITS, response_time: 0, T: 2.5 }));

  function measure(pose, heading, pivots, obstacle) {
    const surroundings = new Surroundings(scales), approach = new Approach(scales);
    const member = { flow: new Flow(scales).turnAndHold(heading - pose.yaw, pivots), speed: 0.9 };
    const table = new ObstacleTable();
    table.load([obstacle]);
    surroundings.gather(pose, table);
    approach.follow(member, scales.standingHorizon);
    if (surroundings.moving.count) approach.moving(member, surroundings.moving.items[0], Infinity);
    else approach.standing(member, surroundings.standing.items[0]);
    return approach;
  }

  /** The least gap along the backup, from many small steps of its controller. */
  function leastGap({ x, y, yaw }, heading, pivots, obstacle, horizon) {
    const STEP = 1e-3;
    let least = Infinity;
    for (let theta = 0; theta <= horizon; theta += STEP) {
      least = Math.min(least, Math.hypot(x - obstacle.x - obstacle.vx * theta, y - obstacle.y) - obstacle.radius - LIMITS.robot_radius);
      const error = heading - yaw, speed = 0.9 * (pivots ? Math.exp(-error * error) : 1);
      x += STEP * speed * Math.cos(yaw);
      y += STEP * speed * Math.sin(yaw);
      yaw += STEP * Math.max(-scales.turnRate, Math.min(scales.turnRate, scales.headingGain * error));
    }
    return least;
  }

  const cases = (seed, vx) => {
    const random = seeded(seed);
    return Array.from({ length: 60 }, () => ({
      heading: random.between(-2, 2), pivots: random.next() < 0.3,
      obstacle: { x: random.between(1.6, 2.1), y: random.between(-1, 1), vx, radius: 0.2 },
    }));
  };
  const START = { x: 0, y: 0, yaw: 0 };

  test('is that of the backup controller, to within the pad', () => {
    for (const { heading, pivots, obstacle } of cases(6, 0)) {
      const exact = leastGap(START, heading, pivots, obstacle, scales.standingHorizon);
      expect(Math.abs(measure(START, heading, pivots, obstacle).h - exact)).toBeLessThan(0.02);
    }
  });

  test('is never further than the plain forecast says', () => {
    for (const { heading, pivots, obstacle } of cases(7, -0.8)) {
      expect(measure(START, heading, pivots, obstacle).h).toBeLessThan(leastGap(START, heading, pivots, obstacle, 2.5) + 0.01);
    }
  });

  test.each([0, -0.8])('has the gradient of finite differences, for an obstacle at %d m/s', (vx) => {
    for (const { heading, pivots, obstacle } of cases(8, vx)) {
      const at = (change) => measure({ ...START, ...change }, heading, pivots, obstacle).h;
      const { perV, perOmega } = measure(START, heading, pivots, obstacle);
      expect(perV).toBeCloseTo((at({ x: 1e-6 }) - at({ x: -1e-6 })) / 2e-6, 4);
      // The chords stand in for arcs, so this one is right to a few per cent of the longest lever.
      expect(Math.abs(perOmega - (at({ yaw: 1e-6 }) - at({ yaw: -1e-6 })) / 2e-6)).toBeLessThan(0.06);
    }
  });
});
