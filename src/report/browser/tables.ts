import type { Intervention, RunData } from './data.js';
import { button, element, fixed, runColour, stateBadge, swatch } from './dom.js';
import type { Player } from './player.js';

/** [s] Plotted either side of a chosen intervention. */
const CONTEXT_SECONDS = 10;

/** A row of headline figures for each run. With several runs, a name brings its run to the front. */
export function scoreboard(player: Player): HTMLElement {
  return element('section', 'scoreboard', ...player.runs.flatMap(({ name, figures }, index) => {
    const row = element('dl', 'figures', ...figures.map(({ label, value, detail, tone }) =>
      element('div', '', element('dt', '', label), element('dd', `value ${tone}`, value), element('dd', 'detail', detail))));
    if (player.runs.length === 1) return [row];
    const tab = button('run', () => player.select(index), swatch(runColour(index), 'dot'), name);
    player.onSelect(() => tab.setAttribute('aria-pressed', String(player.selected === index)));
    return [tab, row];
  }));
}

function headings(...labels: string[]): HTMLElement {
  return element('thead', '', element('tr', '', ...labels.map((label) => element('th', '', label))));
}

function interventionRow(intervention: Intervention, onChoose: () => void): HTMLElement {
  const { start, end, state, reason, leastClearance, vChange, omegaChange } = intervention;
  const cells = [
    element('button', 'link', `${fixed(start, 2)} s`), `${fixed(end - start, 2)} s`, stateBadge(state),
    `${fixed(leastClearance, 3)} m`, `${fixed(vChange, 2)} m/s`, `${fixed(omegaChange, 2)} rad/s`, reason,
  ];
  const row = element('tr', '', ...cells.map((cell) => element('td', '', cell)));
  row.addEventListener('click', onChoose);
  return row;
}

export function interventionList(player: Player, view: HTMLElement): HTMLElement {
  const section = element('section', 'card interventions');
  let rows: HTMLElement[] = [];
  const choose = ({ start, end }: Intervention): void => {
    player.zoom(start - CONTEXT_SECONDS, end + CONTEXT_SECONDS);
    player.seek(start);
    view.scrollIntoView({ block: 'nearest' });
  };
  player.onSelect(() => {
    const { interventions, interventionCount } = player.run;
    const count = interventions.length < interventionCount ? `the gravest ${interventions.length} of ${interventionCount}` : `${interventionCount}`;
    rows = interventions.map((intervention) => interventionRow(intervention, () => choose(intervention)));
    const head = headings('Start', 'For', 'State', 'Clearance', 'Δv', 'Δω', 'Reason');
    section.replaceChildren(
      element('header', '', element('h2', '', 'Interventions', element('small', '', count))),
      rows.length > 0
        ? element('div', 'scroller', element('table', '', head, element('tbody', '', ...rows)))
        : element('p', 'hint', 'The filter never stepped in.'));
  });
  player.onChange(() => player.run.interventions.forEach(({ start, end }, i) =>
    rows[i].classList.toggle('current', player.time >= start && player.time <= end)));
  return section;
}

export function parameterTable(runs: readonly RunData[]): HTMLElement {
  const rows = runs[0].parameters.map(({ name }, i) => element('tr', '', element('td', '', name),
    ...runs.map(({ parameters }) => element('td', parameters[i].isDefault ? 'default' : 'changed', parameters[i].value))));
  return element('details', 'card parameters',
    element('summary', '', element('h2', '', 'Parameters', element('small', '', 'bold where not the default'))),
    element('div', 'scroller', element('table', '', headings('Name', ...runs.map(({ name }) => name)), element('tbody', '', ...rows))));
}
