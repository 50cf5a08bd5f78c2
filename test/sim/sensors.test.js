import { toSeconds } from '../../src/messages/common.js';
import { apply, compose, yawOf } from '../../src/messages/geometry.js';
import { LIMITS } from '../../src/messages/limits.js';
import { decode } from '../../src/messages/wire/codec.js';
import { Publishers } from '../../src/sim/publishers.js';
import { Unicycle } from '../../src/sim/unicycle.js';
import { World } from '../../src/sim/world/world.js';
import { sceneOf } from './support.js';

const PERIOD = 0.02;

/** What a robot that holds `command` publishes, decoded, by topic. The clock is 1 s ahead of the scene. */
function listen(keys, seconds, command = { v: 0, omega: 0 }) {
  const scene = sceneOf(keys), robot = new Unicycle(scene.robot, scene.robot), publishers = new Publishers(scene, new World(scene), robot);
  const topics = { mounts: decode(publishers.mounts(1)).transforms };
  for (let cycle = 0; cycle <= Math.round(seconds / PERIOD); cycle++) {
    for (const message of publishers.read(1 + cycle * PERIOD, cycle * PERIOD)) (topics[message.topic] ??= []).push(decode(message));
    robot.advance(command, PERIOD);
  }
  return topics;
}

const deviation = (errors) => Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);

describe('the tracker', () => {
  test('reports at its rate, and rounding delays no message', () => {
    const { obstacles } = listen({ sensor: { rate: 25 }, obstacles: [{ x: 0, y: 0, radius: 1, vx: 25 }] }, 4);
    expect(obstacles.map((list) => list.obstacles[0].position.x)).toEqual(Array.from({ length: 101 }, (_, i) => expect.closeTo(i, 9)));
  });

  test('has the stated noise, and gives a wall no velocity and no gap', () => {
    const keys = { sensor: { position_noise: 0.1, velocity_noise: 0.3 }, obstacles: Array(3000).fill({ x: 0, y: 0, radius: 1 }) };
    const [{ obstacles: seen }] = listen({ ...keys, walls: [[[0, 0], [1.04, 0], [1.04, 0], [1.04, 2]]] }, 0).obstacles;
    const [discs, wall] = [seen.slice(0, 3000), seen.slice(3000)];
    expect(deviation(discs.flatMap(({ position }) => [position.x, position.y]))).toBeCloseTo(0.1, 2);
    expect(deviation(discs.flatMap(({ velocity }) => [velocity.x, velocity.y])) / 0.3).toBeCloseTo(1, 1);
    expect(wall).toEqual(Array(1 + 11 + 20).fill(expect.objectContaining({ radius: 0.05, velocity: { x: 0, y: 0, z: 0 } })));
  });

  test('keeps to the node’s limit by listing the nearest', () => {
    const [{ obstacles }] = listen({ walls: [[[1900, 1], [0, 1]]] }, 0).obstacles;
    expect(obstacles.length).toBeLessThan(LIMITS.obstacles);
    expect(obstacles[0].position).toEqual({ x: 0, y: 1, z: 0 });
  });
});

