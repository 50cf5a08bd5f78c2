import { readControls } from '../../src/messages/controls.js';
import { INPUT_TYPES, readButton, readCommand, readSpeedLimit, readTransforms, stampOf } from '../../src/messages/inputs.js';
import { expectStopped, gapTo, near, nearPoint, Rig, serialize, yawed } from '../supervisor/rig.js';
import { SERIALIZED } from './serialized.js';

const MOVING = { vx: near(0.5), vy: near(-0.25) }, STANDING = { vx: 0, vy: 0 };
const OBSTACLES = [
  ['obstacles', 0.25, MOVING], ['obstacles_big_endian', 0.25, MOVING], ['scan', 0.02, STANDING], ['scan_big_endian', 0.02, STANDING],
  ['cloud', 0.02, STANDING], ['markers', 0.25, STANDING], ['markers_foxy', 0.25, STANDING], ['detections', 0.25, STANDING],
  ['detections_foxy', 0.25, STANDING], ['derived_objects', 0.25, MOVING], ['derived_objects_foxy', 0.25, MOVING],
  ['autoware', 0.25, MOVING], ['nav2', 0.25, MOVING], ['nav2_2020', 0.25, MOVING], ['obstacle_detector', 0.25, MOVING],
  ['people', 0.3, MOVING], ['mask', 0.05 * Math.SQRT1_2, STANDING], ['polygon', 0.025, STANDING],
];

describe('bytes from an independent serializer', () => {
  test('exist for every input type', () => {
    expect(Object.values(SERIALIZED).map(({ type }) => type)).toEqual(expect.arrayContaining(Object.values(INPUT_TYPES).flat()));
  });

  test.each(OBSTACLES)('%s', (name, radius, motion) => {
    const cycle = new Rig().odom({ x: 1, y: 2 }).receive('obstacles', SERIALIZED[name]).cycle();
    expect(cycle).toMatchObject({ faults: [], obstacles: [{ ...nearPoint(3, 4, 5), radius: near(radius), ...motion }] });
    expect(stampOf(SERIALIZED[name])).toBe(100);
  });

  test.each(['twist', 'twist_stamped'])('%s', (name) => expect(readCommand(SERIALIZED[name]).command).toEqual({ v: 0.5, vy: 0, omega: -0.25 }));

  test.each(['odometry', 'high_state', 'sport_mode_state'])('%s', (name) => {
    expect(new Rig().receive('odometry', SERIALIZED[name]).cycle()).toMatchObject({
      pose: { x: 3, y: 4, yaw: near(Math.PI / 2) }, measured: { v: 0.5, omega: -0.25, lateral: 0 }, fixedFrame: 'odom', baseFrame: 'base_link',
    });
  });

  test('high_state_sdk_3_2, whose speeds are summed', () => {
    const rig = new Rig({ base_frame: 'trunk' });
    for (let step = 0; step <= 10; step++) rig.wait(0.1).receive('odometry', SERIALIZED.high_state_sdk_3_2);
    expect(rig.cycle()).toMatchObject({ pose: { ...nearPoint(0, 0.5), yaw: near(Math.PI / 2) }, baseFrame: 'trunk' });
    // Nothing is known of the speed during an outage.
    expect(rig.wait(60).receive('odometry', SERIALIZED.high_state_sdk_3_2).cycle().pose.y).toBeCloseTo(0.75);
  });

  test.each(['livox_ros_driver2', 'livox_ros_driver', 'livox_interfaces'])('%s, which adds a miss', (name) => {
    const seen = (message) => new Rig().odom().receive('obstacles', message).seen;
    expect(seen(SERIALIZED[name])).toEqual(seen(SERIALIZED.cloud));
  });

  test('the controls', () => {
    expect([readButton(SERIALIZED.button), readSpeedLimit(SERIALIZED.speed_limit)]).toEqual([true, { limit: 0.5, percentage: false }]);
    expect(readControls(SERIALIZED.controls)).toMatchObject({ stopped: true, stopCause: 'a button', speedLimit: 0.5, insideZones: ['/keepout'] });
  });

  test('tf', () => {
    expect(readTransforms(SERIALIZED.tf).links).toMatchObject([{ parent: 'odom', child: 'dock', pose: { translation: { x: 3, y: 4 } } }]);
  });

  test('give no stamp if they have none, or are broken', () => {
    expect(stampOf(SERIALIZED.twist)).toBeUndefined();
    expect(stampOf({ ...SERIALIZED.scan, bytes: new Uint8Array(3) })).toBeUndefined();
  });
});

