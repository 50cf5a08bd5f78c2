import { recordMotion, tuneMotion } from './recordings.js';

const ROBOT = { lag: 0.2, delay: 0.1, noise: 0.03, seconds: 48 };
const STEPS = [[0, 0], [0.1, 0], [0.8, 0], [0.15, 0], [0.4, 1], [0.18, 0], [0.4, -1], [0.22, 0], [-0.3, 0], [0.3, 0], [0.8, 0.5], [0, 0]];

function driver(time) {
  const [v, omega] = STEPS[Math.floor(time / 4)];
  return { v, omega };
}

const ignoringUnder = (band) => (command) => Math.abs(command.v) < band ? { ...command, v: 0 } : command;

test.each([[0.2, 0.22], [0.12, 0.15], [0.25, 0.27]])('a dead band of %d m/s is found, and is not held against the robot', (band, proposed) => {
  const { values, estimate, warnings } = tuneMotion(recordMotion({ ...ROBOT, driver, acted: ignoringUnder(band) }));
  expect(values).toMatchObject({ dead_band: proposed, response_time: expect.closeTo(0.3, 1) });
  expect(values.gamma).toBeGreaterThan(2);
  expect(values.sigma / values.gamma).toBeCloseTo(0.1);
  expect(estimate.v.gain).toBeCloseTo(1, 1);
  expect(warnings.filter((warning) => !warning.includes('ordinary door'))).toEqual([]);
});

test.each([
  ['obeys', {}],
  ['is slow to answer', { lag: 0.6, delay: 0.3 }],
  ['does half of every command', { acted: (command) => ({ ...command, v: command.v / 2 }) }],
  ['is held at a walk', { acted: (command, time) => time > 36 && time < 40 ? { ...command, v: 0 } : command }],
])('a robot that %s has none', (_, robot) => {
  expect(tuneMotion(recordMotion({ ...ROBOT, driver, ...robot })).values.dead_band).toBeUndefined();
});

test('a band from a file stays if the recording agrees, and shrinks if slower commands were followed', () => {
  const file = { dead_band: 0.2 };
  const tuned = (band) => tuneMotion(recordMotion({ ...ROBOT, driver, acted: ignoringUnder(band) }), { file }).values.dead_band;
  expect([tuned(0.2), tuned(0)]).toEqual([0.2, 0.1]);
});
