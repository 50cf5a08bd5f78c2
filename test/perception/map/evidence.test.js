import { gapTo } from '../../supervisor/rig.js';
import { Ending, expectOnEach, sites, TRUNK } from './site.js';

const FLAT = { use_ground: false };
const FIRM = { times: 4 }, LONG = { times: 25 };
const SCAN = { planar: true };
/** A thing at the trunk's height, 1 m ahead, and rays that pass through its place. */
const THING = [1, 0, TRUNK], THROUGH = [2, 0, TRUNK];
const holds = (site) => site.has(1, 0);

describe('a new return', () => {
  const inFreeSpace = (site) => site.look([THROUGH, [2, 0.15, TRUNK], [2, -0.15, TRUNK]], FIRM);

  test('counts at once where no ray has been, or only far above it', () => {
    expectOnEach((site) => holds(site.look([THING])), true, FLAT);
    expectOnEach((site) => holds(site.look([[2, 0, TRUNK + 0.7]], FIRM).look([THING])), true, FLAT);
  });

  test('that is alone in space that was seen free may be dust, until it comes again', () => {
    expectOnEach((site) => [holds(inFreeSpace(site).look([THING])), holds(site.look([THING]))], [false, true], FLAT);
  });

  test('counts by its third message, though it trembles too much to agree with itself', () => {
    expectOnEach((site) => {
      const { x, y } = inFreeSpace(site).middleOf(1, 0);
      for (const side of [1, -1, 1]) site.look([[x + 0.034 * side, y + 0.034 * side, TRUNK]]);
      return site.has(x, y, 0.04);
    }, true, FLAT);
  });

  test.each([
    ['beside the ray before it', [1, 0.03, TRUNK + 0.1], true], ['far to the side of it', [1, 0.3, TRUNK], false],
    ['far before it', [1.3, 0, TRUNK], false], ['far under it', [1, 0, TRUNK + 0.4], false],
  ])('in free space, %s, counts at once: %s', (_, before, expected) => {
    const isGiven = (site) => site.discs.some(({ x, y }) => Math.hypot(x - 1, y) < 0.04);
    const far = [1.5, 1, TRUNK], hidesAbove = before[2] > TRUNK + 0.3 ? { max_height: 0.3 } : {};
    expectOnEach((site) => isGiven(inFreeSpace(site).look([far, far, before, THING])), expected, { ...FLAT, ...hidesAbove });
  });

  test('of a ranger counts at once, and is soon disproved', () => {
    expectOnEach((site) => [holds(inFreeSpace(site).scan([[1, 0, Ending.Guess]])), holds(site.scan([[2, 0]], { times: 9 }))],
      [true, false]);
  });

  test('at the fringe of the body counts only as more of a thing that is known', () => {
    const fringe = [0.31, 0, Ending.Fringe], nearest = ({ discs }) => Math.min(...discs.map(({ x }) => x));
    expectOnEach((site) => site.scan([fringe], FIRM).discs, []);
    expectOnEach((site) => nearest(site.scan([[0.34, 0]], FIRM).scan([fringe], FIRM)), expect.closeTo(0.31));
  });

  test.each([[0.08, false], [0.2, true], [1.25, true], [1.31, false]])('of a cloud, %d m above the floor, counts: %s', (z, expected) => {
    expectOnEach((site) => holds(site.look([[1, 0, z]], FIRM)), expected, FLAT);
  });

  test.each([-0.5, 2])('of a scanner counts at any height, such as %d m, unless it is the floor', (z) => {
    const kind = { ...SCAN, ...FIRM };
    expectOnEach((site) => [holds(site.look([[1, 0, z, Ending.Floor]], kind)), holds(site.look([[1, 0, z]], kind))], [false, true]);
  });

  test('just above min_height counts if its ray is shallow, but not if it comes straight down', () => {
    const counts = (site, x) => site.look([[x, 0.25, 0.15]], FIRM).has(x, 0.25);
    expectOnEach((site) => [counts(site, 1), counts(Object.assign(site, { mast: 0.8 }), 0.1)], [true, false], FLAT);
  });
});

