import { checkWiring } from '../../src/check/wiring.js';
import { seeded } from '../support/random.js';
import { checked, DEGREE, edited, misreported, shifted, walk } from './support.js';

const CAMERA = { columns: 80, rows: 48 };
const STANDING = { duration: 3, driver: { type: 'commands', commands: [{ at: 0 }] } };
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

let lidar, camera;
beforeAll(async () => {
  lidar = await walk({ lidar: { beams: 360 } });
  camera = await walk({ camera: CAMERA });
});

describe('a sound robot', () => {
  test('with a lidar may walk, and is told that it sees all round, one plane, and no drop', async () => {
    const { fitToWalk, faults, warnings, sound, sight, limits } = await checked(lidar);
    expect([fitToWalk, faults, warnings]).toEqual([true, [], []]);
    expect(sound.join()).toMatch(/\/scan comes at 10 Hz.*faces as its transform says.*does not see the robot/);
    expect(sight).toMatchObject({ allRound: true, seesDrops: false });
    expect(limits.join(' ')).toMatch(/only one plane, 0.12 m above.*cannot see drops.*narrowest door.*0.36 m wide needs a gap of 0.\d\d m/);
  });

  test('with a camera may walk, and is blind at its back', async () => {
    const { faults, warnings, sight } = await checked(camera);
    expect([faults, warnings]).toEqual([[], []]);
    expect(sight).toMatchObject({ allRound: false, seesDrops: true, lowest: expect.closeTo(0.13, 1) });
    const [{ from, to }] = sight.blindSectors, { rows } = sight.map;
    expect([from, to]).toEqual([expect.closeTo(37, -1), expect.closeTo(323, -1)]);
    expect([20, 50, 80].map((row) => rows[row][50])).toEqual(['.', 'R', 'x']);
  });

  test('whose lidar faces any way that its transform says may walk', async () => {
    const mount = { x: 0.1, yaw: seeded(1).between(-3, 3) };
    expect((await checked(await walk({ lidar: { beams: 360, mount } }))).faults).toEqual([]);
  });

  test('that stands is told what only a walk can show', async () => {
    const { fitToWalk, unknowns } = await checked(await walk({ lidar: { beams: 360 }, ...STANDING }));
    expect(fitToWalk).toBe(true);
    expect(unknowns).toContainEqual(expect.stringMatching(/Which way \/scan faces.*Walk a metre/));
  });

  test('does not take a wall that it walks along for its own body', async () => {
    const walls = [[[-2, 0.3], [6, 0.3], [6, -2]]], driver = { type: 'commands', commands: [{ at: 0, v: 0.5 }] };
    expect((await checked(await walk({ lidar: { beams: 360 }, walls, driver }))).faults).toEqual([]);
  });
});

describe('a mount', () => {
  test.each([
    ['z', 180, /mounted backwards/],
    ['z', -60, /about (55|60|65)° farther to the left/],
    ['x', 180, /upside down/],
  ])('that is wrong about %s by %s° is named', async (axis, angle, words) => {
    const { fitToWalk, faults } = await checked(misreported(lidar, axis, angle * DEGREE));
    expect([fitToWalk, faults]).toEqual([false, matching(words)]);
  });

  test.each([
    ['y', 10, /falls ahead at 10°.*tilted 10° farther up/],
    ['y', -10, /rises ahead at 10°.*tilted 10° farther down/],
    ['x', 10, /rises to the left at 10°/],
  ])('of a camera that is tilted about %s by %s° is named', async (axis, angle, words) => {
    expect((await checked(misreported(camera, axis, angle * DEGREE))).faults).toContainEqual(expect.stringMatching(words));
  });

  test('that tf lacks is a fault', async () => {
    const { faults, sight } = await checked(lidar.filter(({ topic }) => topic !== '/tf_static'));
    expect([faults, sight]).toEqual([matching(/No transform joins "laser"/), null]);
  });

  test('that leaves the way ahead unseen is a fault', async () => {
    const { faults } = await checked(await walk({ lidar: { beams: 180, field_of_view: 3, mount: { yaw: 3.14 } }, ...STANDING }));
    expect(faults).toEqual(matching(/No sensor looks straight ahead/));
  });
});

