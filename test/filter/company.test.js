import { A1_BODY, drive, followLane, hold, walker, wall } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const walk = (scene, changes) => drive({ parameters: { ...A1_BODY, ...changes }, lag: 0.15, delay: 0.04, period: 0.04, ...scene });
const standing = (x, y) => ({ x, y, radius: 0.25 });

describe.each([false, true])('with brake_only %s, nothing changes for somebody who', (brake_only) => {
  test('keeps pace half a metre or more away, on any side and at any speed', () => {
    const random = seeded(31);
    const changed = Array.from({ length: 30 }, () => {
      const pace = random.between(0.3, 0.8), bearing = random.between(-Math.PI, Math.PI), sway = random.between(0, 0.1);
      const [x, y] = [random.between(1.3, 1.8) * Math.cos(bearing), random.between(1.05, 1.3) * Math.sin(bearing)];
      const obstacles = (time) => [{ x: x + pace * (time - 0.2), y: y + sway * Math.sin(time), vx: pace, vy: sway * Math.cos(time),
        radius: 0.25 }];
      return walk({ driver: hold(pace), obstacles, seconds: 8 }, { brake_only }).changed;
    });
    expect(changed).toEqual(Array(30).fill(0));
  });

  test.each([[12, -1.3], [-5, 1.4]])('passes 1.2 m off, from x = %d at %d m/s', (x, vx) => {
    expect(walk({ driver: hold(0.5), obstacles: walker(x, 1.2, vx, 0), seconds: 10 }, { brake_only }).changed).toBe(0);
  });

  test('walks up while the robot turns on the spot', () => {
    const obstacles = (time) => (time < 3 ? walker(4, 0, -1, 0)(time) : [standing(1, 0)]);
    expect(walk({ driver: hold(0, 0.3), obstacles, seconds: 6 }, { brake_only }).changed).toBe(0);
  });
});

test('it makes way for somebody on any course, and neither hurries nor backs off', () => {
  const random = seeded(32);
  const runs = Array.from({ length: 20 }, () => {
    const heading = random.between(0.6, 2 * Math.PI - 0.6), speed = random.between(0.6, 1.4);
    const [vx, vy] = [speed * Math.cos(heading), speed * Math.sin(heading)];
    return walk({ driver: followLane(0.6), obstacles: walker(3.5 - 6 * vx, -6 * vy, vx, vy), seconds: 22, until: ({ x }) => x > 8 });
  });
  expect(runs.map(({ arrived }) => arrived)).not.toContain(false);
  expect(Math.min(...runs.map(({ clearance }) => clearance))).toBeGreaterThan(0.15);
  const sent = runs.flatMap(({ results }) => results);
  expect(sent.filter(({ v }) => v < 0 || v > 0.6 + 1e-9)).toEqual([]);
  expect(sent.filter(({ v, vy }) => Math.hypot(v, vy) > 0.7 + 1e-9)).toEqual([]);
});

test.each([[0.4, 1.14], [0.4, 0.81], [0, 1.14], [0, -1]])('with vy_max %d, it is not herded by one who joins its way at %d rad', (vy_max, heading) => {
  const [vx, vy] = [0.65 * Math.cos(heading), 0.65 * Math.sin(heading)];
  const run = walk({ driver: followLane(0.6), obstacles: walker(3.5 - 6 * vx, -6 * vy, vx, vy), seconds: 12 }, { vy_max });
  expect(run.clearance).toBeGreaterThan(0.15);
  expect(Math.abs(run.pose.y)).toBeLessThan(1);
});

test('with no max_added_speed, a step aside costs pace', () => {
  const run = walk({ driver: followLane(0.6), obstacles: walker(9, 0.1, -1, 0), seconds: 10 }, { max_added_speed: 0 });
  expect(run.clearance).toBeGreaterThan(0.15);
  expect(run.added).toBeLessThan(1e-9);
});

test('in open space, a jump of the command is only ramped, and the state stays passing', () => {
  const driver = (_, time) => ({ v: time < 1 ? 0.1 : 0.7, omega: 0 });
  const { results } = walk({ driver, obstacles: () => [], seconds: 2 }, { max_acceleration: 1 });
  expect(results.filter(({ state }) => state !== 'passing')).toEqual([]);
  expect(results.map(({ v }) => v).slice(30, 32)).toEqual([expect.closeTo(0.34), expect.closeTo(0.38)]);
});

test('somebody at its own pace who drifts into its side is no company', () => {
  const run = walk({ driver: followLane(0.6), obstacles: walker(0.28, 2.24, 0.54, -0.37), seconds: 22, until: ({ x }) => x > 8 });
  expect(run.arrived).toBe(true);
  expect(run.clearance).toBeGreaterThan(0.2);
});

test('with max_added_speed raised, it hurries from somebody who runs at it where it cannot step aside', () => {
  const walls = [0.45, -0.45].flatMap((y) => wall([-6, y], [12, y]));
  const scene = { driver: hold(0.2), obstacles: (time) => [...walls, ...walker(-3, 0, 0.7, 0)(time)], seconds: 8 };
  expect(walk(scene).added).toBeLessThanOrEqual(0.1 + 1e-9);
  const bold = walk(scene, { max_added_speed: 10 });
  expect(bold.added).toBeGreaterThan(0.3);
  expect(bold.clearance).toBeGreaterThan(0.1);
});

test.each([0, 0.2, -0.45])('somebody who stands %d m off its way gets 0.25 m where there is space', (y) => {
  const run = walk({ driver: followLane(0.6), obstacles: () => [standing(3.5, y)], seconds: 18, until: ({ x }) => x > 6 });
  expect(run.arrived).toBe(true);
  expect(run.clearance).toBeGreaterThan(0.25);
});

test('where there is none, it passes them slowly, and a post at full pace', () => {
  function speedBeside(other) {
    const obstacles = [...wall([0, -0.42], [8, -0.42]), ...wall([0, 1], [8, 1]), other];
    const { results, arrived } = walk({ driver: followLane(0.6), obstacles: () => obstacles, seconds: 25, until: ({ x }) => x > 3.5 });
    return arrived && results.at(-1).v;
  }
  expect(speedBeside(standing(3.5, 0.6))).toBeCloseTo(0.25, 1);
  expect(speedBeside({ x: 3.5, y: 0.4, radius: 0.05 })).toBeCloseTo(0.6, 1);
});

test('a robot with a dead band gives way at speeds that it can walk', () => {
  const run = walk({ driver: followLane(0.5), obstacles: walker(3, -6, 0, 1), seconds: 14 }, { dead_band: 0.2 });
  const crawling = run.results.filter(({ v, vy }) => Math.hypot(v, vy) > 0.02 && Math.hypot(v, vy) < 0.18);
  expect(run.changed).toBeGreaterThan(0);
  expect(crawling.length * 0.04).toBeLessThan(1);
});
