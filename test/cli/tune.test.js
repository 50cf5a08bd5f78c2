import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { command, drive, odometry } from '../replay/support/robot.js';
import { mcap } from '../replay/support/write.js';
import { recordMotion } from '../tuning/recordings.js';
import { scratchFolder } from '../support/scratch.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const { write, path } = scratchFolder();
const run = (...args) => spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });

let bag;
beforeAll(async () => {
  const motion = recordMotion({ lag: 0.3, delay: 0.1, seconds: 16, driver: (time) => ({ v: time % 8 < 4 ? 0.5 : 0, omega: 0 }) });
  const position = ({ x, y }) => Math.hypot(x, y);
  bag = write(await mcap(drive(16, {
    odometry: motion.odometry.map((sample) => odometry(sample.time, { x: position(sample), v: sample.v })),
    commands: motion.commands.map(({ time, v }) => command(time, v)),
  })), 'drive.mcap');
});

test('writes a parameter file that another command reads', () => {
  const tuned = run('tune', bag, '--output', path('tuned.yaml'));
  expect(tuned).toMatchObject({ status: 0, stdout: readFileSync(path('tuned.yaml'), 'utf8') });
  expect(tuned.stderr).toContain('Turning could not be measured');
  const replayed = JSON.parse(run('replay', bag, '--params', path('tuned.yaml'), '--json').stdout);
  expect(replayed.runs[0].parameters).toMatchObject({ v_max: 0.5, v_min: 0, response_time: expect.closeTo(0.4, 1) });
});

test('prints JSON alone', () => {
  expect(JSON.parse(run('tune', bag, '--json').stdout))
    .toMatchObject({ estimate: { v: { lag: expect.closeTo(0.3, 1), delay: expect.closeTo(0.1, 1) }, omega: null } });
});

test('writes nothing where there is too little motion', async () => {
  const steady = write(await mcap(drive(5)), 'steady.mcap');
  expect(run('tune', steady, '--output', path('none.yaml')))
    .toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('too little motion to tell') });
  expect(existsSync(path('none.yaml'))).toBe(false);
});

test('refuses to overwrite the bag, and an intrusion that is not in metres', () => {
  expect(run('tune', bag, '--output', bag)).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
  for (const wrong of ['5cm', '5', '0']) {
    expect(run('tune', bag, '--intrusion', wrong)).toMatchObject({ status: 2, stderr: expect.stringContaining('Expected metres') });
  }
});
