import { resolveParameters } from '../../src/common/parameters/index.js';
import { Fusion } from '../../src/perception/fusion.js';
import { NOTHING } from '../../src/perception/percept.js';
import { gapTo, near, Rig } from '../supervisor/rig.js';
import { FOOTPRINT } from './support/drive.js';

const PARAMETERS = resolveParameters({ footprint: FOOTPRINT });
const WALKER = { id: 1, x: 2, y: 0, vx: -1, vy: 0, radius: 0.25, sensor: 0, remembered: false };
const fuse = (percepts, tracked = [], now = 0) =>
  new Fusion().at(now, { x: 0, y: 0, yaw: 0 }, percepts.map((percept) => ({ ...NOTHING, topics: ['scan'], ...percept })), tracked, PARAMETERS);

test('a body is carried on to now', () => {
  expect(fuse([{ bodies: [WALKER] }], [], 0.25).obstacles).toMatchObject([{ id: 'scan#1', x: 1.75, vx: -1, kind: 'body' }]);
});

test('a person whom a tracker reports too counts once', () => {
  const tracked = [{ id: 7, x: 2, y: 0.05, vx: -1.1, vy: 0, radius: 0.2 }];
  expect(fuse([{ bodies: [WALKER] }], tracked).obstacles).toMatchObject([{ id: 7, vx: -1.1 }]);
});

test.each([['elsewhere', { y: 0.5, vx: -1 }], ['standing', { y: 0, vx: 0 }]])('a tracker’s disc that is %s hides no walker', (_, disc) => {
  expect(fuse([{ bodies: [WALKER] }], [{ x: 2, vy: 0, radius: 0.3, ...disc }]).obstacles).toHaveLength(2);
});

test('only what is in the lane shortens the room ahead', () => {
  const roomWith = (y, nearestInView) => fuse([{ standing: [1, y, 0, 0, 0], nearestInView }]).roomAhead;
  expect([roomWith(0.1, 0.65), roomWith(0.3, 0.65), roomWith(0.1, 0.3)]).toEqual([near(0.35), Infinity, Infinity]);
});

test('space that any sensor has seen is not unseen', () => {
  const rig = new Rig({ footprint: FOOTPRINT, obstacle_topics: ['front', 'rear'] }).odom();
  const half = (topic, angle_min) =>
    rig.scan(Array(200).fill(Infinity), { topic, scanner: { angle_min, angle_increment: 0.018 } }).cycle().unseen;
  expect(half('front', -1.8).length).toBeGreaterThan(20);
  expect(half('rear', 1.35)).toEqual([]);
});

describe('a ranger', () => {
  const ranging = (range, limits) =>
    new Rig().odom().sense('sensor_msgs/msg/Range', { field_of_view: 0.5, min_range: 0.25, max_range: 4, range, ...limits }, { frame: 'base_link' });

  test('puts its echo on the whole arc', () => {
    const { seen } = ranging(2);
    for (const angle of [-0.25, -0.1, 0, 0.25]) expect(gapTo(seen, 2 * Math.cos(angle), 2 * Math.sin(angle))).toBeLessThan(0.03);
    expect(gapTo(seen, 2 * Math.cos(0.35), 2 * Math.sin(0.35))).toBeGreaterThan(0.1);
  });

  test.each([Infinity, 4, 5])('that sends %d is clear', (range) => expect(ranging(range).cycle()).toMatchObject({ faults: [], obstacles: [] }));

  test('may be a switch', () => {
    const [closed, open] = [-Infinity, Infinity].map((range) => ranging(range, { max_range: 0.25, field_of_view: 0 }).seen);
    expect([closed, open]).toMatchObject([[{ x: near(0.25), y: near(0) }], []]);
  });

  test.each([[NaN, {}, 'blind'], [1, { field_of_view: 30 }, 'invalid'], [1, { max_range: 0.1 }, 'invalid']])('that sends %d with %j is %s', (range, limits, kind) => {
    expect(ranging(range, limits).cycle().faults).toMatchObject([{ kind }]);
  });
});
