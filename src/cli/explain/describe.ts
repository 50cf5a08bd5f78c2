import { printable } from '../../common/text.js';
import type { Account, Event } from '../../explain/explain.js';
import { toRow } from '../../explain/page.js';
import { formatFigures, formatVerdict, styled } from '../output/terminal.js';

/** An account, for a terminal. The verdict comes last, where it stays in view. */
export function describeAccount(title: string, { events, unknowns, notes, verdict, figures }: Account, stream: NodeJS.WriteStream): string {
  let lastFacts = '';
  function linesOf(event: Event): string[] {
    const { clock, text, tone, asked, sent, did, gap } = toRow(event);
    const facts = [asked && `asked: ${asked}`, sent && `sent: ${sent}`, did && `did: ${did}`, gap && `gap: ${gap}`].filter(Boolean).join('; ');
    const isNews = facts !== '' && facts !== lastFacts;
    lastFacts = facts;
    return [`  ${clock}  ${styled(text, tone, stream)}`, ...isNews ? [`${' '.repeat(clock.length + 6)}${styled(facts, 'dim', stream)}`] : []];
  }
  return [
    styled('What happened', 'bold', stream),
    ...events.flatMap(linesOf),
    '',
    ...unknowns.length > 0 ? [styled('What cannot be known', 'bold', stream), ...unknowns.map((text) => `  ${printable(text)}`), ''] : [],
    ...notes.map(printable),
    formatVerdict(`${title}, as recorded`, verdict, stream) + formatFigures(figures, stream),
  ].join('\n');
}
