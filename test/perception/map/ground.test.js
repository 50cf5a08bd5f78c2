import { Drops } from '../../../src/perception/map/drops.js';
import { CELL, cellOf, columnAt, columnOf, REACH, roll, SIDE } from '../../../src/perception/map/grid.js';
import { gapTo } from '../../supervisor/rig.js';
import { seeded } from '../../support/random.js';
import { box } from '../support/world.js';
import { Ending, expectOnEach, TRUNK } from './site.js';

const ledge = (x, height) => [[-99, 0], [x, 0], [x + 1e-4, height], [99, height]];
const slope = (x, rise) => [[-99, 0], [x, 0], [x + 9, 9 * rise], [99, 9 * rise]];
const inLane = ({ discs }) => discs.filter(({ x, y }) => x < 2.6 && Math.abs(y) < 0.2);
/** Where the way ahead is first barred [m]. */
const barredAt = (site) => Math.min(...inLane(site).map(({ x }) => x));
const between = (low, high) => expect.closeTo((low + high) / 2, -Math.log10(high - low));

describe('the way ahead', () => {
  test.each([
    ['a level floor', {}], ['a kerb up', { ground: ledge(1.2, 0.07) }], ['a kerb down', { ground: ledge(0.8, -0.07) }],
    ['a ramp up', { ground: slope(1, 0.25) }], ['a ramp down', { ground: slope(0.8, -0.12) }],
    ['a beam that is high enough', { solids: [box(1.5, -1, 2, 1, 2, 1.4)] }],
  ])('is open over %s', (_, scene) => {
    expectOnEach((site) => inLane(site.see(scene)), []);
  });

  test.each([
    ['a low box nearby', { solids: [box(0.7, -0.3, 1.1, 0.3, 0.2)] }, 0.69, 0.75],
    ['a low box farther off', { solids: [box(1.8, -0.3, 2.2, 0.3, 0.24)] }, 1.79, 1.85],
    ['a box whose foot is out of view', { solids: [box(0.9, -0.12, 1.2, 0.12, 0.25)], near: 1.5, far: 4.2 }, 0.89, 1.21],
    ['a box on a ramp down', { ground: slope(0.8, -0.12), solids: [box(1.8, -0.3, 2.2, 0.3, 0.12)] }, 1.79, 1.85],
    ['a box on a ramp up', { ground: slope(0.8, 0.1), solids: [box(1.6, -0.3, 2.2, 0.3, 0.34)] }, 1.59, 1.65],
    ['a step that is too high', { ground: ledge(1.2, 0.2) }, 1.19, 1.25],
    ['a slope that is too steep', { ground: slope(1, 0.9) }, 1, 1.35],
    ['a drop with its bottom in view', { ground: ledge(1, -0.25) }, 0.75, 1.1],
    ['a drop with no bottom', { ground: ledge(1, -50) }, 0.75, 1.1],
    ['a drop that is just too deep', { ground: ledge(0.7, -0.17) }, 0.5, 0.8],
    ['a gap with floor beyond', { ground: [[-99, 0], [0.8, 0], [0.8001, -3], [1.6, -3], [1.6001, 0], [99, 0]] }, 0.55, 0.9],
    ['a slope down that is too steep', { ground: slope(0.9, -0.8) }, 0.65, 1.1],
    ['a drop at the top of a ramp', { ground: [[-99, 0], [0.4, 0], [0.85, 0.04], [0.8501, -2], [99, -2]] }, 0.6, 0.95],
  ])('is barred at %s', (_, scene, from, to) => {
    expectOnEach((site) => barredAt(site.see(scene)), between(from, to));
  });

  test('is barred at a table top far beyond the last floor that was seen', () => {
    const top = [-0.05, 0, 0.05].map((y) => [2.5, y, 0.42]);
    expectOnEach((site) => barredAt(site.look([...site.cloudOf({ far: 0.9 }).filter(([x]) => x < 1), ...top], { times: 3 })),
      between(2.45, 2.55));
  });

  test('is barred at a low box that could be a ramp, once the floor shows behind it', () => {
    const scene = (site) => {
      const floor = site.cloudOf({}).filter(([x]) => x < 0.9 || (x > 1.6 && x < 2.8));
      const top = [1.4, 1.45].flatMap((x) => [-0.15, -0.1, -0.05, 0, 0.05, 0.1, 0.15].map((y) => [x, y, 0.19]));
      return site.look([...floor, ...top], { times: 3 });
    };
    expectOnEach((site) => barredAt(scene(site)), between(1.35, 1.5));
  });

  test('stays barred at a drop, though only its foot is in view', () => {
    const ground = ledge(1, -0.2);
    expectOnEach((site) => barredAt(site.see({ ground }).moveTo(0.7).see({ ground, near: 0.9 }, 40)), between(0.7, 1.1));
  });

  test('is barred at a drop of which only the foot was ever seen', () => {
    const scene = { ground: ledge(5.4, -0.2), near: 0.5 };
    expectOnEach((site) => site.see({}).moveTo(5).see(scene, 20).discs.some(({ isDrop }) => isDrop), true);
  });

  test.each([
    ['rays that did not come back', (_, x, y) => [x, y, 0, Ending.Miss]],
    ['floor that is a whole map away', ({ frame: { yaw } }, x, y) => [x + SIDE * CELL * Math.cos(yaw), y - SIDE * CELL * Math.sin(yaw), 0]],
  ])('stays barred at a drop, which is not bridged by %s', (_, endAt) => {
    const over = (site) => Array.from({ length: 600 }, (__, i) => endAt(site, 1 + 0.05 * (i % 30), 0.05 * Math.floor(i / 30) - 0.5));
    expectOnEach((site) => barredAt(site.see({ ground: ledge(1, -50) }).look(over(site), { times: 3 })), between(0.75, 1.1));
  });

  test('is open up to a low box, and barred there, while the trunk nods and sinks', () => {
    expectOnEach((site) => {
      for (let i = 0; i < 30; i++) site.moveTo(0, 0, { pitch: 0.03 * Math.cos(2 * i), z: TRUNK - 0.001 * i }).see({}, 1);
      return barredAt(site.see({ solids: [box(1.2, -0.3, 1.6, 0.3, 0.22)] }));
    }, between(1.19, 1.25));
  });

  test.each([0.2, -0.2])('on a slope of %d that shows only from afar is barred at a box before it, and nowhere else', (rise) => {
    expectOnEach((site) => {
      const along = (xs, more) => xs.flatMap((x) => Array.from({ length: 21 }, (_, i) => [x, 0.05 * i - 0.5, rise * x + more]));
      const floor = along(Array.from({ length: 20 }, (_, i) => 1.5 + 0.05 * i), 0);
      const open = inLane(site.moveTo(0, 0, { pitch: -Math.atan(rise) }).look(floor, { times: 3 }));
      return [open, barredAt(site.look([...floor, ...along([1], 0.2)], { times: 3 }))];
    }, [[], between(0.85, 1.05)]);
  });

  test('is barred at a drop from the second message on', () => {
    expectOnEach((site) => barredAt(site.see({ ground: ledge(1, -0.5) }, 2)), between(0.75, 1.1));
  });

  test('is barred at a box that is put on a floor which was seen before, however long it stands there', () => {
    expectOnEach((site) => barredAt(site.see({}).see({ solids: [box(1, -0.3, 1.5, 0.3, 0.2)] }, 25)), between(0.99, 1.05));
  });

  test('is barred at a drop that the robot has come too near to see', () => {
    const ground = ledge(1.2, -0.3);
    expectOnEach((site) => barredAt(site.see({ ground }).moveTo(0.85).see({ ground }, 15)), between(0.85, 1.3));
  });

  test.each([0.15, -0.15])('on a slope of %d is open, and is barred at a box', (rise) => {
    const ground = [[-9, -9 * rise], [99, 99 * rise]], onSlope = (site) => site.moveTo(0, 0, { pitch: -Math.atan(rise) });
    expectOnEach((site) => inLane(onSlope(site).see({ ground })), []);
    expectOnEach((site) => barredAt(onSlope(site).see({ ground, solids: [box(1, -0.2, 1.3, 0.2, rise + 0.22)] })), between(0.99, 1.1));
  });

  test('is judged by min_height alone until a floor has been seen, and without use_ground', () => {
    expectOnEach((site) => [0.1, 0.2].map((z) => site.look([[1, 0, z]], { times: 3 }).has(1, 0)), [false, true]);
    expectOnEach((site) => {
      site.see({ ground: ledge(1, -0.5) }).parameters = { ...site.parameters, use_ground: false };
      return [inLane(site.wait(0.1)), barredAt(site.see({ ground: slope(1, 0.25) }))];
    }, [[], between(1.5, 1.8)]);
  });

  test('is judged the same after a scanner’s message, or one with misses on the floor', () => {
    const misses = Array.from({ length: 60 }, (_, i) => [0.8 + 0.01 * i, 0, 0.1, Ending.Miss]);
    expectOnEach((site) => barredAt(site.see({ ground: ledge(1, -2) }).look(misses).scan([[4, 0]], { times: 9 })), between(0.75, 1.1));
  });
});

