import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.js';
import { ROOT, start } from '../support/command.js';

const scratch = scratchFolder();
const build = () => start(process.execPath, [scratch.path('scripts/build.js')]).ended;
const writeJson = (name, value) => scratch.write(JSON.stringify(value), name);

// A checkout in miniature, with the real script and compiler.
beforeAll(() => {
  cpSync(join(ROOT, 'scripts'), scratch.path('scripts'), { recursive: true });
  for (const folder of ['src/report/browser', 'node_modules']) mkdirSync(scratch.path(folder), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/typescript'), scratch.path('node_modules/typescript'));
  writeJson('package.json', { type: 'module', engines: { node: '>=20.9' } });
  writeJson('package-lock.json', { packages: {} });
  const compilerOptions = { rootDir: 'src', outDir: 'dist', declaration: true, lib: ['es5'], types: [], skipLibCheck: true };
  writeJson('tsconfig.json', { compilerOptions: { ...compilerOptions, incremental: true, tsBuildInfoFile: 'dist/.tsbuildinfo' }, include: ['src/*.ts'] });
  writeJson('src/report/browser/tsconfig.json', { compilerOptions: { ...compilerOptions, rootDir: '../..', outDir: '../../../dist' } });
  for (const name of ['kept', 'dropped', 'report/browser/page']) scratch.write('export const value = 1;', `src/${name}.ts`);
});

test('dist follows src, and is left alone when nothing has changed', async () => {
  expect((await build()).status).toBe(0);
  expect(existsSync(scratch.path('dist/report/browser/page.js'))).toBe(true);
  expect(await build()).toEqual({ status: 0, stdout: '', stderr: '' });

  rmSync(scratch.path('dist/kept.js'));
  await build();
  expect(existsSync(scratch.path('dist/kept.js'))).toBe(true);

  scratch.write('export const value = 2;', 'src/kept.ts');
  await build();
  expect(readFileSync(scratch.path('dist/kept.js'), 'utf8')).toContain('= 2');

  rmSync(scratch.path('src/dropped.ts'));
  await build();
  expect(existsSync(scratch.path('dist/dropped.js'))).toBe(false);
});

test('a compiler error fails every time', async () => {
  scratch.write('export const value: string = 2;', 'src/kept.ts');
  expect([(await build()).status, (await build()).status]).toEqual([1, 1]);
});

test('a Node that is too old is named', async () => {
  writeJson('package.json', { type: 'module', engines: { node: '>=100.1' } });
  expect(await build()).toMatchObject({ status: 1, stderr: expect.stringContaining('install Node 100.1 or later') });
});
