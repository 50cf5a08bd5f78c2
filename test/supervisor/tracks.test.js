import { LIMITS } from '../../src/messages/limits.js';
import { VelocityEstimator } from '../../src/perception/objects/velocity.js';
import { seeded } from '../support/random.js';
import { expectNoFault, expectStopped, gapTo, near, nearPoint, Rig, START, yawed } from './rig.js';

const ids = (rig) => rig.seen.map(({ id }) => id).sort();

test('obstacles are carried forward from their stamp, but not for ever', () => {
  const rig = new Rig().odom().obstacles([{ x: 5, vx: -1, ax: 1, ay: 2 }], { stamp: START - 0.1 }).wait(0.1);
  expect(rig.seen).toMatchObject([{ ...nearPoint(4.82, 0.04), vx: near(-0.8), vy: near(0.4) }]);
  expect(rig.wait(1000).seen).toMatchObject([nearPoint(4.5, 1)]);
});

test('a list with a bad stamp leaves no track behind', () => {
  const rig = new Rig().odom().obstacles([{ id: 1, x: 5 }], { stamp: START + 60 }).obstacles([{ id: 2, x: 5 }], { stamp: START - 60 });
  expect(rig.obstacles([]).seen).toEqual([]);
});

test('what stands still is not rebuilt each cycle', () => {
  const rig = new Rig().odom().scan([2]);
  expect(rig.seen[0]).toBe(rig.wait(0.3).seen[0]);
});

describe('a lost track', () => {
  test('coasts for track_memory, and then goes', () => {
    const rig = new Rig().odom().obstacles([{ id: 1, x: 5, vx: 1 }]).wait(0.1).obstacles([]);
    expect(rig.wait(0.4).obstacles([]).seen).toMatchObject([{ id: 1, x: near(5.5) }]);
    expect(rig.wait(0.11).seen).toEqual([]);
  });

  test('from before an outage does not haunt the first message after', () => {
    expect(new Rig().odom().obstacles([{ id: 1, x: 5 }]).wait(5).odom().obstacles([]).seen).toEqual([]);
  });

  test('is not doubled when it returns, nor kept with no memory', () => {
    const rig = new Rig().odom().obstacles([{ id: 1, x: 5 }]).obstacles([]).obstacles([{ id: 1, x: 6 }]);
    expect(rig.seen).toMatchObject([{ x: 6 }]);
    rig.supervisor.configure({ track_memory: 0 });
    expect(rig.obstacles([]).seen).toEqual([]);
  });
});

test('obstacles that share an identity are all kept', () => {
  const rig = new Rig().odom().obstacles([{ x: 1 }, { x: 2 }, { x: 3 }]);
  expect(rig.seen).toMatchObject([{ x: 1 }, { x: 2 }, { x: 3 }]);
  expect(rig.obstacles([]).seen).toEqual([]);
});

test('too many obstacles stop the robot, in one message or with those just lost', () => {
  const crowd = (count, first = 0) => Array.from({ length: count }, (_, i) => ({ id: first + i, x: 50 }));
  const rig = new Rig().odom();
  expectStopped(rig.obstacles(crowd(LIMITS.obstacles + 1)), { kind: 'too_large', topic: 'obstacles' }, String(LIMITS.obstacles));
  expectNoFault(rig.obstacles(crowd(LIMITS.obstacles)));
  expectStopped(rig.obstacles(crowd(1, LIMITS.obstacles)), { kind: 'too_large' });
  expectNoFault(rig.wait(0.6).odom().obstacles(crowd(1, LIMITS.obstacles)));
});

