import { createDriver } from '../../src/sim/drivers.js';
import { obstacleAt, wallDiscs } from '../../src/sim/obstacles.js';
import { readScene } from '../../src/sim/scene/read-scene.js';
import { Sensor } from '../../src/sim/sensor.js';
import { parseTracks } from '../../src/sim/track-file.js';
import { Unicycle } from '../../src/sim/unicycle.js';
import { World } from '../../src/sim/world.js';
import { seeded } from '../support/random.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };
const worldOf = (keys, tracks) => new World(readScene({ driver: { type: 'lane', v: 1 }, ...keys }), tracks && parseTracks(tracks));

describe('drivers', () => {
  test('lane is the paper’s desired controller', () => {
    const driver = createDriver({ type: 'lane', v: 0.2, y: 1, gain_y: 0.5, gain_yaw: 2 });
    expect(driver({ x: 9, y: 3, yaw: Math.PI / 6 }, 0)).toEqual({ v: 0.2, omega: expect.closeTo(-2, 12) });
  });

  test('commands hold from their time on, after a zero one', () => {
    const driver = createDriver({ type: 'commands', commands: [{ at: 1, v: 0.5, omega: 0 }, { at: 2, v: 0, omega: 1 }] });
    expect([0.9, 1, 2, 99].map((time) => Object.values(driver(ORIGIN, time)))).toEqual([[0, 0], [0.5, 0], [0, 1], [0, 1]]);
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
});

describe('obstacles', () => {
  test('velocity and acceleration are the derivatives of the position', () => {
    const random = seeded(1);
    const any = () => random.between(-2, 2);
    for (let trial = 0; trial < 50; trial++) {
      const spec = { x: any(), y: any(), radius: 1, vx: any(), vy: any(), sway: { vx: any(), vy: any(), period: random.between(1, 9) } };
      const time = random.between(0, 30);
      const [before, now, after] = [-1e-5, 0, 1e-5].map((offset) => obstacleAt(spec, time + offset));
      for (const [key, rate] of [['x', 'vx'], ['y', 'vy'], ['vx', 'ax'], ['vy', 'ay']]) {
        expect(now[rate]).toBeCloseTo((after[key] - before[key]) / 2e-5, 5);
      }
    }
  });

  test('a wall has no gap, and reaches its corners', () => {
    const discs = wallDiscs([{ x: 0, y: 0 }, { x: 1.04, y: 0 }, { x: 1.04, y: 0 }, { x: 1, y: 2 }]);
    expect([discs[0], discs.at(-1)]).toMatchObject([{ x: 0, y: 0 }, { x: 1, y: 2 }]);
    discs.slice(1).forEach(({ x, y, radius }, i) => expect(Math.hypot(x - discs[i].x, y - discs[i].y)).toBeLessThanOrEqual(2 * radius));
  });

  test('a recorded person walks from point to point, and is there only between the first and the last', () => {
    const world = worldOf({ tracks: { file: 'f', frame_rate: 10, start_frame: 90 } }, '100 7 0 0\n110 7 1 0\n130 7 1 4\n140 7 0 4\n100 8 5 5');
    expect(world.at(0.99)).toEqual([]);
    expect(world.at(1).map(({ id, x }) => [id, x])).toEqual([['track 7', 0], ['track 8', 5]]);
    expect(world.at(1.5)).toEqual([{ id: 'track 7', x: 0.5, y: 0, vx: 1, vy: 0, radius: 0.25 }]);
    expect(world.at(2)).toMatchObject([{ x: 1, y: 0, vx: 0, vy: 2 }]);
    expect(world.at(3)).toMatchObject([{ x: 1, y: 2, vx: 0, vy: 2 }]);
    expect(world.at(5)).toMatchObject([{ x: 0, y: 4, vx: -1 }]);
    expect(world.at(5.01)).toEqual([]);
  });

  test('tracks start at their first frame unless told, and a start that shows nobody is refused', () => {
    const tracks = '100 7 3 0\n110 7 1 0';
    expect(worldOf({ tracks: { file: 'f', frame_rate: 10 } }, tracks).at(0)).toMatchObject([{ x: 3 }]);
    for (const start_frame of [111, -201]) {
      expect(() => worldOf({ tracks: { file: 'f', frame_rate: 10, start_frame } }, tracks)).toThrow('frames go from 100 to 110');
    }
  });
});

describe('the sensor', () => {
  const NOISY = { position_noise: 0.1, velocity_noise: 0.3 };
  const walker = (time) => [{ id: 0, x: time * time, y: 0, vx: 2 * time, vy: 1, ax: 2, ay: 0, radius: 1 }];

  test('scans at its rate, and carries the last scan forward at its velocity', () => {
    const sensor = new Sensor({ rate: 10, position_noise: 0, velocity_noise: 0 }, 1);
    for (let cycle = 0; cycle < 500; cycle++) {
      const [time, scanned] = [cycle / 50, Math.floor(cycle / 5) / 10];
      const [x, y] = [scanned ** 2 + 2 * scanned * (time - scanned), time - scanned].map((value) => expect.closeTo(value, 9));
      expect(sensor.observe(walker(time), time)).toEqual([{ id: 0, x, y, vx: expect.closeTo(2 * scanned, 9), vy: 1, radius: 1 }]);
    }
  });

  test('rounding does not delay a scan', () => {
    const sensor = new Sensor({ rate: 25, position_noise: 0, velocity_noise: 0 }, 1);
    const scans = Array.from({ length: 200 }, (_, cycle) => sensor.observe([{ x: cycle, y: 0, radius: 1 }], cycle / 50)[0].x);
    expect(scans).toEqual(scans.map((_, cycle) => cycle - (cycle % 2)));
  });

  test('its noise has the stated deviation, and gives a wall no velocity', () => {
    const sensor = new Sensor(NOISY, 1);
    const seen = sensor.observe(Array(4000).fill({ x: 0, y: 0, vx: 0, vy: 0, radius: 1 }), 0);
    const deviation = (key) => Math.sqrt(seen.reduce((sum, obstacle) => sum + obstacle[key] ** 2, 0) / seen.length);
    expect([deviation('x') / 0.1, deviation('y') / 0.1, deviation('vx') / 0.3, deviation('vy') / 0.3]).toEqual(Array(4).fill(expect.closeTo(1, 1)));
    expect(sensor.observe([{ x: 0, y: 0, radius: 1 }], 1)[0]).not.toHaveProperty('vx');
  });
});
