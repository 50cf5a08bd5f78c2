import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startFilter } from '../support/command.js';

const folder = mkdtempSync(join(tmpdir(), 'simulate-'));
afterAll(() => rmSync(folder, { recursive: true }));

const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name), 'utf8');

const simulate = (...words) => startFilter(['simulate', ...words], { cwd: folder }).ended;

async function summaryOf(...words) {
  const { status, stdout, stderr } = await simulate(...words, '--json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** The CSV's leading columns, which hold no commas. */
function rowsOf(name) {
  const [header, ...rows] = read(name).trim().split(/\r?\n/).map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((column, i) => [column, Number(row[i])])));
}

const SHORT = 'duration: 1\ndriver: {type: lane, v: 0.5}\nobstacles: [{x: 2, y: 0, radius: 0.3}]\nsensor: {position_noise: 0.05}\n';
beforeAll(() => write('short.yaml', SHORT));

test('paper-d: the walking A1 passes with h > 0, and closer with σ = 0', async () => {
  const { runs: [robust, plain] } = await summaryOf('paper-d', '--compare', 'sigma:=0,sigma_b:=0', '--csv', 'd.csv');
  expect([robust.name, plain.name]).toEqual(['sigma = 0.1, sigma_b = 0.1', 'sigma = 0, sigma_b = 0']);
  expect(robust).toMatchObject({ leastH: expect.closeTo(0.0893, 3), leastClearance: expect.closeTo(0.0893, 3) });
  expect(plain.leastH).toBeLessThan(robust.leastH - 0.05);
  expect([robust.limitsKept, plain.limitsKept]).toEqual([true, true]);
  expect(robust.discrepancy.B).toBeGreaterThan(0);
  expect(rowsOf('d.csv').filter(({ time }) => time === 30).map(({ x }) => x > 4)).toEqual([true, true]);
});

test('the default backup takes the A1 round a walking person at 0.6 m/s', async () => {
  const { runs: [run] } = await summaryOf('person', '--csv', 'person.csv', '--report', 'person.html');
  const rows = rowsOf('person.csv');
  expect(run.parameters.backup).toBe('maneuvers');
  expect(run.leastClearance).toBeGreaterThan(0.05);
  expect(run.limitsKept).toBe(true);
  expect(rows[0].desired_v).toBe(0.6);
  expect(rows.at(-1).x).toBeGreaterThan(9);
  expect(read('person.html')).toContain('<title>');
});

test('a recording of a scene is one that tune fits, and the fit runs in the scene', async () => {
  const commands = [0.5, 0, -0.3, 0.3, 0, 0.5, -0.3, 0].map((v, i) => ({ at: 2 * i + 1, v, omega: [0, 1, -1][i % 3] }));
  const keys = { duration: 17, robot: { model: 'lagging', lag: 0.3, delay: 0.1 }, lidar: { beams: 90 }, driver: { type: 'commands', commands } };
  write('steps.yaml', JSON.stringify({ ...keys, walls: [[[-9, 5], [9, 5]]] }));
  await summaryOf('steps.yaml', '--record', 'steps.mcap');
  write('tuned.yaml', (await startFilter(['tune', 'steps.mcap'], { cwd: folder }).ended).stdout);
  const { runs: [{ parameters, timeInState }] } = await summaryOf('short.yaml', '--params', 'tuned.yaml');
  expect(parameters).toMatchObject({ response_time: expect.closeTo(0.42, 1), obstacle_topics: ['/scan'] });
  expect(timeInState.stopped).toBe(0);
});

test('paper-a shows both of its cases', async () => {
  const { runs, notes } = await summaryOf('paper-a');
  expect(runs).toMatchObject([{ name: 'delta = 0' }, { name: 'delta = 0.5', limitsKept: false }]);
  expect(notes.join()).toContain('ignores the speed limits');
});

test('a printed scene runs as the built-in one does', async () => {
  write('copy.yaml', (await simulate('paper-b', '--print')).stdout);
  expect((await summaryOf('copy.yaml')).runs[0].leastH).toBe((await summaryOf('paper-b')).runs[0].leastH);
});

test('the command line wins over the scene, and each comparison over both', async () => {
  write('layers.yaml', `${SHORT}parameters: {T: 1, gamma: 2, sigma: 0.3}\ncompare: [{gamma: 4}]`);
  write('params.yaml', '/**:\n  ros__parameters: {gamma: 3, sigma: 0.4}');
  const { runs } = await summaryOf('layers.yaml', '--params', 'params.yaml', '-p', 'sigma:=0.5', '--compare', 'T:=2', '--compare', 'params.yaml');
  const values = runs.map(({ parameters: { T, gamma, sigma } }) => [T, gamma, sigma]);
  expect(values).toEqual([[1, 3, 0.5], [1, 4, 0.5], [2, 3, 0.5], [1, 3, 0.4]]);
});

test('--seed changes the noise, and runs that are alike still get different names', async () => {
  const { runs, details } = await summaryOf('short.yaml', '--seed', '7', '--compare', 'delta:=0');
  expect(details.seed).toBe(7);
  expect(runs.map(({ name }) => name)).toEqual(['run 1', 'run 2']);
  expect(runs[1].leastH).toBe(runs[0].leastH);
  expect((await summaryOf('short.yaml')).runs[0].leastH).not.toBe(runs[0].leastH);
});

test('a fall ends the run with status 1, and keeps what led up to it', async () => {
  write('fall.yaml', `${SHORT}robot: {model: a1, pushes: [{at: 0.1, duration: 0.3, fy: 900}]}`);
  const { status, stderr } = await simulate('fall.yaml', '--csv', 'fall.csv');
  expect(status).toBe(1);
  expect(stderr).toMatch(/the robot fell at 0\.\d+ s/);
  expect(rowsOf('fall.csv').at(-1).time).toBeLessThan(1);
});

test.each([
  [['papr-b'], 'did you mean paper-b?'],
  [['wrong.yaml'], 'wrong.yaml:5: the scene has no key "sead"; did you mean seed?'],
  [['short.yaml', '--record', 'short.yaml'], 'this would overwrite the input'],
  [['short.yaml', '--seed', '-1'], '--seed is the text "-1"; expected a whole number'],
  [['short.yaml', '--compare', 'T:=2,sigm:=0'], 'did you mean sigma?'],
  [['short.yaml', ...Array(8).fill('--compare=T:=2')], 'expected at most 7'],
])('refuses %j with status 2, and writes nothing', async (words, message) => {
  write('wrong.yaml', `${SHORT}sead: 1`);
  const { status, stderr } = await simulate(...words, '--csv', 'never.csv');
  expect([status, existsSync(join(folder, 'never.csv'))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});

test.each(['walkers.yaml', 'walkers.csv', 'other.yaml'])('does not write over %s, which it reads', async (name) => {
  write('walkers.yaml', `${SHORT}tracks: {file: walkers.csv, frame_rate: 1}`);
  write('walkers.csv', '0,1,5,5\n1,1,5,6');
  write('other.yaml', '/**:\n  ros__parameters: {gamma: 3}');
  const before = read(name);
  expect((await simulate('walkers.yaml', '--compare', 'other.yaml', '--csv', name)).status).toBe(2);
  expect(read(name)).toBe(before);
});
