import type { Figure, Verdict } from './data.js';
import { button, element, runColour, swatch } from './dom.js';
import type { Player } from './player.js';

const verdictLine = ({ headline, text, tone }: Verdict): HTMLElement => element('p', 'verdict', element('strong', tone, headline), ` ${text}`);

/** Each run's verdict. With several runs, a name brings its run to the front. */
export function verdicts(player: Player): HTMLElement[] {
  if (player.runs.length === 1) return [verdictLine(player.run.verdict)];
  return player.runs.map(({ name, verdict }, index) => {
    const tab = button('run', () => player.select(index), swatch(runColour(index), 'dot'), name);
    player.onSelect(() => tab.setAttribute('aria-pressed', String(player.selected === index)));
    return element('div', 'compared', tab, verdictLine(verdict));
  });
}

/** A box for each figure, with a line in it for each run that has the figure. */
export function scoreboard({ runs }: Player): HTMLElement {
  const kinds = new Map(runs.flatMap(({ figures }) => figures.map((figure) => [figure.label, figure])));
  const lineOf = ({ value, detail, tone }: Figure, index: number): HTMLElement => element('dd', '',
    element('span', `value ${tone}`, ...runs.length > 1 ? [swatch(runColour(index), 'dot')] : [], value), element('span', 'detail', detail));
  return element('dl', 'figures', ...[...kinds.values()].map(({ label, meaning, good }) => element('div', '',
    element('dt', '', label),
    ...runs.flatMap(({ figures }, index) => figures.filter((figure) => figure.label === label).map((figure) => lineOf(figure, index))),
    element('dd', 'hint', meaning, good && element('span', 'aim', ` Good: ${good}.`)))));
}
