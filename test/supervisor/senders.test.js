import { seeded } from '../support/random.js';
import { expectStopped, near, nearPoint, Rig } from './rig.js';

const POINTS = 8;
const STANDING = { vx: 0, vy: 0 };

/** Sends a message ten times a second, and gives what was seen after each. */
const watch = (seconds, send, rig = new Rig()) => Array.from({ length: 10 * seconds }, (_, i) => send(rig.wait(0.1), i / 10).seen);

describe('a detection', () => {
  const PIXELS = { center: { position: { x: 208, y: 208 } }, size: { x: 150, y: 416, z: 0.01 } };
  const resultAt = (position) => [{ pose: { pose: { position } } }];
  const detect = (detection, rig = new Rig()) => rig.mount('base_link', 'optical', { rotation: { x: -0.5, y: 0.5, z: -0.5, w: 0.5 } })
    .odom().sense('vision_msgs/msg/Detection3DArray', { detections: [detection] }, { frame: 'optical' });

  test.each([PIXELS, { ...PIXELS, size: { x: 2, y: 3, z: 0.01 } }])('whose box is in pixels is where its result says', (bbox) => {
    expect(detect({ bbox, results: resultAt({ x: 0.1, z: 0.8 }) }).seen).toMatchObject([{ ...nearPoint(0.8, -0.1), radius: 0.3 }]);
  });

  test('stops the robot if nothing in it is surely in metres', () => {
    expectStopped(detect({ bbox: PIXELS, results: resultAt({}) }), { kind: 'invalid' }, 'in pixels');
    const bbox = { center: { position: { z: 9 } }, size: { x: 1, y: 1, z: 1 } };
    expectStopped(detect({ bbox, results: resultAt({ z: 2 }) }), { kind: 'invalid' }, 'unclear which is in metres');
    expect(detect({ bbox, results: resultAt({ z: 8.6 }) }).cycle()).toMatchObject({ faults: [], result: { h: near(8.4, 0) } });
  });

  test('gets a velocity with no identity', () => {
    const seen = watch(1, (rig, t) => detect({ bbox: PIXELS, results: resultAt({ z: 5 - t }) }, rig));
    expect(seen.at(-1)).toMatchObject([{ vx: near(-1), vy: near(0) }]);
  });
});

describe('a marker of points, with no pose, in the frame of a walking robot', () => {
  const seenAs = (pointsAt) => watch(1, (rig, t) =>
    rig.odom({ x: 0.5 * t }).markers([{ type: POINTS, frame: 'base_link', points: pointsAt(t) }])).at(-1)[0];

  test('moves as its points do', () => {
    const pair = (x) => [{ x, y: 0.1 }, { x, y: -0.1 }];
    expect(seenAs((t) => pair(5 - 0.5 * t))).toMatchObject(STANDING);
    expect(seenAs((t) => pair(5 - 1.7 * t))).toMatchObject({ vx: near(-1.2), vy: near(0) });
  });

  test('stands if it is the part of a wall that is in view', () => {
    expect(seenAs(() => [-3, 0, 3].map((x) => ({ x, y: 1 })))).toMatchObject(STANDING);
  });
});

describe('objects that are numbered anew in each message', () => {
  const numbered = (rig, list) => rig.odom().markers(list.map((one, id) => ({ ...one, id })));

  test.each([1, 2, 6])('stand if they are the nearest %d posts of a fence', (count) => {
    const fence = Array.from({ length: 24 }, (_, i) => ({ x: i / 2, y: 1 }));
    const nearest = (x) => fence.toSorted((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x)).slice(0, count);
    const seen = watch(10, (rig, t) => numbered(rig, nearest(2 + 0.6 * t))).flat();
    expect(seen.filter(({ vx, vy }) => vx !== 0 || vy !== 0)).toEqual([]);
  });

  test.each([1, 2, 3])('each keep their own velocity, in any order (seed %d)', (seed) => {
    const random = seeded(seed), speeds = Array.from({ length: 8 }, (_, lane) => lane % 2 ? random.between(0.6, 2) : 0);
    const shuffled = (t) => speeds.map((speed, y) => ({ x: speed * t, y, order: random.next() })).sort((a, b) => a.order - b.order);
    const seen = watch(2, (rig, t) => numbered(rig, shuffled(t))).at(-1).toSorted((a, b) => a.y - b.y);
    expect(seen.map(({ vx }) => vx)).toEqual(speeds.map((speed) => near(speed)));
  });

  test('unlike those with true identities, which may be fast and cross', () => {
    const seen = watch(2, (rig, t) => numbered(rig, [{ x: 7 * t - 7 }, { x: 1 - t }]));
    for (const now of seen.slice(5)) expect(now).toMatchObject([{ vx: near(7) }, { vx: near(-1) }]);
  });
});

test('obstacle_detector as the only live source draws a warning', () => {
  const detector = (parameters) => new Rig(parameters).odom().sense('obstacle_detector/msg/Obstacles', {});
  const withScan = { obstacle_topics: ['obstacles', 'other'] }, warned = [expect.stringContaining('add the scan')];
  expect(detector().cycle().warnings).toEqual(warned);
  expect(detector({ ...withScan, latched_topics: ['other'] }).obstacles([], { topic: 'other' }).cycle().warnings).toEqual(warned);
  expect(detector(withScan).scan([2], { topic: 'other' }).cycle().warnings).toEqual([]);
});
