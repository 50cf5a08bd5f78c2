import { SafetyFilter } from '../../src/filter/index.js';
import { resolveParameters } from '../../src/common/parameters/index.js';
import { backupSetBarrier, safetyBarrier } from '../../src/filter/turn-away/barriers.js';
import { TurnAwayFlow } from '../../src/filter/turn-away/flow.js';
import { constantAcceleration } from '../../src/filter/turn-away/forecast.js';
import { TurnAway } from '../../src/filter/turn-away/turn-away.js';
import { drive, followLane } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const PAPER = { backup: 'turn_away', v_min: 0.1, v_max: 0.2, omega_max: 0.3, robot_radius: 0.3, T: 4, sigma: 0, sigma_b: 0 };
const OBSTACLE = { x: 2, y: -0.25, radius: 0.45 };

/** Both barriers after `theta` seconds of backup, straight from their definitions, by many midpoint steps. */
function barriersByDefinition(parameters, start, obstacle, theta) {
  const { v_max, omega_max, epsilon, delta, robot_radius } = parameters;
  const geometry = ([x, y, yaw], t) => {
    const dx = x - obstacle.x - obstacle.vx * t - obstacle.ax * t * t / 2, dy = y - obstacle.y - obstacle.vy * t - obstacle.ay * t * t / 2;
    const distance = Math.hypot(dx, dy), bearing = Math.atan2(dy, dx);
    const fleeing = (dx * (obstacle.vx + obstacle.ax * t) + dy * (obstacle.vy + obstacle.ay * t)) / distance;
    return { distance, away: Math.cos(bearing - yaw), sideways: Math.sin(bearing - yaw), fleeing };
  };
  const rate = (z, t) => [v_max * Math.cos(z[2]), v_max * Math.sin(z[2]), omega_max * Math.tanh(geometry(z, t).sideways / epsilon)];
  const plus = (z, share, change) => z.map((value, i) => value + share * change[i]);
  const STEPS = 600, step = theta / STEPS;
  let z = start;
  for (let i = 0; i < STEPS; i++) z = plus(z, step, rate(plus(z, step / 2, rate(z, i * step)), (i + 0.5) * step));
  const { distance, away, fleeing } = geometry(z, theta);
  return { safety: distance - obstacle.radius - robot_radius + delta * away, backupSet: v_max * away - fleeing };
}

test.each(['safety', 'backupSet'])('the %s barrier and all its derivatives agree with finite differences', (kind) => {
  const random = seeded(4);
  for (let i = 0; i < 20; i++) {
    const epsilon = random.pick([0.05, 0.3]), delta = random.pick([0, 0.4]);
    const parameters = resolveParameters({ ...PAPER, v_max: 0.5, omega_max: 0.8, epsilon, delta });
    const [vx, vy, ax, ay] = [0.2, 0.2, 0.05, 0.05].map((size) => random.between(-size, size));
    const obstacle = { x: 1, y: -2, vx, vy, ax, ay, radius: 0.4 };
    const bearing = random.between(-3, 3), theta = random.between(0.1, 4);
    const start = [1 + 3 * Math.cos(bearing), -2 + 3 * Math.sin(bearing), bearing + random.between(-2.6, 2.6)];

    const flow = new TurnAwayFlow(parameters, constantAcceleration);
    flow.begin({ x: start[0], y: start[1], yaw: start[2] }, obstacle, 0);
    const barrier = { safety: safetyBarrier, backupSet: backupSetBarrier }[kind];
    const { value, gradient, drift } = barrier(flow, flow.at(theta), obstacle.radius + PAPER.robot_radius, delta);

    const at = (axis, shift) => barriersByDefinition(
      parameters, start.map((value, j) => value + (j === axis ? shift : 0)), obstacle, theta + (axis === 3 ? shift : 0))[kind];
    const expected = [at(0, 0), ...[0, 1, 2, 3].map((axis) => (at(axis, 1e-5) - at(axis, -1e-5)) / 2e-5)];
    expect([value, ...gradient, drift]).toEqual(expected.map((figure) => expect.closeTo(figure, 3)));
  }
});

test('the short cuts for δ = 0 and for a standing obstacle give the rows of the general case', () => {
  const random = seeded(10);
  const rowsOf = (delta, input) => {
    // With σ this large, no row is left out for being met by the whole box.
    const backup = new TurnAway(resolveParameters({ ...PAPER, n_constraints: 20, sigma: 10, sigma_b: 10, gamma: 0.5, delta }));
    backup.decide(input);
    return [0, 1, 7, 13, 20].flatMap((row) => [backup.rows.perV[row], backup.rows.perOmega[row], backup.rows.demand[row] / 10]);
  };
  for (let i = 0; i < 40; i++) {
    const vx = random.pick([0, random.between(-0.1, 0.1)]), pose = { x: 0, y: 0, yaw: random.between(0.3, 6) };
    const input = (speed) => ({ time: 0, pose, desired: { v: 0.2, omega: 0 }, obstacles: [{ x: 1.5, y: 0, vx: speed, radius: 0.45 }] });
    expect(rowsOf(0, input(vx))).toEqual(rowsOf(1e-12, input(vx + 1e-12)).map((value) => expect.closeTo(value, 4)));
  }
});

