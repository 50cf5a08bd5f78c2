import { gapTo } from '../supervisor/rig.js';
import { seeded } from '../support/random.js';
import { drive, forward, moversIn, straysIn } from './support/drive.js';
import { camera, lidar, rings } from './support/sensors.js';
import { box, post, room, walker } from './support/world.js';

const SENSORS = Object.entries({
  'a low lidar': lidar(),
  'a lidar at chest height': lidar({ mount: { z: 0.9 } }),
  'a fast lidar of 240°': lidar({ beams: 300, field: 4.2, period: 0.025 }),
  'a slow lidar that sends NaN for nothing': lidar({ period: 0.2, nothing: NaN }),
  'a camera': camera(),
  'a 3-D lidar': rings(),
});
const FURNISHED = [...room(4), post(1.5, 1, 0.02), post(2, 1, 0.03), post(-1, 1.2, 0.07), box(1, -1.6, 1.6, -1), box(-2, -1, -0.8, -0.9)];

const worstError = (cycle, vx, vy) => Math.max(...moversIn(cycle).map((mover) => Math.hypot(mover.vx - vx, mover.vy - vy)));

describe.each(SENSORS)('%s', (_, sensor) => {
  test.each([['toward it', 4, 0.3, -1.1, 0], ['across', 2.6, -1.4, 0, 1.2], ['away', 1.3, 0, 0.9, 0]])('follows one walker %s', (_, x, y, vx, vy) => {
    const cycle = drive({ sensor, seconds: 1.6, path: forward(0.3), solids: (time) => [...room(6), ...walker(x, y, vx, vy, time)] }).at(-1);
    expect(new Set(moversIn(cycle).map(({ id }) => id)).size).toBe(1);
    expect(worstError(cycle, vx, vy)).toBeLessThan(0.3);
    expect(gapTo(moversIn(cycle), x + vx * cycle.time, y + vy * cycle.time)).toBeLessThan(-0.05);
  });

  test('follows a cart, and holds all of its face', () => {
    const cart = (time) => box(2.2, -1.3 + 0.7 * time, 2.8, -0.3 + 0.7 * time, 1.4);
    const cycle = drive({ sensor, seconds: 1.6, solids: (time) => [...room(6), cart(time)] }).at(-1), { x0, y0 } = cart(cycle.time);
    expect(moversIn(cycle).length).toBeGreaterThan(0);
    expect(worstError(cycle, 0, 0.7)).toBeLessThan(0.25);
    for (const along of [0.1, 0.3, 0.5, 0.7, 0.9]) expect(gapTo(moversIn(cycle), x0, y0 + along)).toBeLessThan(0.04);
  });

  test('gives furniture no velocity while the robot turns and walks', () => {
    const path = (time) => ({ x: 0.2 * time, yaw: 1.2 * Math.sin(time) });
    expect(drive({ sensor, seconds: 3, path, solids: FURNISHED }).flatMap(moversIn)).toEqual([]);
  });
});

test.each([[false, false], [true, false], [false, true], [true, true]])('a driver’s habit does no harm (reversed: %s, stamped last: %s)', (reversed, stampedLast) => {
  const path = (time) => ({ yaw: 1.5 * Math.sin(time) });
  const cycles = drive({ sensor: lidar({ reversed, stampedLast }), seconds: 3.2, path, solids: FURNISHED });
  expect(cycles.flatMap(moversIn)).toEqual([]);
  // The robot turns fastest at the end, where the wrong habit would be 0.3 m out.
  const { obstacles, pose } = cycles.at(-1);
  expect(straysIn({ pose, obstacles: obstacles.filter(({ remembered }) => !remembered) }, FURNISHED, 0.05)).toEqual([]);
});

test('each point of a spinning lidar’s cloud is placed at its own time', () => {
  const cycle = drive({ sensor: rings(), seconds: 0.5, path: (time) => ({ yaw: 2 * time }), solids: FURNISHED }).at(-1);
  expect(straysIn(cycle, FURNISHED, 0.05)).toEqual([]);
});

test('a lidar that nods into the floor and over low furniture sees nothing move', () => {
  const solids = [...room(8), box(2, 0.8, 3, 1.6, 0.38), box(2.5, -2, 3, -0.7, 0.45)];
  const cycles = drive({ sensor: lidar(), seconds: 4, path: forward(0.5), nod: 0.09, solids });
  expect(cycles.flatMap(moversIn)).toEqual([]);
  expect(cycles.flatMap((cycle) => straysIn(cycle, solids))).toEqual([]);
});

test('chair legs that come and go pass for a walker only now and then', () => {
  const random = seeded(3), legs = Array.from({ length: 6 }, (_, i) => post(2 + 0.1 * (i % 2), 0.3 * i, 0.04));
  const shown = Array.from({ length: 61 }, () => legs.filter(() => random.next() < 0.6));
  const solids = (time) => [...room(5), ...shown[Math.max(0, Math.floor(10 * time))]];
  const cycles = drive({ sensor: lidar(), seconds: 6, nod: 0, solids });
  const late = cycles.slice(25);
  expect(late.filter((cycle) => moversIn(cycle).length > 0).length).toBeLessThan(late.length / 2);
});

test.each([
  ['a chair’s rung, before its leg', (time) => [time < 1.5 ? post(1.8, 0, 0.1) : post(1.45, 0, 0.1)]],
  ['one stretch of a desk’s rail, and then another', (time) => time < 1.5 ? [] : [time < 1.6 ? box(4, 0, 4.02, 0.4) : box(4, 0.12, 4.02, 0.52)]],
])('rays that begin to strike %s see nothing move', (_, shown) => {
  const cycles = drive({ sensor: lidar(), seconds: 3, nod: 0, solids: (time) => [...room(6), ...shown(time)] });
  expect(cycles.flatMap(moversIn)).toEqual([]);
});

