// Brings a checkout up to date: its dependencies, then dist/. It uses only Node itself, since nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BUILT_FROM = 'dist/.built-from';
const COMPILER_STATE = 'dist/.tsbuildinfo';
const PROJECTS = ['tsconfig.json', 'src/report/browser/tsconfig.json'];

function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

function filesUnder(folder, pattern) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true }).filter((file) => pattern.test(file)).sort() : [];
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Output goes to stderr, so that `npm run -s demo -- --json` prints only JSON. */
function run(label, command, args) {
  console.error(`Set-up: ${label} ...`);
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' && command === 'npm' });
  if (status !== 0) fail(`Set-up failed while ${label}${error ? `: ${error.message}` : '.'}`);
}

function checkNodeVersion() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(`This is Node ${process.versions.node}; install Node ${least} or later.`);
  }
}

function installDependencies() {
  // npm writes this record last, so an interrupted install has none.
  const record = 'node_modules/.package-lock.json';
  const installed = existsSync(record) ? readJson(record).packages : {};
  const lacking = Object.entries(readJson('package-lock.json').packages)
    .some(([path, { version, optional }]) => path && !optional && installed[path]?.version !== version);
  if (!lacking) return;
  run('installing the npm packages', 'npm', ['ci', '--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false', '--no-audit', '--no-fund']);
}

function compile() {
  const sources = filesUnder('src', /\.ts$/);
  const outputs = new Set(sources.filter((file) => !file.endsWith('.d.ts')).flatMap((file) => ['js', 'd.ts'].map((type) => file.replace(/ts$/, type))));
  for (const file of filesUnder('dist', /\.(js|ts)$/)) if (!outputs.has(file)) rmSync(join('dist', file));

  const hash = createHash('sha256');
  for (const file of [...PROJECTS, 'package-lock.json', ...sources.map((source) => join('src', source))]) hash.update(file).update(readFileSync(file));
  const fingerprint = hash.digest('hex');
  const whole = [...outputs].every((file) => existsSync(join('dist', file)));
  if (whole && existsSync(BUILT_FROM) && readFileSync(BUILT_FROM, 'utf8') === fingerprint) return;

  rmSync(BUILT_FROM, { force: true });
  // The compiler trusts its state, and would not write a deleted file again.
  if (!whole) rmSync(COMPILER_STATE, { force: true });
  for (const project of PROJECTS) run(`compiling ${project}`, process.execPath, ['node_modules/typescript/bin/tsc', '-p', project]);
  writeFileSync(BUILT_FROM, fingerprint);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
checkNodeVersion();
installDependencies();
compile();
