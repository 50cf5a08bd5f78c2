import { isAllowed, STOP } from '../../src/filter/limits.js';
import { nearestCommand } from '../../src/filter/qp/nearest.js';
import { Rows } from '../../src/filter/qp/rows.js';
import { solveQp } from '../../src/filter/qp/solve.js';
import { solveWithQuadprog } from '../support/quadprog.js';
import { seeded } from '../support/random.js';

const BOX = { vMin: -0.3, vMax: 1, vyMax: 0, omegaMax: 1.5 };
const WEIGHTS = { weight_v: 1, weight_omega: 0.25 };

function rowsOf(list, box) {
  const rows = new Rows(box);
  for (const row of list) rows.add(...row);
  return rows;
}

const solve = (list, desired, box = BOX, weights = WEIGHTS) => solveQp(rowsOf(list, box), desired, weights);
const dot = ([a, b, c], { v, vy, omega }) => a * v + b * vy + c * omega;

/** Rows with duplicates, parallels and opposites among them. Unless `conflicting`, all hold at one point of the box. */
function randomProblem(random, conflicting, sideways) {
  const vMin = random.pick([-0.3, 0, 0.1]);
  const box = { vMin, vMax: vMin + random.between(0.1, 1), vyMax: sideways ? random.between(0.1, 1) : 0, omegaMax: random.between(0.3, 2) };
  const inside = { v: random.between(vMin, box.vMax), vy: box.vyMax * random.between(-1, 1), omega: box.omegaMax * random.between(-1, 1) };
  const list = [];
  for (let count = 1 + random.integer(12); list.length < count;) {
    const kind = list.length ? random.pick(['new', 'new', 'axis', 'duplicate', 'parallel']) : 'new';
    const earlier = random.pick(list), scale = random.pick([2, 0.5, -1]), aside = Number(sideways);
    const normal = {
      new: () => [random.between(-2, 2), aside * random.between(-2, 2), random.between(-2, 2)],
      axis: () => random.pick([[scale, 0, 0], [0, aside * scale, 0], [0, 0, scale], [0, 0, 0]]),
      duplicate: () => earlier,
      parallel: () => earlier.slice(0, 3).map((value) => scale * value),
    }[kind]();
    const demand = dot(normal, inside) + (conflicting ? random.between(-0.5, 1) : -random.between(0.001, 0.5));
    list.push(kind === 'duplicate' ? earlier : [...normal, demand]);
  }
  const weights = { weight_v: random.between(0.1, 4), weight_omega: random.between(0.1, 4) };
  return { list, box, weights, desired: { v: random.between(-2, 2), vy: random.between(-2, 2), omega: random.between(-3, 3) } };
}

const solveProblem = ({ list, desired, box, weights }) => solve(list, desired, box, weights);
const distance = (a, b) => Math.hypot(a.v - b.v, a.vy - b.vy, a.omega - b.omega);
const squaredSlack = (list, command) => list.reduce((sum, row) => sum + Math.max(0, row[3] - dot(row, command)) ** 2, 0);

test.each([[2, false], [3, true]])('with %d inputs, agrees with quadprog where the rows can be met', (_, sideways) => {
  const random = seeded(1);
  const wrong = Array.from({ length: 2000 }, () => randomProblem(random, false, sideways))
    .filter((problem) => !(distance(solveProblem(problem), solveWithQuadprog(problem)) < 1e-7));
  expect(wrong).toEqual([]);
});

test('with three inputs, finds no command exactly where quadprog needs slack', () => {
  const random = seeded(4);
  const verdicts = Array.from({ length: 1000 }, () => randomProblem(random, true, true)).map((problem) => {
    const { list, box, desired, weights } = problem, rows = rowsOf(list, box), found = nearestCommand(rows, desired, weights);
    return { met: found !== undefined && rows.slack(found) === 0, slack: squaredSlack(list, solveWithQuadprog(problem, 1e9)) };
  });
  expect(verdicts.filter(({ met, slack }) => (met ? slack > 1e-9 : slack < 1e-15))).toEqual([]);
  expect(verdicts.filter(({ met }) => met).length).toBeGreaterThan(50);
});

