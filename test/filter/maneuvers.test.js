import { aimAt, drive, followLane, hold, walker, wall } from '../support/closed-loop.js';
import { seeded } from '../support/random.js';

const LIMITS = { v_min: -0.3, v_max: 1, omega_max: 1.5, robot_radius: 0.3 };
const WALKING = { parameters: LIMITS, lag: 0.15, delay: 0.04 };
const NEVER_STOPS = { parameters: { v_min: 0.1, v_max: 0.2, omega_max: 0.3, robot_radius: 0.3 }, lag: 0.15, period: 0.05 };

/** All on the default parameters, but for their limits. */
const ROBOTS = Object.entries({
  walking: WALKING,
  fast: { ...WALKING, parameters: { ...LIMITS, v_max: 2 } },
  sluggish: { ...WALKING, lag: 0.4 },
  'forward-only': { ...WALKING, parameters: { ...LIMITS, v_min: 0 } },
  'seldom asked': { ...WALKING, period: 0.1, delay: 0 },
  nimble: { ...WALKING, parameters: { v_min: -0.2, v_max: 0.3, omega_max: 2.8, robot_radius: 0.3 } },
}).map(([name, robot]) => [name, robot, 0.8 * robot.parameters.v_max]);

const still = (...obstacles) => () => obstacles;
const POST = { id: 'post', x: 4, y: 0, radius: 0.4 };
const DEAD_END = wall([1, 0.75], [4, 0.75], [4, -0.75], [1, -0.75]);
const withParameters = (changes) => ({ ...WALKING, parameters: { ...LIMITS, ...changes } });

describe.each(ROBOTS)('a %s robot', (_, robot, speed) => {
  const lane = { ...robot, driver: followLane(speed), seconds: 10 / speed };

  test.each([0, 0.2, -0.6])('goes round a post %d m to the side in one move', (y) => {
    const run = drive({ ...lane, obstacles: still({ ...POST, y }) });
    expect(run.clearance).toBeGreaterThan(0.02);
    expect(run.pose.x).toBeGreaterThan(7.5);
    expect(run.yawChange).toBeLessThan(5 * robot.parameters.omega_max);
  });

  test('walks through a corridor 1 m wide', () => {
    // Between walls this near, the guard allows about 1 m/s.
    const seconds = Math.max(lane.seconds, 8);
    const run = drive({ ...lane, seconds, obstacles: still(...wall([1, 0.55], [6, 0.55]), ...wall([1, -0.55], [6, -0.55])) });
    expect(run.pose.x).toBeGreaterThan(7.5);
    expect(run.yawChange).toBeLessThan(1);
  });

  test('finds a door 1 m wide that it is not lined up with', () => {
    const run = drive({ ...lane, obstacles: still(...wall([4, 0.7], [4, 4]), ...wall([4, -0.4], [4, -4])) });
    expect(run.clearance).toBeGreaterThan(0.02);
    expect(run.pose.x).toBeGreaterThan(7);
  });

  test('walks to the end of a dead end, and says that it is held there', () => {
    const run = drive({ ...lane, seconds: 5 / speed + 6, obstacles: still(...DEAD_END) });
    expect(run.clearance).toBeGreaterThan(0);
    expect(run.pose.x).toBeGreaterThan(3.2);
    expect(run.yawChange).toBeLessThan(4 * robot.parameters.omega_max);
    expect(run.results.at(-1)).toMatchObject({ state: 'blocked', reason: expect.stringMatching(/^held by obstacle at index \d+ for \d+ s/) });
  });
});