describe('the floor', () => {
  test.each([[-0.3, /counts as an obstacle.*min_height to about −0.14/], [0.1, /things 0.37 m high count as floor/]])(
    'must suit min_height %s', async (min_height, words) => {
      expect((await checked(camera, { min_height })).faults).toContainEqual(expect.stringMatching(words));
    });

  test('out of a cloud’s view is a fault, until the user gives up drops', async () => {
    const recording = await walk({ camera: { ...CAMERA, mount: { pitch: -0.45 } } });
    const { faults, sight } = await checked(recording);
    expect([faults, sight.seesDrops]).toEqual([matching(/cannot see the floor.*Tilt the sensor down/), false]);
    expect((await checked(recording, { use_ground: false })).fitToWalk).toBe(true);
  });
});

describe('a leg in the scan', () => {
  /** It swings, 0.3 m to the left and a little behind. */
  const withLeg = (recording) => edited(recording, '/scan', ({ ranges }, time) => {
    const first = Math.round(295 + 8 * Math.sin(15 * time));
    ranges.fill(0.33, first, first + 8);
  });

  test('is a fault, with the outline that would hold it', async () => {
    expect((await checked(withLeg(lidar))).faults)
      .toEqual(matching(/own body.*at the (rear )?left.*Widen footprint to hold x −0.2\d to −0.\d\d and y 0.2\d to 0.3\d/));
  });

  test('is only a warning once the outline holds it, and leaves a blind zone if it never moves', async () => {
    const footprint = '[[0.33, 0.35], [-0.33, 0.35], [-0.33, -0.18], [0.33, -0.18]]';
    const { faults, warnings, sight } = await checked(edited(lidar, '/scan', ({ ranges }) => ranges.fill(0.3, 260, 280)), { footprint });
    expect([faults, warnings]).toEqual([[], matching(/own body.*ignored/)]);
    expect(sight.blindSectors).toEqual([{ from: expect.closeTo(80, -1), to: expect.closeTo(100, -1) }]);
  });
});

describe('time', () => {
  test.each([[2, /\/scan is stamped 1.90 s in the future/], [-2, /\/scan comes 2.10 s after its stamp/]])(
    'a clock that is off by %s s is the only fault', async (offset, words) => {
      expect((await checked(shifted(lidar, '/scan', offset))).faults).toEqual(matching(words));
    });

  test('restamp mends a robot’s clock', async () => {
    const recording = lidar.map((message) => ({ ...message, time: message.time + 1.7e9 }));
    expect((await checked(recording)).faults).toEqual(matching(/power-on.*restamp/));
    expect((await checked(recording, { restamp: true })).faults).toEqual([]);
  });

  test('a sensor that is too slow, or dies, is a fault', async () => {
    let count = 0;
    const slow = lidar.filter(({ topic }) => topic !== '/scan' || count++ % 7 === 0);
    expect((await checked(slow)).faults).toEqual(matching(/1.4 Hz.*stopped for \d\d% of the time.*raise obstacle_timeout/));
    const dying = lidar.filter(({ topic, time }) => topic !== '/scan' || time < 13);
    expect((await checked(dying)).faults).toEqual(matching(/gaps of up to 3.\d\d s/));
  });
});

test('a missing input is a fault, and the others are still checked', async () => {
  const { faults, sound } = await checked(lidar.filter(({ topic }) => topic !== '/odom'), { obstacle_topics: ['scan', 'people'] });
  expect(faults).toEqual(matching(/odometry/, /Nothing usable came on people/));
  expect(sound).toContainEqual(expect.stringMatching(/\/scan comes at 10 Hz/));
});

test('what stops the filter itself is a fault', async () => {
  const covered = edited(lidar, '/scan', ({ ranges }) => ranges.fill(NaN));
  expect((await checked(covered)).faults).toContainEqual(expect.stringMatching(/^filter: \/scan is blind/));
});

test('the wiring is sound only if the filter alone reaches the driver', () => {
  const output = { topic: '/cmd_vel', type: 'a', subscriberTypes: ['a'], otherPublishers: [] };
  const wiring = { node: '/filter', output, listeners: ['/driver'], command: undefined, hasWatchdog: true, isBypassed: false };
  const statuses = (changes) => checkWiring({ ...wiring, ...changes }).map(({ status }) => status);
  expect(statuses({})).toEqual(['sound']);
  expect(statuses({ output: { ...output, otherPublishers: ['/joy'] } })).toEqual(['fault']);
  expect(statuses({ command: { topic: '/asked', listeners: ['/driver'] }, hasWatchdog: false })).toEqual(['sound', 'warning', 'warning']);
  expect(statuses({ isBypassed: true })).toEqual(['sound', 'fault']);
});
