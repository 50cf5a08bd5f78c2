import { expectNoFault, expectStopped, Rig } from './rig.js';

const LATCHED = { latched: true, stamp: 3 };
const DECLARED = { latched_topics: ['obstacles'] };
const ZONE = [{ x: 4 }];
const later = (rig, seconds = 60) => rig.wait(seconds).odom();

function repeat(rig, count, pause, list = ZONE) {
  for (let i = 0; i < count; i++) later(rig, pause).obstacles(list, { latched: true });
  return rig;
}

describe.each([
  ['declared', DECLARED, []],
  ['presumed', {}, [expect.stringContaining('name it in latched_topics')]],
])('a %s latched list', (_, parameters, warnings) => {
  test('never ages, and survives its coming first, a jump in odometry and a jump in time', () => {
    const rig = new Rig(parameters).obstacles(ZONE, LATCHED);
    const kept = { faults: [], warnings, obstacles: ZONE, ages: { obstacles: 0 } };
    expect(later(rig).cycle()).toMatchObject(kept);
    expect(rig.odom({ x: 9 }).cycle()).toMatchObject(kept);
    expect(later(rig, -100).cycle()).toMatchObject(kept);
  });

  test('follows its map as the localisation is corrected', () => {
    const rig = new Rig(parameters).odom().obstacles(ZONE, { ...LATCHED, frame: 'map' });
    expectStopped(rig, { kind: 'no_transform' });
    expect(rig.tf('map', 'odom', { x: 1 }).seen).toMatchObject([{ x: 3 }]);
    expect(later(rig.wait(1).tf('map', 'odom', { x: 2 })).seen).toMatchObject([{ x: 2 }]);
  });

  test('may be in a map that tf ties to the robot alone', () => {
    const rig = new Rig(parameters).odom().tf('map', 'base_link', { x: 1 }).obstacles(ZONE, { ...LATCHED, frame: 'map' });
    expect(later(rig).cycle()).toMatchObject({ faults: [], obstacles: [{ x: 3 }] });
  });

  test.each([['mount', 'world', 14], ['tf', 'world', 14], ['mount', 'odom', 3], ['tf', 'odom', 3]])(
    'holds in the middle of world → map → odom (first link by %s, odometry in %s)', (link, frame, x) => {
      const rig = new Rig(parameters)[link]('world', 'map', { x: 10 }).tf('map', 'odom', { x: 1 }).tf('odom', 'base_link');
      rig.odom({ frame }).obstacles(ZONE, { ...LATCHED, frame: 'map' });
      expect(rig.wait(60).odom({ frame, x: 1 }).cycle()).toMatchObject({ faults: [], obstacles: [{ x }] });
    });

  test('of points is not cut by the robot’s own box', () => {
    const rig = new Rig({ ...parameters, self_box: [-1, 1, -1, 1] }).odom().cloud([[0.5, 0, 0]], { ...LATCHED, frame: 'odom' });
    expect(later(rig).seen).toMatchObject([{ x: 0.5 }]);
  });

  test.each([
    ['moves', [{ x: 4, vx: 1 }], 'odom'], ['speeds up', [{ x: 4, ay: 1 }], 'odom'], ['is in the robot’s frame', ZONE, 'base_link'],
  ])('does time out if it %s', (_, list, frame) => {
    expectStopped(later(new Rig(parameters).odom().obstacles(list, { latched: true, frame })), { kind: 'silent', topic: 'obstacles' }, 'latched');
  });

  test('does not stand in for a newer one whose transform is late', () => {
    const rig = later(new Rig(parameters).odom().tf('map', 'odom').obstacles(ZONE, LATCHED));
    expectStopped(rig.obstacles([{ x: 1, vx: 1 }], { latched: true, frame: 'map' }), { kind: 'late_transform' });
  });

  test('may be replaced now and then, or come as a burst', () => {
    const rig = repeat(new Rig(parameters), 9, 0.001);
    for (const x of [3, 40, 7, 300, 5, 90]) {
      expect(later(rig.obstacles([{ x }], LATCHED), x).cycle()).toMatchObject({ faults: [], obstacles: [{ x }] });
    }
    expectNoFault(later(rig, 9999));
  });
});

describe('a declared list', () => {
  test('holds however often it was sent, by any publisher, and may be empty', () => {
    expectNoFault(later(repeat(new Rig(DECLARED), 30, 0.1)));
    expectNoFault(later(new Rig(DECLARED).obstacles([])));
  });

  test('is still required, and must be an obstacle topic', () => {
    expectStopped(new Rig(DECLARED).odom(), { kind: 'missing', topic: 'obstacles' });
    expect(new Rig({ latched_topics: ['zones'] }).cycle().warnings).toEqual([expect.stringContaining('latched_topics names zones')]);
  });
});

describe('a transient-local topic that is not declared', () => {
  test.each([[0.1, 0.5], [2, 4], [30, 60]])('and comes every %d s times out %d s after that ends', (pause, patience) => {
    const rig = repeat(new Rig(), 5, pause);
    expectNoFault(later(rig, 0.99 * patience));
    expectStopped(later(rig, 0.02 * patience), { kind: 'silent', topic: 'obstacles' }, 'latched_topics');
  });

  test('draws no warning while it is fresh', () => expect(repeat(new Rig(), 2, 0.1).cycle().warnings).toEqual([]));

  test('cannot keep the robot going on an empty list alone, though it may beside a live source', () => {
    expectStopped(later(repeat(new Rig(), 1, 0.1, []), 0.6), { kind: 'silent', topic: 'obstacles' }, 'latched_topics');
    expectNoFault(later(repeat(new Rig({ obstacle_topics: ['obstacles', 'live'] }), 1, 0.1, [])).obstacles([], { topic: 'live' }));
  });
});