describe('people', () => {
  const meetings = [0.6, 1.2].flatMap((speed) => [0.5, 1, 1.57, 2.2, 2.7, 3.14, -1.57].map((heading) => [speed, heading]));

  test.each(meetings)('lets somebody at %d m/s on heading %d by, and goes on', (speed, heading) => {
    const [vx, vy] = [speed * Math.cos(heading), speed * Math.sin(heading)];
    const run = drive({ ...WALKING, driver: followLane(0.8), obstacles: walker(4.8 - 6 * vx, -6 * vy, vx, vy), seconds: 20 });
    expect(run.clearance).toBeGreaterThan(0.1);
    expect(run.pose.x).toBeGreaterThan(12);
    expect(run.yawChange).toBeLessThan(8);
  });

  test.each([[0.2, 0.3], [0.26, 1.8]])('a robot as slow as %d m/s and %d rad/s makes way in time', (v_max, omega_max) => {
    const slow = { ...withParameters({ v_min: 0, v_max, omega_max }), period: 0.05, driver: followLane(0.8 * v_max, 0.5, 0.5) };
    for (const obstacles of [walker(9, 0, -0.2, 0), walker(20, 0, -0.8, 0), walker(-3.5, 0, 1.25 * v_max, 0)]) {
      expect(drive({ ...slow, obstacles, seconds: 50 }).clearance).toBeGreaterThan(0.1);
    }
  });

  test('even a crawling robot ignores somebody 30 m away', () => {
    const crawling = withParameters({ v_min: 0, v_max: 0.1, omega_max: 0.3, T: 6 });
    expect(drive({ ...crawling, driver: hold(0.1), obstacles: walker(30, 0, -1.2, 0), seconds: 5 }).changed).toBe(0);
  });

  test('makes way for somebody who overtakes', () => {
    const run = drive({ ...WALKING, driver: followLane(0.4), obstacles: walker(-7, 0.05, 1.5, 0), seconds: 15 });
    expect(run.clearance).toBeGreaterThan(0.1);
    expect(run.pose.x).toBeGreaterThan(5);
  });

  test('copes with somebody who drifts off their forecast toward the robot', () => {
    const run = drive({
      ...WALKING, driver: followLane(0.8), seconds: 12, obstacles: walker(10, 1.2, -1.2, -0.24),
      sense: ([person]) => [{ ...person, vy: 0 }],
    });
    expect(run.clearance).toBeGreaterThan(0.05);
  });

  test('copes with somebody ahead who stops dead', () => {
    const obstacles = (time) => [{ x: 1.5 + 0.8 * Math.min(time, 3), y: 0, vx: time < 3 ? 0.8 : 0, radius: 0.25 }];
    expect(drive({ ...WALKING, driver: followLane(1), obstacles, seconds: 8 }).clearance).toBeGreaterThan(0.05);
  });

  test('believes an acceleration', () => {
    const input = { ...WALKING, driver: hold(0.8), seconds: 0.1 };
    expect(drive({ ...input, obstacles: still({ x: 1.6, y: 2.4, radius: 0.25 }) }).changed).toBe(0);
    expect(drive({ ...input, obstacles: still({ x: 1.6, y: 2.4, ay: -1.5, radius: 0.25 }) }).changed).toBeGreaterThan(0);
  });

  test('with no way out, says that the guarantee is lost and does not walk into them', () => {
    const walls = [...wall([-3, 0.5], [9, 0.5]), ...wall([-3, -0.5], [9, -0.5])];
    const run = drive({ ...WALKING, driver: hold(0.8), obstacles: (time) => [...walls, ...walker(3, 0, -1, 0)(time)], seconds: 3 });
    const contact = run.results.find(({ h }) => h < 0);
    expect(contact).toMatchObject({ guaranteed: false, reason: expect.stringContaining('obstacle walker') });
    expect(contact.v).toBeLessThan(0);
    expect(Math.abs(run.pose.y)).toBeLessThan(0.2);
  });
});

describe('a safe command', () => {
  test.each([
    ['with a post 50 m ahead', hold(0.8), [{ ...POST, x: 50 }]],
    ['in a corridor', hold(0.8), [...wall([0, 0.55], [7, 0.55]), ...wall([0, -0.55], [7, -0.55])]],
    ['turning on the spot beside a wall', hold(0, 1), wall([0.46, -1], [0.46, 1])],
    ['standing beside a wall', hold(0), wall([0.38, -1], [0.38, 1])],
    ['backing out of an overlap', hold(-0.2), [{ ...POST, x: 0.65 }]],
  ])('passes bit for bit %s', (_, driver, obstacles) => {
    expect(drive({ ...WALKING, driver, obstacles: still(...obstacles), seconds: 5 }).changed).toBe(0);
  });

  test('passes bit for bit again once a correction has faded', () => {
    const run = drive({ ...WALKING, driver: followLane(0.8), obstacles: still(POST), seconds: 12 });
    expect(run.changed).toBeGreaterThan(50);
    expect(run.results.slice(-100).map(({ state }) => state)).toEqual(Array(100).fill('passing'));
  });
});

