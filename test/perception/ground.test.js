import { gapTo } from '../supervisor/rig.js';
import { drive, forward, isBlind } from './support/drive.js';
import { camera, rings } from './support/sensors.js';
import { box, ramp, step, walker } from './support/world.js';

const SENSORS = Object.entries({
  'a camera in the nose': camera(),
  'a camera on a mast that looks down': camera({ mount: { x: 0.1, z: 0.4, pitch: 0.6 } }),
  'a 3-D lidar': rings({ lowest: -31, count: 18, columns: 260 }),
});

const inTheWay = ({ obstacles, pose }) => obstacles.filter(({ x, y }) => x > pose.x - 0.5 && Math.hypot(x - pose.x, y - pose.y) < 1.2);
const upTo = (sensor, x, scene) => drive({ sensor, seconds: x, path: forward(1), ...scene });

describe.each(SENSORS)('%s', (_, sensor) => {
  test.each([['up 27%', ramp(0.27)], ['down 15%', ramp(-0.15)], ['up a kerb', step(0.07)], ['down a kerb', step(-0.07)]])('lets the robot walk %s', (_, ground) => {
    const cycles = upTo(sensor, 4.6, { ground });
    expect(cycles.flatMap(inTheWay)).toEqual([]);
    expect(cycles.filter(isBlind)).toEqual([]);
  });

  test.each([['a step', step(0.18)], ['a drop', step(-0.25)], ['a drop with no bottom in range', step(-50)]])('marks %s', (_, ground) => {
    const { obstacles } = drive({ sensor, ground, seconds: 3, path: (time) => ({ x: time - 1 }) }).at(-1);
    for (const y of [-0.15, 0, 0.15]) expect(Math.min(...[2.2, 2.3, 2.4, 2.5].map((x) => gapTo(obstacles, x, y)))).toBeLessThan(0.08);
    expect(obstacles.filter(({ x }) => x < 2)).toEqual([]);
  });

  test('marks a slope that is too steep', () => expect(gapTo(upTo(sensor, 1.2, { ground: ramp(0.55) }).at(-1).obstacles, 2.3, 0)).toBeLessThan(0.25));

  test.each([0.2, -0.15])('marks a low box on a slope of %d', (slope) => {
    const { obstacles } = upTo(sensor, 2.8, { ground: ramp(slope), solids: [box(3.6, -0.3, 3.9, 0.3, 1.6 * slope + 0.24)] }).at(-1);
    expect(gapTo(obstacles, 3.6, 0)).toBeLessThan(0.06);
  });
});

test('a 3-D lidar that sees only 15° down walks a gentle ramp, and marks a drop before it leaves the view', () => {
  for (const slope of [0.08, -0.08]) expect(upTo(rings(), 3, { ground: ramp(slope) }).flatMap(inTheWay)).toEqual([]);
  expect(gapTo(upTo(rings(), 2, { ground: step(-0.25) }).at(-1).obstacles, 2.35, 0)).toBeLessThan(0.12);
});

test('a walker whose feet a 3-D lidar cannot see leaves no drop behind', () => {
  const cycles = drive({ sensor: rings(), seconds: 3, nod: 0, solids: (time) => walker(1, -1.5, 0, 1, time) });
  expect(cycles.flatMap(({ obstacles }) => obstacles.filter(({ kind }) => kind === 'drop'))).toEqual([]);
});

test('a low box whose foot a 3-D lidar cannot see is no ramp, since the floor goes on behind it', () => {
  const { obstacles } = drive({ sensor: rings(), seconds: 1, nod: 0, solids: [box(1, -0.3, 1.2, 0.3, 0.22)] }).at(-1);
  expect(gapTo(obstacles, 1, 0)).toBeLessThan(0.06);
});

test('a 3-D sensor that cannot see the floor ahead draws a warning', () => {
  const warns = (lowest) => upTo(rings({ lowest }), 0.3).at(-1).warnings.some((warning) => warning.includes('does not show the floor'));
  expect([-7, -15].map(warns)).toEqual([true, false]);
});

test('a table top is an obstacle although the floor is seen beneath it, but not one above max_height', () => {
  const gapWith = (max_height) =>
    gapTo(upTo(camera(), 0.5, { solids: [box(2, -1, 3, 1, 0.8, 0.7)], parameters: { max_height } }).at(-1).obstacles, 2, 0);
  expect([1, 0.3].map((height) => gapWith(height) < 0.1)).toEqual([true, false]);
});

test.each([[0.11, false], [0.15, true], [0.17, true]])('a box %d m high is an obstacle from 1 m: %s', (top, expected) => {
  const cycles = upTo(camera({ height: 90 }), 1.2, { solids: [box(2, -0.3, 3, 0.3, top)], parameters: { use_memory: false } }).slice(-4);
  expect(cycles.map(({ obstacles }) => gapTo(obstacles, 2, 0) < 0.05)).toEqual(Array(4).fill(expected));
});

test('min_height sets the highest step', () => {
  const sees = (min_height) =>
    upTo(camera(), 1, { solids: [box(2, -0.3, 2.3, 0.3, 0.1)], parameters: { min_height } }).at(-1).obstacles.length > 0;
  expect([-0.15, -0.23].map(sees)).toEqual([false, true]);
});

test('without use_ground, a ramp is a wall and a drop is not seen', () => {
  const sees = (ground) => upTo(camera(), 2, { ground, parameters: { use_ground: false } }).at(-1).obstacles.length > 0;
  expect([ramp(0.2), step(-0.5)].map(sees)).toEqual([true, false]);
});
