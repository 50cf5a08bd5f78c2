import { resolveParameters } from '../../../src/common/parameters/index.js';
import { addedSpeed } from '../../../src/filter/guard/allowed.js';
import { Guard } from '../../../src/filter/guard/guard.js';
import { solveWithLeastSlack } from '../../../src/filter/guard/least-slack.js';
import { ObstacleTable } from '../../../src/filter/obstacle-table.js';
import { Rows } from '../../../src/filter/qp/rows.js';
import { A1_BODY } from '../../support/closed-loop.js';
import { seeded } from '../../support/random.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 };
const command = (v, vy = 0, omega = 0) => ({ v, vy, omega });
const near = (v, vy = 0, omega = 0, digits = 6) =>
  ({ v: expect.closeTo(v, digits), vy: expect.closeTo(vy, digits), omega: expect.closeTo(omega, digits) });
const STOP = command(0), WALK = command(0.5);

/** A disc of radius 0.4 m, with no lag. */
const guardWith = (changes) => new Guard(resolveParameters({ response_time: 0, v_min: -1, v_max: 1, vy_max: 1, ...changes }));
/** A point at this gap [m] from the disc, and bearing [rad]. */
const point = (gap, bearing = 0) => ({ x: (0.4 + gap) * Math.cos(bearing), y: (0.4 + gap) * Math.sin(bearing), radius: 0 });

function ask(guard, desired, proposal = desired, input = {}) {
  const table = new ObstacleTable(), { obstacles = [] } = input;
  table.load(obstacles);
  return guard.decide({ time: 0, pose: ORIGIN, desired, obstacles, ...input }, table, proposal);
}
const decide = (changes, ...request) => ask(guardWith(changes), ...request);

describe('with nothing near', () => {
  test('the driver’s command passes bit for bit', () => {
    const random = seeded(1);
    for (let i = 0; i < 50; i++) {
      const desired = command(random.between(-1, 1), random.between(-1, 1), random.between(-1, 1));
      expect(decide({ brake_only: i % 2 === 0, max_added_speed: 0 }, desired))
        .toEqual({ ...desired, unhindered: desired, hFlow: Infinity, hBackup: Infinity, slack: 0, slackBackup: 0, limitingIndex: -1 });
    }
  });

  test.each([command(NaN), command(0.1, Infinity, -Infinity), command(0.1, 0, NaN)])('the proposal %j is a stop', (proposal) => {
    expect(decide({}, WALK, proposal)).toMatchObject(STOP);
  });

  test.each([
    ['faster', WALK, command(1), near(0.6)],
    ['faster, aside', WALK, command(0.6, 0.8, 0.3), near(0.36, 0.48, 0.3)],
    ['a little faster', WALK, command(0.55), near(0.55)],
    ['back', WALK, command(-0.5), near(-0.1)],
    ['back from a step aside', command(0.3, 0.4), command(-0.15, -0.2), near(-0.06, -0.08)],
    ['off the spot', command(0, 0, 1), command(-0.3, 0.4), near(-0.06, 0.08)],
  ])('a proposal to go %s gets max_added_speed at most', (_, desired, proposal, expected) => {
    expect(decide({}, desired, proposal)).toMatchObject(expected);
  });

  test.each([1, -1])('neither speed is reversed by more than max_added_speed, where the driver asks for more (sign %d)', (sign) => {
    const sent = (desired, proposal) => decide({}, command(...desired.map((u) => sign * u)), command(...proposal.map((u) => sign * u)));
    expect(sent([0.8, 0.15], [0.5, -0.3])).toMatchObject(near(0.5 * sign, -0.1 * sign));
    expect(sent([0.15, 0.8], [-0.3, 0.5])).toMatchObject(near(-0.1 * sign, 0.5 * sign));
    expect(sent([0.8, 0.1], [0.5, -0.3])).toMatchObject(near(0.5 * sign, -0.3 * sign));
  });

  test('added speed is measured along the driver’s direction', () => {
    expect(addedSpeed(command(-0.1, -0.2), command(0.3, 0.4))).toBeCloseTo(0.22, 9);
  });

  test('a robot with no size turns as proposed', () => {
    expect(decide({ robot_radius: 0 }, command(0.5, 0, 0.3))).toMatchObject(command(0.5, 0, 0.3));
  });

  test('a zero command stands, unless it may dodge', () => {
    expect(decide({}, STOP, WALK)).toMatchObject(STOP);
    expect(decide({ dodge_when_idle: true }, STOP, WALK)).toMatchObject(WALK);
    expect(decide({ dodge_when_idle: true }, STOP, STOP, { obstacles: [point(0.05)] }))
      .toMatchObject({ ...STOP, slack: expect.closeTo(0.05) });
  });

  test('a robot that may not stop gets any speed, and never less than v_min', () => {
    expect(decide({ v_min: 0.2 }, WALK, command(1))).toMatchObject(command(1));
    expect(decide({ v_min: 0.2 }, WALK, command(0.1))).toMatchObject(command(0.2));
    expect(decide({ v_min: 1 }, command(1))).toMatchObject(command(1));
    expect(decide({ v_min: 0.2 }, WALK, WALK, { speedLimit: 0.1 })).toMatchObject(STOP);
    expect(decide({ v_min: 0.2 }, WALK, WALK, { obstacles: [point(0.12)] })).toMatchObject(STOP);
    expect(decide({ v_min: 0 }, WALK, command(1))).toMatchObject(near(0.6));
  });

  test('the speed limit and the room ahead bound what is sent', () => {
    expect(decide({ max_added_speed: 10 }, WALK, command(0.6, -0.8, 1), { speedLimit: 0.2 })).toMatchObject(near(0.12, -0.16, 1));
    expect(decide({ gamma: 2 }, WALK, WALK, { roomAhead: 0.1 })).toMatchObject(near(0.2));
    expect(decide({}, WALK, WALK, { roomAhead: -1 })).toMatchObject(near(0));
  });

  test('brake_only only scales the walk down, and lowers the turn', () => {
    const desired = command(0.4, -0.2, 0.5);
    expect(decide({ brake_only: true }, desired, command(0.2, 0, 0.9))).toMatchObject(near(0.16, -0.08, 0.5));
    expect(decide({ brake_only: true }, desired, command(0, -0.2, 0.2))).toMatchObject(near(0.08, -0.04, 0.2));
    expect(decide({ brake_only: true }, desired, command(-0.2, 0.1, -1))).toMatchObject(near(0));
  });
});