describe('the edge of a drop', () => {
  const ALONG = { dx: 0.6, dy: -0.8 }, START = { x: -50, y: 7 };
  const ahead = (way, aside = 0) => ({ x: START.x + way * ALONG.dx - aside * ALONG.dy, y: START.y + way * ALONG.dy + aside * ALONG.dx });
  const brinks = (...asides) => [undefined, ...asides.map((aside) => ({ ...ahead(2, aside), ...ALONG, level: 1 })), undefined];
  const wayTo = ({ x, y }) => (x - START.x) * ALONG.dx + (y - START.y) * ALONG.dy;
  const UNKNOWN = { lowestAt: () => Infinity, isFresh: () => false };

  /** How far ahead of the start its edges are, after the robot has been at each of `ways`. */
  function after(found, ways, heights = UNKNOWN) {
    const drops = new Drops();
    drops.update(found, UNKNOWN, START, 0.12);
    for (const way of ways) drops.update([], heights, ahead(way), 0.12);
    return [...drops.edges.values()].map(({ nearest }) => wayTo(nearest));
  }
  const twice = (way) => [expect.closeTo(way), expect.closeTo(way)];

  test('needs two lines that find it close together', () => {
    expect([brinks(0), brinks(0, 0.2), brinks(0, 0.6)].map((found) => after(found, []))).toEqual([[], twice(2), []]);
    expect(after([brinks(0)[1], undefined, brinks(0.2)[1]], [])).toEqual(twice(2));
  });

  test('comes nearer as the robot walks up to it unseen, in case the odometry falls short, but only so far', () => {
    const steps = Array.from({ length: 18 }, (_, i) => 0.1 * (i + 1));
    expect([[0.5, 1], [-0.5], steps].map((ways) => after(brinks(0, 0.2), ways)))
      .toEqual([twice(1.8), twice(2), Array(2).fill(between(1.67, 1.71))]);
    expect(after(brinks(0, 0.2), [0.5, 1], { ...UNKNOWN, isFresh: () => true })).toEqual(twice(2));
  });

  test('is forgotten only far away, or when ground at its level is seen just beyond it', () => {
    const groundAt = (level, from, to) => {
      const ways = Array.from({ length: 100 * (to - from) }, (_, i) => from + i / 100);
      const columns = new Set(ways.flatMap((way) => [0, 0.2].map((aside) => ahead(way, aside))).map(({ x, y }) => columnAt(x, y)));
      return { ...UNKNOWN, lowestAt: (column) => columns.has(column) ? level : Infinity };
    };
    const count = (...words) => after(brinks(0, 0.2), ...words).length;
    expect([count([-0.9]), count([-1.1]), count([0], groundAt(1.05, 2.5, 2.8))]).toEqual([2, 0, 0]);
    expect([groundAt(0.8, 2.5, 2.8), groundAt(1, 1, 2), groundAt(1, 3.3, 4)].map((heights) => count([0], heights))).toEqual([2, 2, 2]);
  });
});

