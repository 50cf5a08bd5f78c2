import { DEFAULT_PARAMETERS } from '../../src/common/parameters/index.js';
import { IDENTITY } from '../../src/messages/geometry.js';
import { LIMITS } from '../../src/messages/limits.js';
import { perceiveLatched } from '../../src/perception/latched.js';
import { cover } from '../../src/perception/objects/cover.js';
import { box } from '../../src/messages/obstacles/shapes.js';
import { expectNoFault, expectStopped, gapTo, nearPoint, Rig, yawed } from '../supervisor/rig.js';
import { seeded } from '../support/random.js';

const ready = (parameters, pose) => new Rig(parameters).odom(pose);
const xs = (rig) => rig.seen.map(({ x }) => Math.round(x * 1000) / 1000).sort((a, b) => a - b);

describe('a scan', () => {
  test('follows REP 117', () => {
    for (const range of [NaN, Infinity, 0, -1, 0.1, 10.5]) {
      expect(ready().scan([range, Infinity]).cycle()).toMatchObject({ faults: [], obstacles: [] });
    }
    expect([-Infinity, 0.125, 10].flatMap((range) => xs(ready().scan([range])))).toEqual([0.125, 0.125, 10]);
    expect(ready().scan([0, Infinity], { scanner: { range_min: 0, range_max: Infinity } }).seen).toEqual([]);
  });

  test('may turn clockwise', () => {
    const { seen } = ready().scan([1, 2], { scanner: { angle_increment: -Math.PI / 2 } });
    expect(seen.toSorted((a, b) => b.x - a.x)).toMatchObject([nearPoint(1, 0), nearPoint(0, -2)]);
  });

  test.each([
    [[], {}], [[1], { angle_min: NaN }], [[1, 2], { angle_increment: 0 }], [[1], { range_max: 0 }],
    [[1], { range_max: NaN }], [[1], { range_min: NaN }], [[1], { angle_increment: Infinity }],
  ])('of %o with %o stops the robot', (ranges, scanner) => expectStopped(ready().scan(ranges, { scanner }), { kind: 'invalid' }));

  test.each([1080, 20_000])('of %d beams gives a disc for every few centimetres of surface', (count) => {
    const { seen } = ready().scan(Array(count).fill(2), { scanner: { angle_increment: 3 / count } });
    for (let angle = 0; angle < 3; angle += 0.01) expect(gapTo(seen, 2 * Math.cos(angle), 2 * Math.sin(angle))).toBeLessThan(0.1);
    expect(seen.length).toBeLessThan(100);
  });

  test('loses the floor when it tilts, and is never blinded by the height band', () => {
    const pitched = { orientation: { y: Math.sin(0.05), w: Math.cos(0.05) } };
    expect([1, 3].map((range) => ready({}, pitched).scan([range]).seen.length)).toEqual([1, 0]);
    for (const z of [-1, 5]) expect(xs(ready().mount('base_link', 'laser', { z }).scan([2], { frame: 'laser' }))).toEqual([2]);
  });

  test('ignores the robot’s own legs, in the robot’s frame, from the moment that is set', () => {
    const rig = ready({}, { x: 10, yaw: Math.PI / 2 }).mount('base_link', 'laser', { x: 0.2, yaw: Math.PI });
    expect(rig.scan([0.5, 0.15, 0.2, 0.25], { frame: 'laser' }).seen).toHaveLength(4);
    rig.supervisor.configure({ self_box: [-0.35, 0.3, -0.2, 0.2] });
    expect(rig.seen.toSorted((a, b) => b.x - a.x)).toMatchObject([nearPoint(10, 0.4), nearPoint(9.75, 0.2)]);
    expect(rig.wait(0.1).scan([0.6, 0.25], { frame: 'laser' }).seen.filter(({ remembered }) => !remembered)).toHaveLength(2);
  });
});

