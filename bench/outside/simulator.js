import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** [s] for each step. */
export const STEP = 0.02;

/**
 * A simulator's process, which stands still until it is told to step. Its bridge talks in lines on file descriptor 3.
 *
 * It reads `v vy omega`, and then each walker's `x y`. After one step it answers with JSON, which has, or `adapt` turns into:
 * - `position` [x, y, z], `quaternion` [w, x, y, z], and `speeds` [v, vy, omega] in the robot's frame;
 * - `extent` [back, front, right, left]: how far the body reaches now, seen from above;
 * - `touching`: the names of the standing things that it touched during the step;
 * - `reading`, if one of the sensor's has arrived.
 */
export class Simulator {
  #child;
  #ended;
  #answers;
  #adapt;
  #output = '';

  constructor(command, args, options, adapt = (answer) => answer) {
    this.#adapt = adapt;
    this.#child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
    this.#ended = once(this.#child, 'close');
    const [, stdout, stderr, bridge] = this.#child.stdio;
    for (const stream of [stdout, stderr]) stream.on('data', (text) => this.#output = (this.#output + text).slice(-2000));
    this.#answers = createInterface(bridge)[Symbol.asyncIterator]();
  }

  async step({ v, vy, omega }, walkers) {
    this.#child.stdio[3].write(`${[v, vy, omega, ...walkers.flat()].join(' ')}\n`);
    const { value } = await this.#answers.next().catch(() => ({}));
    if (value !== undefined) return this.#adapt(JSON.parse(value));
    await this.#ended;
    throw new Error(`the simulator has ended. Its last output:\n${this.#output}`);
  }

  /** A bridge exits when its input ends, so it never outlives the benchmark. */
  async close() {
    this.#child.stdio[3].end();
    await this.#ended;
  }
}
