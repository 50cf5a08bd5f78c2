import { brakingFlow, flowPose } from '../../../src/filter/guard/flow.js';
import { seeded } from '../../support/random.js';

/** Yaw rates on both sides of the switch to series. */
function anySpeeds(random) {
  return { v: random.between(-2, 2), vy: random.between(-1, 1),
    omega: random.pick([0, 4e-5, -4e-5, 3e-4, 1, 1, 1]) * random.between(-2, 2) };
}

test('the flow ends where a robot that is sent zero comes to rest', () => {
  const random = seeded(1), STEP = 1e-3;
  for (let i = 0; i < 20; i++) {
    const speeds = anySpeeds(random), lag = random.between(0.1, 1), pose = { x: 0, y: 0, yaw: 0 };
    for (let time = STEP / 2; time < 14 * lag; time += STEP) {
      const share = STEP * Math.exp(-time / lag), yaw = pose.yaw + share * speeds.omega / 2;
      pose.x += share * (speeds.v * Math.cos(yaw) - speeds.vy * Math.sin(yaw));
      pose.y += share * (speeds.v * Math.sin(yaw) + speeds.vy * Math.cos(yaw));
      pose.yaw += share * speeds.omega;
    }
    const [x, y, yaw] = [pose.x, pose.y, pose.yaw].map((value) => expect.closeTo(value, 5));
    expect(brakingFlow(speeds, lag, 3).at(-1)).toMatchObject({ x, y, yaw, cos: expect.closeTo(Math.cos(pose.yaw), 5) });
  }
});

test('it has a pose at each end of each interval', () => {
  expect(brakingFlow({ v: 2, vy: 0, omega: 0 }, 0.5, 4).map(({ x }) => x)).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(brakingFlow({ v: 2, vy: 0, omega: 0 }, 0, 0).map(({ x }) => x)).toEqual([0]);
});

test('its sensitivities are the slopes of its poses', () => {
  const random = seeded(2), NUDGE = 1e-3;
  for (let i = 0; i < 100; i++) {
    const speeds = anySpeeds(random), at = flowPose(speeds, 1);
    function slope(axis) {
      const [high, low] = [NUDGE, -NUDGE].map((nudge) => flowPose({ ...speeds, [axis]: speeds[axis] + nudge }, 1));
      return ['x', 'y'].map((key) => expect.closeTo((high[key] - low[key]) / (2 * NUDGE), 6));
    }
    expect([at.xPerWalk, at.yPerWalk]).toEqual(slope('v'));
    expect([-at.yPerWalk, at.xPerWalk]).toEqual(slope('vy'));
    expect([at.xPerTurn, at.yPerTurn]).toEqual(slope('omega'));
  }
});
