import { createDriver } from '../../src/sim/drivers.js';
import { Unicycle } from '../../src/sim/unicycle.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };

test('lane is the paper’s desired controller', () => {
  const driver = createDriver({ type: 'lane', v: 0.2, y: 1, gain_y: 0.5, gain_yaw: 2 });
  expect(driver({ x: 9, y: 3, yaw: Math.PI / 6 }, 0)).toEqual({ v: 0.2, omega: expect.closeTo(-2, 12) });
});

test('commands hold from their time on, after a zero one', () => {
  const driver = createDriver({ type: 'commands', commands: [{ at: 1, v: 0.5, vy: 0.2, omega: 0 }, { at: 2, v: 0, vy: 0, omega: 1 }] });
  expect([0.9, 1, 2, 99].map((time) => Object.values(driver(ORIGIN, time)))).toEqual([[0, 0, 0], [0.5, 0.2, 0], [0, 0, 1], [0, 0, 1]]);
});

test('waypoints are visited in order without reversing, even close behind, and then the driver lets go', () => {
  const points = [{ x: -0.4, y: 0.1 }, { x: 2, y: -2 }];
  const driver = createDriver({ type: 'waypoints', v: 1, points, tolerance: 0.05 });
  const robot = new Unicycle(ORIGIN);
  const rows = Array.from({ length: 600 }, () => {
    robot.advance(driver(robot.pose, 0), 0.02);
    return { ...robot.pose, ...robot.measured };
  });
  const [first, second] = points.map((point) => rows.findIndex(({ x, y }) => Math.hypot(x - point.x, y - point.y) <= 0.05));
  expect(first).toBeGreaterThan(0);
  expect(second).toBeGreaterThan(first);
  expect(Math.min(...rows.map(({ v }) => v))).toBe(0);
  expect(rows.at(-1)).toMatchObject({ v: 0, omega: 0 });
});
