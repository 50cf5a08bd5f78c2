import { resolveParameters } from '../../src/common/parameters/index.js';
import { decide } from '../../src/supervisor/decide.js';
import { near, STOP } from './rig.js';

const CHECKED = { v: 0.4, vy: -0.3, omega: 0.6 };
const WHOLE = { v: 1, vy: 1, omega: 1 };

/** With a filter that gives one answer. `told` is what it learnt of commands that were not its own. */
function decided(situation, answer = {}, changes = {}) {
  const told = [], result = { ...CHECKED, state: 'passing', reason: '', guaranteed: true, ...answer };
  const filter = { parameters: resolveParameters({ vy_max: 0.4, ...changes }), step: () => result, reset: (sent) => told.push(sent) };
  const usual = { time: 5, pose: { x: 0, y: 0, yaw: 0 }, surroundings: { obstacles: [] }, desired: CHECKED, faults: [] };
  return { ...decide({ ...usual, shares: WHOLE, speedLimit: Infinity, ...situation }, filter), told };
}

test.each(['v', 'vy', 'omega'])('a robot that is too fast in %s is sent its share of what was checked', (axis) => {
  const shares = { ...WHOLE, [axis]: 0.5 }, result = { ...CHECKED, [axis]: near(CHECKED[axis] / 2) };
  expect(decided({ shares })).toMatchObject({ state: 'filtering', reason: expect.stringContaining('sending less'), result });
  expect(decided({ shares }, { state: 'unguaranteed', reason: 'why' })).toMatchObject({ state: 'unguaranteed', reason: 'why', result });
});

test('an answer over the speed limit is never sent, nor one without a pose', () => {
  expect(decided({ speedLimit: 0.5 }).result).toMatchObject(CHECKED);
  for (const situation of [{ speedLimit: 0.45 }, { pose: undefined }]) {
    expect(decided(situation)).toMatchObject({ state: 'stopped', result: STOP, faults: [{ kind: 'filter' }] });
  }
});

test('the filter is told what was sent in its place, since the robot runs on from that', () => {
  expect(decided({}, {}, { bypass: true }).told).toEqual([{ time: 5, command: CHECKED }]);
  expect(decided({ faults: [{ kind: 'latched' }] }).told).toEqual([{ time: 5, command: STOP }]);
});

test.each([undefined, 'command', 'stop', 'speed_limit'])('under bypass, a fault of the role %s stops the robot, and is listed first', (role) => {
  const faults = [{ kind: 'blind', role: 'obstacles' }, { kind: 'invalid', role }];
  const { state, reason, result, faults: listed } = decided({ faults }, {}, { bypass: true });
  expect([state, listed, result]).toEqual(['stopped', faults.toReversed(), expect.objectContaining({ ...STOP, reason })]);
});

test('standing with no command is guaranteed only if the filter was asked', () => {
  const idle = (situation, changes) => decided({ desired: undefined, ...situation }, STOP, changes).result;
  expect([idle(), idle({ pose: undefined }), idle({}, { bypass: true })])
    .toMatchObject([{ guaranteed: true, reason: '' }, { guaranteed: false }, { guaranteed: false }]);
});
