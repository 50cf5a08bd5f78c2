import { resolveParameters } from '../../../src/common/parameters/index.js';
import { addBarrierRows, marginOf } from '../../../src/filter/guard/barrier-rows.js';
import { flowPose } from '../../../src/filter/guard/flow.js';
import { limitsOf } from '../../../src/filter/limits.js';
import { ObstacleTable } from '../../../src/filter/obstacle-table.js';
import { Rows } from '../../../src/filter/qp/rows.js';
import { A1_BODY } from '../../support/closed-loop.js';
import { seeded } from '../../support/random.js';
import { gapMeter } from '../../support/unicycle.js';

const ORIGIN = { x: 0, y: 0, yaw: 0 }, STILL = { v: 0, vy: 0, omega: 0 };
const near = (value, digits = 6) => expect.closeTo(value, digits);

function rowsOf(changes, obstacles, speeds = STILL, pose = ORIGIN) {
  const parameters = resolveParameters(changes), rows = new Rows(limitsOf(parameters)), table = new ObstacleTable();
  table.load(obstacles);
  const clearance = addBarrierRows(rows, pose, speeds, table, parameters);
  const list = Array.from({ length: rows.count }, (_, i) =>
    ({ per: [rows.perV[i], rows.perVy[i], rows.perOmega[i]], demand: rows.demand[i], owner: rows.owner[i],
      terminal: rows.terminal[i] === 1 }));
  return { ...clearance, list };
}

/** The rows as docs/method.md states them, with gradients by differences, and with no obstacle or pose left out for its distance. */
function statedRows(changes, obstacles, speeds, pose) {
  const parameters = resolveParameters(changes), { response_time, delta, sigma, gamma, sigma_b, gamma_b } = parameters;
  const { vMin, vMax, vyMax, omegaMax } = limitsOf(parameters), gap = gapMeter(parameters), NUDGE = 1e-6;
  const lever = parameters.footprint ? Math.hypot(0.36, 0.18) : 0;
  const intervals = Math.ceil(response_time * (Math.hypot(speeds.v, speeds.vy) + Math.abs(speeds.omega) * lever) / 0.04);
  const list = [], heights = [];
  obstacles.forEach((obstacle, owner) => {
    function hAfter(twist, turn = 0) {
      const { x, y, yaw } = flowPose(twist, 1), cos = Math.cos(pose.yaw), sin = Math.sin(pose.yaw);
      return gap({ x: pose.x + cos * x - sin * y, y: pose.y + sin * x + cos * y, yaw: pose.yaw + yaw + turn }, obstacle) - delta;
    }
    for (let i = 0, touched = false; i <= intervals; i++) {
      const lambda = response_time * i / intervals || 0;
      const twist = { v: lambda * speeds.v, vy: lambda * speeds.vy, omega: lambda * speeds.omega };
      const h = hAfter(twist), slope = (nudged) => (nudged(NUDGE) - nudged(-NUDGE)) / (2 * NUDGE);
      const per = ['v', 'vy', 'omega'].map((axis) => slope((nudge) => hAfter({ ...twist, [axis]: twist[axis] + nudge })));
      const gradientSquared = 1 + slope((nudge) => hAfter(twist, nudge)) ** 2;
      heights.push({ h, owner, atRest: i === intervals });
      if (touched) continue;
      touched = h < 0;
      for (const [s, g, terminal] of i === intervals ? [[sigma, gamma, false], [sigma_b, gamma_b, true]] : [[sigma, gamma, false]]) {
        const papers = -g * h + s * gradientSquared;
        const demand = papers > 0 ? papers : Math.min(0, (papers / g + 0.02) / (response_time + 0.1));
        const least = Math.min(per[0] * vMin, per[0] * vMax) - Math.abs(per[1]) * vyMax - Math.abs(per[2]) * omegaMax;
        if (least < demand - 1e-6) list.push({ per: per.map((value) => near(value, 4)), demand: near(demand, 4), owner, terminal });
      }
    }
  });
  return { list, heights };
}

