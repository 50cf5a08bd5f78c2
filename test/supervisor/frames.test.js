import { LIMITS } from '../../src/messages/limits.js';
import { expectNoFault, expectStopped, near, nearPoint, Rig, serialize, START } from './rig.js';

const QUARTER = Math.PI / 2;

test('a list in the robot’s frame is placed with the pose at its stamp, and its motion is turned but not added to', () => {
  const rig = new Rig().odom({ x: 1, yaw: QUARTER }).wait(0.2).odom({ x: 1, y: 0.2, yaw: QUARTER });
  rig.obstacles([{ x: 3, vx: 1, ay: 2 }], { frame: '/base_link', stamp: START + 0.1 });
  expect(rig.seen).toMatchObject([{ ...nearPoint(0.99, 3.2), vx: near(-0.2), vy: near(1), ax: near(-2), ay: near(0) }]);
});

test('the pose is interpolated the short way across ±π', () => {
  const rig = new Rig().odom({ yaw: Math.PI - 0.1 }).wait(0.2).odom({ yaw: 0.1 - Math.PI });
  expect(rig.obstacles([{ x: 3 }], { frame: 'base_link', stamp: START + 0.1 }).seen).toMatchObject([nearPoint(-3, 0)]);
});

test.each([
  ['backwards', { x: -0.2, yaw: Math.PI }, [nearPoint(-2.2, 0), nearPoint(-0.2, -3)]],
  ['upside down', { x: 0.2, z: 0.1, rotation: { x: 1, w: 0 } }, [nearPoint(2.2, 0), nearPoint(0.2, -3)]],
])('a laser mounted %s', (_, mount, points) => {
  expect(new Rig().mount('base_link', 'laser', mount).odom().scan([2, 3], { frame: 'laser' }).seen).toMatchObject(points);
});

test('a mount that is corrected counts from the next message on', () => {
  const rig = new Rig().mount('base_link', 'laser', { x: 0.1 }).odom();
  expect(rig.obstacles([{ x: 2 }], { frame: 'laser' }).seen).toMatchObject([nearPoint(2.1, 0)]);
  expect(rig.mount('base_link', 'laser', { x: 0.3 }).obstacles([{ x: 2 }], { frame: 'laser' }).seen).toMatchObject([nearPoint(2.3, 0)]);
});

test('a camera’s optical frame, through a chain that goes up and down again', () => {
  const rig = new Rig().mount('footprint', 'base_link', { x: 0.5, z: 0.3 }).mount('footprint', 'camera', { x: 1, z: 0.4 });
  rig.mount('camera', 'optical', { rotation: { x: -0.5, y: 0.5, z: -0.5, w: 0.5 } }).tf('odom', 'footprint', { x: 99 }).odom({ y: 10 });
  expect(rig.cloud([[1, 0, 2], [0, 0.5, 3]], { frame: 'optical' }).seen).toMatchObject([nearPoint(2.5, 9)]);
});

test('a moving link is interpolated at the stamp, whatever order its samples come in', () => {
  const rig = new Rig().wait(0.2).odom().tf('map', 'odom', { x: 2 }).tf('map', 'odom', { x: 1, stamp: START });
  expect(rig.obstacles([{ x: 5 }], { frame: 'map', stamp: START + 0.05 }).seen).toMatchObject([nearPoint(3.75, 0)]);
});

test('a transform dated ahead, as AMCL’s is, serves from its first message, and one on another clock does not', () => {
  const placed = (options) => new Rig().odom().tf('map', 'odom', options).obstacles([{ x: 5 }], { frame: 'map' });
  expectNoFault(placed({ stamp: START + 1 }));
  expectStopped(placed({ stamp: START + 60 }), { kind: 'late_transform' });
  expectNoFault(placed({ stamp: START + 60, clockOffset: 60 }));
});

test('a missing transform stops the robot and names the frames, until it arrives', () => {
  const rig = new Rig().healthy().scan([2], { frame: 'laser' });
  const frames = { source: 'laser', fixed: 'odom', base: 'base_link' };
  expectStopped(rig, { kind: 'no_transform', topic: 'obstacles', frames }, /"laser".*"base_link".*"odom"/);
  expectStopped(rig.mount('base_link', 'laser', { x: NaN }), { kind: 'no_transform' });
  expect(rig.mount('base_link', 'laser').cycle()).toMatchObject({ faults: [], obstacles: [{ x: 2 }] });
});

test('an empty list needs no frame, and any other does', () => {
  expectNoFault(new Rig().odom().obstacles([], { frame: '' }));
  expectStopped(new Rig().odom().obstacles([{ x: 1 }], { frame: '' }), { kind: 'no_transform' });
});