const POSE = { position: { x: 10, y: 0 }, orientation: yawed(Math.PI / 2) };
const TRIANGLE = [{ x: 0, y: 0 }, { x: 2, y: 0 }, { x: 0, y: 1 }];
const derived = (object) => ['derived_object_msgs/msg/ObjectArray', { objects: [{ pose: POSE, ...object }] }];
const autoware = (shape) =>
  ['autoware_perception_msgs/msg/TrackedObjects', { objects: [{ kinematics: { pose_with_covariance: { pose: POSE } }, shape }] }];
const detection = (content) => ['vision_msgs/msg/Detection3DArray', { detections: [content] }];
const sensed = (message) => new Rig().odom({ y: 100 }).sense(...message);

test.each([
  ['a derived box', derived({ shape: { type: 1, dimensions: [4, 1, 1] } }), [10.5, 2], [11, 0]],
  ['a derived sphere', derived({ shape: { type: 2, dimensions: [1] } }), [11, 0], [11.2, 0]],
  ['a derived cone', derived({ shape: { type: 4, dimensions: [5, 1] } }), [11, 0], [11.2, 0]],
  ['a derived prism', derived({ shape: { type: 5, dimensions: [1], polygon: { points: TRIANGLE } } }), [9.5, 1], [11, 0]],
  ['a derived polygon in its own frame', derived({ polygon: { points: TRIANGLE } }), [10, 2], [12, 0]],
  ['a derived polygon in the header’s', derived({ polygon: { points: TRIANGLE.map(({ x, y }) => ({ x: x + 10, y })) } }), [12, 0], [10, 2]],
  ['a derived object of no size', derived({}), [10.3, 0], [10.5, 0]],
  ['an Autoware box', autoware({ type: 0, dimensions: { x: 4, y: 1 } }), [9.5, -2], [11, 0]],
  ['an Autoware polygon', autoware({ type: 2, footprint: { points: TRIANGLE } }), [10, 2], [11, 0]],
  ['a long detection', detection({ bbox: { center: POSE, size: { x: 4, y: 0.2 } } }), [10.1, 2], [10.4, 0]],
  ['a detection placed by its hypothesis', detection({ results: [{ pose: { pose: POSE } }] }), [10.3, 0], [0, 0]],
  ['a detection in a frame of its own', detection({ header: { frame_id: 'base_link' }, bbox: { center: POSE } }), [10, 100], [10, 0]],
  ['a segment', ['obstacle_detector/msg/Obstacles', { segments: [{ first_point: { x: 1 }, last_point: { x: 5 } }] }], [4.99, 0], [3, 0.2]],
  ['a circle with no true radius', ['obstacle_detector/msg/Obstacles', { circles: [{ radius: 1 }] }], [1, 0], [1.2, 0]],
])('%s is covered, and not much more', (_, message, inside, outside) => {
  const discs = sensed(message).seen;
  expect(gapTo(discs, ...inside)).toBeLessThan(1e-6);
  expect(gapTo(discs, ...outside)).toBeGreaterThan(0.1);
});

test('Autoware’s acceleration is in the object’s own frame', () => {
  const kinematics = { pose_with_covariance: { pose: POSE }, acceleration_with_covariance: { accel: { linear: { x: 2 } } } };
  const { seen } = sensed(['autoware_perception_msgs/msg/TrackedObjects', { objects: [{ kinematics }] }]);
  expect(seen).toMatchObject([{ ax: near(0), ay: near(2) }]);
});

test('a derived object’s twist counts only once it is tracked', () => {
  expect(sensed(derived({ detection_level: 0, twist: { linear: { x: NaN } } })).seen).toMatchObject([STANDING]);
});

test.each([
  ['lacks a dimension', derived({ shape: { type: 3, dimensions: [1] } })],
  ['has no known type', derived({ shape: { type: 9, dimensions: [1] } })],
  ['has a NaN size', detection({ bbox: { size: { x: 1, y: NaN } } })],
  ['has a NaN orientation', detection({ bbox: { center: { orientation: { w: NaN } }, size: { x: 1, y: 1 } } })],
])('a shape that %s stops the robot', (_, message) => expectStopped(sensed(message), { kind: 'invalid' }));

test('an empty list of every type is not silence', () => {
  for (const type of INPUT_TYPES.obstacles.filter((name) => !/LaserScan|Range/.test(name))) {
    expect(new Rig().odom().sense(type, {}).cycle()).toMatchObject({ faults: [], obstacles: [] });
  }
});

test('a name from a message cannot carry control codes into a log', () => {
  const people = [{ name: `\x1b[2J${'x'.repeat(999)}`, position: { x: NaN } }];
  const rig = new Rig().odom().receive('obstacles', serialize('people_msgs/msg/People', { header: { frame_id: 'odom' }, people }));
  expect(rig.cycle().reason).toMatch(/^[ -~]{100,250}$/);
});
