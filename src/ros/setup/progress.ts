export interface Progress {
  /** A step begins. Call the result when it ends. */
  begin(label: string): (outcome: 'done' | 'failed') => void;
}

const REDRAW_MS = 250;
const ERASE_LINE = '\r\x1b[K';

/** A running clock for each step on a terminal, and plain lines in a pipe. */
export function progressOn(stream: NodeJS.WriteStream): Progress {
  return {
    begin(label) {
      const start = performance.now();
      const seconds = (): string => `${Math.round((performance.now() - start) / 1000)} s`;
      if (!stream.isTTY || process.env.TERM === 'dumb') {
        stream.write(`Set-up: ${label} ...\n`);
        return (outcome) => stream.write(`Set-up: ${outcome} after ${seconds()}\n`);
      }
      // A line that wraps cannot be drawn over.
      const draw = (tail: string): boolean => stream.write(ERASE_LINE + `Set-up: ${label} ... ${tail}`.slice(0, (stream.columns || Infinity) - 1));
      const timer = setInterval(() => draw(seconds()), REDRAW_MS);
      draw(seconds());
      return (outcome) => {
        clearInterval(timer);
        draw(`${outcome}, ${seconds()}`);
        stream.write('\n');
      };
    },
  };
}