test('an assumed transform keeps the links that are known', () => {
  const rig = new Rig().mount('mast', 'laser', { x: 1 }).odom().scan([2], { frame: 'laser' });
  rig.supervisor.assumeTransform('laser');
  rig.supervisor.assumeTransform('odom');
  expect(rig.cycle()).toMatchObject({ faults: [], obstacles: [{ x: 3 }] });
});

test('a loop in the tree does not hang', () => {
  expectStopped(new Rig().odom().mount('a', 'b').mount('b', 'a').obstacles([], { frame: 'a' }), { kind: 'no_transform' });
});

describe('a transform that has not arrived yet', () => {
  test('is extrapolated for a moment, so the newest obstacles count at once', () => {
    const rig = new Rig().odom().wait(0.1).odom({ yaw: 0.1 }).wait(0.05).scan([2]);
    expect(rig.cycle()).toMatchObject({ faults: [], obstacles: [nearPoint(2 * Math.cos(0.15), 2 * Math.sin(0.15))] });
  });

  test('never makes the robot stutter, though tf always lags by several scans', () => {
    const rig = new Rig();
    for (let step = 0; step < 80; step++) {
      const lagging = rig.wait(0.025).now - 0.25;
      rig.odom().tf('base_link', 'head', { x: lagging - START, stamp: lagging }).scan([5 - (rig.now - START)], { frame: 'head' });
      const { faults, obstacles } = rig.cycle();
      expect(step < 12 || (faults.length === 0 && Math.abs(obstacles[0].x - 5) < 1e-5)).toBe(true);
    }
  });

  test('is not waited for once its message is too old to use', () => {
    const rig = new Rig().tf('base_link', 'head').wait(0.2).odom().scan([2], { frame: 'head' }).wait(6).odom().scan([3], { frame: 'head' });
    expect(rig.seen).toEqual([]);
    rig.wait(0.2).odom().scan([4], { frame: 'head' }).tf('base_link', 'head', { stamp: rig.now - 0.2 });
    expect(rig.cycle()).toMatchObject({ faults: [], obstacles: [{ x: 3 }] });
  });

  test('stops the robot once the last placed message is too old, and is waited for afresh', () => {
    const rig = new Rig().odom().tf('base_link', 'head').scan([2], { frame: 'head' });
    const again = () => rig.wait(0.3).odom().scan([3], { frame: 'head' });
    expect(again().cycle()).toMatchObject({ faults: [], obstacles: [{ x: 2 }] });
    expectStopped(again(), { kind: 'late_transform', topic: 'obstacles' }, '"head"');
    expectNoFault(rig.tf('base_link', 'head'));
  });
});

test('too many frames stop the robot, until the abandoned ones make room', () => {
  const rig = new Rig();
  const transforms = Array.from({ length: LIMITS.frames }, (_, i) => ({ header: rig.header(), child_frame_id: `object${i}` }));
  expectNoFault(rig.receive('tf', serialize('tf2_msgs/msg/TFMessage', { transforms })).healthy());
  expectStopped(rig.mount('odom', 'one_more'), { kind: 'too_large', topic: '/tf_static' }, String(LIMITS.frames));
  expectStopped(rig.wait(2).healthy().tf('odom', 'one_more').tf('odom', 'object0'), { kind: 'too_large', topic: '/tf' });
  expectNoFault(rig.wait(11).tf('odom', 'one_more').healthy());
});

describe('a jump in odometry', () => {
  test.each([
    ['of position', { x: 5, y: 1 }, nearPoint(7, 1)],
    ['of heading', { yaw: 1 }, nearPoint(2 * Math.cos(1), 2 * Math.sin(1))],
    ['to another frame', { x: 0.05, frame: 'world' }, nearPoint(2.05, 0)],
  ])('%s takes what the robot saw along, and is not taken for speed', (_, pose, point) => {
    const rig = new Rig().odom().scan([2]).wait(0.02).odom(pose).wait(0.1);
    expect(rig.cycle()).toMatchObject({ faults: [], obstacles: [point], result: { h: near(1.98) } });
  });

  test('places a scan that was taken before it and arrives after', () => {
    const rig = new Rig().odom().wait(0.02).odom({ x: 5 }).scan([2], { stamp: START });
    expect(rig.seen).toMatchObject([nearPoint(7, 0)]);
  });

  test('stops the robot until obstacles in the fixed frame are sent again, and leaves no ghost', () => {
    const rig = new Rig().odom().obstacles([{ id: 1, x: 2 }]).wait(0.02).odom({ x: 5 });
    expectStopped(rig, { kind: 'odometry_jump', topic: 'obstacles' });
    expect(rig.obstacles([{ id: 2, x: 7 }]).cycle()).toMatchObject({ faults: [], obstacles: [{ id: 2 }] });
  });

  test('is not seen in fast running, nor across ±π', () => {
    const rig = new Rig({ v_max: 4, omega_max: 6 }).odom({ yaw: 3 }).obstacles([{ x: 20 }]);
    expectNoFault(rig.wait(0.1).odom({ x: 0.6, yaw: 3.9 - 2 * Math.PI }));
  });
});