describe('a thing that has been seen well', () => {
  test.each([
    ['no ray comes its way', [[0, 2, TRUNK]], {}],
    ['rays pass over it', [[2, 0, TRUNK + 0.06]], {}],
    ['rays pass over it, on their way down', [[1.5, 0, 0.02]], {}, 0.07],
    ['rays pass under it', [[2, 0, TRUNK - 0.1]], {}],
    ['rays pass to its left', [[2, 0.09, TRUNK]], {}],
    ['rays pass to its right', [[2, -0.09, TRUNK]], SCAN],
    ['rays end just before it', [[0.99, 0, TRUNK, Ending.Floor]], SCAN],
    ['its direction is masked', [[...THROUGH, Ending.Mute]], SCAN],
    ['it is too near to return', [THROUGH], { blindRange: 1.2 }],
    ['it may be too near for the side of a camera', [[...THROUGH, Ending.Miss]], { blindRange: 0.6 }],
    ['one ray hits it, and many pass through', [THROUGH, THING, THROUGH, THROUGH, THROUGH], {}],
    ['the last message is only given again', [THROUGH], { isRepeat: true }],
  ])('stays while %s', (_, ends, kind, z = TRUNK) => {
    const stays = (site) => holds(site.look([[1, 0, z]], FIRM).look(ends, { ...LONG, ...kind }));
    expectOnEach(stays, true, { ...FLAT, min_height: -0.25 });
  });

  test.each([
    ['come back from beyond it', () => THROUGH, {}, 6, 14],
    ['do not come back, as from glass', () => [...THROUGH, Ending.Miss], SCAN, 14, 28],
    ['of a cloud do not come back from either side of it', (side) => [2, 0.07 * side, TRUNK, Ending.Miss], {}, 14, 60],
    ['pass just beyond their blind zone', () => THROUGH, { blindRange: 0.9 }, 6, 14],
  ])('goes when rays %s, but not soon, however many they are', (_, endAt, kind, soon, late) => {
    const after = (site, times) => holds(site.look([1, -1, 1, -1].map(endAt), { times, ...kind }));
    expectOnEach((site) => [after(site.look([THING], LONG), soon), after(site, late - soon)], [true, false], FLAT);
  });

  test('stays while rays that climb pass over it, far off', () => {
    expectOnEach((site) => site.look([[2.5, 0, 0.48]], FIRM).look([[5, 0, 0.76]], LONG).has(2.5, 0), true, FLAT);
  });

  test('stays when a speck just under it is disproved', () => {
    expectOnEach((site) => holds(site.look([[1, 0, 0.6]], FIRM).look([[1, 0, 0.6], THING]).look([THROUGH], LONG)), true, FLAT);
  });

  test('is given after every message, while glimpses among such things lapse', () => {
    const row = (x) => [-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9].map((y) => [x, y]), things = row(1.5);
    expectOnEach((site) => {
      site.scan(row(-1.5).flatMap((glimpse, i) => [glimpse, things[i]])).scan(things, FIRM);
      return Array.from({ length: 15 }, () => site.wait(0.1) && things.filter((thing) => !site.has(...thing))).flat();
    }, []);
  });

  test('is given as remembered, by the sensor that saw it', () => {
    const told = ({ discs }) => discs.map(({ inView, sensor }) => [inView, sensor]);
    expectOnEach((site) => [told(site.scan([[1, 0]], { ...FIRM, sensor: 1 }).wait(2)), told(site.wait(2, { sensor: 1 }))],
      [[[true, 1]], [[false, 1]]]);
  });

  test('is forgotten some metres away, but not while it is in view', () => {
    expectOnEach((site) => [-1.8, -2.5].map((x) => holds(site.moveTo(0).scan([[1, 0]], FIRM).moveTo(x).wait(1.5))), [true, false]);
    expectOnEach((site) => holds(site.moveTo(-4).scan([[1, 0]], FIRM)), true);
  });

  test.each([[0.25, 0.15, false], [-0.3, -0.15, false], [0.33, 0, true], [0, 0.21, true], [0.1, -0.21, true], [-0.39, 0.1, true]])(
    'stays at (%d, %d) from the robot: %s', (x, y, expected) => {
      expectOnEach((site) => holds(site.scan([[1, 0]], FIRM).moveTo(1 - x, -y).wait(0.1)), expected);
    });

  test('stays known when noise moves it into the next column just before it leaves the view', () => {
    expectOnEach((site) => site.scan([[1, 0]], FIRM).scan([[0.9, 0]], { times: 2 }).wait(2).has(0.9, 0), true);
  });

  test('stays, if it comes from the map before', () => {
    expectOnEach((site) => {
      site.map.evidence.plant([site.toMap(1, 0), site.toMap(1, 0), site.toMap(0, 1)], site.frame.z, site.time);
      return site.wait(3).discs.map(({ x }) => Math.round(x) + 0).sort();
    }, [0, 1]);
  });

  test('is weakened only if it came after the time that a mover did', () => {
    expectOnEach((site) => [-1, 1].map((since) => {
      const from = site.time;
      site.scan([[1, 0]], FIRM).map.weaken(site.columnAt(1, 0), from + since, false);
      return [holds(site.wait(0.5)), holds(site.wait(1))];
    }), [[true, false], [true, true]]);
  });
});