describe('max_acceleration', () => {
  function ramp(changes, ...steps) {
    const guard = guardWith({ max_acceleration: 1, ...changes });
    return steps.map(([time, desired]) => ask(guard, desired, desired, { time }));
  }

  test.each([1, -1])('bounds the growth of each speed, and neither braking nor turning (sign %d)', (sign) => {
    const fast = command(sign, sign, sign);
    const sent = ramp({}, [0, fast], [0.05, fast], [5, fast], [5.02, command(-sign, -sign)], [5.04, STOP]);
    const expected = [near(0, 0, sign), near(0.05 * sign, 0.05 * sign, sign), near(0.15 * sign, 0.15 * sign, sign),
      near(-0.02 * sign, -0.02 * sign), STOP];
    expect(sent).toMatchObject(expected);
    expect(sent.map(({ unhindered }) => unhindered)).toEqual(expected);
  });

  test('lets a robot that may not stop start at v_min', () => {
    expect(ramp({ v_min: 0.3 }, [0, WALK], [0.1, WALK])).toMatchObject([near(0.3), near(0.4)]);
  });
});

describe('near an obstacle', () => {
  test('it is neared no faster than the robot can stop, whatever its velocity, and may be left at any speed', () => {
    const obstacles = [point(2, 3), { ...point(0.15), vx: 5 }];
    expect(decide({}, WALK, WALK, { obstacles })).toMatchObject({ ...near(0.3), slack: 0, limitingIndex: 1, hFlow: expect.closeTo(0.15) });
    expect(decide({}, command(-1), command(-1), { obstacles })).toMatchObject({ ...command(-1), limitingIndex: -1 });
  });

  test('the guard slides the robot past, and adds no speed or retreat of its own', () => {
    const { v, vy } = decide({}, command(0.5, 0, 0), WALK, { obstacles: [point(0.12, Math.PI / 4)] });
    expect([v, vy]).toEqual([expect.closeTo(0.25), expect.closeTo(-0.25)]);
    expect(decide({}, WALK, command(0, 0.5), { obstacles: [point(0.12, Math.PI / 4)] })).toMatchObject(near(0));
  });

  test('inside the margin σ is enforced, with slack only for what max_added_speed forbids', () => {
    const obstacles = [point(0.04)], slack = expect.closeTo(0.04);
    expect(decide({}, WALK, WALK, { obstacles })).toMatchObject({ ...near(-0.06), slack: 0, slackBackup: 0, limitingIndex: 0 });
    expect(decide({ max_added_speed: 0.02 }, WALK, WALK, { obstacles }))
      .toMatchObject({ ...near(-0.02, 0, 0, 2), slack, slackBackup: slack });
    expect(decide({ sigma: 0, max_added_speed: 0.02 }, WALK, WALK, { obstacles })).toMatchObject({ slack: 0, slackBackup: slack });
    expect(decide({}, command(-0.5), command(-0.5), { obstacles }).limitingIndex).toBe(0);
  });

  test('winning back the margin never takes the speed past the driver’s and max_added_speed, in any direction', () => {
    for (let bearing = 0; bearing < 6.3; bearing += 0.05) {
      const { v, vy } = decide({ sigma: 1 }, command(0, 0, 1), command(0.03, 0.04), { obstacles: [point(0.1, bearing)] });
      expect(Math.hypot(v, vy)).toBeLessThan(0.1 + 1e-9);
      expect(-v * Math.cos(bearing) - vy * Math.sin(bearing)).toBeGreaterThan(0.097);
    }
  });

  test('a walk inside the dead band does not count', () => {
    const slackWith = (dead_band) => decide({ dead_band }, WALK, WALK, { obstacles: [point(0.04)] }).slack;
    expect([slackWith(0.05), slackWith(0.2)]).toEqual([0, expect.closeTo(0.06)]);
  });

  test.each([1, -1])('the guard turns of its own only inside the margin, or for a robot that may not stop (side %d)', (side) => {
    const turn = (changes, y, proposal = command(0.01)) =>
      side * decide({ ...A1_BODY, vy_max: 0, ...changes }, command(0.01), proposal,
        { obstacles: [{ x: 0.3, y: side * y, radius: 0 }] }).omega;
    expect(turn({ sigma: 1, max_added_speed: 0.02 }, 0.3)).toBeCloseTo(-0.02 / Math.hypot(0.36, 0.18), 2);
    expect(turn({ sigma: 1, max_added_speed: 0.02 }, 0.3, command(0.01, 0, -side * 0.2)))
      .toBeCloseTo(-0.2 - 0.02 / Math.hypot(0.36, 0.18), 2);
    expect(turn({ sigma: 1, max_added_speed: 0 }, 0.3)).toBeCloseTo(0);
    const ahead = (v_min) => side * decide({ ...A1_BODY, vy_max: 0, v_min }, WALK, WALK,
      { obstacles: [{ x: 0.36, y: side * 0.3, radius: 0 }] }).omega;
    expect(ahead(0)).toBeCloseTo(0);
    expect(ahead(0.01)).toBeLessThan(-0.1);
  });

  test.each([1, -1])('a turn is slow where a cycle’s bend could close the gap (sign %d)', (sign) => {
    const desired = command(-0.5, 0.3 * sign, sign);
    expect(decide({ sigma: 0, sigma_b: 0, vy_max: 0.75 }, desired, desired, { obstacles: [point(0.01)] }))
      .toMatchObject(near(-0.5, 0.3 * sign, 0.4 * sign));
  });
});

