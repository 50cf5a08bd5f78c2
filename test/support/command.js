import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = `${ROOT}dist/cli/main.js`;

/** Starts a program. `stdout` and `stderr` grow as it runs, and `ended` gives them with its exit status. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], env: process.env, ...options });
  const running = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => running[name] += text);
  running.ended = once(child, 'close').then(([status]) => ({ status, stdout: running.stdout, stderr: running.stderr }));
  return running;
}

export const startFilter = (args, options) => start(process.execPath, [BIN, ...args], options);

/** Waits for a condition, for at most a minute. */
export async function eventually(holds) {
  for (const deadline = Date.now() + 60_000; !holds(); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`never true: ${holds}`);
  }
}
