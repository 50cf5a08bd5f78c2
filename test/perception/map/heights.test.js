import { columnAt } from '../../../src/perception/map/grid.js';
import { Heights } from '../../../src/perception/map/heights.js';

const COLUMN = columnAt(2, 0), LIMIT = 0.13;

/** Each of `returns` is [time, z], in one column 2 m from a robot that stands. */
function after(returns) {
  const heights = new Heights();
  for (const [time, z] of returns) {
    heights.begin(time, 0);
    heights.add(COLUMN, z, 2, LIMIT);
  }
  return heights;
}

test.each([
  ['a box that is put on it', [[0, 0], [5, 0.3]], 0, 0.3],
  ['a shin that comes at once', [[0, 0], [0.1, 0.1]], 0, 0.1],
  ['floor that is a little higher later', [[0, 0], [5, 0.1]], 0.1, 0],
  ['the floor under a table', [[0, 0.3], [0.1, 0]], 0, 0.3],
  ['noise downward', [[0, 0], [0.1, -0.03]], -0.01, 0.01],
  ['noise upward', [[0, 0], [0.1, 0.04]], 0.002, 0.038],
])('the floor and the span of a column, after %s', (_, returns, floor, span) => {
  const heights = after(returns);
  expect([heights.lowestAt(COLUMN), heights.spanAt(COLUMN)]).toEqual([expect.closeTo(floor, 5), expect.closeTo(span, 5)]);
});

test('the floor is fresh for a second, and what stands on it does not renew that', () => {
  const isFresh = (returns) => after(returns).isFresh(COLUMN);
  expect([isFresh([[0, 0], [0.9, 0.3]]), isFresh([[0, 0], [1.1, 0.3]]), isFresh([[0, 0], [1.1, 0]])]).toEqual([true, false, true]);
});

test('the allowance for a wobbling trunk grows with a floor that disagrees, and never with obstacles, which it would hide', () => {
  const wobbleWith = (low, high) => after(Array.from({ length: 3000 }, (_, i) => [0.1 * i, i % 2 ? high : low])).wobble;
  expect(wobbleWith(0, 0.07)).toBeGreaterThan(0.012);
  expect(wobbleWith(0, 0.07)).toBeLessThanOrEqual(0.08);
  expect(wobbleWith(0, 0)).toBeCloseTo(0.005, 5);
  expect(wobbleWith(0, 0.3)).toBeLessThanOrEqual(0.01);
});

test('the stance is the median depth of the flat floor nearby, and unknown from a few patches', () => {
  function stanceOver(count, zOf, topOf = zOf) {
    const heights = new Heights();
    heights.begin(0, 0);
    for (let i = 0; i < count; i++) for (const z of [zOf(i), topOf(i)]) heights.add(columnAt(0.1 * (i % 8) + 0.05, 0.1 * (i >> 3) + 0.05),
      z, 1, 0);
    return heights.stance({ x: 0, y: 0, z: 0.3 }, { x: 0, y: 0, z: 1 }, -0.15);
  }
  expect(stanceOver(64, (i) => [0.1, 0, -0.1][i % 3])).toBeCloseTo(0.3, 5);
  expect([stanceOver(10, () => 0), stanceOver(64, () => 0.2), stanceOver(64, () => 0, () => 0.2)])
    .toEqual([undefined, undefined, undefined]);
});
