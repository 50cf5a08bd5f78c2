import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { jest } from '@jest/globals';
import { ProgressBar } from '../../../src/cli/output/progress.js';
import { RunOutput } from '../../../src/cli/output/run-output.js';
import { styled } from '../../../src/cli/output/terminal.js';
import { InputError } from '../../../src/common/input-error.js';
import { PARAMETERS, sample } from '../../report/samples.js';
import { scratchFolder } from '../../support/scratch.js';

const { write, path, folder } = scratchFolder();
const RUN = { name: 'run', parameters: PARAMETERS };
let printed;

beforeEach(() => {
  printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) jest.spyOn(process[name], 'write').mockImplementation((text) => printed[name] += text);
});
afterEach(() => jest.restoreAllMocks());

const open = (options, subject) => new RunOutput(options, { title: 'title', inputs: [], ...subject });

test('the CSV has a row for each cycle of each run, with numbers in full and text kept inert', () => {
  const output = open({ csv: path('a.csv') });
  const first = output.startRun(RUN);
  first.add(sample(0.1 + 0.2, { pose: { x: 1 / 3, y: 2, yaw: -3 }, result: { v: 0.25, vy: 0.125, omega: -1, h: 0.5, slack: 2, state: 'filtering' } }));
  first.add(sample(1, { pose: undefined, result: { reason: '=1+1,\n"x"' } }));
  output.startRun({ ...RUN, name: '@second' }).add(sample(0, { desired: { v: 0, vy: -0.5, omega: 0 } }));
  output.finish();
  const lines = readFileSync(path('a.csv'), 'utf8').split('\n');
  expect(lines).toEqual([
    'time,x,y,yaw,desired_v,desired_omega,v,omega,h,slack,state,guaranteed,slack_backup,h_flow,h_backup,clearance,'
    + 'measured_v,measured_omega,measured_lateral,discrepancy,reason,run,desired_vy,vy',
    expect.stringMatching(/^0.3,0.3333333333333333,2,-3,0.5,0,0.25,-1,0.5,2,filtering,.*,run,0,0.125$/),
    expect.stringMatching(/^1,,,,0.5,0,0.5,0,Infinity,.*,"'=1\+1, ""x""",run,0,0$/),
    expect.stringMatching(/,'@second,-0.5,0$/),
    '',
  ]);
  expect(lines[1].split(',')).toHaveLength(lines[0].split(',').length);
});

test('the CSV is written as it goes, and an older one survives a run that never starts', () => {
  const csv = write('older', 'b.csv');
  open({ csv }).close();
  expect(readFileSync(csv, 'utf8')).toBe('older');
  const output = open({ csv });
  const run = output.startRun(RUN);
  for (let i = 0; i < 2000; i++) run.add(sample(i));
  expect(readFileSync(csv, 'utf8')).toMatch(/^time,/);
  output.close();
  expect(readFileSync(csv, 'utf8').split('\n')).toHaveLength(2002);
});

test('JSON is alone on standard output, and spells out what is not finite', () => {
  const output = open({ json: true });
  output.warn('mend this');
  output.warn('mend this');
  output.startRun({ ...RUN, openLoop: true }).add(sample(0));
  output.finish({ range: Infinity, stamp: 1n });
  expect(JSON.parse(printed.stdout)).toMatchObject({
    title: 'title', notes: [expect.stringContaining('open loop')], warnings: ['mend this'],
    runs: [{ cycles: 1, leastClearance: null, leastH: null }], details: { range: 'Infinity', stamp: '1' },
  });
  expect(printed.stderr.match(/mend this/g)).toHaveLength(1);
});

test('the summary gives the figures, and no text steers the terminal', () => {
  const output = open({}, { title: 'a\x1b]0;b\x07' });
  output.note('c\x1b[2J');
  output.startRun(RUN).add(sample(0, { obstacles: [{ x: 2, y: 0, radius: 0.25 }] }));
  output.finish();
  expect(printed.stdout).toMatch(/Least clearance .*1.250 m[^]*Command changed[^]*Without a guarantee[^]*Speed limits .*kept/);
  expect(printed.stdout).toMatch(/^a\?]0;b\?: No contact\. [^]*Least clearance +The smallest gap.*Good: above 0/);
  expect(printed.stdout).toContain('c?[2J');
});