test.each([0, -0.2])('the jambs of a door are not people (%d m off its middle)', (y) => {
  const solids = [...room(5), box(1, 0.4, 1.2, 5), box(1, -5, 1.2, -0.4)], path = (time) => ({ x: 0.3 * time, y, yaw: 0.2 });
  const cycles = drive({ sensor: lidar({ beams: 720 }), seconds: 6, path, solids });
  expect(cycles.flatMap(({ obstacles }) => obstacles.filter(({ x, y, radius }) => Math.hypot(x - 1, y) < 1 && radius > 0.05))).toEqual([]);
});

test('the shadow of a walker sets no wall moving', () => {
  const solids = (time) => [box(2, -4, 2.2, -0.5), box(2, 0.4, 2.2, 1.3), ...walker(1.5, -2, 0, 1, time)];
  const cycles = drive({ sensor: lidar({ beams: 720 }), seconds: 4, solids });
  expect(cycles.flatMap(moversIn).filter(({ x }) => x > 1.75)).toEqual([]);
  expect(cycles.filter((cycle) => gapTo(cycle.obstacles, 2, -1) > 0.06 && cycle.time > 0.2)).toEqual([]);
});

test('a person who stops, or has always stood, keeps a body wider than the legs', () => {
  const stopping = (time) => time < 1 ? walker(3, 0, -1, 0, time) : walker(2, 0, 0, 0, 0);
  for (const solids of [stopping, walker(2, 0, 0, 0, 0)]) {
    const cycle = drive({ sensor: lidar(), seconds: 3, solids }).at(-1);
    expect(moversIn(cycle)).toEqual([]);
    expect(gapTo(cycle.obstacles, 1.85, 0)).toBeLessThan(0);
  }
});

test.each([3, 4, 5.5])('a person who stands has that body before a wall at %d m, which shows between the legs', (half) => {
  const { obstacles } = drive({ sensor: lidar(), seconds: 0.5, solids: [...room(half), ...walker(2, 0, 0, 0, 0)] }).at(-1);
  expect(gapTo(obstacles, 1.85, 0)).toBeLessThan(0);
});

describe.each([['a lidar', lidar()], ['a camera', camera()], ['a 3-D lidar', rings()]])('%s', (_, sensor) => {
  const bodiesIn = ({ obstacles }) => obstacles.filter(({ kind }) => kind === 'body');

  test('gives a body to somebody who has always stood, and none to a pole, a low box or a wall', () => {
    const solids = [...room(5), post(2.5, 1.2, 0.04), box(3, -1.7, 3.3, -1.4, 0.25), ...walker(2.5, 0, 0, 0, 0)];
    const bodies = bodiesIn(drive({ sensor, seconds: 2, path: forward(0.3), solids }).at(-1));
    expect(bodies.map(({ x, y }) => Math.hypot(x - 2.5, y) < 0.15)).toEqual([true]);
  });

  test('takes no wall for a person as it comes into the map', () => {
    expect(drive({ sensor, seconds: 2, path: forward(0.2), solids: room(6.4) }).flatMap(bodiesIn)).toEqual([]);
  });

  test('sees no motion in a pillar, or in somebody who stands, as it passes them', () => {
    const solids = [...room(6), post(2, 0.8, 0.25), ...walker(2.5, -0.7, 0, 0, 0)];
    expect(drive({ sensor, seconds: 5, path: forward(0.7), solids }).flatMap(moversIn)).toEqual([]);
  });

  test('leaves no body where somebody stood who has walked on', () => {
    const solids = (time) => [...room(6), ...time < 2 ? walker(3, 0, 0, 0, 0) : walker(3, 0, 0, 0.8, time - 2)];
    const bodies = bodiesIn(drive({ sensor, seconds: 4, solids }).at(-1));
    expect(bodies.map(({ y, vy }) => y > 1.3 && vy > 0.5)).toEqual([true]);
  });
});

test('what passed for a person has no body once only a low stub of it is left', () => {
  const solids = (time) => [...room(5), time < 1.5 ? post(2.5, 0, 0.25) : post(2.27, 0, 0.04, 0.2)];
  const cycles = drive({ sensor: camera(), seconds: 6, solids });
  expect([14, 60].map((i) => cycles[i].obstacles.some(({ kind }) => kind === 'body'))).toEqual([true, false]);
});

test('what passed for legs has no wider body while more is seen to stand close by', () => {
  const legs = walker(2, 0, 0, 0, 0), solids = (time) => time > 1 && time < 2 ? [...legs, box(2, 0.4, 2.02, 3)] : legs;
  const cycles = drive({ sensor: lidar(), seconds: 4, nod: 0, solids: (time) => [...room(5), ...solids(time)] });
  const hasBody = ({ obstacles }) => obstacles.some(({ x, y, radius }) => Math.hypot(x - 2, y) < 0.2 && radius > 0.1);
  expect([9, 19, 40].map((i) => hasBody(cycles[i]))).toEqual([true, false, true]);
  expect(gapTo(cycles[19].obstacles, 2, 0)).toBeLessThan(0.2);
});

test('without use_tracking, a walker stands where the legs are', () => {
  const solids = (time) => walker(3, 0, -1, 0, time);
  const cycle = drive({ sensor: lidar(), seconds: 1, solids, parameters: { use_tracking: false } }).at(-1);
  expect(moversIn(cycle)).toEqual([]);
  expect(gapTo(cycle.obstacles, 2, 0)).toBeLessThan(0.2);
});
