import { A1_BODY, aimAt, drive, followLane, hold, walker, wall } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const WIDTH = 0.36;
/** `wall` is made of discs this thick on each side [m]. */
const SKIN = 0.05;

const walk = (scene, changes) => drive({ parameters: { ...A1_BODY, ...changes }, lag: 0.15, delay: 0.04, period: 0.04, ...scene });
const still = (...parts) => ((all) => () => all)(parts.flat());
const door = (width, y) => still(wall([3, y + width / 2 + SKIN], [3, 5]), wall([3, y - width / 2 - SKIN], [3, -5]));
const corridor = (width, from = -3, to = 14) => [width / 2 + SKIN, -width / 2 - SKIN].flatMap((y) => wall([from, y], [to, y]));
const variation = (results) => results.slice(1)
  .reduce((sum, now, i) => sum + ['v', 'vy', 'omega'].reduce((part, axis) => part + Math.abs(now[axis] - results[i][axis]), 0), 0);

/** Follows y = 0 as pure pursuit does, and turns on the spot when its carrot is more than 45° off. */
const pursue = (v) => ({ y, yaw }) => {
  const error = Math.atan2(-y, Math.sqrt(Math.max(0, 0.6 ** 2 - y * y))) - yaw;
  if (Math.abs(error) > Math.PI / 4) return { v: 0, omega: Math.sign(error) };
  return { v, omega: 2 * v * Math.sin(error) / Math.max(0.6, Math.abs(y)) };
};

test('passes any door that the body and its margin fit, from any start and with any driver', () => {
  const random = seeded(21);
  const failed = Array.from({ length: 30 }, () => ({
    width: WIDTH + random.between(0.27, 0.5), y: random.between(-0.4, 0.4), speed: random.between(0.25, 0.8), kind: random.integer(3),
    start: { x: random.between(0, 2.2), y: random.between(-0.3, 0.3), yaw: random.between(-0.5, 0.5) },
  })).filter(({ width, y, speed, kind, start }) => {
    const driver = [followLane(speed), aimAt({ x: 6, y: 0 }, speed), hold(speed)][kind];
    const from = kind === 2 ? { ...start, yaw: 0 } : start;
    const run = walk({ driver, start: from, obstacles: door(width, y), seconds: 8 + 5 / speed, until: ({ x }) => x > 3.6 });
    return !(run.arrived && run.clearance > 0.08 && run.added <= 0.1 + 1e-9);
  });
  expect(failed).toEqual([]);
});

test.each([-0.7, -0.4, 0.5, 0.75])('finds a door of 0.7 m that it walks at on a slant of %d rad', (yaw) => {
  const start = { x: 1, y: 0.15 - 2 * Math.tan(yaw), yaw }, driver = aimAt({ x: 5, y: 0.15 + 2 * Math.tan(yaw) }, 0.5);
  const run = walk({ driver, start, obstacles: door(0.7, 0), seconds: 16, until: ({ x }) => x > 3.6 });
  expect(run.arrived).toBe(true);
  expect(run.clearance).toBeGreaterThan(0.09);
});

test.each([0.3, 0.5])('stands calmly before a gap of %d m, and says blocked', (width) => {
  const run = walk({ driver: followLane(0.6), obstacles: door(width, 0.05), seconds: 16 });
  expect(run.clearance).toBeGreaterThan(0.09);
  expect(run.results.at(-1).state).toBe('blocked');
  expect(variation(run.results.slice(-100))).toBeLessThan(0.05);
});

test('slides along a wall, at the speed asked for along it', () => {
  const run = walk({ driver: hold(0.5, 0, 0.3), obstacles: still(wall([-2, 1], [12, 1])), seconds: 12 });
  expect(run.clearance).toBeGreaterThan(0.09);
  expect(run.clearance).toBeLessThan(0.3);
  expect(run.pose.x).toBeGreaterThan(5.5);
});

