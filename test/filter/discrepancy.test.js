import { boundAt, fitDiscrepancy, paperH } from '../../src/filter/discrepancy.js';
import { seeded } from '../support/random.js';
import { figure, PARAMETERS, record } from '../report/samples.js';

const pointsOf = (squaredAt, seconds = 30) =>
  Array.from({ length: 50 * seconds }, (_, i) => ({ time: i / 50, squared: squaredAt(i / 50) }));

/** A robot whose ‖d‖² is 0.25 e^(−λt) + 0.01, at 1 m from an obstacle. */
const decaying = (lambda, changes) => record(1500, (_, time) => ({
  measured: { v: 0.5 - 0.5 * Math.exp(-lambda * time / 2), omega: 0.06, lateral: 0.08 }, result: { hFlow: 1 },
}), { parameters: { ...PARAMETERS, ...changes } }).summary();

test.each([[0.25, 3, 0.01], [1, 0.6, 0.002], [0.5, 10, 0.001]])('finds A = %d, λ = %d and B = %d', (A, lambda, B) => {
  const fit = fitDiscrepancy(pointsOf((time) => A * Math.exp(-lambda * time) + B));
  for (const [found, truth] of [[fit.A, A], [fit.lambda, lambda], [fit.B, B]]) expect(Math.abs(found / truth - 1)).toBeLessThan(0.15);
});

test('what does not decay is all B, even where it ends early', () => {
  expect(fitDiscrepancy(pointsOf((time) => 0.04 * Math.sin(5 * time) ** 2))).toEqual({ A: 0, lambda: null, B: expect.closeTo(0.04, 4) });
  expect(fitDiscrepancy(pointsOf((time) => time < 12 ? 0.04 : 0)).B).toBeCloseTo(0.04, 4);
  expect(fitDiscrepancy([])).toEqual({ A: 0, lambda: null, B: 0 });
});

test('a decay too slow for the record does not make B look small', () => {
  expect(fitDiscrepancy(pointsOf((time) => Math.exp(-0.15 * time))).B).toBeGreaterThan(Math.exp(-0.15 * 30));
});

test('a λ well above γ is preferred where it costs little', () => {
  const points = pointsOf((time) => 0.02 * Math.exp(-0.8 * time) + 0.05);
  expect(fitDiscrepancy(points).lambda).toBeLessThan(1);
  expect(fitDiscrepancy(points, 1).lambda).toBeGreaterThanOrEqual(2);
});

test('the bound is finite and lies above every point', () => {
  const random = seeded(3);
  for (let trial = 0; trial < 30; trial++) {
    const [lambda, floor] = [random.between(0, 8), random.pick([0, 0.001, 0.1])];
    const points = pointsOf((time) => random.next() * Math.exp(-lambda * time) + floor * random.next() ** 8, random.pick([1, 5, 40]));
    const fit = fitDiscrepancy(points, 1);
    expect(points.filter(({ time, squared }) => !(squared <= boundAt(fit, time) * (1 + 1e-9)))).toEqual([]);
    expect(fit.A + fit.B).toBeLessThan(Infinity);
  }
});

test('H worked by hand', () => {
  // 1 − 0.8 e^(−3 t) / (4 · 0.1 · 2) + 0.02 / (4 · 0.1 · 1), with e^(−3 t) = 1/4
  expect(paperH(1, Math.log(4) / 3, { A: 0.8, lambda: 3, B: 0.02 }, PARAMETERS)).toBeCloseTo(0.8, 12);
});

test('a run gives the intrusion B/(4σγ) and the least H', () => {
  const { discrepancy } = decaying(4);
  expect(discrepancy).toMatchObject({ B: expect.closeTo(0.01, 3), intrusion: expect.closeTo(0.025, 2), caveat: null });
  expect(discrepancy.leastPaperH).toBeCloseTo(1 - 0.25 / 1.2 + 0.025, 1);
});

