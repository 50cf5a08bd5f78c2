import { MOST_OBSTACLES } from '../../src/filter/check-input.js';
import { ParameterError, SafetyFilter } from '../../src/filter/index.js';
import { DECLARATIONS } from '../../src/common/parameters/index.js';
import { HoldTimer } from '../../src/filter/hold-timer.js';
import { seeded } from '../support/random.js';

const INPUT = { time: 0, pose: { x: 0, y: 0, yaw: 0 }, desired: { v: 0.5, omega: 0.2 }, obstacles: [] };
const DISC = { x: 3, y: 4, radius: 0.6 };

describe.each(['maneuvers', 'turn_away'])('with %s', (backup) => {
  const step = (input, changes) => new SafetyFilter({ backup, ...changes }).step({ ...INPUT, ...input });

  test('a command passes bit for bit with no obstacle, and h is Infinity', () => {
    expect(step({})).toMatchObject({ v: 0.5, omega: 0.2, h: Infinity, slack: 0, state: 'passing', reason: '', guaranteed: true });
  });

  test('a command is held to the limits exactly', () => {
    expect(step({ desired: { v: 9, omega: -9 } })).toMatchObject({ v: 0.8, omega: -1, state: 'passing' });
    expect(step({ desired: { v: -1e300, omega: 1e300 } })).toMatchObject({ v: -0.3, omega: 1 });
  });

  test('h is the gap to the nearest disc, less δ when facing it', () => {
    expect(step({ obstacles: [{ ...DISC, x: 30 }, DISC] }).h).toBeCloseTo(4, 12);
    expect(step({ obstacles: [DISC] }, { delta: 0.5 }).h).toBeCloseTo(4 - 0.5 * 0.6, 12);
  });

  test.each([
    [{ time: NaN }, 'time is NaN'],
    [{ pose: undefined }, 'pose.x is undefined'],
    [{ pose: { x: 0, y: 1e10, yaw: 0 } }, 'pose.y is 10000000000; expected a finite number within ±1000000000'],
    [{ pose: { x: -1e10, y: 0, yaw: 0 } }, 'pose.x is -10000000000'],
    [{ pose: { x: 0, y: 0, yaw: Infinity } }, 'pose.yaw is Infinity'],
    [{ desired: { v: '1', omega: 0 } }, 'desired.v is of type string'],
    [{ desired: { v: 1, vy: NaN, omega: 0 } }, 'desired.vy is NaN'],
    [{ unseen: [{ x: 1, y: 1 }, { x: 1 }] }, 'unseen[1].y is undefined'],
    [{ unseen: 3 }, 'unseen is not a list'],
    [{ roomAhead: NaN }, 'roomAhead is NaN'],
    [{ desired: { v: 1 } }, 'desired.omega is undefined'],
    [{ obstacles: undefined }, 'pass []'],
    [{ obstacles: [DISC, null] }, 'obstacles[1] is null'],
    [{ obstacles: [{ x: 1, y: 1 }] }, 'obstacles[0].radius is undefined'],
    [{ obstacles: [{ ...DISC, radius: -1 }] }, 'radius is -1; expected 0 m or more'],
    ...['x', 'y', 'vx', 'vy', 'ax', 'ay'].map((key) => [{ obstacles: [{ ...DISC, [key]: NaN }] }, `obstacles[0].${key} is NaN`]),
    [{ obstacles: [{ ...DISC, vx: 1e200 }] }, 'within ±10000'],
    [{ obstacles: [{ ...DISC, x: 1e200 }] }, 'within ±1000000000'],
  ])('%j stops the robot and says why', (input, reason) => {
    expect(step(input)).toMatchObject({ v: 0, omega: 0, state: 'stopped', guaranteed: false, reason: expect.stringContaining(reason) });
  });

  test('no input at all, and too many obstacles, stop it too', () => {
    expect(new SafetyFilter({ backup }).step().state).toBe('stopped');
    expect(step({ obstacles: Array(MOST_OBSTACLES + 1).fill(DISC) }).reason).toContain('thin them to 200000');
  });

  test('an obstacle without a velocity stands, whatever had its place in the list before', () => {
    const filter = new SafetyFilter({ backup }), near = { x: 1.5, y: 0.1, radius: 0.3 };
    filter.step({ ...INPUT, obstacles: [{ ...near, vx: -2 }] });
    filter.reset();
    expect(filter.step({ ...INPUT, obstacles: [near] })).toEqual(step({ obstacles: [{ ...near, vx: 0 }] }));
  });

  test('a result does not change when step is called again', () => {
    const filter = new SafetyFilter({ backup });
    const first = filter.step({ ...INPUT, obstacles: [{ x: 1.1, y: 0, radius: 0.3 }] }), copy = { ...first };
    filter.step({ ...INPUT, time: 1, obstacles: [DISC] });
    expect(first).toEqual(copy);
  });

  test('any parameters and any scene give a command within the limits, or a stop, and never NaN', () => {
    const random = seeded(9);
    const numeric = ['v_max', 'vy_max', 'omega_max', 'robot_radius', 'response_time', 'T', 'sigma', 'sigma_b', 'gamma', 'gamma_b', 'delta', 'weight_v', 'forecast_error'];
    const coordinate = () => random.pick([0, 0, 1e-12, 1e8, random.between(-1, 1), random.between(-4, 4), random.between(-4, 4)]);
    const rate = () => random.pick([0, 0, 1e-300, random.between(-2, 2), 100]);
    const faults = [];
    for (let i = 0; i < 300; i++) {
      const changes = Object.fromEntries(numeric.filter(() => random.next() < 0.3).map((name) => [name, DECLARATIONS[name][random.pick(['min', 'max'])]]));
      const v_min = (changes.v_max ?? 0.8) * random.pick([-1, 0, 1e-9, 0.5, 1]);
      const option = random.pick([{}, {}, { dodge_when_idle: true }, { brake_only: v_min <= 0 }]);
      const footprint = random.pick(['', '', '[[0.3, 0.2], [0.3, -0.2], [-0.4, 0]]', '[[9, 9], [9, 9.001], [10, 9]]']);
      const filter = new SafetyFilter({ backup, ...changes, v_min, epsilon: 0.1, n_constraints: 10, footprint, ...option });
      const { v_max, vy_max, omega_max } = filter.parameters;
      for (let cycle = 0; cycle < 6; cycle++) {
        const obstacles = Array.from({ length: random.integer(5) }, () => (
          { x: coordinate(), y: coordinate(), vx: rate(), vy: rate(), ax: rate(), radius: random.pick([0, 0.3]) }));
        const time = random.pick([0, cycle / 50, cycle / 50, 1e9]);
        const input = { ...INPUT, time, desired: { v: rate(), vy: rate(), omega: rate() }, obstacles };
        const result = filter.step(input), { v, vy, omega } = result;
        const allowed = (v >= v_min && v <= v_max && Math.abs(vy) <= vy_max && Math.abs(omega) <= omega_max)
          || (v === 0 && vy === 0 && omega === 0);
        const numbers = [...Object.values(result), ...filter.backupPath().flatMap(Object.values)];
        if (!allowed || numbers.some(Number.isNaN) || (result.state === 'stopped' && !result.reason.includes('centre'))) faults.push({ changes, v_min, input, result });
      }
    }
    expect(faults.slice(0, 1)).toEqual([]);
  });
});

