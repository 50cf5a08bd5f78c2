import { outlineOf } from '../../src/filter/outline.js';
import { gapTo, Rig } from '../supervisor/rig.js';
import { drive, FOOTPRINT, forward, straysIn } from './support/drive.js';
import { camera, lidar, rings, sonar } from './support/sensors.js';
import { box, post, room, walker } from './support/world.js';

const LOW_BOX = box(1.5, -0.4, 1.9, 0.4, 0.22);

describe('what can no longer be seen', () => {
  test.each([
    ['a camera', camera(), LOW_BOX], ['a camera that is blind within 0.8 m', camera({ least: 0.8 }), LOW_BOX], ['a 3-D lidar', rings(), LOW_BOX],
    ['a lidar that is blind within 0.6 m', lidar({ least: 0.6 }), { ...LOW_BOX, top: 1 }],
    ['a sonar that is blind within 0.3 m', sonar({ least: 0.3 }), { ...LOW_BOX, top: 1 }],
  ])('is kept when it is too near for %s', (_, sensor, solid) => {
    const { obstacles } = drive({ sensor, seconds: 4.5, path: forward(0.35, 1.08), solids: [...room(4), solid] }).at(-1);
    for (const y of [-0.05, 0.05]) expect(gapTo(obstacles, 1.5, y)).toBeLessThan(0.06);
  });

  const turnAway = { sensor: camera(), seconds: 2.5, path: (time) => ({ yaw: Math.min(time, 2) }), solids: [post(1, 0, 0.1)] };

  test('is kept beside the robot, unless use_memory is off', () => {
    const { obstacles } = drive(turnAway).at(-1);
    expect(gapTo(obstacles, 0.9, 0)).toBeLessThan(0.03);
    expect(obstacles.every(({ remembered }) => remembered)).toBe(true);
    expect(drive({ ...turnAway, parameters: { use_memory: false } }).at(-1).obstacles).toEqual([]);
  });

  test('moves along with a jump in odometry', () => {
    const reported = (pose, time) => time < 2.15 ? pose : { ...pose, x: 40, y: -7, z: 3, yaw: pose.yaw + Math.PI / 2 };
    expect(gapTo(drive({ ...turnAway, reported }).at(-1).obstacles, 40, -6.1)).toBeLessThan(0.03);
  });

  test('is forgotten a few metres behind', () => {
    const cycles = drive({ sensor: camera(), seconds: 3, path: forward(1.5), solids: [post(1, 0.5, 0.1)] });
    expect([15, 30].map((i) => cycles[i].obstacles.length > 0)).toEqual([true, false]);
  });

  test('is kept if it is a walker who stops in the blind zone', () => {
    const solids = (time) => [...room(4), ...walker(2.2, 0, -1, 0, Math.min(time, 1.6))];
    expect(gapTo(drive({ sensor: lidar({ least: 0.7 }), seconds: 3.5, solids }).at(-1).obstacles, 0.6, 0)).toBeLessThan(0.1);
  });
});

describe.each([['a lidar', lidar()], ['a camera', camera()], ['a 3-D lidar', rings()], ['a sonar', sonar()]])('%s', (_, sensor) => {
  test('forgets what is taken away', () => {
    const solids = (time) => [...room(3), ...time < 1 ? [box(1.2, -0.3, 1.6, 0.3, 0.6)] : []];
    const cycles = drive({ sensor, seconds: 3.6, path: forward(0.1), solids });
    expect([8, 36].map((i) => gapTo(cycles[i].obstacles, 1.2, 0) < 0.6)).toEqual([true, false]);
  });

  test('keeps no trail of a walker', () => {
    const solids = (time) => [...room(5), ...time < 3 ? walker(1.5, -2, 0, 1.3, time) : []];
    const cycle = drive({ sensor, seconds: 4.2, path: forward(0.1), solids }).at(-1);
    expect(cycle.obstacles.filter(({ x, y }) => Math.hypot(x, y) < 3)).toEqual([]);
  });
});

test('a lidar clears what a camera has left behind', () => {
  const rig = new Rig({ obstacle_topics: ['points', 'scan'] }), scanner = { angle_min: -Math.PI, angle_increment: Math.PI / 180 };
  const bar = Array.from({ length: 12 }, (_, i) => [1, 0, 0.03 * i - 0.1]);
  const gaps = Array.from({ length: 40 }, (_, step) => {
    rig.wait(0.1).odom().cloud([[2, 2, 0], ...step < 5 ? bar : []], { topic: 'points' });
    const ranges = Array.from({ length: 360 }, (_, beam) => step < 20 && Math.abs(beam - 180) < 30 ? 0.5 : 3);
    return gapTo(rig.scan(ranges, { topic: 'scan', scanner }).cycle().obstacles, 1, 0);
  });
  expect([gaps[19] < 0.05, gaps[39] > 1]).toEqual([true, true]);
});

test('odometry that drifts does not thicken a wall', () => {
  const reported = (pose, time) => ({ ...pose, x: pose.x - 0.03 * time });
  const cycles = drive({ sensor: lidar(), seconds: 8, solids: room(1.5), reported }), { obstacles, pose } = cycles.at(-1);
  expect(obstacles.length).toBeLessThan(1.3 * cycles[5].obstacles.length);
  expect(straysIn({ pose: { x: 0, y: 0 }, obstacles: obstacles.map(({ x, y }) => ({ x: x - pose.x, y })) }, room(1.5), 0.06)).toEqual([]);
});

describe('unseen space', () => {
  test('has no edge for a lidar that sees all round', () => {
    for (const solids of [[], room(1.5)]) expect(drive({ sensor: lidar(), seconds: 0.3, solids }).at(-1).unseen).toEqual([]);
  });

  test('lies beside and behind a camera, and never where the body is or was', () => {
    const cycles = drive({ sensor: camera(), seconds: 1, path: forward(0.5) }), outline = outlineOf({ footprint: FOOTPRINT });
    const edge = cycles.at(-1).unseen.map((point) => ({ ...point, radius: 0 }));
    for (const [x, y] of [[-0.4, 0], [0, 0.25], [0, -0.25], [1.3, 1]]) expect(gapTo(edge, x, y)).toBeLessThan(0.15);
    expect(gapTo(edge, 1.5, 0)).toBeGreaterThan(0.6);
    expect(edge.filter((point) => cycles.some(({ pose }) => outline.gapAt(pose, point) < -1e-3))).toEqual([]);
  });

  test('is gone once the camera has looked all round', () => {
    expect(drive({ sensor: camera(), seconds: 3.2, path: (time) => ({ yaw: 2 * time }) }).at(-1).unseen).toEqual([]);
  });
});
