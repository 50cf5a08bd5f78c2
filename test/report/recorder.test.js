import { outlineOf } from '../../src/filter/outline.js';
import { nearestGap } from '../../src/report/cycle.js';
import { toRunData } from '../../src/report/run-data.js';
import { seeded } from '../support/random.js';
import { figure, LONG_BODY, PARAMETERS, record, sample } from './samples.js';

const FILTERING = { state: 'filtering', v: 0.2, reason: 'near', vy: -0.25 };

test('the totals of a run worked by hand', () => {
  const seconds = [
    {},
    { result: FILTERING, obstacles: [{ x: 3, y: 4, radius: 1 }] },
    { result: { state: 'blocked', guaranteed: false, v: 0, h: 0.7, reason: 'held' }, obstacles: [{ x: 0, y: -2, radius: 1 }] },
    { result: { state: 'stopped', guaranteed: false, v: 0, reason: 'no odom' }, desired: { v: 0, omega: 0 }, pose: undefined },
    { result: { v: 1 }, desired: { v: 3, omega: 0 } },
  ];
  const summary = record(251, (i) => seconds[Math.floor(i / 50)]).summary();
  expect(summary).toMatchObject({
    cycles: 251, duration: 5, leastClearance: 0.5, leastClearanceAt: 2, leastH: 0.7, timeChanged: 2, timeWithoutGuarantee: 1,
    timeInState: { passing: 2, filtering: 1, blocked: 1, unguaranteed: 0, stopped: 1, bypassed: 0 },
    limitsKept: true, interventionCount: 2, correctionCount: 1, firstContactAt: null, discrepancy: null,
  });
  expect(summary.interventions).toEqual([
    { start: 1, end: 2.98, duration: 2, timeWithoutGuarantee: 1, state: 'blocked', reason: 'held', leastClearance: 0.5, vChange: 0.5, vyChange: 0.25, omegaChange: 0 },
    { start: 3, end: 3.98, duration: 1, timeWithoutGuarantee: 0, state: 'stopped', reason: 'no odom', leastClearance: null, vChange: 0, vyChange: 0, omegaChange: 0 },
  ]);
  expect(figure(summary, 'Stopped on a fault')).toMatchObject({ value: '1.0 s', detail: 'no odom' });
});

test.each([[{ v: 1.0001 }], [{ v: -0.5001 }], [{ omega: -1.0001 }], [{ vy: 0.4001 }], [{ v: NaN }]])('%j breaks the limits', (result) => {
  expect(record(3, (i) => i === 1 ? { result } : {}).summary()).toMatchObject({ limitsKept: false, cyclesOutsideLimits: 1 });
});

test('a stop keeps the limits of a robot that may not stop', () => {
  expect(record(1, () => ({ result: { v: 0 } }), { parameters: { ...PARAMETERS, v_min: 0.1 } }).summary().limitsKept).toBe(true);
});

test('thinning keeps a falling line falling', () => {
  const values = record(10_000, (i) => ({ result: { h: -i } })).series.values('h');
  expect(values).toEqual(values.toSorted((a, b) => b - a));
});

test('among interventions that are equally grave, the closest are listed', () => {
  const recorder = record(30 * 250, (i) => i % 30 ? {} : { result: FILTERING, obstacles: [{ x: 9 - i / 1000, y: 0, radius: 0 }] });
  expect(recorder.summary().interventions[0].start).toBe(30);
});

test('the least contact is not rounded away, and no obstacle is not called clear', () => {
  const touching = record(1, () => ({ obstacles: [{ x: 0.99998, y: 0, radius: 0.5 }] })).summary();
  expect(figure(touching, 'Least clearance')).toMatchObject({ value: '-0.00002 m', tone: 'bad' });
  expect(figure(record(1, () => ({})).summary(), 'Least clearance')).toMatchObject({ value: 'unknown', tone: 'plain' });
});

test('a short pause does not end an intervention, and a long one does', () => {
  const runs = [20, 30].map((pause) => record(100, (i) => i === 0 || i === pause ? { result: FILTERING } : {}));
  expect(runs.map((run) => run.summary().interventionCount)).toEqual([1, 2]);
});

test('time that goes back counts as standing still', () => {
  const recorder = record(51, () => ({}));
  recorder.add(sample(0.2));
  expect([recorder.summary().duration, recorder.series.times().at(-1)]).toEqual([1, 1]);
});

test.each([['a disc', PARAMETERS], ['an outline', LONG_BODY]])('the gap to %s agrees with a plain search, also inside obstacles', (_, parameters) => {
  const [random, outline] = [seeded(2), outlineOf(parameters)];
  for (let trial = 0; trial < 300; trial++) {
    const discs = Array.from({ length: 8 }, () =>
      ({ x: random.between(-3, 3), y: random.between(-3, 3), radius: 2 * random.next() ** 2 }));
    const pose = { x: 1, y: 0, yaw: random.between(-4, 4) };
    expect(nearestGap(outline, pose, discs)).toBeCloseTo(Math.min(...discs.map((disc) => outline.gapAt(pose, disc) - disc.radius)), 12);
  }
});

test('clearance is measured on the outline, unless the simulator gives the true one', () => {
  const beside = { pose: { x: 0, y: 0, yaw: Math.PI / 2 }, obstacles: [{ x: 0.45, y: 0, radius: 0 }] };
  const summaries = [beside, { ...beside, clearance: -0.01 }]
    .map((changes) => record(1, () => changes, { parameters: LONG_BODY }).summary());
  expect(summaries).toMatchObject([
    { leastClearance: expect.closeTo(0.25, 9), firstContactAt: null }, { leastClearance: -0.01, firstContactAt: 0 },
  ]);
});