describe('the body', () => {
  const MOUNT = { x: 0.1, z: 0.2, yaw: Math.PI };
  const ofLidar = (rig) => rig.odom({ x: 1.1, z: 0.2, yaw: Math.PI, child: 'laser' });
  const BODY = { baseFrame: 'base_link', pose: { ...nearPoint(1, 0), yaw: near(0) }, obstacles: [nearPoint(3, 0)], warnings: [] };

  test('is base_frame, though the odometry is that of a lidar mounted backwards, and though the mount comes late', () => {
    const rig = ofLidar(new Rig()).obstacles([{ x: 3 }]);
    expect(rig.cycle()).toMatchObject({ baseFrame: 'laser', warnings: [expect.stringContaining('"laser" is taken for the body')] });
    expect(ofLidar(rig.mount('base_link', 'laser', MOUNT).wait(0.02)).cycle()).toMatchObject({ ...BODY, faults: [] });
    expect(rig.obstacles([{ x: -1.9 }], { frame: 'laser' }).cycle()).toMatchObject(BODY);
  });

  test.each([
    ['claims the lidar for its child', (rig) => rig.tf('odom', 'laser', { x: 9 })],
    ['hangs its own frame under the lidar', (rig) => rig.tf('laser', 'odom', { x: 9 })],
  ])('is found though the estimator %s in tf', (_, publish) => {
    const rig = ofLidar(publish(new Rig().mount('base_link', 'laser', MOUNT)));
    expect(rig.obstacles([{ x: -1.9 }], { frame: 'laser' }).cycle()).toMatchObject(BODY);
  });

  test('has the speeds that follow from the lidar’s', () => {
    const odometry = { child_frame_id: 'laser', twist: { twist: { linear: { x: -0.5, y: -0.1 }, angular: { z: 1 } } } };
    const rig = new Rig().mount('base_link', 'laser', MOUNT);
    rig.receive('odometry', serialize('nav_msgs/msg/Odometry', odometry));
    expect(rig.cycle().measured).toEqual({ v: near(0.5), lateral: near(0), omega: near(1) });
  });

  test('is not taken from another estimator that tf joins through the world', () => {
    const rig = new Rig().tf('odom', 'base_link', { x: 9 }).tf('odom', 'trunk').odom({ child: 'trunk' });
    expect(rig.cycle()).toMatchObject({ baseFrame: 'trunk', pose: { x: 0 }, warnings: [] });
  });

  test('above a frame on the ground draws a warning if min_height was meant for that frame', () => {
    const warnings = (min_height) =>
      new Rig({ min_height }).mount('base_footprint', 'base_link', { z: 0.3 }).odom({ child: 'base_footprint' }).cycle().warnings;
    expect([-0.15, 0.1].map(warnings)).toEqual([[], [expect.stringContaining('low obstacles are missed')]]);
  });
});

describe('a pose from tf alone', () => {
  const fromTf = () => new Rig({ pose_source: 'tf' }).mount('base_footprint', 'base_link', { x: 0.5 });

  test('is followed along the chain, whatever odom says, and places a sensor’s obstacles', () => {
    const rig = fromTf().tf('odom', 'base_footprint', { x: 1 }).odom({ x: 50 }).obstacles([{ x: 2 }], { frame: 'base_link' });
    expect(rig.cycle()).toMatchObject({ faults: [], pose: { x: 1.5 }, obstacles: [{ x: 3.5 }] });
    expect(rig.wait(0.1).tf('odom', 'base_footprint', { x: 1.1 }).cycle()).toMatchObject({ faults: [], pose: { x: near(1.6) } });
  });

  test('times out while other links go on, and cannot be static', () => {
    const rig = fromTf().tf('odom', 'base_footprint').wait(0.31).tf('base_link', 'hip').obstacles();
    expectStopped(rig, { kind: 'silent', topic: '/tf' }, '"odom" to "base_link"');
    expectStopped(fromTf().mount('odom', 'base_footprint').obstacles(), { kind: 'missing', topic: '/tf' });
  });
});