test('a thing that was only glimpsed is kept for a moment, and for as long as its own sensor has no newer word', () => {
  expectOnEach((site) => [holds(site.scan([[1, 0]]).wait(0.8)), holds(site.wait(0.4))], [true, false]);
  expectOnEach((site) => holds(site.scan([[1, 0]]).wait(3, { sensor: 1 })), true, { use_memory: false });
  expectOnEach((site) => holds(site.scan([[1, 0]], FIRM).wait(0.1)), false, { use_memory: false });
});

describe('when rays go through a box', () => {
  const upright = (x, y, from, to) => Array.from({ length: Math.round((to - from) / 0.04) + 1 }, (_, i) => [x, y, from + 0.04 * i]);
  const BOX = upright(1, 0, 0.16, 0.8), takeAway = (site) => site.look(upright(2, 0, 0.64, 0.92), LONG);

  test('all of it goes, also what is out of view', () => {
    expectOnEach((site) => holds(takeAway(site.look(BOX, FIRM))), false, FLAT);
  });

  test.each([['before it', true], ['since', false]])('a shelf above it stays, if that was last seen %s', (_, isEarlier) => {
    const looks = [[[1, 0, 1.2]], BOX];
    expectOnEach((site) => {
      for (const ends of isEarlier ? looks : looks.toReversed()) site.look(ends, FIRM).wait(1);
      return holds(takeAway(site));
    }, true, FLAT);
  });

  test('its neighbour stays, which no ray has gone through', () => {
    expectOnEach((site) => takeAway(site.look([...BOX, ...upright(1, 0.145, 0.16, 0.8)], FIRM)).has(1, 0.145), true, FLAT);
  });

  test('it stays if they only graze its top', () => {
    expectOnEach((site) => holds(site.look([[1, 0, 0.16], [1, 0, 0.4]], FIRM).look([[2, 0, 0.51]], LONG)), true, FLAT);
  });
});

test('one ray through a part of a thing takes neither that nor the rest', () => {
  const above = [1, 0.145, TRUNK + 0.3];
  expectOnEach((site) => [holds(site.look([THING, above], FIRM).look([THROUGH], FIRM)), site.has(1, 0.145)], [true, true], FLAT);
});

test('a table top of two layers stays, though rays pass just under it', () => {
  expectOnEach((site) => holds(site.look([[1, 0, 0.5], [1, 0, 0.58]], FIRM).look([[2, 0, 0.62]], LONG)), true, FLAT);
});