test('rows that all pass through zero, as those of a robot at its margin do, always leave a command', () => {
  const random = seeded(5);
  for (let i = 0; i < 1000; i++) {
    const { list, desired, weights } = randomProblem(random, false, true);
    const rows = rowsOf(list.map(([a, b, c]) => [a, b, c, 0]), { ...BOX, vyMax: 0.4 });
    expect(rows.slack(nearestCommand(rows, desired, weights))).toBe(0);
  }
});

test('agrees with quadprog under a steep penalty where the rows conflict, and never needs more slack', () => {
  const random = seeded(2);
  let conflicts = 0;
  const wrong = Array.from({ length: 2000 }, () => randomProblem(random, true, false)).filter((problem) => {
    const found = solveProblem(problem), expected = solveWithQuadprog(problem, 1e9);
    conflicts += squaredSlack(problem.list, found) > 1e-6;
    return !(distance(found, expected) < 1e-3 && squaredSlack(problem.list, found) <= squaredSlack(problem.list, expected) + 1e-6);
  });
  expect(wrong).toEqual([]);
  expect(conflicts).toBeGreaterThan(1000);
});

test('the order of the rows does not matter, and the answer is inside the box exactly', () => {
  const random = seeded(3);
  for (let i = 0; i < 500; i++) {
    const { list, desired, box, weights } = randomProblem(random, i % 2, i % 4 === 0);
    const found = solve(list, desired, box, weights);
    expect(distance(found, solve(list.toReversed(), desired, box, weights))).toBeLessThan(1e-7);
    expect(isAllowed(found, box)).toBe(true);
  }
});

test('a command that meets every row comes back bit for bit', () => {
  const desired = { v: 0.1 + 0.2, vy: 0.1 * 3, omega: -1 / 3 };
  expect(solve([[1, 1, 1, -0.5], [-1, 0, 0, -0.4]], desired, { ...BOX, vyMax: 0.4 })).toEqual(desired);
});

test('two opposed rows are missed equally, and leave the other input free', () => {
  const { v, omega } = solve([[1, 0, 0, 0.6], [-1, 0, 0, -0.2]], { v: 1, omega: 0.7 });
  expect(v).toBeCloseTo(0.4, 12);
  expect(omega).toBeCloseTo(0.7, 12);
});

test('a box with only one speed is a box too', () => {
  const { v, omega } = solve([[1, 0, 1, 1]], { v: 0, omega: 0 }, { vMin: 0.4, vMax: 0.4, vyMax: 0, omegaMax: 1 });
  expect(v).toBe(0.4);
  expect(omega).toBeCloseTo(0.6, 12);
});

test('ten thousand tangents in sorted order give the nearest point of their circle', () => {
  const tangents = Array.from({ length: 10_000 }, (_, i) => [Math.cos(i / 1591.5), 0, Math.sin(i / 1591.5), -0.25]);
  const found = solve(tangents, { v: 3, omega: 4 }, BOX, { weight_v: 1, weight_omega: 1 });
  expect(distance(found, { v: 0.15, vy: 0, omega: 0.2 })).toBeLessThan(1e-4);
});

test('slack is reported for each kind of row, and a NaN is never taken for none', () => {
  const rows = new Rows(BOX);
  rows.add(1, 0, 0, 0.5, 7, false);
  rows.add(0, 0, 1, 0.25, 8, true);
  expect([rows.slack(STOP, false), rows.slack(STOP, true), rows.tightestOwner(STOP)]).toEqual([0.5, 0.25, 7]);
  rows.add(NaN, 0, 0, 0);
  expect(rows.slack({ v: 1, omega: 1 }, false)).toBeNaN();
});