describe('the lidar', () => {
  const returnsOf = ({ ranges, angle_min, angle_increment, time_increment, header }) => [...ranges]
    .map((range, i) => ({ range, angle: angle_min + i * angle_increment, time: toSeconds(header.stamp) - 1 + i * time_increment }))
    .filter(({ range }) => Number.isFinite(range));

  test('fires each beam from where its mount is at that beam’s time', () => {
    const lidar = { noise: 0, rate: 8, mount: { x: 0.2, yaw: 0.5 } };
    const { scan } = listen({ lidar, walls: [[[3.05, -20], [3.05, 20]]] }, 0.4, { v: 0, omega: 2 });
    const across = scan.flatMap(returnsOf)
      .map(({ range, angle, time }) => 0.2 * Math.cos(2 * time) + range * Math.cos(2 * time + 0.5 + angle));
    expect([scan.length, across.length > 800]).toEqual([3, true]);
    expect(across).toEqual(across.map(() => expect.closeTo(3, 3)));
  });

  test('has the stated noise, and tells too near from nothing', () => {
    const obstacles = [{ x: 0.12, y: 0, radius: 0.02 }, { x: -102, y: 0, radius: 100 }];
    const [exact, noisy] = [0, 0.02].map((noise) => listen({ lidar: { noise, beams: 3600 }, obstacles }, 0.12).scan[0].ranges);
    expect([exact[0], exact[1000], exact[1800]]).toEqual([2, Infinity, -Infinity]);
    expect(deviation([...noisy.slice(0, 600)].map((range, i) => range - exact[i])) / 0.02).toBeCloseTo(1, 0.7);
  });

  test('sees a walker as two legs that swing past each other', () => {
    const { scan } = listen({ lidar: { noise: 0, beams: 1440 }, people: [{ points: [[2, -1], [2, 3]] }] }, 1.4);
    const widths = scan.map(returnsOf).map((hits) => hits.map(({ range, angle }) => range * Math.sin(angle)))
      .map((ys) => ys.at(-1) - ys[0]);
    expect(Math.max(...widths)).toBeGreaterThan(0.35);
    expect(Math.min(...widths)).toBeLessThan(0.2);
  });

  test('sees the floor when the trunk rocks', () => {
    const hits = (rocking) => listen({ lidar: {}, robot: { model: 'lagging', rocking } }, 0.5).scan.flatMap(returnsOf).length;
    expect([hits(0), hits(0.1) > 100]).toEqual([0, true]);
  });
});

describe('the camera', () => {
  /** The points of the first picture, placed in the fixed frame by the odometry and the mount. */
  function pointsOf(keys) {
    const { points: [{ data }], odom: [{ pose: { pose } }], mounts: [{ transform }] } = listen({ camera: { noise: 0 }, ...keys }, 0);
    const fixedFromOptical = compose({ translation: pose.position, rotation: pose.orientation }, transform);
    const xyz = new Float32Array(Uint8Array.from(data).buffer);
    return Array.from({ length: xyz.length / 3 }, (_, i) => xyz.subarray(3 * i))
      .map(([x, y, z]) => apply(fixedFromOptical, { x, y, z }))
      .filter(({ x }) => !Number.isNaN(x));
  }

  test('sees a ramp that it stands on, within its field of view', () => {
    const points = pointsOf({ robot: { model: 'ideal', yaw: 0.3 }, ramps: [{ x: 0, y: 0, length: 20, width: 20, height: -1, rise: 2 }] });
    expect(Math.max(...points.map(({ x, z }) => Math.abs(z - x / 10)))).toBeLessThan(1e-5);
    expect(Math.max(...points.map(({ x, y }) => Math.abs(Math.atan2(y, x) - 0.3)))).toBeCloseTo(0.73, 1);
  });

  test('sees no floor just past the edge of a drop', () => {
    const points = pointsOf({ drops: [{ x: 6, y: 0, length: 10, width: 20, depth: 0.2 }] });
    expect(Math.max(...points.filter(({ z }) => z > -0.1).map(({ x }) => x))).toBeCloseTo(1, 1);
    expect(Math.min(...points.filter(({ z }) => z < -0.1).map(({ x }) => x))).toBeGreaterThan(1.45);
  });

  test('sees a box up to its height, but not inside its least range', () => {
    const highest = (x) => Math.max(...pointsOf({ boxes: [{ x, y: 0, length: 0.02, width: 0.2, height: 0.35 }] }).map(({ z }) => z));
    expect([highest(1), highest(0.45)]).toEqual([expect.closeTo(0.35, 1), expect.closeTo(0, 5)]);
  });
});

test('the odometry gives the trunk’s height and tilt on a ramp, and the sideways speed', () => {
  const { odom } = listen({ ramps: [{ x: 0, y: 0, length: 4, width: 4, rise: 0.4 }] }, PERIOD, { v: 0, vy: 0.2, omega: 0 });
  const { pose: { pose: { position, orientation } }, twist: { twist } } = odom[1];
  expect([position.z, 2 * Math.asin(orientation.y), yawOf(orientation), twist.linear.y])
    .toEqual([0.469, -0.1, 0, 0.2].map((value) => expect.closeTo(value, 2)));
});