describe('the last check', () => {
  const SOUND = { v: 0.1, omega: 0, hFlow: 1, hBackup: 1, slack: 0, slackBackup: 0, limitingIndex: -1 };
  const decided = (decide, input = INPUT) => new (class extends SafetyFilter {
    createBackup() {
      return { decide };
    }
  })().step(input);

  test.each([{ v: 0.81 }, { v: -0.31 }, { vy: 0.01 }, { omega: -1.01 }, { v: NaN }, { slack: NaN }])('stops a backup that answers %j', (fault) => {
    expect(decided(() => ({ ...SOUND, ...fault }))).toMatchObject({ v: 0, omega: 0, state: 'stopped' });
  });

  test.each([{ slack: 1e-6 }, { slackBackup: 1e-6 }, { hFlow: -1e-6 }, { hBackup: -1e-6 }])('gives no guarantee with %j', (fault) => {
    expect(decided(() => SOUND)).toMatchObject({ state: 'filtering', guaranteed: true });
    expect(decided(() => ({ ...SOUND, ...fault }))).toMatchObject({ state: 'unguaranteed', guaranteed: false });
  });

  test('gives no guarantee in an overlap, whatever the backup says', () => {
    expect(decided(() => SOUND, { ...INPUT, obstacles: [{ x: 0.5, y: 0, radius: 0.2 }] }).guaranteed).toBe(false);
  });
});

