import { Writable } from 'node:stream';
import winston from 'winston';
import { gistOf, printable } from '../common/text.js';
import { steadySeconds } from './clock.js';
import type { RosNode } from './ros-node.js';

export type Level = 'info' | 'warn' | 'error';

/** From rcutils/logging.h. */
const SEVERITY: Record<Level, number> = { info: 20, warn: 30, error: 40 };

/** Lines are dropped while this much waits for a reader of stdout. */
const MOST_UNREAD_BYTES = 64 * 1024;

/** [s] between two lines on one subject. */
const LEAST_INTERVAL = 1;

/** Stdout, which may be full, held by Ctrl-S or closed without the control loop ever noticing. */
function harmlessStdout(): Writable {
  const { stdout, stderr } = process;
  for (const stream of [stdout, stderr]) stream.on('error', () => undefined);
  // Node writes to pipes in the background, but waits for a terminal.
  if (stdout.isTTY) (stdout as { _handle?: { setBlocking?: (on: boolean) => void } })._handle?.setBlocking?.(false);
  return new Writable({
    write(line: Buffer, _encoding, done) {
      if (stdout.writable && stdout.writableLength < MOST_UNREAD_BYTES) stdout.write(line);
      done();
    },
  });
}

/** Writes to stdout in the format of ROS, and to /rosout. `--log-level` applies to both. */
export class Log {
  readonly #rosout: RosNode['rosout'];
  readonly #console: winston.Logger;
  readonly #latest = new Map<string, { level: Level; gist: string; at: number }>();

  constructor(node: Pick<RosNode, 'name' | 'rosout'>) {
    const name = node.name.slice(1).replaceAll('/', '.');
    this.#rosout = node.rosout;
    this.#console = winston.createLogger({
      format: winston.format.printf(({ level, message }) =>
        `[${level.toUpperCase()}] [${(Date.now() / 1000).toFixed(3)}] [${name}]: ${String(message)}`),
      transports: [new winston.transports.Stream({ stream: harmlessStdout() })],
    });
  }

  write(level: Level, text: string): void {
    if (SEVERITY[level] < this.#rosout.loggerEffectiveLevel) return;
    const line = printable(text);
    this.#console.log(level, line);
    this.#rosout[level](line);
  }

  /**
   * For what is true on every cycle. Writes when `text` has changed in more than its figures. A change within a second of the
   * subject's last line waits for its turn, and is written if it still holds. Only the start of an error never waits.
   */
  onChange(subject: string, level: Level, text: string): void {
    const latest = this.#latest.get(subject);
    const at = steadySeconds();
    if (latest && at - latest.at < LEAST_INTERVAL && (level !== 'error' || latest.level === 'error')) return;
    const gist = gistOf(text);
    if (gist === latest?.gist) return;
    this.#latest.set(subject, { level, gist, at });
    this.write(level, text);
  }
}
