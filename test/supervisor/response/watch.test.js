import { resolveParameters } from '../../../src/common/parameters/index.js';
import { ResponseWatch } from '../../../src/supervisor/response/watch.js';
import { near, STOP } from '../rig.js';
import { framesOf } from './poses.js';

const PERIOD = 0.05;
const AXES = ['v', 'vy', 'omega'];
const stopAndGo = (axis, speed = 0.8) => (time) => ({ ...STOP, [axis]: time % 3 < 1.5 ? speed : speed / 3 });

/** A robot under a watch, with no filter between. It is sent its share of the driver's command, and `push(time)` adds to its speeds. */
function watched({ driver = () => STOP, seconds = 9, isLost = () => false, ...rest }) {
  const { gain = 1, lag = 0.2, deadBand = 0, push = () => STOP, ...changes } = rest;
  const parameters = resolveParameters({ robot_radius: 0.5, ...changes }), watch = new ResponseWatch();
  const poses = [{ x: 0, y: 0, yaw: 0 }], speeds = { ...STOP };
  for (let step = 0; step < seconds / PERIOD; step++) {
    const time = step * PERIOD, asked = driver(time);
    const sent = Object.fromEntries(AXES.map((axis) => [axis, asked[axis] * watch.shares[axis]]));
    watch.observe(sent, framesOf((at) => isLost(at) ? undefined : poses[Math.round(at / PERIOD)], time), time, parameters);
    const obeyed = Math.hypot(sent.v, sent.vy, 0.5 * sent.omega) < deadBand ? STOP : sent;
    const [v, vy, omega] = AXES.map((axis) => {
      const target = (gain[axis] ?? gain) * obeyed[axis], closed = 1 - Math.exp(-PERIOD / lag), gap = speeds[axis] - target;
      speeds[axis] -= gap * closed;
      return target + gap * closed * lag / PERIOD + (push(time)[axis] ?? 0);
    });
    const { x, y, yaw } = poses.at(-1), [cos, sin] = [Math.cos, Math.sin].map((of) => PERIOD * of(yaw + omega * PERIOD / 2));
    poses.push({ x: x + cos * v - sin * vy, y: y + sin * v + cos * vy, yaw: yaw + PERIOD * omega });
  }
  return { ...watch, assumed: watch.responseTime(parameters) };
}

describe.each(AXES)('on the axis %s', (axis) => {
  const driver = stopAndGo(axis, axis === 'omega' ? 1.6 : 0.8);

  test('a robot that obeys is left alone, and its discrepancy is small', () => {
    expect(watched({ driver })).toEqual({
      shares: { v: 1, vy: 1, omega: 1 }, assumed: 0.2, warnings: [], fault: undefined,
      response: {
        discrepancy: near(0, 2), bound: near(0, 2), intrusion: near(0, 3), gain: near(1, 1), responseTime: near(0.2, 0), share: 1,
      },
    });
  });

  test('a robot that runs on makes the filter brake earlier, before there is a fit too', () => {
    expect(watched({ driver, lag: 1.2, seconds: 15 })).toMatchObject({ assumed: near(1.2, 0), response: { discrepancy: near(0, 1.3) } });
    expect(watched({ driver, lag: 1.2, seconds: 1.5 })).toMatchObject({ assumed: near(1, 0), response: { gain: NaN } });
  });

  test('a robot that is too fast is sent less, on that axis alone, and then does what was checked', () => {
    expect(watched({ driver, gain: 2, seconds: 15 })).toMatchObject({
      shares: { v: 1, vy: 1, omega: 1, [axis]: near(0.5, 1) },
      warnings: [expect.stringContaining('2.0 times')],
      response: { share: near(0.5, 1), discrepancy: near(0, 1.3) },
    });
  });

  test('a robot that goes the wrong way is a fault, which outlasts the motion', () => {
    expect(watched({ driver: (time) => time < 4 ? driver(time) : STOP, gain: -1 }).fault).toMatchObject({ kind: 'disobeys', role: 'odometry' });
  });

  test.each([[0.5, 0.5], [0.1, 0.3]])('a push counts in full, and a turn as at the rim of a body of %d m', (robot_radius, lever) => {
    const size = axis === 'omega' ? 0.6 * lever : 0.6;
    expect(watched({ push: () => ({ [axis]: 0.6 }), robot_radius }).response)
      .toMatchObject({ discrepancy: near(size, 2), bound: near(size, 2), intrusion: near(size ** 2 / 0.4, 2), gain: NaN });
  });

  test('a creep that the robot ignores is not held against it, but a walk is', () => {
    const ignoring = (speed) => watched({ driver: () => ({ ...STOP, [axis]: axis === 'omega' ? 2 * speed : speed }), deadBand: 1 }).warnings;
    expect([ignoring(0.2), ignoring(0.3)]).toEqual([[], [expect.stringContaining('ignores')]]);
  });
});

test('a creep that the robot follows is learnt from, unless it is too slow to tell', () => {
  const gainAt = (v, gain) => watched({ driver: () => ({ ...STOP, v }), gain }).response.gain;
  expect([gainAt(0.2, 0.7), gainAt(0.05, 2)]).toEqual([near(0.7, 1), NaN]);
});

test('the discrepancy builds up at the rate γ', () => {
  const after = (gamma) => watched({ push: () => ({ v: 1 }), seconds: 1.45, gamma }).response.discrepancy;
  expect([after(1), after(0.2)]).toEqual([near(1 - Math.exp(-1), 1), near(1 - Math.exp(-0.2), 1)]);
});

test('the bound is the greatest discrepancy of five seconds, and is unknown while the poses are', () => {
  const push = (time) => ({ v: time < 3 ? 1 : 0 }), at = (seconds, more) => watched({ push, seconds, gamma: 50, ...more }).response;
  expect([at(7.8), at(8.8).bound]).toMatchObject([{ discrepancy: near(0, 2), bound: near(1, 2) }, near(0, 1.5)]);
  expect(at(5, { isLost: (time) => time > 4 })).toMatchObject({ discrepancy: NaN, bound: NaN });
  expect(watched({ driver: stopAndGo('v'), seconds: 5, isLost: (time) => time > 2 && time < 4 }).response.bound).toBeCloseTo(0, 1.5);
});

test.each([[0.15, {}, 0], [0.25, {}, 1], [0.25, { sigma: 0.2 }, 0], [0.25, { gamma: 3 }, 1], [0.09, { sigma: 0.01 }, 0]])(
  'a push of %d m/s with %o draws %d warnings', (v, changes, count) => {
    expect(watched({ push: () => ({ v }), ...changes }).warnings).toEqual(Array(count).fill(expect.stringMatching(/allows for; run tune/)));
  });

test.each([[1.5, /strays.*faster/], [0.65, /strays.*slower/], [1.2, /allows for; run/]])('a robot that strays with a gain of %d is told so', (gain, words) => {
  expect(watched({ driver: () => ({ ...STOP, v: 1.5 }), gain, lag: 0.15 }).warnings).toEqual([expect.stringMatching(words)]);
});

test.each([[1.4, 0.9, 1.4], [1.1, 0.7, 0.7], [0.7, 1.1, 0.7], [0.9, 1.4, 1.4]])('of the gains %d and %d, %d is published', (v, vy, worst) => {
  const driver = (time) => ({ ...stopAndGo('v')(time), vy: stopAndGo('vy')(time).vy });
  expect(watched({ driver, gain: { v, vy, omega: 1 } }).response.gain).toBeCloseTo(worst, 1);
});
