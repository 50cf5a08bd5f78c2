import { IDENTITY } from '../../src/messages/geometry.js';
import { History } from '../../src/perception/frames/history.js';

function filled(count, period) {
  const history = new History();
  for (let i = 0; i <= count; i++) history.add(i * period, { ...IDENTITY, translation: { x: i * period, y: 0, z: 0 } });
  return history;
}

test('a history is bounded in time and in length, and does not guess at what it has dropped', () => {
  expect(filled(60, 0.1).at(1.05, 0).translation.x).toBeCloseTo(1.05);
  expect(filled(60, 0.1).at(0.5, 0)).toBeUndefined();
  expect(filled(5000, 1e-4).at(0.05, 0)).toBeUndefined();
});

test('a sample replaces one of the same time', () => {
  const history = filled(0, 1);
  history.add(0, { ...IDENTITY, translation: { x: 7, y: 0, z: 0 } });
  expect(history.at(0.05, 0.1).translation.x).toBe(7);
});

test('two samples that come close together do not look like speed', () => {
  const history = filled(10, 0.1);
  history.add(1.001, { ...IDENTITY, translation: { x: 1.02, y: 0, z: 0 } });
  expect(history.at(1.002, 0.1).translation.x).toBeCloseTo(1.021, 3);
});