describe('what stands still', () => {
  test('a noisy track is passed smoothly', () => {
    const random = seeded(5);
    const shake = (size) => random.between(-size, size);
    const frames = Array.from({ length: 130 }, () => [{ ...POST, x: 4 + shake(0.03), y: shake(0.03), vx: shake(0.05), vy: shake(0.05) }]);
    const sense = (_, time) => frames[Math.floor(time * 10)];
    const run = drive({ ...WALKING, driver: followLane(0.8), obstacles: still(POST), sense, seconds: 12 });
    expect(run.clearance).toBeGreaterThan(0.05);
    expect(run.pose.x).toBeGreaterThan(8);
    expect(run.yawChange).toBeLessThan(12);
  });

  test('a noisy track does not drive a robot off the spot that it turns on', () => {
    const run = drive({ ...WALKING, driver: hold(0, 0.5), obstacles: still({ ...POST, x: 0.85, vx: -0.05 }), seconds: 5 });
    expect(run.changed).toBe(0);
  });

  test('an overlap never gets deeper, and carries no guarantee', () => {
    const run = drive({ ...withParameters({ v_min: 0 }), driver: hold(0.5), obstacles: still({ ...POST, x: 0.65, y: 0.05 }), seconds: 5 });
    expect(run.clearance).toBeCloseTo(Math.hypot(0.65, 0.05) - 0.7, 9);
    expect(run.results[0].state).toBe('unguaranteed');
  });

  test('something that turns up inside the coasting distance stops the robot', () => {
    const parameters = { ...LIMITS, v_max: 2, robot_radius: 0.1, response_time: 0.5 };
    const obstacles = (time) => (time > 2.99 ? [{ x: 6.3, y: 0, radius: 0 }] : []);
    const run = drive({ parameters, driver: hold(2), seconds: 3.02, obstacles });
    expect(run.results.at(-1).v).toBeLessThanOrEqual(0);
  });

  test('a very sluggish robot goes round a post, once it is told how sluggish it is', () => {
    const robot = { parameters: { robot_radius: 0.4, response_time: 1.2 }, lag: 0.8, delay: 0.4 };
    const run = drive({ ...robot, driver: aimAt({ x: 40, y: 0 }, 0.8), obstacles: still({ ...POST, y: 0.05 }), seconds: 20 });
    expect(run.clearance).toBeGreaterThan(0);
    expect(run.pose.x).toBeGreaterThan(9);
  });

  test('reversing stops short of a wall', () => {
    const run = drive({ ...WALKING, driver: hold(-0.3), obstacles: still(...wall([-1.5, -3], [-1.5, 3])), seconds: 8 });
    expect(run.clearance).toBeGreaterThan(0.08);
    expect(run.pose.x).toBeLessThan(-0.9);
  });

  test('with its goal behind a long wall, the robot tries a few metres along it, then stands and says so', () => {
    const run = drive({ ...WALKING, driver: aimAt({ x: 6, y: 0 }, 0.8), obstacles: still(...wall([3, -12], [3, 12])), seconds: 20 });
    expect(run.clearance).toBeGreaterThan(0.05);
    expect(run.yawChange).toBeLessThan(10);
    expect(Math.abs(run.pose.y)).toBeLessThan(7);
    expect(run.results.at(-1).state).toBe('blocked');
  });

  test.each([0, 1, 2])('before a row of noisy tracks, a driver who stops when turned aside ends blocked and steady (seed %d)', (seed) => {
    const random = seeded(seed), shake = (size) => size * (random.between(-1, 1) + random.between(-1, 1) + random.between(-1, 1));
    const row = Array.from({ length: 31 }, (_, i) => ({ x: 3, y: 0.7 * (i - 15), radius: 0.25 }));
    const frames = Array.from({ length: 300 }, () => row
      .map(({ x, y, radius }) => ({ x: x + shake(0.02), y: y + shake(0.02), vx: shake(0.05), vy: shake(0.05), radius })));
    const driver = (pose) => {
      const { v, omega } = aimAt({ x: 6, y: 0 }, 0.8)(pose);
      return { v: v * Math.max(0, Math.cos(omega / 2)), omega };
    };
    const sense = (_, time) => frames[Math.floor(time * 10)];
    const run = drive({ lag: 0.15, delay: 0.04, driver, obstacles: () => row, sense, seconds: 30 });
    expect(run.clearance).toBeGreaterThan(0.05);
    const last = run.results.slice(-400);
    expect(last.filter(({ state, omega }) => state !== 'blocked' || Math.abs(omega) > 0.1)).toHaveLength(0);
  });

  test.each([[{ sigma: 0.3 }, 0.3], [{ sigma_b: 0.25 }, 0.25], [{ sigma: 0.3, gamma: 2 }, 0.15], [{ delta: 0.2 }, 0.3]])(
    '%j keeps %d m of room', (changes, room) => {
      const run = drive({ ...withParameters({ ...changes, brake_only: true }), driver: hold(0.8), obstacles: still(POST), seconds: 10 });
      expect(run.clearance).toBeGreaterThan(room);
      expect(run.clearance).toBeLessThan(room + 0.03);
    });
});

