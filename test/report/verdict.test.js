import { verdictOf } from '../../src/report/verdict.js';
import { figure, LONG_BODY, PARAMETERS, record } from './samples.js';

const FILTERING = { state: 'filtering', v: 0.2, reason: 'near' };
const STOPPED = { state: 'stopped', v: 0, guaranteed: false, reason: 'scan is silent' };
const OPEN_LOOP = { openLoop: true };

/** A run with one entry of `seconds` for each second. */
const summaryOf = (seconds, run) => record(50 * seconds.length + 1, (i) => seconds[Math.floor(i / 50)], run).summary();

describe('the verdict', () => {
  const gap = (clearance, result) => ({ clearance, result });

  test.each([
    [[gap(1, FILTERING), gap(0.25), gap(1, FILTERING)], {}, 'good',
      'No contact. The robot came within 0.250 m of an obstacle. The filter stepped in twice during 3.0 s.'],
    [[gap(1), gap(0), gap(-0.1, FILTERING)], {}, 'bad',
      'Contact at 1.0 s. The body overlapped an obstacle by up to 0.100 m. The filter stepped in once during 3.0 s.'],
    [[gap(1), gap(-0.1, FILTERING)], OPEN_LOOP, 'warning',
      'Possible contact at 1.0 s. The outline overlapped an obstacle by up to 0.100 m. The filter would have stepped in once during 2.0 s.'],
    [[gap(1), gap(1, STOPPED)], {}, 'warning',
      'No contact. The robot came within 1.000 m of an obstacle. The filter never stepped in during 2.0 s, but faults stopped the robot for 50% of that time.'],
    [[{}], OPEN_LOOP, 'plain', 'No obstacle was seen. The filter would never have stepped in during 1.0 s.'],
  ])('of run %#', (seconds, run, expectedTone, words) => {
    const { headline, text, tone } = verdictOf(summaryOf(seconds, run));
    expect([`${headline} ${text}`, tone]).toEqual([words, expectedTone]);
  });

  test('does not count a lost guarantee as stepping in, if the command was only clamped', () => {
    const bypassed = { desired: { v: 3, omega: 0 }, result: { state: 'unguaranteed', guaranteed: false, v: 1 } };
    expect(summaryOf([bypassed])).toMatchObject({ interventionCount: 1, correctionCount: 0, timeChanged: 0 });
  });
});

test('the reason for stops is that of the longest, as it began', () => {
  const stopped = (reason) => ({ result: { ...STOPPED, reason } });
  expect(summaryOf([stopped('a'), {}, stopped('b'), stopped('c'), {}, stopped('d')]).stopReason).toBe('b');
});

describe('the speed added', () => {
  test.each([
    [{ v: 0.1 }, '0.00 m/s', /^never more/],
    [{ v: 0.75, limitingIndex: 1 }, '0.25 m/s', /^forward at 1.0 s, near \(it moves at 1.5 m\/s\)$/],
    [{ v: -0.4, vy: 0.3, limitingIndex: 0 }, '0.50 m/s', /^backward at 1.0 s, near \(it stands\)$/],
    [{ v: 0.5, vy: -0.3 }, '0.30 m/s', /^to the right at 1.0 s, near$/],
  ])('by %j to 0.5 m/s is %s', (result, value, detail) => {
    const sensed = [{ x: 2, y: 0, radius: 0 }, { x: 0, y: 2, radius: 0, vy: -1.5 }];
    const summary = summaryOf([{}, { sensed, result: { ...FILTERING, ...result } }, { result: FILTERING }]);
    expect(figure(summary, 'Speed added')).toMatchObject({ value, detail: expect.stringMatching(detail) });
  });

  test('is put down to v_min where that is the cause', () => {
    const summary = summaryOf([{ result: { v: 0.6 } }], { parameters: { ...PARAMETERS, v_min: 0.6 } });
    expect(summary.addedSpeed.reason).toContain('v_min');
  });
});

describe('h below zero', () => {
  const overlapping = (count, h, run, clearance = h) =>
    record(1001, (i) => i < count ? { clearance, result: { h: i === 0 ? -0.45 : h } } : {}, run).summary();

  test.each([
    [PARAMETERS, -0.123, /^robot_radius is likely too large: 0.37 m would fit/],
    [LONG_BODY, -0.05, /^footprint is likely too large: 0.7 by 0.3 m, which is 0.05 m less on each side, would fit/],
    [LONG_BODY, -0.2, /^no footprint would fit.*the robot itself/],
  ])('for much of a recording names the size that fits, whatever one stray return does: case %#', (parameters, h, detail) => {
    expect(figure(overlapping(400, h, { ...OPEN_LOOP, parameters }), 'Outline overlaps'))
      .toMatchObject({ value: '40%', detail: expect.stringMatching(detail) });
  });

  test('is not blamed on the size if it is brief, or if a simulated body really touches', () => {
    expect([overlapping(50, -0.1, OPEN_LOOP).oversize, overlapping(400, -0.1, {}).oversize]).toEqual([null, null]);
    expect(overlapping(400, -0.1, {}, 0.2).oversize).toMatchObject({ parameter: 'robot_radius', fit: [0.4] });
  });
});