describe('configure', () => {
  test('applies a whole set or none of it', () => {
    const filter = new SafetyFilter();
    expect(() => filter.configure({ v_max: 0.4, T: -1 })).toThrow(ParameterError);
    expect(filter.step(INPUT).v).toBe(0.5);
    filter.configure({ v_max: 0.4 });
    expect(filter.step(INPUT).v).toBe(0.4);
  });

  test('keeps in mind that the robot is moving', () => {
    const [changed, unchanged] = [{ rate: 100 }, undefined].map((changes) => {
      const filter = new SafetyFilter({ brake_only: true });
      for (let cycle = 0; cycle < 50; cycle++) filter.step({ ...INPUT, time: cycle / 50 });
      if (changes) filter.configure(changes);
      return filter.step({ ...INPUT, time: 1, obstacles: [{ x: 0.75, y: 0, radius: 0.1 }] }).v;
    });
    expect(changed).toBe(unchanged);
    expect(changed).toBeLessThan(0.15);
  });
});

test.each([['reset', 0.02], ['a jump back in time', -5]])('%s forgets a correction', (cause, time) => {
  const filter = new SafetyFilter();
  expect(filter.step({ ...INPUT, obstacles: [{ x: 0.6, y: 0, radius: 0.1 }] }).v).toBeLessThan(0.2);
  if (cause === 'reset') filter.reset();
  expect(filter.step({ ...INPUT, time })).toMatchObject({ ...INPUT.desired, state: 'passing' });
});

test.each([[0.2, 0.2], [-1, 0], [Infinity, 0.5]])('with %d m of room ahead in view, the speed is %d m/s', (roomAhead, v) => {
  expect(new SafetyFilter().step({ ...INPUT, roomAhead })).toMatchObject({ v: expect.closeTo(v, 12), omega: 0.2 });
});

test('a fading correction never reverses a driver who slows down', () => {
  const filter = new SafetyFilter();
  expect(filter.step({ ...INPUT, desired: { v: 0.8, omega: 0 }, obstacles: [{ x: 0.62, y: 0, radius: 0.1 }] }).v).toBeLessThan(0.25);
  expect(filter.step({ ...INPUT, time: 0.02, desired: { v: 0.1, omega: 0 } }).v).toBeGreaterThanOrEqual(0);
});

test('the hold timer counts through a twitch, and starts again after a release or a zero command', () => {
  const timer = new HoldTimer();
  const cycles = [[0, 1, 0], [1, 1, 0.2], [1.2, 1, 1], [2, 1, -0.1], [2.6, 1, 0.3], [3, -1, 0], [4, -1, 0], [4.1, 0, 0]];
  cycles.push([5, 1, 0], [1, 1, 0]);
  expect(cycles.map((cycle) => timer.update(...cycle))).toEqual([0, 1, 1.2, 2, 0, 0, 1, 0, 0, 0]);
});
