import { printable } from '../../common/text.js';
import { isInteractive } from './terminal.js';

const REDRAW_MS = 100;
const BAR_WIDTH = 28;
const LONGEST_LABEL = 30;
const ERASE_LINE = '\r\x1b[K';

/** A bar on standard error, drawn only on a terminal. */
export class ProgressBar {
  readonly #enabled: boolean;
  readonly #started = performance.now();
  #drawnAt: number | undefined;

  constructor(private readonly label: string, private readonly stream: NodeJS.WriteStream = process.stderr) {
    this.#enabled = isInteractive(stream);
  }

  /** `fraction` runs from 0 to 1. Cheap enough to call on every cycle. */
  update(fraction: number): void {
    if (!this.#enabled) return;
    const now = performance.now();
    if (this.#drawnAt !== undefined && now - this.#drawnAt < REDRAW_MS) return;
    this.#drawnAt = now;

    const done = Math.min(1, Math.max(0, fraction || 0));
    const elapsed = (now - this.#started) / 1000;
    const left = elapsed > 1 && done > 0 ? `, ${Math.ceil(elapsed * (1 - done) / done)} s left` : '';
    const bar = '█'.repeat(Math.round(BAR_WIDTH * done)).padEnd(BAR_WIDTH, '░');
    const line = `${printable(this.label.slice(-LONGEST_LABEL))} ${bar} ${Math.floor(100 * done)}%${left}`;
    this.stream.write(ERASE_LINE + line.slice(0, (this.stream.columns || 80) - 1));
  }

  clear(): void {
    if (this.#drawnAt !== undefined) this.stream.write(ERASE_LINE);
    this.#drawnAt = undefined;
  }
}
