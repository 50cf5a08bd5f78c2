import { printable } from '../../common/text.js';

import type { Figure } from '../../report/browser/data.js';

type Style = Figure['tone'] | 'bold' | 'dim';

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

/** Labels, values and details in three aligned columns. */
export function formatFigures(figures: readonly Figure[], stream: NodeJS.WriteStream): string {
  const labelWidth = Math.max(...figures.map(({ label }) => label.length));
  const valueWidth = Math.max(...figures.map(({ value }) => value.length));
  return figures.map(({ label, value, detail, tone }) =>
    `  ${label.padEnd(labelWidth)}  ${styled(value.padEnd(valueWidth), tone, stream)}  ${styled(detail, 'dim', stream)}\n`).join('');
}