describe('a cloud', () => {
  test('is cut to the height band about the robot', () => {
    const points = [[1, 0, -0.16], [2, 0, -0.14], [3, 0, 0.99], [4, 0, 1.01]];
    expect(xs(ready({}, { z: 50 }).cloud(points))).toEqual([2, 3]);
  });

  test('leaves out points that are no return', () => {
    expect(xs(ready().cloud([[NaN, 0, 0], [1, -Infinity, 0], [0, 0, 0], [1, 1, Infinity], [2, 0, 0]]))).toEqual([2]);
  });

  const TYPES = ['Int8', 'Uint8', 'Int16', 'Uint16', 'Int32', 'Uint32', 'Float32', 'Float64'];
  test.each(TYPES.flatMap((type) => [[type, false], [type, true]]))('of %s (big-endian: %s) with odd offsets and padded rows', (type, big) => {
    const offsets = { z: 1, y: 11, x: 20 }, pointStep = 29, rowStep = 2 * pointStep + 5;
    const expected = type.startsWith('U') ? [2, 3, 4, 200] : [2, 3, 4, -100];
    const data = new Uint8Array(2 * rowStep).fill(0x41), view = new DataView(data.buffer);
    expected.forEach((x, i) => {
      const at = Math.floor(i / 2) * rowStep + (i % 2) * pointStep;
      for (const [name, value] of Object.entries({ x, y: 1, z: 0 })) view[`set${type}`](at + offsets[name], value, !big);
    });
    const fields = Object.entries(offsets).map(([name, offset]) => ({ name, offset, datatype: TYPES.indexOf(type) + 1 }));
    const layout = { height: 2, width: 2, fields, is_bigendian: big, point_step: pointStep, row_step: rowStep, data };
    expect(xs(ready().cloud([], { layout })).sort()).toEqual(expected.sort());
  });

  const fieldsWith = (z) => [{ name: 'x', datatype: 7 }, { name: 'y', datatype: 7 }, { name: 'z', datatype: 7, ...z }];
  test.each([
    { width: 3 }, { width: 1, row_step: 0 }, { width: 0 }, { height: 0 }, { point_step: 0 }, { height: 2, row_step: 0 },
    { fields: fieldsWith({ name: 'w' }) }, { fields: fieldsWith({ offset: 9 }) }, { fields: fieldsWith({ datatype: 0 }) },
  ])('of two points with %j stops the robot', (layout) => expectStopped(ready().cloud([[1, 0, 0], [2, 0, 0]], { layout }), { kind: 'invalid' }));

  test('loses no point between batches', () => {
    const returns = [2047, 2048, 4095, 4096, 9999];
    const points = Array.from({ length: 10_000 }, (_, i) => returns.includes(i) ? [i / 1000, i % 7, 0] : [NaN, 0, 0]);
    expect(xs(ready().cloud(points)).sort()).toEqual([2.047, 2.048, 4.095, 4.096, 9.999]);
  });

  test.each([['x', 'camera', [-Infinity, 0, 0]], ['z', 'camera_optical', [0, 0, -Infinity]]])('with −Inf in %s shows something too near', (_, frame, tooNear) => {
    const rotation = frame === 'camera' ? yawed(0) : { x: -0.5, y: 0.5, z: -0.5, w: 0.5 };
    const rig = ready({ footprint: '[[0.3, 0.2], [0.3, -0.2], [-0.3, -0.2], [-0.3, 0.2]]' }).mount('base_link', frame, { x: 0.28, rotation });
    expect(gapTo(rig.cloud([tooNear, tooNear, [1, 0, 3]], { frame }).seen, 0.35, 0)).toBeLessThan(0.1);
  });

  test('from a lidar, with −Inf for a miss behind it, shows nothing too near', () => {
    const misses = [[-Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
    expect(xs(ready({ robot_radius: 0.3 }).cloud([...misses, [-2, 0, 0]]))).toEqual([-2]);
  });

  test('in an optical frame, with x forward, stops the robot with the cure', () => {
    const rig = ready().mount('base_link', 'camera_optical', { rotation: { x: -0.5, y: 0.5, z: -0.5, w: 0.5 } });
    expectStopped(rig.cloud([[2, 1, 0.5], [2, -1, -0.2]], { frame: 'camera_optical' }), { kind: 'invalid' }, 'gz_frame_id');
  });

  test('in a fixed frame that keeps arriving is remembered', () => {
    const rig = ready();
    for (let i = 0; i < 25; i++) rig.wait(0.1).odom().cloud(i < 4 ? [[1, 1, 0], [2, -1, 0]] : [[2, -1, 0]], { frame: 'odom' }).cycle();
    expect(rig.seen.filter(({ remembered }) => remembered)).toMatchObject([nearPoint(1, 1)]);
  });

  test('of one row needs no row_step', () => expectNoFault(ready().cloud([[1, 0, 0]], { layout: { row_step: 0 } })));

  test('of 1080p is within the limits', () => {
    const data = new Uint8Array(32 * 1920 * 1080), layout = { width: 1920, height: 1080, point_step: 32, row_step: 32 * 1920, data };
    new Float32Array(data.buffer).set([2, 0, 0], data.length / 4 - 8);
    expect(xs(ready().cloud([], { layout }))).toEqual([2]);
  });

  test('in a fixed frame keeps points that hide one another', () => {
    expect(xs(ready().cloud([[2, 0, 0], [4, 0, 0], [5, 0, -0.2]], { frame: 'odom' }))).toEqual([2, 4]);
  });

  test('past the limit is refused', () => {
    expectStopped(ready().cloud([], { layout: { width: LIMITS.points + 1 } }), { kind: 'too_large' }, String(LIMITS.points));
  });
});

test.each([[1, 0.5], [2, 3], [3, 30], [4, 1e5]])('a latched cloud loses no point (seed %d, within %d m)', (seed, reach) => {
  const random = seeded(seed), center = { x: random.between(-99, 99), y: random.between(-99, 99) };
  const offset = () => reach * random.between(-1, 1) * random.next() ** 3;
  const points = Array.from({ length: 30_000 }, () => [center.x + offset(), center.y + offset()]);
  const values = new Float64Array(points.flatMap((point) => [...point, 0]));
  const cloud = { kind: 'cloud', forEachBatch: (visit) => visit({ values, stride: 3, count: points.length }) };
  const poses = [{ offset: 0, fixedFromSensor: IDENTITY, fixedFromBase: { ...IDENTITY, translation: { ...center, z: 0 } } }];
  const { standing } = perceiveLatched('map', cloud, { time: 0, poses }, DEFAULT_PARAMETERS);
  const discs = Array.from({ length: standing.length / 5 }, (_, i) => standing.slice(5 * i, 5 * i + 3))
    .map(([x, y, radius]) => ({ x, y, radius }));
  expect(discs.length).toBeLessThanOrEqual(6000);
  expect(points.filter((_, i) => i % 50 === 0).filter(([x, y]) => gapTo(discs, x, y) > 1e-8)).toEqual([]);
  const coarseness = reach < 1 ? 1 : 8;
  const oversized = ({ x, y, radius }) => radius > coarseness * Math.max(0.036, 0.045 * Math.hypot(x - center.x, y - center.y));
  expect(discs.filter(oversized)).toEqual([]);
});

test('a vast box is covered whole by a bounded number of discs', () => {
  const discs = [];
  cover(box(IDENTITY, { x: 1e4, y: 1e4, z: 1 })[0], IDENTITY, discs);
  expect(discs.length).toBeLessThanOrEqual(2000);
  expect(gapTo(discs, 5000, -5000)).toBeLessThan(1e-6);
});

test('discs cover any box, however it lies, and an upright one closely', () => {
  const random = seeded(5);
  for (let trial = 0; trial < 300; trial++) {
    const size = { x: 6 * random.next() ** 2, y: random.pick([0, 0.05, 0.6, 3]) * random.next(), z: 2 * random.next() };
    const yaw = random.between(-4, 4), pitch = trial % 2 ? random.between(-2, 2) : 0;
    const discs = [], [shape] = box({ ...IDENTITY, rotation: { x: 0, y: Math.sin(pitch / 2), z: 0, w: Math.cos(pitch / 2) } }, size);
    expect(cover(shape, { translation: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, ...yawed(yaw) } }, discs)).toBe(true);

    const gap = (ahead, aside) =>
      gapTo(discs, ahead * Math.cos(yaw) - aside * Math.sin(yaw), ahead * Math.sin(yaw) + aside * Math.cos(yaw));
    const share = () => random.pick([-0.5, 0.5, random.between(-0.5, 0.5)]);
    for (let i = 0; i < 20; i++) {
      expect(gap(share() * size.x * Math.cos(pitch) + share() * size.z * Math.sin(pitch), share() * size.y)).toBeLessThan(1e-9);
    }
    const beyond = Math.min(gap(size.x / 2 + 0.25, share() * size.y), gap(share() * size.x, size.y / 2 + 0.25));
    expect(pitch !== 0 || beyond > 0).toBe(true);
  }
});