describe('as the map follows the robot', () => {
  test('it forgets exactly the columns that leave it', () => {
    const { between: any } = seeded(3);
    const window = ({ x, y }) => new Map(Array.from({ length: SIDE * SIDE }, (_, n) => {
      const [i, j] = [cellOf(x) + n % SIDE - SIDE / 2, cellOf(y) + Math.floor(n / SIDE) - SIDE / 2];
      return [columnOf(i, j), 1e4 * i + j];
    }));
    for (const most of [0.5, 0.5, 4, 30]) {
      const from = { x: any(-50, 50), y: any(-50, 50) }, to = { x: from.x + any(-most, most), y: from.y + any(-most, most) };
      const forgotten = new Set(), [before, now] = [from, to].map(window);
      roll(from, to, (column) => forgotten.add(column));
      expect([...before].filter(([column, cell]) => forgotten.has(column) === (now.get(column) === cell)).length).toBe(0);
    }
  });

  test('what was seen free, or as floor, says nothing of the place that takes its columns', () => {
    expectOnEach((site) => {
      const column = site.columnAt(1, 0), known = () => [site.map.free.lowestPass(column), site.map.ground.heights.lowestAt(column)];
      const before = site.see({}) && known().map(Number.isFinite);
      return [before, site.moveTo(-2 * REACH).wait(0.1) && known(), site.map.free.counts[column]];
    }, [[true, true], [Infinity, Infinity], 0]);
  });

  test('old rays prove ever less, and old floor is forgotten, since the odometry drifts in height', () => {
    const pace = (site, times) => Array.from({ length: times }, (_, i) => site.moveTo(0, i % 2 - 1).look([])).at(-1);
    const isFloorKnown = (site) => site.map.ground.heights.lowestAt(site.columnAt(1, 0)) < Infinity;
    expectOnEach((site) => [isFloorKnown(pace(site.see({}), 2)), isFloorKnown(pace(site, 4))], [true, false]);
    expectOnEach((site) => [2, 12].map((metres) => {
      const y = metres / 20, free = [-0.1, 0, 0.1].map((aside) => [2, 2 * y + aside, TRUNK]);
      return pace(pace(site, 20).look(free, { times: 4 }), metres).look([[1, y, TRUNK]]).has(1, y);
    }), [false, true], { use_ground: false });
  });
});

