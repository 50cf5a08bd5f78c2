import type { Checked } from '../../check/check.js';
import type { Finding, Status } from '../../check/finding.js';
import { drawAsText } from '../../check/picture.js';
import { printable } from '../../common/text.js';
import type { Tone } from '../../report/browser/data.js';
import { formatVerdict, styled } from '../output/terminal.js';

const TONES: Readonly<Record<Status, Tone>> = { sound: 'good', unknown: 'plain', warning: 'warning', fault: 'bad' };
const STATUS_WIDTH = 7;

/** A check, for a terminal. The verdict comes last, where it stays in view. */
export function describeCheck(title: string, checked: Checked, notes: readonly string[], stream: NodeJS.WriteStream): string {
  const lineOf = ({ status, text, cure }: Finding): string =>
    `  ${styled(status.padEnd(STATUS_WIDTH), TONES[status], stream)}  ${printable(`${text} ${cure}`.trim())}`;
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${printable(line)}`);
  return [
    styled('What was checked', 'bold', stream),
    ...checked.findings.map(lineOf),
    '',
    styled('What it can and cannot see', 'bold', stream),
    ...indented(checked.limits),
    '',
    ...checked.sight ? [...indented(drawAsText(checked.sight.map)), ''] : [],
    ...notes.map(printable),
    formatVerdict(title, checked.verdict, stream),
  ].join('\n');
}
