import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';

const OUTPUT_KEPT = 2000;

/** [ms] for the node to end by itself. */
const GRACE = 3000;

/** `issf-filter run`, as a process of its own, in this process's environment. */
export class NodeProcess {
  readonly #child: ChildProcess;
  readonly #ended: Promise<unknown>;
  #output = '';
  #running = true;

  constructor(rosArguments: readonly string[]) {
    this.#child = fork(new URL('../main.js', import.meta.url), ['run', '--ros-args', ...rosArguments], {
      execArgv: ['--import', new URL('end-with-parent.js', import.meta.url).href],
      silent: true,
    });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => this.#output = (this.#output + text).slice(-OUTPUT_KEPT));
    }
    this.#ended = once(this.#child, 'close').finally(() => this.#running = false);
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get running(): boolean {
    return this.#running;
  }

  /** An error that ends with the node's own last words. */
  failure(what: string): Error {
    return new Error(`${what}${this.#output && `. The node's last output:\n${this.#output.trimEnd()}`}`);
  }

  async stop(): Promise<void> {
    this.#child.kill('SIGTERM');
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), GRACE);
    await this.#ended;
    clearTimeout(timer);
  }
}
