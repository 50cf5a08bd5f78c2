import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Node handles a signal only between tasks, so every long loop awaits this now and then. */
export const letSignalsIn = (): Promise<void> => setImmediate();

/** A temporary folder, made on first use and removed however the process ends, short of SIGKILL. */
export class Scratch {
  #folder: string | undefined;
  #count = 0;

  /** A path at which nothing exists yet. */
  newPath(): string {
    if (this.#folder === undefined) {
      process.on('exit', this.remove);
      for (const signal of SIGNALS) process.on(signal, this.#onSignal);
      this.#folder = mkdtempSync(join(tmpdir(), 'issf-filter-'));
    }
    return join(this.#folder, String(this.#count++));
  }

  readonly remove = (): void => {
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true, force: true });
    this.#folder = undefined;
    process.off('exit', this.remove);
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  };

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.remove();
    process.kill(process.pid, signal);
  };
}
