import { LIMITS } from '../../src/messages/limits.js';
import { seeded } from '../support/random.js';
import { expectStopped, gapTo, Rig, yawed } from './rig.js';

const BODY = { footprint: '[[0.35, 0.2], [-0.35, 0.2], [-0.35, -0.2], [0.35, -0.2]]', latched_topics: ['obstacles'], open_loop: true };
const GRID = 'nav_msgs/msg/OccupancyGrid';

/** `valueAt` takes the middle of a cell, in the grid's own coordinates. */
function mask(rig, valueAt, { resolution = 0.05, side = 20, x = -10, y = -10, yaw = 0, ...options } = {}) {
  const width = Math.round(side / resolution), data = new Int8Array(width * width);
  const middle = (cell) => (cell + 0.5) * resolution, origin = { position: { x, y }, orientation: yawed(yaw) };
  for (let i = 0; i < data.length; i++) data[i] = valueAt(x + middle(i % width), y + middle(Math.floor(i / width)));
  return rig.sense(GRID, { info: { resolution, width, height: width, origin }, data }, options);
}

const polygon = (rig, corners, options) =>
  rig.sense('geometry_msgs/msg/PolygonStamped', { polygon: { points: corners.map(([x, y]) => ({ x, y })) } }, options);

/** A band across the robot's way, as either type. */
const BANDS = {
  mask: (rig, from, to, options) => mask(rig, (x) => x > from && x < to ? 100 : 0, options),
  polygon: (rig, from, to, options) => polygon(rig, [[from, -10], [to, -10], [to, 10], [from, 10]], options),
};

/** A robot that does what it is sent, from `x` on the x axis. Gives its cycles, each with where it then was. */
function walk(rig, x, v, seconds) {
  const cycles = [];
  for (let time = 0; time < seconds; time += 0.05) {
    const cycle = rig.wait(0.05).odom({ x }).command({ v, omega: 0 }).cycle();
    x += 0.05 * cycle.command.v;
    cycles.push({ ...cycle, x });
  }
  return cycles;
}

const braking = () => new Rig({ ...BODY, brake_only: true }).odom();

describe.each(Object.entries(BANDS))('a %s', (_, band) => {
  test('keeps the robot out, from however far it comes, and is named', () => {
    const last = walk(band(braking(), 8, 9), 0, 0.8, 16).at(-1);
    expect(last.x).toBeGreaterThan(7.2);
    expect(last.x).toBeLessThan(8 - 0.35);
    expect(last).toMatchObject({ limitingTopic: 'obstacles', controls: { insideZones: [] } });
  });

  test('lets a robot that is inside leave, says so meanwhile, and then keeps it out', () => {
    const rig = band(braking(), -1, 1), leaving = walk(rig, 0, 0.5, 5);
    expect(leaving[0]).toMatchObject({
      state: 'unguaranteed', reason: expect.stringContaining('inside a keep-out zone of obstacles'), controls: { insideZones: ['obstacles'] },
    });
    expect(leaving.at(-1)).toMatchObject({ state: 'passing', warnings: [], controls: { insideZones: [] } });
    expect(leaving.at(-1).x).toBeGreaterThan(2);
    expect(walk(rig, leaving.at(-1).x, -0.3, 8).at(-1).x).toBeGreaterThan(1 + 0.35);
  });

  test('stays shut to a robot that only reaches over its edge, which may back away', () => {
    expect(walk(band(braking(), 0.25, 3), 0, 0.5, 3).at(-1).x).toBeLessThan(0.02);
    expect(walk(band(braking(), 0.25, 3), 0, -0.3, 5).at(-1).x).toBeLessThan(-0.5);
  });

  test('warns while the robot stands in it with no command', () => {
    expect(band(braking(), -1, 1).cycle()).toMatchObject({ state: 'idle', level: 'warn', warnings: [expect.stringContaining('inside')] });
  });

  test('follows its frame as the localisation is corrected, and stops the robot without one', () => {
    const rig = band(braking(), 2, 3, { frame: 'map' });
    expectStopped(rig.command(), { kind: 'no_transform' });
    for (const x of [0, 0.5]) expect(gapTo(rig.wait(0.25).odom().tf('map', 'odom', { x }).seen, 0, 0)).toBeCloseTo(2 - x, 1);
  });

  test('times out like any other obstacle topic, unless it is latched', () => {
    expectStopped(band(new Rig().odom(), 2, 3).wait(1).odom().command(), { kind: 'silent' });
  });

  test('with no frame is refused', () => {
    expectStopped(band(braking(), 2, 3, { frame: '' }), { kind: 'invalid' }, 'frame_id');
  });
});