test('endless notes are cut short, with a word', () => {
  const output = open({ json: true });
  for (let i = 0; i < 500; i++) output.note(`note ${i}`);
  output.finish();
  expect(JSON.parse(printed.stdout).notes.slice(99)).toEqual(['note 99', expect.stringContaining('There were more')]);
});

describe('output paths', () => {
  const input = write('scene', 'scene.yaml');
  const parameterSources = [{ file: write('parameters', 'p.yaml') }];
  mkdirSync(path('bag'));
  symlinkSync(input, path('soft'));
  symlinkSync(path('bag'), path('bag-link'));
  linkSync(input, path('hard'));
  const attempt = (options) => () => open({ parameterSources, ...options }, { inputs: [input, path('bag')] });

  test.each([
    [{ csv: input }, 'would overwrite the input'], [{ report: path('soft') }, 'would overwrite the input'],
    [{ csv: path('hard') }, 'would overwrite the input'], [{ csv: path('p.yaml') }, 'would overwrite the input'],
    [{ csv: path('bag/a.csv') }, 'inside the input'], [{ csv: path('bag-link/a.csv') }, 'inside the input'],
    [{ csv: path('x'), report: `${folder}/./x` }, '--report writes the same file'], [{ report: folder }, 'is a folder'],
    [{ report: path('none/a.html') }, 'does not exist'], [{ report: path('scene.yaml/a.html') }, 'does not exist'],
    [{ csv: '--json' }, 'expected a file name'], [{ csv: '/dev/stdout', json: true }, 'both write to standard output'],
  ])('case %# is refused', (options, message) => {
    expect(attempt(options)).toThrow(message);
    expect(attempt(options)).toThrow(InputError);
  });

  test('a name that only begins like an input is allowed, and is not created yet', () => {
    attempt({ csv: path('bag.csv') })();
    expect(existsSync(path('bag.csv'))).toBe(false);
  });
});

test('the progress bar is drawn on a terminal alone, fits it, and is erased', () => {
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  const [terminal, pipe] = [true, false].map((isTTY) => {
    const written = [];
    const bar = new ProgressBar('bag', { isTTY, columns: 37, write: (text) => written.push(text) });
    bar.update(0.5);
    bar.clear();
    return written;
  });
  expect(terminal).toEqual([`\r\x1b[Kbag ${'█'.repeat(14)}${'░'.repeat(14)} 50%`, '\r\x1b[K']);
  expect(pipe).toEqual([]);
});

test('the bar is redrawn seldom, and stays within its ends', () => {
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  const clock = jest.spyOn(performance, 'now');
  const written = [];
  const bar = new ProgressBar('bag', { isTTY: true, write: (text) => written.push(text) });
  for (const [now, fraction] of [[0, NaN], [50, 0.5], [200, 7]]) {
    clock.mockReturnValue(now);
    bar.update(fraction);
  }
  expect(written.map((line) => line.split(' ').at(-1))).toEqual(['0%', '100%']);
});

test('colour is for a terminal that wants it', () => {
  const coloured = [[true, {}], [false, {}], [true, { NO_COLOR: '1' }], [true, { TERM: 'dumb' }]].map(([isTTY, env]) => {
    jest.replaceProperty(process, 'env', env);
    return styled('kept', 'good', { isTTY });
  });
  expect(coloured).toEqual(['\x1b[32mkept\x1b[0m', 'kept', 'kept', 'kept']);
});

test('a file that cannot be written is an error that names it', () => {
  mkdirSync(path('gone'));
  const output = open({ csv: path('gone/a.csv') });
  rmSync(path('gone'), { recursive: true });
  expect(() => output.finish()).toThrow(/cannot write .*a.csv/);
});
