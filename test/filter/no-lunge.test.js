import { drive, hold, wall } from '../support/closed-loop.js';

const LAGGING = { lag: 0.15, delay: 0.04 };
const SIGMA = 0.1;

test('a leg just behind adds at most σ to a creeping command', () => {
  const run = drive({ ...LAGGING, driver: hold(0.02), obstacles: () => [{ x: -0.5, y: 0, radius: 0.06 }], seconds: 4 });
  expect(Math.max(...run.results.map(({ v }) => v))).toBeLessThanOrEqual(0.02 + SIGMA);
  expect(run.pose.x).toBeGreaterThan(0.05);
});

test('held forward in a dead end, the robot neither backs off nor turns round', () => {
  const obstacles = wall([-2, 1], [3, 1], [3, -1], [-2, -1]);
  const run = drive({ ...LAGGING, start: { y: 0.2, yaw: 0.25 }, driver: hold(0.5), obstacles: () => obstacles, seconds: 25 });
  expect(Math.min(...run.results.map(({ v }) => v))).toBeGreaterThanOrEqual(-SIGMA);
  expect(run.pose.x).toBeGreaterThan(2);
  expect(Math.abs(run.pose.yaw)).toBeLessThan(1.8);
});
