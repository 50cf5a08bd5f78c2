import { resolveParameters } from '../../src/common/parameters/index.js';
import { figuresOf } from '../../src/report/figures.js';
import { Recorder } from '../../src/report/recorder.js';

export const PARAMETERS = resolveParameters({
  v_min: -0.5, v_max: 1, vy_max: 0.4, omega_max: 1, robot_radius: 0.5, response_time: 0, sigma: 0.1, gamma: 1, gamma_b: 1,
});

/** 0.8 m long and 0.4 m wide. */
export const LONG_BODY = { ...PARAMETERS, footprint: '[[0.3, 0.2], [-0.5, 0.2], [-0.5, -0.2], [0.3, -0.2]]' };

export const figure = (summary, label) => figuresOf(summary).find((candidate) => candidate.label === label);

const PASSED = {
  v: 0.5, vy: 0, omega: 0, state: 'passing', reason: '', guaranteed: true, h: Infinity, hFlow: Infinity, hBackup: Infinity,
  slack: 0, slackBackup: 0, limitingIndex: -1, heldFor: 0,
};

/** A robot at the origin that is passed 0.5 m/s, but for `changes`. */
export function sample(time, { result, ...changes } = {}) {
  return {
    time, pose: { x: 0, y: 0, yaw: 0 }, desired: { v: 0.5, omega: 0 }, obstacles: [], backupPath: () => [],
    ...changes, result: { ...PASSED, ...result },
  };
}

/** Records `count` cycles at 50 Hz; `changesAt(i, time)` shapes each. */
export function record(count, changesAt, run = {}) {
  const recorder = new Recorder({ name: 'run', parameters: PARAMETERS, ...run }, { filmed: true });
  for (let i = 0; i < count; i++) recorder.add(sample(i / 50, changesAt(i, i / 50)));
  return recorder;
}
