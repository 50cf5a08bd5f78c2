import { resolveParameters } from '../../../src/common/parameters/index.js';
import { advance, AT_REST } from '../../../src/filter/guard/motion.js';
import { giveOf, pushToward, turnAway } from '../../../src/filter/guard/push.js';

const PARAMETERS = resolveParameters({ response_time: 0.5, gamma: 2, v_min: -0.3, v_max: 1, omega_max: 1.5 });
const SENT = { v: 0.6, vy: -0.2, omega: 0.4 }, STOP = { v: 0, vy: 0, omega: 0 };
const near = (value, digits = 6) => expect.closeTo(value, digits);

/** Each stage is [seconds, the command, the true velocity in the fixed frame]. The model has no lag, and the heading is `yaw`. */
function after(stages, { yaw = 0, ...changes } = {}) {
  const parameters = { ...PARAMETERS, response_time: 0, ...changes };
  let pose = { x: 3, y: -2, yaw }, motion = advance(AT_REST, 10, pose, parameters);
  for (const [seconds, sent, [vx, vy]] of stages) {
    for (let i = 0; i < seconds / 0.05; i++) {
      pose = { x: pose.x + 0.05 * vx, y: pose.y + 0.05 * vy, yaw };
      motion = advance({ ...motion, sent }, motion.time + 0.05, pose, parameters);
    }
  }
  return motion;
}

describe('the model', () => {
  const start = { ...AT_REST, time: 1, sent: SENT, speeds: { v: 0.2, vy: 0.2, omega: -0.2 } };

  test('follows the command through the lag', () => {
    const left = Math.exp(-0.3 / 0.5);
    expect(advance(start, 1.3, undefined, PARAMETERS)).toMatchObject({
      time: 1.3, elapsed: near(0.3), pushed: false,
      speeds: { v: near(0.6 - 0.4 * left), vy: near(-0.2 + 0.4 * left), omega: near(0.4 - 0.6 * left) },
    });
  });

  test.each([1, 0.5])('keeps its speeds when the time goes from 1 to %d', (time) => {
    expect(advance(start, time, undefined, { ...PARAMETERS, response_time: 0 })).toMatchObject({ time, elapsed: 0, speeds: start.speeds });
  });

  test('starts at rest, and not pushed', () => {
    expect(AT_REST).toMatchObject({ speeds: STOP, pushed: false, travel: { x: 0, y: 0 } });
  });
});