test('asked to step into a wall, it steps up to it, and neither backs away along it nor turns', () => {
  const run = walk({ driver: hold(0, 0, 0.3), obstacles: still(wall([-0.8, 0.8], [3, 0.8])), seconds: 8 });
  expect(run.clearance).toBeLessThan(0.15);
  expect(Math.abs(run.pose.x) + Math.abs(run.pose.yaw)).toBeLessThan(0.1);
  expect(run.results.at(-1).state).toBe('blocked');
});

test.each([false, true])('does not swing its tail into a wall, with brake_only %s', (brake_only) => {
  const run = walk({ driver: hold(0, 1), obstacles: still(corridor(0.7)), seconds: 6 }, { brake_only });
  expect(run.clearance).toBeGreaterThan(0.09);
  expect(run.added).toBeLessThan(0.02);
  expect(run.results.at(-1).state).toBe('blocked');
});

test('brake_only keeps the direction of travel', () => {
  const run = walk({ driver: hold(0.4, 0, 0.2), obstacles: still(wall([-2, 1], [12, 1])), seconds: 8 }, { brake_only: true });
  expect(run.results.filter(({ v, vy, omega }) => Math.abs(v - 2 * vy) > 1e-9 || omega !== 0)).toEqual([]);
  expect(run.clearance).toBeGreaterThan(0.09);
  expect(run.clearance).toBeLessThan(0.15);
});

test.each([[-0.5, 0], [-0.25, 0.25], [-0.1, 0.6]])('goes round a box from y = %d to %d that pure pursuit keeps pulling it back to', (right, left) => {
  const box = wall([3, right + SKIN], [3.6, right + SKIN], [3.6, left - SKIN], [3, left - SKIN], [3, right + SKIN]);
  const run = walk({ driver: pursue(0.5), obstacles: still(box), seconds: 25, until: ({ x }) => x > 6 });
  expect(run.arrived).toBe(true);
  expect(run.clearance).toBeGreaterThan(0.09);
  expect(run.added).toBeLessThan(0.02);
  expect(variation(run.results)).toBeLessThan(14);
});

test.each([0.1, -0.3])('steps aside for somebody %d m off the middle of a corridor, without a long retreat', (y) => {
  const walls = corridor(1.8), person = walker(11, y, -1.2, 0);
  const run = walk({ driver: followLane(0.6), obstacles: (time) => [...walls, ...person(time)], seconds: 18, until: ({ x }) => x > 7 });
  expect(run.arrived).toBe(true);
  expect(run.clearance).toBeGreaterThan(0.08);
  expect(run.results.reduce((back, { v }) => back + Math.max(0, -v) * 0.04, 0)).toBeLessThan(1);
});

describe('unseen space', () => {
  const edge = (y) => wall([-1, y], [8, y]).map(({ x }) => ({ x, y }));
  const POST = [{ x: 3, y: 0.05, radius: 0.2 }];

  test.each([1, -1])('decides the side of a way round, and stays unentered (side %d)', (side) => {
    let farthest = -Infinity;
    const until = ({ x, y }) => {
      farthest = Math.max(farthest, side * y);
      return x > 5;
    };
    expect(walk({ driver: followLane(0.6), obstacles: still(POST), unseen: edge(side * 0.3), seconds: 14, until }).arrived).toBe(true);
    expect(farthest).toBeLessThan(0.3 - WIDTH / 2);
  });

  test('is not fled into', () => {
    const behind = wall([-0.45, -1], [-0.45, 1]), walls = corridor(0.9), person = walker(4, 0, -1, 0);
    const scene = { driver: hold(0), obstacles: (time) => [...walls, ...person(time)], seconds: 3 };
    expect(walk(scene, { dodge_when_idle: true }).pose.x).toBeLessThan(-0.3);
    expect(walk({ ...scene, unseen: behind }, { dodge_when_idle: true }).pose.x).toBeGreaterThan(-0.1);
  });

  test('is open to the driver', () => {
    expect(walk({ driver: hold(0.2, 0.1, 0.3), obstacles: still(), unseen: edge(0.3), seconds: 5 }).changed).toBe(0);
  });
});
