import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DECLARATIONS } from '../../src/common/parameters/index.js';

const page = readFileSync(new URL('../../docs/parameters.md', import.meta.url), 'utf8');

test('the parameter reference is up to date; `npm run docs` writes it', () => {
  expect(page).toBe(execFileSync(process.execPath, ['scripts/parameter-reference.js'], { encoding: 'utf8' }));
});

test('it lists every parameter', () => {
  expect(Object.keys(DECLARATIONS).filter((name) => !page.includes(`\n| \`${name}\` |`))).toEqual([]);
});
