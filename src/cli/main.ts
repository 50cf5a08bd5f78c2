#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../common/input-error.js';
import { registerCheck } from './check.js';
import { registerReplay } from './replay.js';
import { registerTune } from './tune.js';
import { registerSimulate } from './simulate.js';
import { registerExplain } from './explain.js';
import { registerDemo } from './demo.js';
import { registerExec } from './exec.js';
import { registerRun } from './run.js';
import { registerSetup } from './setup.js';
import { registerWatchdog } from './watchdog.js';

const EXIT_FAILED = 1;
const EXIT_WRONG_INPUT = 2;

const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as { version: string; description: string };

const program = new Command('issf-filter')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

registerRun(program);
registerWatchdog(program);
registerSimulate(program);
registerReplay(program);
registerTune(program);
registerCheck(program);
registerExplain(program);
registerDemo(program);
registerSetup(program);
registerExec(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_INPUT;
  } else {
    process.stderr.write(`issf-filter: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = error instanceof InputError ? EXIT_WRONG_INPUT : EXIT_FAILED;
  }
}