describe('a push', () => {
  test('is motion that no command explains, averaged over 1/γ', () => {
    const share = 1 - Math.exp(-2 * 0.5), sent = { v: 0.5, vy: 0.2, omega: 0 }, [cos, sin] = [Math.cos(1), Math.sin(1)];
    const velocity = [0.5 * cos - 0.2 * sin + 0.1, 0.5 * sin + 0.2 * cos + 0.2];
    expect(after([[0.5, sent, velocity]], { yaw: 1 })).toMatchObject({
      pushed: true, discrepancy: { x: near(0.1 * share), y: near(0.2 * share) },
      travel: { x: near(velocity[0] * share), y: near(velocity[1] * share) },
    });
  });

  const WALK = { ...STOP, v: 0.5 }, BACK = { ...STOP, v: -0.2 };
  test.each([
    ['a drift of 4 cm/s', false, [[5, STOP, [0.03, 0.027]]]],
    ['a drift of 6 cm/s', true, [[5, STOP, [0.045, -0.04]]]],
    ['a robot that is stuck', false, [[5, WALK, [0, 0]]]],
    ['a robot that is slow', false, [[5, WALK, [0.3, 0]]]],
    ['a robot that is slow sideways', false, [[5, { ...STOP, vy: 0.5 }, [0, 0.3]]]],
    ['a stuck robot that slips back at 4 cm/s', false, [[5, WALK, [-0.04, 0]]]],
    ['a stuck robot that slips back at 6 cm/s', true, [[5, WALK, [-0.06, 0]]]],
    ['a slow robot that is carried aside at 6 cm/s', true, [[5, { ...STOP, v: 0.3, vy: 0.4 }, [0.15 - 0.048, 0.2 + 0.036]]]],
    ['a slow robot that is carried aside at 4 cm/s', false, [[5, { ...STOP, v: 0.3, vy: 0.4 }, [0.15 - 0.032, 0.2 + 0.024]]]],
    ['a robot that is carried on at 6 cm/s', true, [[5, WALK, [0.56, 0]]]],
    ['a push that the robot holds against', true, [[2, STOP, [0.2, 0]], [5, BACK, [0, 0]]]],
    ['a push that has ended', false, [[2, STOP, [0.2, 0]], [2, STOP, [0, 0]]]],
  ])('%s: %s', (_, pushed, stages) => {
    expect(after(stages).pushed).toBe(pushed);
  });

  test('is not known in open loop, or across a missing pose; and a cycle that takes no time changes nothing', () => {
    const motion = after([[2, STOP, [0.2, 0]]]), { time, pose } = motion;
    expect(after([[2, STOP, [0.2, 0]]], { open_loop: true }).pushed).toBe(false);
    expect(advance(motion, time + 0.05, undefined, PARAMETERS).pushed).toBe(false);
    expect(advance(motion, time, { ...pose, x: 9 }, PARAMETERS)).toEqual({ ...motion, elapsed: 0 });
  });

  test.each([
    [{ sigma: 0.2, gamma: 1, sigma_b: 0.6, gamma_b: 1.5, response_time: 0.1 }, 0.2],
    [{ sigma: 0.6, gamma: 2, sigma_b: 0.3, gamma_b: 1.5, response_time: 0.1 }, 0.3],
    [{ sigma: 0.2, gamma: 2, sigma_b: 0.9, gamma_b: 3, response_time: 0.1 }, 0.2],
    [{ sigma: 0.4, gamma: 2, sigma_b: 0.4, gamma_b: 2, response_time: 1.9 }, 0.1],
  ])('may spend the least margin at the slowest rate, with %j', (parameters, give) => {
    expect(giveOf(parameters)).toBeCloseTo(give, 9);
  });

  test('counts only toward the obstacle', () => {
    const pose = { x: 1, y: 2, yaw: 0.7 };
    for (let bearing = 0; bearing < 6.2; bearing += 0.3) {
      const obstacle = { x: 1 + Math.cos(bearing), y: 2 + Math.sin(bearing) };
      const pushAt = (off, pushed = true) =>
        pushToward(obstacle, pose, { pushed, discrepancy: { x: 0.2 * Math.cos(bearing + off), y: 0.2 * Math.sin(bearing + off) } },
          PARAMETERS);
      const push = { speed: near(0.2), awayX: near(-Math.cos(bearing - 0.7)), awayY: near(-Math.sin(bearing - 0.7)) };
      expect([pushAt(1.5), pushAt(-1.5), pushAt(1.65), pushAt(-1.65), pushAt(0, false)])
        .toEqual([push, push, undefined, undefined, undefined]);
    }
  });

  test.each([
    ['ahead', 0.1, 0.2, 0.2, 0.2 / 0.6],
    ['behind', 0.1, Math.PI - 0.2, -0.2, -0.2 / 0.6],
    ['behind, faster than it can back off', 0.2, Math.PI + 0.2, -0.3, 0.2 / 0.6],
    ['behind, but reversing is no faster than the push', 0.3, 3, 0.6, 1.5],
    ['to the right', 0.6, -1.5, 1, -1.5],
  ])('a unicycle turns its nearer end away and walks, with room %s', (_, speed, away, v, omega) => {
    expect(turnAway({ speed, awayX: Math.cos(away), awayY: Math.sin(away) }, PARAMETERS))
      .toEqual({ v: near(v), vy: 0, omega: near(omega) });
  });
});
