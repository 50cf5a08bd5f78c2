import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../support/scratch.js';
import { ROOT, start } from '../support/command.js';

const scratch = scratchFolder();
const installed = scratch.path('node_modules/issf-safety-filter');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const node = (args, options) => start(process.execPath, args, { cwd: scratch.folder, ...options }).ended;
const filter = (args, options) => node([join(installed, manifest.bin['issf-filter']), ...args], options);

/** No ROS, no compiler, no Python. */
const BARE = { env: { PATH: '' } };

// The tarball, beside its declared dependencies and nothing else. They are linked, so that the test needs no network.
beforeAll(() => {
  execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', scratch.folder], { cwd: ROOT, stdio: 'ignore' });
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['xf', scratch.path(`${manifest.name}-${manifest.version}.tgz`), '--strip-components=1', '-C', installed]);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(scratch.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), scratch.path(`node_modules/${name}`));
  }
});

test('no package that a user installs has an install script', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages).filter((path) => packages[path].hasInstallScript && !packages[path].dev)).toEqual([]);
});

test('the library has its types, and runs', async () => {
  scratch.write(`import { SafetyFilter } from 'issf-safety-filter';
    const filter = new SafetyFilter({ v_max: 0.5 });
    const v: number = filter.step({ time: 0, pose: { x: 0, y: 0, yaw: 0 }, desired: { v: 2, omega: 0 }, obstacles: [] }).v;
    // @ts-expect-error
    export const wrong: string = v;
    console.log(v);`, 'user.mts');
  expect(await node([join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'user.mts'])).toMatchObject({ status: 0, stdout: '' });
  expect((await node(['user.mjs'], BARE)).stdout).toBe('0.5\n');
});

test('simulate runs a built-in scene, and writes its report', async () => {
  expect(await filter(['simulate', 'paper-b', '--report', 'b.html'], BARE)).toMatchObject({ status: 0, stdout: expect.stringContaining('Least clearance') });
});

test('demo runs an A1 through the node', async () => {
  const scene = scratch.write('duration: 1\nrobot: {model: a1}\ndriver: {type: lane, v: 0.5}\n');
  expect(await filter(['demo', scene])).toMatchObject({ status: 0, stdout: expect.stringMatching(/passing[^]*Wrote issf-demo.html/) });
});
