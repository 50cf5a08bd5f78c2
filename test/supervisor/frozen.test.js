import { expectNoFault, expectStopped, Rig, serialize } from './rig.js';

const WALLS = [3, 4, 5, 6];
const FLOOR = [[2, 0, -0.3], [2, 1, -0.3], [3, -1, -0.3]];

/** Ten messages a second. `poseAt(step)` is the odometry's, and `sense(rig, step)` sends the sensor's message. */
function after(seconds, poseAt, sense) {
  const rig = new Rig();
  for (let step = 0; step <= 10 * seconds; step++) sense(rig.wait(0.1).odom(poseAt(step)), step).command().cycle();
  return rig;
}
const walking = (step) => ({ x: 0.03 * step });

describe.each([
  ['scan', (rig) => rig.scan(WALLS)],
  ['cloud', (rig) => rig.cloud([...FLOOR, [3, 3, 0.5]])],
])('a %s that repeats bit for bit', (_, sense) => {
  test.each([['walks', walking], ['turns', (step) => ({ yaw: 0.03 * step })]])('stops a robot that %s, and is named', (__, poseAt) => {
    expectStopped(after(1, poseAt, sense), { kind: 'frozen', topic: 'obstacles' }, 'restart its driver');
  });

  test('keeps it stopped once it stands', () => {
    expectStopped(after(8, (step) => walking(Math.min(step, 10)), sense), { kind: 'frozen' });
  });

  test('raises no alarm for a robot that stands, while its odometry drifts', () => {
    expectNoFault(after(30, (step) => ({ x: 0.0005 * step }), sense));
  });
});

test('the robot goes on when the scan changes again', () => {
  expectNoFault(after(2, walking, (rig, step) => rig.scan(step < 15 ? WALLS : [3 - step / 100, 4, 5, 6])));
});

test.each([
  ['a scan with nothing in range', (rig) => rig.scan(Array(4).fill(Infinity))],
  ['a simulator’s level floor', (rig) => rig.cloud(FLOOR)],
])('%s is open space, and no alarm', (_, sense) => {
  expectNoFault(after(2, walking, sense));
});

describe('odometry whose pose stays', () => {
  function odometry(seconds, twistAt, xAt = () => 1) {
    const rig = new Rig();
    for (let step = 0; step <= 10 * seconds; step++) {
      const message = { header: rig.wait(0.1).header(), child_frame_id: 'base_link', pose: { pose: { position: { x: xAt(step) } } } };
      rig.receive('odometry', serialize('nav_msgs/msg/Odometry', { ...message, twist: { twist: twistAt(step) } })).obstacles().command().cycle();
    }
    return rig;
  }
  const WALKS = { linear: { x: 0.5 } };

  test.each([WALKS, { linear: { y: -0.3 } }, { angular: { z: 0.4 } }])('while its twist is %j stops the robot', (twist) => {
    expectStopped(odometry(0.6, () => twist), { kind: 'frozen', topic: 'odom' }, 'its pose stays the same');
  });

  test('keeps it stopped until the pose changes', () => {
    const twistAt = (step) => (step < 8 ? WALKS : {});
    expectStopped(odometry(2, twistAt), { kind: 'frozen' });
    expectNoFault(odometry(2, twistAt, (step) => (step < 18 ? 1 : 1.01)));
  });

  test('is no alarm for a robot that stands with a noisy twist', () => {
    expectNoFault(odometry(20, (step) => ({ linear: { x: step % 7 === 0 ? 0.08 : 0.03 } })));
  });
});
