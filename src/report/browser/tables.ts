import type { Intervention, RunData } from './data.js';
import { element, fixed, stateBadge } from './dom.js';
import type { Player } from './player.js';

/** [s] Plotted either side of a chosen intervention. */
const CONTEXT_SECONDS = 10;

function largestChanges({ vChange, vyChange, omegaChange }: Intervention): string {
  const changes = [[vChange, 'm/s forward'], [vyChange, 'm/s sideways'], [omegaChange, 'rad/s']] as const;
  const shown = changes.map(([change, unit]) => `${fixed(change, 2)} ${unit}`).filter((text) => parseFloat(text) > 0);
  return shown.join(', ') || 'none';
}

const COLUMNS: Readonly<Record<string, (intervention: Intervention) => Node | string>> = {
  Start: ({ start }) => element('button', 'link', `${fixed(start, 2)} s`),
  'Worst state': ({ state }) => stateBadge(state),
  Reason: ({ reason }) => element('span', 'why', reason),
  Lasted: ({ duration }) => `${fixed(duration, 2)} s`,
  'Without a guarantee': ({ timeWithoutGuarantee }) => `${fixed(timeWithoutGuarantee, 2)} s`,
  'Least clearance': ({ leastClearance }) => `${fixed(leastClearance, 3)} m`,
  'Largest change': largestChanges,
};

function headings(...labels: string[]): HTMLElement {
  return element('thead', '', element('tr', '', ...labels.map((label) => element('th', '', label))));
}

function interventionRow(intervention: Intervention, onChoose: () => void): HTMLElement {
  const row = element('tr', '', ...Object.entries(COLUMNS).map(([label, read]) => {
    const cell = element('td', '', read(intervention));
    // A narrow screen has no room for the headings, and shows these instead.
    cell.dataset.label = label;
    return cell;
  }));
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
    const table = element('table', '', headings(...Object.keys(COLUMNS)), element('tbody', '', ...rows));
    section.replaceChildren(element('h2', '', 'Interventions', element('small', '', count)), ...rows.length > 0
      ? [element('p', 'hint', 'Each time that the filter stepped in, lost its guarantee or stopped on a fault. Choose one to see it.'), element('div', 'scroller', table)]
      : [element('p', 'hint', 'The filter never stepped in.')]);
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
