import { printable } from '../../common/text.js';
import type { Figure, Tone, Verdict } from '../../report/browser/data.js';

type Style = Tone | 'bold' | 'dim';

const CODES: Readonly<Record<Style, string>> = { plain: '', good: '32', warning: '33', bad: '31', bold: '1', dim: '2' };

export const isInteractive = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

export function styled(text: string, style: Style, stream: NodeJS.WriteStream): string {
  const coloured = CODES[style] !== '' && isInteractive(stream) && !process.env.NO_COLOR;
  return coloured ? `\x1b[${CODES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

/** A reader that has seen enough, such as `head`, is no failure. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

export function print(text: string, stream: NodeJS.WriteStream): void {
  stream.off('error', ignoreClosedPipe).on('error', ignoreClosedPipe).write(text);
}

export function printWarning(text: string): void {
  print(`${styled('Warning:', 'warning', process.stderr)} ${printable(text)}\n`, process.stderr);
}

export function formatVerdict(name: string, { headline, text, tone }: Verdict, stream: NodeJS.WriteStream): string {
  return `${styled(name, 'bold', stream)}: ${styled(headline, tone, stream)} ${printable(text)}\n`;
}

const widest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

/** Labels, values and details in three aligned columns. */
export function formatFigures(figures: readonly Figure[], stream: NodeJS.WriteStream): string {
  const [labelWidth, valueWidth] = [widest(figures.map(({ label }) => label)), widest(figures.map(({ value }) => value))];
  return figures.map(({ label, value, detail, tone }) =>
    `  ${label.padEnd(labelWidth)}  ${styled(value.padEnd(valueWidth), tone, stream)}  ${printable(detail)}\n`).join('');
}

/** What the figures mean, each once. */
export function formatMeanings(figures: readonly Figure[], stream: NodeJS.WriteStream): string {
  const width = widest(figures.map(({ label }) => label));
  const lines = new Set(figures.map(({ label, meaning, good }) => `  ${label.padEnd(width)}  ${meaning} Good: ${good}.`));
  return ['What these mean', ...lines].map((line) => `${styled(line, 'dim', stream)}\n`).join('');
}