describe('velocity', () => {
  function estimates({ seed, rate, noise, seconds, at }) {
    const random = seeded(seed), estimator = new VelocityEstimator();
    const gauss = () => noise * Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    return Array.from({ length: seconds * rate }, (_, i) =>
      estimator.update(1.7e9 + i / rate, { x: 5e5 + at(i / rate) + gauss(), y: 4e6 + gauss() }) ?? { x: 0, y: 0 });
  }

  test.each([[5, 0.03], [10, 0.03], [10, 0.1], [30, 0.05], [100, 0.05]])('of a standing thing, at %d Hz with %d m of noise, stays zero', (rate, noise) => {
    const found = estimates({ seed: rate, rate, noise, seconds: 200, at: () => 0 });
    expect(found.filter(({ x, y }) => x !== 0 || y !== 0).length / found.length).toBeLessThan(0.015);
  });

  test.each([5, 10, 30, 100])('of a walker is found within a second at %d Hz, and returns to zero', (rate) => {
    const found = estimates({ seed: rate, rate, noise: 0.02, seconds: 6, at: (t) => 1.2 * Math.min(t, 4) });
    for (const { x, y } of found.slice(rate, 4 * rate)) expect(Math.hypot(x - 1.2, y)).toBeLessThan(0.2);
    expect(found.at(-1)).toEqual({ x: 0, y: 0 });
  });

  test('is found for a slow sender, and not for a creep', () => {
    const exact = (rate, at) => estimates({ seed: 1, rate, noise: 0, seconds: 3, at });
    expect(exact(1, (t) => t).at(-1).x).toBeCloseTo(1);
    expect(exact(30, (t) => 0.09 * t).at(-1).x).toBe(0);
  });

  test('ignores a position that comes twice or out of order', () => {
    const estimator = new VelocityEstimator();
    for (let step = 0; step <= 5; step++) estimator.update(step / 10, { x: step / 10, y: 0 });
    for (const time of [0.5, 0.3]) expect(estimator.update(time, { x: 0.7, y: 0 }).x).toBeCloseTo(1);
  });

  test('is over the ground, though the robot that sees it moves', () => {
    const rig = new Rig();
    for (let t = 0; t < 1; t += 0.1) {
      rig.wait(0.1).odom({ x: t }).markers([{ id: 1, x: 5 - t, frame: 'base_link' }, { id: 2, x: 5 - t, y: -t, frame: 'base_link' }]);
    }
    expect(rig.seen).toMatchObject([{ vx: 0, vy: 0 }, { vx: near(0), vy: near(-1) }]);
    expect(rig.wait(0.6).markers([]).seen[1]).toMatchObject({ y: near(-1), vy: 0 });
  });
});