describe('unseen space', () => {
  const pose = { x: 2, y: 1, yaw: 2 };
  const edge = (x, y) => ({ pose, unseen: [{ x: 2 + Math.cos(2) * x - Math.sin(2) * y, y: 1 + Math.sin(2) * x + Math.cos(2) * y }] });

  test('is neared no faster than the robot can stop, or than the driver asks', () => {
    expect(decide({}, WALK, command(0, 0.5), edge(0, 0.42))).toMatchObject(near(0, 0.2));
    expect(decide({}, command(0.4, 0.3), command(0, 0.5), edge(0, 0.3))).toMatchObject(near(0, 0.3));
    expect(decide({}, command(0.3, 0.4), WALK, edge(0.3, 0))).toMatchObject(near(0.3));
    expect(decide({}, command(0.4, -0.3), command(0, 0.5), edge(0, 0.3))).toMatchObject(near(0));
  });

  test('also by a swinging corner, or by coasting', () => {
    const body = { ...A1_BODY, vy_max: 0 }, turn = command(0, 0, 1);
    expect(decide(body, command(0, 0, 0.2), turn, edge(0.25, 0.19))).toMatchObject(near(0, 0, 0.4));
    expect(decide(body, command(0, 0, 0.6), turn, edge(0.25, 0.19))).toMatchObject(near(0, 0, 0.6));
    expect(decide({ ...body, v_min: 0, v_max: 0.01 }, command(0, 0, -0.2), turn, edge(0.31, -0.1)).omega).toBeCloseTo(1);
    expect(decide(body, command(0, 0, -0.2), command(0, 0, -1), edge(0.31, 0.1))).toMatchObject(near(0, 0, -1));
    expect(decide({ ...body, v_min: 0 }, command(0, 0, 0.2), turn, edge(0.301, -0.1))).toMatchObject(near(0, 0, 0.2));
    for (const [sent, vy] of [[0.25, 0.2], [-0.25, 0.4]]) {
      const guard = guardWith({ response_time: 0.4 });
      guard.override(command(0, sent), -100);
      expect(ask(guard, WALK, command(0, 0.5), edge(0, 0.6))).toMatchObject(near(0, vy));
    }
  });
});