test('the interventions account for all the time without a guarantee, also while idle or blocked', () => {
  const random = seeded(4);
  const results = [{}, {}, {}, FILTERING, ...['passing', 'blocked', 'unguaranteed', 'stopped'].map((state) => ({ state, guaranteed: false }))];
  const stretches = Array.from({ length: 100 }, () => random.pick(results));
  const { interventions, timeWithoutGuarantee } = record(1500, (i) => ({ result: stretches[Math.floor(i / 15)] })).summary();
  expect(timeWithoutGuarantee).toBeGreaterThan(5);
  expect(interventions.reduce((sum, listed) => sum + listed.timeWithoutGuarantee, 0)).toBeCloseTo(timeWithoutGuarantee, 6);
});

describe('a long run', () => {
  const [CYCLES, CLOSEST, GRAVEST] = [50_000, 31_337, 7_040];
  let data;
  beforeAll(() => {
    const scans = [0, 1].map((shift) => Array.from({ length: 650 }, (_, k) => ({ x: 50 + shift + k, y: 9, radius: 0 })));
    const recorder = record(CYCLES, (i, time) => ({
      pose: { x: Math.cos(time), y: Math.sin(time), yaw: 0 },
      obstacles: i === CLOSEST ? [...scans[0], { x: 0, y: 0, radius: 0.25 }] : i < 3000 ? scans[(i >> 1) % 2] : [],
      result: { h: i === CLOSEST ? -0.125 : 1 + (i % 7), omega: i === CLOSEST + 1 ? 0.75 : 0, ...i % 40 === 0 && FILTERING,
        ...i === GRAVEST && { state: 'unguaranteed' } },
    }));
    data = toRunData(recorder, recorder.summary());
  });

  test('is thinned to a bounded size', () => {
    expect(data.times.length).toBeLessThanOrEqual(8192);
    expect(data.series.h).toHaveLength(data.times.length);
    expect(data.trail.length).toBeLessThanOrEqual(20_000);
    expect(data.layers.flat().length + 60 * data.frames.length).toBeLessThan(1_100_000);
    expect(data.frames.at(-1).time).toBeGreaterThan(990);
  });

  test('keeps its extremes, and when they occurred', () => {
    expect(data.times[data.series.h.indexOf(-0.125)]).toBeCloseTo(CLOSEST / 50, 0);
    expect(Math.max(...data.series.omega)).toBe(0.75);
    expect(data.bands.filter(([, , state]) => state === 'unguaranteed')).toHaveLength(1);
  });

  test('keeps the frame of the closest approach, with the nearest obstacle in it', () => {
    const frame = data.frames.find(({ time }) => time === data.closestAt);
    expect(frame).toMatchObject({ time: CLOSEST / 50, clearance: 0.25, omitted: 51 });
    expect(data.layers[frame.layers.standing]).toContain(250);
  });

  test('counts every intervention, and lists the gravest, each with its frame', () => {
    expect([data.interventionCount, data.interventions.length]).toEqual([CYCLES / 40, 200]);
    expect(data.interventions).toContainEqual(expect.objectContaining({ start: GRAVEST / 50, state: 'unguaranteed' }));
    const times = new Set(data.frames.map(({ time }) => time));
    expect(data.interventions.filter(({ start }) => !times.has(start))).toEqual([]);
  });
});

test('what stands still is stored once, and a list that is reused is copied', () => {
  const obstacles = [{ x: 2, y: 0, radius: 0.1 }, { x: 0, y: 3, radius: 0.2, vx: 1 }];
  const recorder = record(50, (_, time) => {
    obstacles[1].x = time;
    return { obstacles };
  });
  const { layers, frames } = toRunData(recorder, recorder.summary());
  expect(new Set(frames.map((frame) => layers[frame.layers.standing]))).toEqual(new Set([[2000, 0, 100]]));
  expect(frames.slice(0, 2).map((frame) => layers[frame.layers.moving])).toEqual([[0, 3000, 200, 1000, 0], [40, 3000, 200, 1000, 0]]);
});

test('a simulation keeps the truth apart from what was sensed', () => {
  const recorder = record(1, () => ({
    obstacles: [{ x: 1, y: 0, radius: 0.1 }, { x: 2, y: 0, radius: 0.2, vy: 1 }, { x: 0, y: 2, radius: 0.3, isPerson: true }],
    scenery: [{ kind: 'wall', corners: [{ x: 0, y: 1 }, { x: 3, y: 1 }] }],
    sensed: [{ x: 3, y: 0, radius: 0 }, { x: 4, y: 0, radius: 0, remembered: true }, { x: 5, y: 0, radius: 0, vy: 1, remembered: true }],
    unseen: [{ x: 6, y: 0 }],
  }));
  const { layers, frames: [frame] } = toRunData(recorder, recorder.summary());
  expect(Object.fromEntries(Object.entries(frame.layers).map(([name, index]) => [name, layers[index]]))).toEqual({
    object: [1000, 0, 100], walker: [2000, 0, 200, 0, 2000, 300], wall: [2, 0, 1000, 3000, 1000],
    standing: [3000, 0, 0], remembered: [4000, 0, 0], moving: [5000, 0, 0, 0, 1000], unseen: [6000, 0, 0],
  });
});