describe('markers', () => {
  const DELETE = 2, DELETE_ALL = 3;
  const three = () => new Rig({ track_memory: 0 }).odom().markers([{ ns: 'a', id: 1 }, { ns: 'a', id: 2 }]).markers([{ ns: 'b', id: 1 }]);

  test('add up until they are deleted', () => {
    expect(ids(three().markers([]))).toEqual(['a/1', 'a/2', 'b/1']);
    expect(ids(three().markers([{ ns: 'a', id: 1, action: DELETE }]))).toEqual(['a/2', 'b/1']);
    expect(ids(three().markers([{ ns: 'a', action: DELETE_ALL }]))).toEqual(['b/1']);
    expect(ids(three().markers([{ ns: 'c' }, { action: DELETE_ALL }, { ns: 'd' }]))).toEqual(['d/0']);
    expect(ids(three().markers([{ ns: 'a', id: 1, action: DELETE }, { ns: 'a', id: 1 }]))).toEqual(['a/1', 'a/2', 'b/1']);
  });

  test('end with their lifetime, between messages too', () => {
    const rig = new Rig({ track_memory: 0 }).odom().markers([{ id: 1, lifetime: 0.1 }, { id: 2 }]);
    expect(ids(rig.wait(0.09))).toEqual(['/1', '/2']);
    expect(ids(rig.wait(0.02))).toEqual(['/2']);
  });

  test('count towards the limit while they live, placed or not, and no longer', () => {
    const many = Array.from({ length: LIMITS.obstacles / 2 + 1 }, (_, id) => ({ id, lifetime: 0.1, frame: 'nowhere' }));
    const others = many.map((marker) => ({ ...marker, ns: 'other' }));
    const rig = new Rig().odom().markers(many);
    expectStopped(rig.markers(others), { kind: 'too_large' });
    expectStopped(rig.wait(0.2).markers(others), { kind: 'no_transform' });
  });

  test('that are sent again with their first stamp are placed with the present pose', () => {
    const rig = new Rig().odom().wait(2).odom({ x: 1 }).markers([{ id: 1, x: 5, stamp: START, frame: 'base_link' }, { id: 2 }]);
    expect(rig.seen[0].x).toBeCloseTo(6);
  });

  test('are judged by the newest stamp, and need messages to keep coming', () => {
    expectNoFault(new Rig().odom().markers([{ id: 1, stamp: 1, frame: 'base_link' }, { id: 2 }]));
    expectNoFault(new Rig().odom().markers([{ id: 1, stamp: 1 }, { id: 2, stamp: 0 }]));
    expectStopped(new Rig().odom().markers([{ stamp: 1 }]), { kind: 'stale' });
    expectStopped(three().wait(0.6).odom(), { kind: 'silent' });
  });

  test('left in the robot’s frame stay where they were seen, through a jump too, unless they are locked to it', () => {
    const rig = new Rig().odom().markers([{ id: 1, x: 30, frame: 'base_link' }, { id: 2, x: 30, frame: 'base_link', frame_locked: true }]);
    for (let x = 1; x <= 10; x++) rig.wait(1).odom({ x }).markers([]);
    expect(rig.seen).toMatchObject([nearPoint(30, 0), nearPoint(40, 0)]);
    expect(rig.wait(0.02).odom({ x: 0 }).seen).toMatchObject([nearPoint(20, 0), nearPoint(30, 0)]);
  });

  test('left in a map follow it', () => {
    const rig = new Rig().odom().tf('map', 'odom').markers([{ x: 4, frame: 'map' }]);
    expect(rig.wait(9).odom().tf('map', 'odom', { x: 1 }).markers([]).seen).toMatchObject([{ x: 3 }]);
  });

  test('that are broken stop the robot until they are replaced', () => {
    const rig = new Rig().odom().markers([{ id: 1, x: NaN }]).markers([{ id: 2 }]);
    expectStopped(rig, { kind: 'invalid' });
    expectNoFault(rig.markers([{ id: 1, x: 1 }]));
    expectStopped(rig.markers([{ type: 99 }]), { kind: 'invalid' }, '99');
  });

  const corner = [{ x: 0, y: 0 }, { x: 2, y: 0 }, { x: 2, y: 2 }, { x: 4, y: 2 }];
  test.each([
    ['cube', { type: 1, scale: { x: 4, y: 0.2, z: 1 }, orientation: yawed(Math.PI / 2) }, [[0.1, 2], [-0.1, -2]], [1, 0]],
    ['mesh', { type: 10, scale: { x: 1, y: 1, z: 1 }, orientation: { w: 0 } }, [[0.5, 0.5]], [1, 0]],
    ['tall sphere', { type: 2, scale: { x: 1, y: 1, z: 3 } }, [[0.5, 0]], [0.7, 0]],
    ['long sphere', { type: 2, scale: { x: 4, y: 0.4, z: 1 } }, [[2, 0]], [0, 0.5]],
    ['fallen cylinder', { scale: { x: 0.4, y: 0.4, z: 4 }, orientation: { y: 1, w: 1 } }, [[2, 0.2], [-2, 0]], [0, 0.5]],
    ['line strip', { type: 4, points: corner }, [[1, 0.25], [2, 1], [4, 2]], [1, 1]],
    ['line list', { type: 5, points: corner }, [[1, 0], [3, 2]], [2, 1]],
    ['cube list', { type: 6, points: corner }, [[2.25, 2.25]], [1, 0]],
    ['sphere list', { type: 7, points: corner }, [[4.25, 2]], [1, 0]],
    ['point list', { type: 8, scale: {}, points: corner }, [[4, 2]], [1, 0]],
    ['triangle list', { type: 11, scale: { x: 2, y: 1, z: 1 }, points: corner.slice(0, 3) }, [[2, 1], [4, 1]], [0, 2]],
  ])('a %s is covered', (_, marker, inside, outside) => {
    const discs = new Rig().odom().markers([{ x: 10, ...marker }]).seen;
    for (const [x, y] of inside) expect(gapTo(discs, 10 + x, y)).toBeLessThan(1e-9);
    expect(gapTo(discs, 10 + outside[0], outside[1])).toBeGreaterThan(0.1);
  });

  test('arrows, text and empty lists are not obstacles', () => {
    const markers = [0, 9, 12, 4].map((type) => ({ id: type, type }));
    expect(new Rig().odom().markers(markers).cycle()).toMatchObject({ faults: [], obstacles: [] });
  });

  test('that take too many discs stop the robot', () => {
    const walls = (first, count) => Array.from({ length: count }, (_, i) => ({ id: first + i, type: 1, scale: { x: 1e6 } }));
    expectStopped(new Rig().odom().markers(walls(0, 26)), { kind: 'too_large' }, String(LIMITS.discs));
    const points = Array(LIMITS.discs + 1).fill({});
    expectStopped(new Rig().odom().markers([{ type: 8, points }]), { kind: 'too_large' }, 'points in one marker');
    const rig = new Rig().odom();
    for (const first of [0, 20, 40]) rig.markers([{ action: DELETE_ALL }, ...walls(first, 20)]);
    expectStopped(rig, { kind: 'too_large' }, 'just lost');
  });
});