describe('a robot that may not stop', () => {
  test('goes round a post without stopping', () => {
    const run = drive({ ...NEVER_STOPS, driver: followLane(0.2, 0.5, 0.5), obstacles: still({ ...POST, x: 2 }), seconds: 40 });
    expect(run.clearance).toBeGreaterThan(0.09);
    expect(run.pose.x).toBeGreaterThan(6);
    expect(run.results.filter(({ v }) => v < 0.1)).toEqual([]);
  });

  test.each([0.06, 0.12, 0.15])('keeps clear of something that creeps at %d m/s, from any side', (speed) => {
    for (let heading = 0.8; heading < 5.6; heading += 0.4) {
      const [vx, vy] = [speed * Math.cos(heading), speed * Math.sin(heading)];
      const obstacles = walker(3 - 15 * vx, -15 * vy, vx, vy);
      const run = drive({ ...NEVER_STOPS, driver: followLane(0.2, 0.5, 0.5), obstacles, seconds: 40 });
      expect(run.clearance).toBeGreaterThan(0.1);
    }
  });

  test('keeps moving in a closed room', () => {
    const room = wall([-2, 2], [2, 2], [2, -2], [-2, -2], [-2, 2]);
    const run = drive({ ...NEVER_STOPS, driver: aimAt({ x: 3, y: 2.5 }, 0.2), obstacles: still(...room), seconds: 80 });
    expect(run.clearance).toBeGreaterThan(0.08);
    expect(run.results.filter(({ v }) => v < 0.1)).toEqual([]);
  });

  test('stands on a zero command', () => {
    expect(drive({ ...NEVER_STOPS, driver: hold(0), obstacles: still(POST), seconds: 1 }).changed).toBe(0);
  });

  test('stops all the same when it starts with no way out', () => {
    const run = drive({ ...NEVER_STOPS, driver: hold(0.2), obstacles: still(...wall([0.5, -2], [0.5, 2])), seconds: 10 });
    expect(run.clearance).toBeGreaterThan(0);
    expect(run.results.at(-1)).toMatchObject({ v: 0, omega: 0, state: 'blocked' });
  });
});

describe('options', () => {
  test('brake_only never touches the yaw rate, and stops before a post', () => {
    const run = drive({ ...withParameters({ brake_only: true }), driver: hold(0.8, 0.02), obstacles: still(POST), seconds: 10 });
    expect(run.results.filter(({ v, omega }) => omega !== 0.02 || v < 0 || v > 0.8)).toEqual([]);
    expect(run.clearance).toBeGreaterThan(0.1);
    expect(run.results.at(-1)).toMatchObject({ state: 'blocked', limitingIndex: 0, reason: expect.stringContaining('obstacle post') });
  });

  test('brake_only waits for somebody who crosses', () => {
    const run = drive({ ...withParameters({ brake_only: true }), driver: hold(0.8), obstacles: walker(4, -6, 0, 1.2), seconds: 12 });
    expect(run.clearance).toBeGreaterThan(0.1);
    expect(run.pose).toEqual({ x: expect.any(Number), y: 0, yaw: 0 });
    expect(run.pose.x).toBeGreaterThan(7);
  });

  test('an idle robot stands still by default, and says when that is unsafe', () => {
    const run = drive({ ...WALKING, driver: hold(0), obstacles: walker(6, 0.1, -1, 0), seconds: 5.42 });
    expect(run.changed).toBe(0);
    expect([run.results[0].state, run.results.at(-1).state]).toEqual(['passing', 'unguaranteed']);
  });

  test.each([-0.3, 0.1])('dodge_when_idle steps aside and then stands, with v_min %d', (v_min) => {
    const robot = withParameters({ v_min, dodge_when_idle: true });
    const run = drive({ ...robot, driver: hold(0), obstacles: walker(6, 0.1, -1, 0), seconds: 14 });
    expect(run.clearance).toBeGreaterThan(0.1);
    expect(Math.hypot(run.pose.x, run.pose.y)).toBeLessThan(3);
    expect(run.results.at(-1)).toMatchObject({ v: 0, omega: 0, state: 'passing' });
  });
});