describe('the edge of the unseen', () => {
  const fan = (from, to, range, ending) =>
    Array.from({ length: (to - from) / 0.02 }, (_, i) => [range * Math.cos(from + 0.02 * i), range * Math.sin(from + 0.02 * i), ending]);
  const edgeOf = (site, ends, options) => site.scan(ends, { times: 3, ...options }).unseen;

  test('runs along both sides of the view, and round the back of the body, with no gap', () => {
    const sides = [0.6, 1, 1.4, 1.8].flatMap((range) => [-1, 1].map((side) => [range * Math.cos(0.7), side * range * Math.sin(0.7)]));
    const body = [[-0.4, 0], [-0.2, 0.22], [-0.2, -0.22], [0.1, 0.22], [0.1, -0.22]];
    expectOnEach((site) => {
      const edge = edgeOf(site, fan(-0.7, 0.7, 4, Ending.Miss)), isInside = ({ x, y }) => x > 0.4 ? Math.abs(y) < 0.7 * x - 0.1 : false;
      return [[...sides, ...body].filter(([x, y]) => gapTo(edge, x, y) > 0.15), edge.filter(isInside), gapTo(edge, -0.1, 0) > 0.15];
    }, [[], [], true]);
  });

  test('closes where the rays end, unless a wall does', () => {
    const isClosed = (ending) => (site) => gapTo(edgeOf(site, fan(-0.7, 0.7, 1.3, ending)), 1.25, 0) < 0.15;
    expectOnEach(isClosed(Ending.Floor), true);
    expectOnEach(isClosed(Ending.Return), false);
  });

  test('lies along the shadow of a post', () => {
    const ends = [...fan(-1, -0.2, 4), ...fan(-0.2, 0.2, 0.8), ...fan(0.2, 1, 4)];
    expectOnEach((site) => [-1, 1].map((side) => gapTo(edgeOf(site, ends), 1.6, side * 0.3) < 0.15), [true, true]);
  });
});