test.each([
  [0.5, {}, /^γ = 1 ≥ λ/],
  [4, { gamma_b: 20 }, /^γ_b = 20 ≥ λ/],
  [4, { sigma: 0 }, /^σ = 0, so nothing bounds the intrusion$/],
])('with λ = %d and %j the paper’s fit claims no bound, and says why', (lambda, changes, why) => {
  expect(decaying(lambda, changes).discrepancy).toMatchObject({ intrusion: null, leastPaperH: null, caveat: expect.stringMatching(why) });
});

test('with σ = 0 the summary calls the intrusion unlimited', () => {
  expect(figure(decaying(4, { sigma: 0 }), 'Intrusion bound')).toMatchObject({ value: 'unlimited', tone: 'warning' });
});

test('a steady ‖d‖ gives the paper’s bound, and a jolt counts only for as long as it lasts', () => {
  const pushed = (from, to) => record(1500, (i) => ({ measured: { v: 0.5, omega: 0, lateral: i > from && i <= to ? 1 : 0 } })).summary();
  expect(pushed(0, 1500).discrepancy).toMatchObject({ intrusion: 2.5, intrusionBound: expect.closeTo(2.5, 6) });
  const jolted = pushed(1000, 1005);
  expect(jolted.discrepancy)
    .toMatchObject({ peakAt: 20.02, intrusion: 2.5, intrusionBound: expect.closeTo(2.5 * (1 - Math.exp(-0.1)), 6) });
  expect(figure(jolted, 'Intrusion bound').value).toBe('0.238 m');
});

test('a lag that the filter allows for adds nothing to the bound', () => {
  const lagging = (backup) => record(100, (_, time) => ({ measured: { v: 0.5 - 0.5 * Math.exp(-time / 0.3), omega: 0, lateral: 0 } }),
    { parameters: { ...PARAMETERS, response_time: 0.3, backup } }).summary().discrepancy.intrusionBound;
  expect(lagging('maneuvers')).toBeCloseTo(0, 9);
  expect(lagging('turn_away')).toBeGreaterThan(0.05);
});

test('no push takes a robot that keeps ḣ ≥ −γh + σ deeper than the bound, and the worst push comes close', () => {
  const random = seeded(5), { sigma, gamma } = PARAMETERS;
  const shares = Array.from({ length: 20 }, () => {
    const pushes = Array.from({ length: 10 }, () => random.pick([0, 0.1, 0.3, 0.6]));
    let [h, deepest] = [0, 0];
    const { intrusionBound } = record(500, (i) => {
      const push = i === 0 ? 0 : pushes[Math.floor(i / 50)];
      h += (1 - Math.exp(-gamma / 50)) * ((sigma - push) / gamma - h);
      deepest = Math.max(deepest, -h);
      return { measured: { v: 0.5 + push, omega: 0, lateral: 0 } };
    }).summary().discrepancy;
    return deepest / intrusionBound;
  });
  expect(Math.max(...shares)).toBeLessThanOrEqual(1);
  expect(Math.max(...shares)).toBeGreaterThan(0.5);
});

test('a robot that has each command one cycle later has no discrepancy', () => {
  const summary = record(20, (i) => ({
    result: { v: i / 32, vy: i / 64, omega: -i / 32 }, measured: { v: (i - 1) / 32, omega: (1 - i) / 32, lateral: (i - 1) / 64 },
  })).summary();
  expect(summary.discrepancy).toMatchObject({ peak: 0, intrusion: 0 });
});

test('in open loop d is taken from the recorded command, and no bound is claimed', () => {
  const changes = { result: { v: 0 }, measured: { v: 0.25, omega: 0, lateral: 0 }, desired: { v: 1, omega: 0 } };
  const recorder = record(3, () => changes, { openLoop: true });
  expect([recorder.series.values('discrepancy').at(-1), recorder.summary().discrepancy]).toEqual([0.75, null]);
});
