import { Unicycle } from '../../src/sim/unicycle.js';
import { seeded } from '../support/random.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };

test('an ideal unicycle drives an exact quarter circle', () => {
  const robot = new Unicycle(ORIGIN);
  robot.advance({ v: 1, omega: 0.5 }, Math.PI);
  expect(robot.pose).toEqual({ x: expect.closeTo(2, 9), y: expect.closeTo(2, 9), yaw: expect.closeTo(Math.PI / 2, 9) });
  expect(robot.measured).toEqual({ v: 1, omega: 0.5, lateral: 0 });
});

test('stepping sideways while it turns, it circles a point behind it', () => {
  const robot = new Unicycle(ORIGIN);
  robot.advance({ v: 0, vy: 1, omega: 0.5 }, Math.PI);
  expect(robot.pose).toEqual({ x: expect.closeTo(-2, 9), y: expect.closeTo(2, 9), yaw: expect.closeTo(Math.PI / 2, 9) });
  expect(robot.measured).toEqual({ v: 0, omega: 0.5, lateral: 1 });
});

test('a lagging one waits out its delay, then closes 63% of the gap in each lag', () => {
  const robot = new Unicycle(ORIGIN, { lag: 0.3, delay: 0.105 });
  robot.advance({ v: 1, omega: 0 }, 0.105);
  expect(robot.pose).toEqual(ORIGIN);
  robot.advance({ v: 1, omega: 0 }, 0.3);
  expect(robot.measured.v).toBeCloseTo(1 - 1 / Math.E, 9);
  expect(robot.pose.x).toBeCloseTo(0.3 / Math.E, 9);
});

test('the motion does not depend on how time is cut into steps', () => {
  const random = seeded(1);
  const [whole, cut] = [0, 1].map(() => new Unicycle(ORIGIN, { lag: 0.2, delay: 0.13 }));
  for (let i = 0; i < 50; i++) {
    const command = { v: random.between(-0.3, 1), vy: random.between(-0.3, 0.3), omega: random.between(-1.5, 1.5) };
    const first = random.between(0, 0.3);
    whole.advance(command, 0.3);
    cut.advance(command, first);
    cut.advance(command, 0.3 - first);
  }
  expect(Math.hypot(whole.pose.x - cut.pose.x, whole.pose.y - cut.pose.y)).toBeLessThan(1e-3);
  expect(cut.pose.yaw).toBeCloseTo(whole.pose.yaw, 6);
});
