import { jest } from '@jest/globals';
import { Log } from '../../src/ros/log.js';

afterEach(() => jest.restoreAllMocks());

/** A log, the lines that it has written, and a function that reports a state at a time [s]. */
function openLog(loggerEffectiveLevel = 20) {
  const lines = [];
  const add = (line) => lines.push(line);
  jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  const now = jest.spyOn(performance, 'now');
  const log = new Log({ name: '/a/b', rosout: { info: add, warn: add, error: add, loggerEffectiveLevel } });
  const report = (seconds, level, text) => {
    now.mockReturnValue(1000 * seconds);
    log.onChange('state', level, text);
  };
  return { log, lines, report };
}

test('a state is logged once, whatever its figures do', () => {
  const { lines, report } = openLog();
  for (let time = 0; time < 20; time++) report(time, 'error', `scan1 is ${time / 4} s old`);
  report(20, 'error', 'scan2 is 1 s old');
  expect(lines).toEqual(['scan1 is 0 s old', 'scan2 is 1 s old']);
});

test('quick changes wait for their turn, but the start of an error does not', () => {
  const { lines, report } = openLog();
  report(0, 'info', 'passing');
  report(0.1, 'info', 'filtering');
  report(0.2, 'error', 'no odometry');
  report(0.3, 'error', 'no scan');
  report(0.4, 'info', 'passing');
  expect(lines).toEqual(['passing', 'no odometry']);
  report(1.3, 'info', 'passing');
  expect(lines).toEqual(['passing', 'no odometry', 'passing']);
});

test('the level of ROS applies, and text cannot steer the terminal', () => {
  const { log, lines } = openLog(30);
  log.write('info', 'quiet');
  log.write('warn', 'frame \x1b[2J');
  expect(lines).toEqual(['frame ?[2J']);
});