test('the other zones of a mask hold while the robot leaves one', () => {
  const { x } = walk(mask(braking(), (east) => Math.abs(east) < 1 || east > 1.9 ? 100 : 0), 0, 0.5, 10).at(-1);
  expect(x).toBeGreaterThan(1);
  expect(x).toBeLessThan(1.9 - 0.35);
});

test('only cells of 100 keep out, and an empty mask or polygon keeps nothing out', () => {
  const lifted = polygon(polygon(braking(), [[1, 0], [1, 1]]), []);
  for (const rig of [mask(braking(), (x) => x > 1 ? 99 : -1), braking().sense(GRID, {}), lifted]) {
    expect(rig.cycle()).toMatchObject({ obstacles: [], faults: [] });
  }
});

test('one cell of a mask is found, whatever its size and wherever the origin lies', () => {
  const random = seeded(7).next;
  for (const resolution of [0.01, 0.025, 0.05, 0.07, 0.1, 0.5]) {
    const yaw = 6 * random(), [column, row] = [random(), random()].map((share) => Math.floor((1 + share) / resolution));
    const isCell = (x, y) => Math.floor(x / resolution) === column && Math.floor(y / resolution) === row;
    const { seen } = mask(braking(), (x, y) => isCell(x, y) ? 100 : 0, { resolution, side: 3, x: 0, y: 0, yaw });
    const placed = (x, y) => [resolution * (x * Math.cos(yaw) - y * Math.sin(yaw)), resolution * (x * Math.sin(yaw) + y * Math.cos(yaw))];
    for (const [x, y] of [[0, 0], [0, 1], [1, 0], [1, 1], [0.5, 0]]) expect(gapTo(seen, ...placed(column + x, row + y))).toBeLessThan(1e-6);
    const [x, y] = placed(column + 0.5, row + 0.5);
    expect(Math.max(...seen.map((disc) => Math.hypot(disc.x - x, disc.y - y) + disc.radius))).toBeLessThan(resolution + 0.1);
  }
});

test('a mask of 4,000 by 4,000 cells gives the filter no more than a small one, and one past the limit is refused', () => {
  function seenOf(width) {
    const data = new Int8Array(width * width), position = { x: -width / 40, y: -width / 40 };
    for (let row = 0; row < width; row++) data.fill(100, row * width + width / 2 + 40, (row + 1) * width);
    return braking().sense(GRID, { info: { resolution: 0.05, width, height: width, origin: { position } }, data }).seen;
  }
  expect(seenOf(4000).length).toBe(seenOf(400).length);
  expectStopped(braking().sense(GRID, { info: { resolution: 0.05, width: 5001, height: 5000 } }), { kind: 'too_large' }, String(LIMITS.cells));
});

test.each([
  ['too few values', (rig) => rig.sense(GRID, { info: { resolution: 0.05, width: 3, height: 3 }, data: [0] }), '3 rows of 3 cells'],
  ['no resolution', (rig) => rig.sense(GRID, { info: { width: 1, height: 1 }, data: [0] }), 'resolution is 0'],
  ['an origin that is no number', (rig) => mask(rig, () => 0, { x: NaN, side: 1 }), 'origin'],
  ['a corner that is no number', (rig) => polygon(rig, [[1, 1], [NaN, 2]]), 'corner 1'],
])('a zone with %s stops the robot', (_, send, words) => {
  expectStopped(send(braking()), { kind: 'invalid' }, words);
});
