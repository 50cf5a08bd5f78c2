import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Progress } from './progress.js';

/** Runs a program to its end, with its output in the layer's log. Rejects unless it succeeds. */
export type Run = (command: string, args: readonly string[], options: { cwd?: string; env: NodeJS.ProcessEnv }) => Promise<void>;

/** One folder of the cache. It is built once, in place, and never changed afterwards. */
export interface Layer {
  readonly name: string;
  /** Everything that the content depends on. A different value gives a different folder. */
  readonly inputs: unknown;
  /** What is being done, for the progress line. */
  readonly label: string;
  build(folder: string, run: Run): Promise<void>;
  /** False if something outside the cache has broken a finished layer. */
  isIntact?(folder: string): boolean;
}

/** Written last, so that an interrupted build is never taken for a finished one. */
const FINISHED = '.finished';
const LOG_LINES_SHOWN = 15;

/** Layers named by their inputs, which any number of processes and versions of this package may share. */
export class Cache {
  constructor(readonly root: string, private readonly progress: Progress) {}

  isReady(layer: Layer): boolean {
    const folder = this.folderOf(layer);
    return existsSync(join(folder, FINISHED)) && (layer.isIntact?.(folder) ?? true);
  }

  /** The layer's folder, built first if need be. */
  async ensure(layer: Layer): Promise<string> {
    const folder = this.folderOf(layer);
    if (this.isReady(layer)) return folder;
    const lock = this.openLock(folder);
    try {
      if (!await takeLock(lock, '--nonblock')) {
        await this.step(`waiting for another set-up, which is ${layer.label}`, async () => {
          if (!await takeLock(lock)) throw new Error(`cannot lock ${folder}.lock; set XDG_CACHE_HOME to a folder on a local disk`);
        });
      }
      if (!this.isReady(layer)) await this.step(layer.label, () => build(layer, folder, lock));
    } finally {
      closeSync(lock);
    }
    return folder;
  }

  private folderOf(layer: Layer): string {
    return join(this.root, `${layer.name}-${createHash('sha256').update(JSON.stringify(layer.inputs)).digest('hex').slice(0, 12)}`);
  }

  private openLock(folder: string): number {
    try {
      mkdirSync(this.root, { recursive: true });
      return openSync(`${folder}.lock`, 'a');
    } catch (cause) {
      throw new Error(`cannot write to the cache (${(cause as Error).message}); set XDG_CACHE_HOME to a folder of your own`, { cause });
    }
  }

  private async step(label: string, work: () => Promise<void>): Promise<void> {
    const end = this.progress.begin(label);
    try {
      await work();
      end('done');
    } catch (error) {
      end('failed');
      throw error;
    }
  }
}

/**
 * The kernel ties the lock to the open file, which outlives `flock` and is handed to every build tool. So it is released
 * when the last process that could write to the layer has ended, however that happens, and is never stale.
 */
async function takeLock(lock: number, ...options: string[]): Promise<boolean> {
  const [status] = await once(spawn('flock', [...options, '3'], { stdio: ['ignore', 'ignore', 'ignore', lock] }), 'exit') as [number | null];
  return status === 0;
}

async function build(layer: Layer, folder: string, lock: number): Promise<void> {
  rmSync(join(folder, FINISHED), { force: true });
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const logFile = `${folder}.log`;
  const log = openSync(logFile, 'w');
  try {
    await layer.build(folder, async (command, args, options) => {
      writeSync(log, `$ ${command} ${args.join(' ')}\n`);
      const child = spawn(command, args, { cwd: folder, ...options, stdio: ['ignore', log, log, lock] });
      const [status, signal] = await once(child, 'exit') as [number | null, string | null];
      if (status === 0) return;
      const tail = readFileSync(logFile, 'utf8').trimEnd().split('\n').slice(-LOG_LINES_SHOWN).join('\n  ');
      throw new Error(`set-up failed while ${layer.label}: ${command} ended with ${signal ?? `status ${status}`}.\n  ${tail}\n`
        + `The whole log is ${logFile}. Run the command again to resume from this step.`);
    });
    writeFileSync(join(folder, FINISHED), '');
  } finally {
    closeSync(log);
  }
}