test('the rows are the stated ones, for any body, motion and scene', () => {
  const random = seeded(3);
  let count = 0;
  for (let i = 0; i < 300; i++) {
    const changes = {
      ...random.pick([{ vy_max: 0.5 }, A1_BODY]), v_min: -random.between(0, 2), omega_max: random.between(0.1, 3),
      response_time: random.pick([0, 0.2, 1]), delta: random.pick([0, 0.1]),
      sigma: random.between(0, 0.3), gamma: random.between(0.5, 2), sigma_b: random.between(0, 0.3), gamma_b: random.between(0.5, 2),
      // After a bypass, the robot may be much faster than its limits.
      ...i % 2 === 1 && { v_min: 0, v_max: 0.01, vy_max: 0.01, omega_max: 0.01, sigma: random.pick([0.02, 0.9]), sigma_b: 0.02 },
    };
    const pose = { x: random.between(-5, 5), y: random.between(-5, 5), yaw: random.between(-3, 3) };
    const speeds = { v: random.between(-1, 1), vy: random.between(-0.4, 0.4), omega: random.between(-1, 1) };
    const obstacles = Array.from({ length: 8 }, () => {
      const bearing = random.between(-3.14, 3.14), radius = random.between(0, 0.3), range = radius + 0.45 + 4 * random.next() ** 3;
      return { x: pose.x + range * Math.cos(bearing), y: pose.y + range * Math.sin(bearing), radius };
    }).filter(({ x, y }) => Math.hypot(x - pose.x, y - pose.y) < 3);
    const found = rowsOf(changes, obstacles, speeds, pose), stated = statedRows(changes, obstacles, speeds, pose);
    expect(found.list).toEqual(stated.list);
    count += found.list.length;
    if (stated.list.length === 0) continue;
    const lowest = stated.heights.reduce((a, b) => (b.h < a.h ? b : a));
    expect(found).toMatchObject({ hFlow: near(lowest.h), nearest: lowest.owner,
      insideMargin: found.list.some(({ demand }) => demand > 0) });
    const inReach = marginOf(changes) + 0.02, atEnd = stated.heights.filter(({ atRest }) => atRest).map(({ h }) => h);
    expect(Math.min(found.hBackup, inReach)).toBeCloseTo(Math.min(inReach, ...atEnd));
  }
  expect(count).toBeGreaterThan(1000);
});

test('inside the margin, a row is the paper’s', () => {
  const { list } = rowsOf({ sigma: 0.3, gamma: 2, sigma_b: 0.1, gamma_b: 1 }, [{ x: 0.55, y: 0, radius: 0.1 }]);
  expect(list.map(({ demand }) => demand)).toEqual([near(-2 * 0.05 + 0.3), near(-0.05 + 0.1)]);
});

test('a corner that swings widens the margin, even far beyond the body', () => {
  const slow = { footprint: '[[1, 0.1], [-1, 0.1], [-1, -0.1], [1, -0.1]]', v_min: 0, v_max: 0.01, omega_max: 0.01, sigma: 1, sigma_b: 0 };
  expect(rowsOf(slow, [{ x: 0.9, y: 1.7, radius: 0 }]).list).toMatchObject([{ demand: near(-1.6 + 1 + 0.9 ** 2) }]);
});

test('with nothing in reach, nothing is asked', () => {
  expect(rowsOf({}, [{ x: 3, y: 0, radius: 0.1 }]))
    .toEqual({ list: [], hFlow: Infinity, hBackup: Infinity, nearest: -1, insideMargin: false, quickestTurn: Infinity });
});

test('the quickest turn bends a cycle’s path by half the room, and is free in an overlap', () => {
  const turnAt = (x) => rowsOf({ v_max: 2 }, [{ x, y: 0, radius: 0.1 }]).quickestTurn;
  expect([turnAt(0.54), turnAt(0.5), turnAt(0.45)]).toEqual([near(0.02 / (2 * 0.1 * 0.1)), Infinity, Infinity]);
});

test.each([[0.3, 2, 0.1, 1, 0.15], [0.1, 2, 0.1, 0.5, 0.2]])('σ %d, γ %d, σ_b %d and γ_b %d make a margin of %d m',
  (sigma, gamma, sigma_b, gamma_b, room) => {
    expect(marginOf({ sigma, gamma, sigma_b, gamma_b })).toBe(room);
  });
