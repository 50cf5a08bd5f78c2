import { SafetyFilter } from '../../src/filter/index.js';
import { Outline } from '../../src/filter/outline.js';
import { A1_BODY } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';
import { gapMeter } from '../support/unicycle.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };
const stepWith = (parameters, input) => new SafetyFilter(parameters)
  .step({ time: 0, pose: ORIGIN, desired: { v: 0, omega: 0 }, obstacles: [], ...input });

test('h is the gap between the outline and the nearest obstacle, for any convex body in any pose', () => {
  const random = seeded(11);
  for (let i = 0; i < 300; i++) {
    const angles = Array.from({ length: 3 + random.integer(8) }, () => random.between(0, 2 * Math.PI)).sort((a, b) => a - b);
    const [long, wide, shift] = [random.between(0.2, 0.6), random.between(0.1, 0.4), random.between(-0.2, 0.2)];
    const footprint = JSON.stringify(angles.map((angle) => [shift + long * Math.cos(angle), wide * Math.sin(angle)]));
    const pose = { x: random.between(-5, 5), y: random.between(-5, 5), yaw: random.between(-4, 4) };
    const obstacles = Array.from({ length: 4 }, () =>
      ({ x: pose.x + random.between(-1, 1), y: pose.y + random.between(-1, 1), radius: random.between(0, 0.2) }));
    const expected = Math.min(...obstacles.map((obstacle) => gapMeter({ footprint })(pose, obstacle)));
    expect(stepWith({ footprint }, { pose, obstacles }).h).toBeCloseTo(expected, 9);
  }
});

test.each([
  ['as Nav2’s examples write it', '[ [0.3, 0.18], [0.3, -0.18], [-0.36, -0.18], [-0.36, 0.18] ]'],
  ['anticlockwise, closed, and with a corner on an edge', '[[0.3,0.18],[0,0.18],[-0.36,0.18],[-0.36,-0.18],[0.3,-0.18],[0.3,0.18]]'],
  ['over several lines, with signs and exponents', '\n[[+.3, 1.8e-1],\r\n\t[.30, -.18], [-0.36, -0.18], [-0.36, 0.18],]\n'],
])('reads a footprint %s', (_, footprint) => {
  expect(new Outline({ footprint }).corners).toEqual(new Outline(A1_BODY).corners);
  expect(new SafetyFilter({ footprint }).warnings).toEqual([]);
});

test.each(['', '[]', ' [ ] '])('the footprint %j means the disc', (footprint) => {
  expect(stepWith({ footprint, robot_radius: 0.5 }, { obstacles: [{ x: 0, y: 2, radius: 0 }] }).h).toBe(1.5);
});

test('a concave footprint becomes its hull, with a warning', () => {
  const footprint = '[[0.3, 0.2], [0.3, -0.2], [0, -0.05], [-0.3, -0.2], [-0.3, 0.2]]';
  expect(stepWith({ footprint }, { obstacles: [{ x: 0, y: -0.5, radius: 0 }] }).h).toBeCloseTo(0.3, 12);
  expect(new SafetyFilter({ footprint }).warnings).toEqual([expect.stringContaining('concave')]);
});

test.each([
  ['[[0.3, 0.2], [0.3, -0.2]]', 'fewer than three corners'],
  ['[[0, 0], [1, 1], [2, 2]]', 'on one line'],
  ['[[0.3, 0.2], [0.3, -0.2, 0], [-0.3, 0]]', 'corner 2 is not two numbers'],
  ['[[0.3, 0.2], [0.3, -0.2], [NaN, 0]]', 'corner 3 is not two numbers'],
  ['[[30, 20], [30, -20], [-30, 0]]', 'the unit is the metre'],
  ['[0.3, 0.2, 0.3, -0.2, -0.3, 0]', 'brackets'],
  [JSON.stringify(Array(65).fill([0, 0])), 'the limit is 64'],
  [' '.repeat(9000), 'longer than'],
  [[[0.3, 0.2], [0.3, -0.2], [-0.3, 0]], 'in quotes'],
])('refuses footprint %#, and says why', (footprint, cause) => {
  expect(() => new SafetyFilter({ footprint })).toThrow(cause);
});

test.each([[{}, 0], [{ vy_max: 0.4 }, 0.4], [{ vy_max: 1 }, 0.1 + 0.6], [{ vy_max: 1, backup: 'turn_away' }, 0]])(
  'with %j, a safe sideways speed comes out as %d', (parameters, vy) => {
    expect(stepWith(parameters, { desired: { v: 0.2, vy: 0.1 + 0.6, omega: 0 } })).toMatchObject({ v: 0.2, vy, state: 'passing' });
  });

test('turn_away says that it takes the disc round a footprint, and does', () => {
  const input = { desired: { v: 0.5, omega: 0 }, obstacles: [{ x: 1.1, y: 0.3, radius: 0.2 }] };
  const { v, omega } = stepWith({ backup: 'turn_away', robot_radius: Math.hypot(0.36, 0.18) }, input);
  expect(stepWith({ backup: 'turn_away', ...A1_BODY }, input)).toMatchObject({ v, vy: 0, omega, reason: expect.stringContaining('obstacle') });
  expect(new SafetyFilter({ backup: 'turn_away', ...A1_BODY }).warnings).toEqual([expect.stringContaining('disc round footprint')]);
});
