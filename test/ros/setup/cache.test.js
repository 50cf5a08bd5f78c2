import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../../../src/ros/setup/cache.js';
import { scratchFolder } from '../../support/scratch.js';
import { eventually, ROOT, start } from '../../support/command.js';

const scratch = scratchFolder();
let roots = 0;

function newCache(root = scratch.path(`cache-${roots++}`)) {
  const steps = [];
  const begin = (label) => {
    const index = steps.push(label) - 1;
    return (outcome) => steps[index] += `: ${outcome}`;
  };
  return Object.assign(new Cache(root, { begin }), { steps });
}

const shellLayer = (script, more = {}) => ({
  name: 'layer', inputs: 1, label: 'making it', build: (_, run) => run('sh', ['-c', script], { env: process.env }), ...more,
});

/** Another process, which builds the same layer with `script`. */
function otherSetUp(root, script) {
  const program = `const { Cache } = await import(${JSON.stringify(`${ROOT}dist/ros/setup/cache.js`)});
    const [root, script] = process.argv.slice(1);
    await new Cache(root, { begin: () => () => {} })
      .ensure({ name: 'layer', inputs: 1, label: '', build: (_, run) => run('sh', ['-c', script], { env: process.env }) });`;
  return start(process.execPath, ['--input-type=module', '-e', program, root, script], { detached: true });
}

const WAIT_FOR_GO = 'touch ../started; for i in $(seq 1200); do [ -e ../go ] && break; sleep 0.05; done';

test('a layer is built once, and other inputs get a folder of their own', async () => {
  const cache = newCache();
  const first = await cache.ensure(shellLayer('echo a >> file'));
  const other = await cache.ensure(shellLayer('echo b >> file', { inputs: 2 }));
  expect(await cache.ensure(shellLayer('echo c >> file'))).toBe(first);
  expect([first, other].map((folder) => readFileSync(join(folder, 'file'), 'utf8'))).toEqual(['a\n', 'b\n']);
  expect(cache.steps).toEqual(['making it: done', 'making it: done']);
});

test('a failure shows the tool’s last words and its log, and the next try starts clean', async () => {
  const cache = newCache();
  await expect(cache.ensure(shellLayer('touch half; echo no "space" left >&2; exit 3')))
    .rejects.toThrow(/while making it: sh ended with status 3[^]*no space left[^]*layer-\w+\.log/);
  expect(existsSync(join(await cache.ensure(shellLayer('true')), 'half'))).toBe(false);
  expect(cache.steps).toEqual(['making it: failed', 'making it: done']);
});

test('a layer that was broken from outside is built again', async () => {
  const cache = newCache();
  const layer = shellLayer('touch file', { isIntact: (folder) => existsSync(join(folder, 'file')) });
  rmSync(join(await cache.ensure(layer), 'file'));
  expect(existsSync(join(await cache.ensure(layer), 'file'))).toBe(true);
});

test('a cache that cannot be made names the cure', async () => {
  await expect(newCache(join(scratch.write('a file'), 'cache')).ensure(shellLayer('true'))).rejects.toThrow(/XDG_CACHE_HOME/);
});

describe('beside another set-up', () => {
  async function race(interrupt) {
    const cache = newCache();
    const other = otherSetUp(cache.root, `${WAIT_FOR_GO}; echo other >> "$PWD/file"`);
    await eventually(() => existsSync(join(cache.root, 'started')));
    await interrupt(other);
    const ensured = cache.ensure(shellLayer('echo mine >> file'));
    await eventually(() => cache.steps.length > 0);
    writeFileSync(join(cache.root, 'go'), '');
    const folder = await ensured;
    await other.ended;
    return { steps: cache.steps, content: readFileSync(join(folder, 'file'), 'utf8') };
  }

  const WAITED = 'waiting for another set-up, which is making it: done';

  test('it waits, and takes the other’s result', async () => {
    expect(await race(() => {})).toEqual({ steps: [WAITED], content: 'other\n' });
  });

  test('one that was killed with its tools leaves no lock', async () => {
    const { steps, content } = await race((other) => process.kill(-other.child.pid, 'SIGKILL') && other.ended);
    expect([steps.at(-1), content]).toEqual(['making it: done', 'mine\n']);
  });

  test('a tool that outlives its set-up keeps the lock until it ends', async () => {
    expect(await race((other) => other.child.kill('SIGKILL') && other.ended)).toEqual({ steps: [WAITED, 'making it: done'], content: 'mine\n' });
  });
});