test('what a scanner saw goes when its plane passes lower, but not when it passes higher', () => {
  const afterPlaneAt = (z) => (site) =>
    holds(site.look([THING, [1, 0, TRUNK - 0.001]], { ...FIRM, ...SCAN }).look([[2, 0, z]], { times: 100, ...SCAN }));
  expectOnEach(afterPlaneAt(TRUNK - 0.02), false);
  expectOnEach(afterPlaneAt(TRUNK + 0.1), true);
});

describe('the discs', () => {
  const squared = (site) => {
    site.frame.yaw -= site.frame.yaw % (Math.PI / 2);
    return site;
  };
  const scattered = ({ random: { between } }, count, from, to) => Array.from({ length: count }, () => {
    const bearing = between(-Math.PI, Math.PI), range = between(from, to);
    return [range * Math.cos(bearing), range * Math.sin(bearing)];
  });

  test.each([
    ['beside the body', 0.45, 0.75, 0.055], ['a little farther', 0.9, 2.9, 0.125], ['far off', 3.1, 6, 0.27],
    ['beyond the map', 6.5, 12, 0.6],
  ])('cover each return %s, or one that hides it, and the nearest exactly', (_, from, to, within) => {
    for (const site of sites()) {
      const ends = scattered(site, 150, from, to), { discs } = site.scan(ends, FIRM), rangeOf = ([x, y]) => Math.hypot(x, y);
      const isHidden = (end) => to > 0.8 && discs.some(({ x, y }) =>
        Math.hypot(x, y) < rangeOf(end) && Math.abs(x * end[1] - y * end[0]) / rangeOf(end) < within && x * end[0] + y * end[1] > 0);
      expect(ends.filter((end) => gapTo(discs, ...end) > within && !isHidden(end))).toEqual([]);
      const least = Math.min(...discs.map(({ x, y }) => Math.hypot(x, y))) - Math.min(...ends.map(rangeOf));
      expect(Math.abs(least)).toBeLessThan(from > 3 && from < 6 ? within : 1e-9);
    }
  });

  test.each([['one height', 0], ['two heights', 0.3]])('have the nearer of a column’s returns at %s, in either order', (_, higher) => {
    for (const order of [[0.03, -0.03], [-0.03, 0.03]]) {
      expectOnEach((site) => {
        const { x, y } = site.middleOf(2, 0), ends = order.map((more, i) => [x + more, y, TRUNK + i * higher]);
        return site.look(ends, FIRM).discs.map((disc) => disc.x - x);
      }, [expect.closeTo(-0.03)], FLAT);
    }
  });

  test.each([['scan', SCAN], ['cloud', {}]])('have the nearest return of a %s in each quarter of a column beside the body', (_, kind) => {
    for (const order of [[0.01, 0.04], [0.04, 0.01]]) {
      expectOnEach((site) => {
        const { x, y } = squared(site).middleOf(0.55, 0.15);
        const quarters = [-0.05, 0].flatMap((ahead) => [-0.02, 0.02].map((aside) => [x + ahead, y + aside]));
        site.look(order.flatMap((more) => quarters.map(([a, b]) => [a + more, b, TRUNK])), { ...FIRM, ...kind });
        return quarters.filter(([a, b]) => !site.has(a + 0.01, b, -0.019));
      }, [], FLAT);
    }
  });

  test.each([['at a slant to the grid', (site) => site], ['along the grid', squared]])('have the whole face of a thick wall %s', (_, turned) => {
    const face = Array.from({ length: 41 }, (_, i) => 0.05 * i - 1);
    const wall = [1.5, 1.55, 1.6, 1.65, 1.7].flatMap((x) => face.map((y) => [x, y]));
    const gapsIn = ({ discs }) => face.filter((y) => gapTo(discs, 1.5, y) > 0.09);
    expectOnEach((site) => gapsIn(turned(site).scan(wall)), []);
  });

  test.each([[0.05, false], [0.5, true], [1.5, false]])('have a cloud’s return beyond the map, %d m up: %s', (z, expected) => {
    expectOnEach((site) => site.moveTo(3, 2).look([[11, 2, z], [3, -6, 0.5, Ending.Miss]]).discs.length, Number(expected), FLAT);
  });
});