describe('what was sent', () => {
  test('is remembered, whether the guard or something else sent it, and by the guard of new parameters', () => {
    const parameters = resolveParameters({ response_time: 1 }), guard = new Guard(parameters), left = Math.exp(-1);
    ask(guard, WALK);
    guard.override(command(0.8), 1);
    expect(guard.motionAt(2).speeds.v).toBeCloseTo(0.8 + (0.5 * (1 - left) - 0.8) * left);
    guard.override(STOP);
    expect(new Guard(parameters, guard).motionAt(2).speeds.v).toBeCloseTo(0.5 * (1 - left) * left);
  });

  /** Turning on the spot as told, the robot is carried toward an obstacle on its left. */
  function pushed(changes, gap) {
    const guard = guardWith({ gamma: 10, gamma_b: 10, sigma: 3, sigma_b: 3, ...changes }), desired = command(0, 0, 0.01);
    for (let i = -20; i < 0; i++) ask(guard, desired, desired, { time: i / 10, pose: { ...ORIGIN, y: 0.2 * i / 10 } });
    return ask(guard, desired, desired, { obstacles: [point(gap, Math.PI / 2)] });
  }

  test('a push lifts max_added_speed inside the margin, and turns a unicycle away', () => {
    expect(pushed({}, 0.25)).toMatchObject({ ...near(0, -0.5, 0.01), slack: 0 });
    const { v, omega } = pushed({ vy_max: 0 }, 0.001);
    expect([Math.abs(v), Math.sign(v) * omega]).toEqual([expect.closeTo(0.4), -1]);
    expect(pushed({ vy_max: 0 }, 0.35)).toMatchObject(near(0, 0, 0.01));
    expect(pushed({ vy_max: 0, brake_only: true }, 0.25)).toMatchObject(near(0, 0, 0.01));
  });
});

describe('slack', () => {
  const WEIGHTS = { weight_v: 1, weight_omega: 1 };
  const solved = (target, ...list) => solvedWith(0, target, ...list);
  function solvedWith(give, target, ...list) {
    const rows = new Rows({ vMin: -1, vMax: 1, vyMax: 1, omegaMax: 1 });
    for (const [perV, perVy, perOmega, demand, owner = 0] of list) rows.add(perV, perVy, perOmega, demand, owner);
    const answer = solveWithLeastSlack(rows, target, WEIGHTS, give);
    expect([...rows.demand.subarray(0, rows.count)]).toEqual(list.map((row) => row[3]));
    return answer;
  }

  test('is the least that will do, and is shared', () => {
    expect(solved(WALK, [1, 0, 0, 0.3], [-1, 0, 0, 0.1], [0, 1, 0, 0.5])).toEqual(near(0, 0.2, 0, 2));
    expect(solved(STOP, [1, 0, 0, 1.5])).toEqual(near(1, 0, 0, 2));
  });

  test('is not used where the rows can be met', () => {
    expect(solved(STOP, [1, 0, 0, 0.3])).toEqual(near(0.3, 0, 0, 9));
  });

  test('never lets the robot lose room that a row protects', () => {
    expect(solved(WALK, [1, 0, 0, 0.9], [-1, 0, 0, -0.2])).toEqual(near(0.2));
    expect(solved(WALK, [1, 0, 0, 0.9], [-1, 0, 0, 0.01])).toEqual(near(0));
  });

  test('under a push takes up to `give` from every obstacle’s row, and nothing from any other bound', () => {
    expect(solvedWith(0.1, STOP, [1, 0, 0, 0.9], [-1, 0, 0, -0.2])).toEqual(near(0.3, 0, 0, 2));
    expect(solvedWith(0.1, STOP, [1, 0, 0, 0.3], [-1, 0, 0, -0.2])).toEqual(near(0.25, 0, 0, 2));
    expect(solvedWith(0.1, STOP, [1, 0, 0, 0.9], [-1, 0, 0, -0.2, -1])).toEqual(near(0.2, 0, 0, 2));
  });

  test('gives way for a row that no command can change, and no answer passes a row that is not a number', () => {
    expect(solved(STOP, [0, 0, 0, 0.2], [1, 0, 0, 0.5])).toEqual(near(0.3, 0, 0, 2));
    expect(solved(WALK, [NaN, 0, 0, 0.1])).toBeUndefined();
  });
});
