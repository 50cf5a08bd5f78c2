// Readies Stryker's copy of the project for plain Node.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformFileSync } from '@swc/core';
import { withQuickProbes } from './probes.js';

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name)).map((name) => `${folder}/${name}`);

// The tests import each source by its compiled name.
for (const file of filesIn('src', /(?<!\.d)\.ts$/)) {
  const { code } = transformFileSync(file, { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } });
  writeFileSync(file.replace(/ts$/, 'js'), code.includes('stryMutAct') ? withQuickProbes(code) : code);
}
for (const file of filesIn('test', /\.test\.js$/)) {
  writeFileSync(file, readFileSync(file, 'utf8').replace('@jest/globals', new URL('globals.js', import.meta.url).href));
}