test('facing straight away, the first row is ḣ ≥ −γh + σ worked by hand', () => {
  const filter = new SafetyFilter({ ...PAPER, v_min: -1, v_max: 1, sigma: 0.3, gamma: 2, T: 0.1, n_constraints: 1 });
  const obstacles = [{ x: -0.85, y: 0, vx: 0.2, radius: 0.45 }];
  const { v, omega, h } = filter.step({ time: 0, pose: { x: 0, y: 0, yaw: 0 }, desired: { v: -1, omega: 0 }, obstacles });
  expect([h, v, omega]).toEqual([0.1, 0.2 - 2 * 0.1 + 0.3, 0].map((value) => expect.closeTo(value, 6)));
});

test('the backup set’s row uses σ_b and γ_b', () => {
  const yawRate = (changes) => new SafetyFilter({ ...PAPER, ...changes })
    .step({ time: 0, pose: { x: 0, y: 0, yaw: 0.3 }, desired: { v: 0.2, omega: -0.3 }, obstacles: [{ x: 1e5, y: 0, radius: 0.45 }] }).omega;
  const angle = 0.3 + PAPER.omega_max * PAPER.T;
  // Far away, h̄_b = −v_max cos(angle), so the row is ω ≥ γ_b cot(angle) + σ_b v_max sin(angle).
  expect(yawRate({ gamma_b: 2 })).toBeCloseTo(2 / Math.tan(angle), 4);
  expect(yawRate({ sigma_b: 0.5 }) - yawRate({})).toBeCloseTo(0.5 * 0.2 * Math.sin(angle), 4);
});

test('passes the paper’s obstacle, touching the boundary', () => {
  const run = drive({ parameters: PAPER, driver: followLane(0.2, 0.5, 0.5), obstacles: () => [OBSTACLE], seconds: 30 });
  expect(run.clearance).toBeGreaterThan(-0.005);
  expect(run.clearance).toBeLessThan(0.05);
  expect(run.pose.x).toBeCloseTo(4.37, 1);
});

test('dead ahead, the tie is broken to the left', () => {
  const run = drive({ parameters: PAPER, driver: followLane(0.2, 0.5, 0.5), obstacles: () => [{ ...OBSTACLE, y: 0 }], seconds: 20 });
  expect(run.clearance).toBeGreaterThan(-0.005);
  expect(run.pose.y).toBeGreaterThan(0.3);
});

test('a stiff flow gives the same answer with few rows as with many', () => {
  const input = { time: 0, pose: { x: 1.5, y: 0.5, yaw: 0 }, desired: { v: 0.2, omega: -1 }, obstacles: [OBSTACLE] };
  const [few, many] = [2, 2000]
    .map((n_constraints) => new SafetyFilter({ ...PAPER, omega_max: 3, epsilon: 0.001, n_constraints }).step(input));
  expect(few.hBackup).toBeCloseTo(0.2, 5);
  expect(few.hBackup).toBe(many.hBackup);
});

test('with several obstacles, the one that binds is named and drawn', () => {
  const filter = new SafetyFilter(PAPER);
  const input = { time: 0, pose: { x: 1, y: 0.1, yaw: 0.3 }, desired: { v: 0.2, omega: -0.3 } };
  const alone = filter.step({ ...input, obstacles: [OBSTACLE] });
  const among = filter.step({ ...input, obstacles: [{ x: -9, y: -3, radius: 1 }, { ...OBSTACLE, id: 'post' }] });
  expect(among).toEqual({ ...alone, limitingIndex: 1, reason: expect.stringContaining('obstacle post') });
  expect(filter.backupPath()[0]).toEqual({ x: expect.closeTo(1), y: expect.closeTo(0.1) });
  expect(filter.backupPath().at(-1).y).toBeGreaterThan(0.6);
});

test('more obstacles than it can follow in time stop the robot', () => {
  const obstacles = Array(20_000).fill(OBSTACLE);
  expect(new SafetyFilter(PAPER).step({ time: 0, pose: { x: 0, y: 0, yaw: 0 }, desired: { v: 0.2, omega: 0 }, obstacles }))
    .toMatchObject({ v: 0, omega: 0, state: 'stopped', reason: expect.stringContaining('set backup to maneuvers') });
});
