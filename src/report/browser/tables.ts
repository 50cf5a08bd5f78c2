import type { EventRow, Intervention, RunData } from './data.js';
import { element, fixed, indexAt, stateBadge } from './dom.js';
import type { Player } from './player.js';

/** [s] Plotted either side of a chosen intervention. */
const CONTEXT_SECONDS = 10;

function largestChanges({ vChange, vyChange, omegaChange }: Intervention): string {
  const changes = [[vChange, 'm/s forward'], [vyChange, 'm/s sideways'], [omegaChange, 'rad/s']] as const;
  const shown = changes.map(([change, unit]) => `${fixed(change, 2)} ${unit}`).filter((text) => parseFloat(text) > 0);
  return shown.join(', ') || 'none';
}

type Columns<Item> = Readonly<Record<string, (item: Item) => Node | string>>;

const COLUMNS: Columns<Intervention> = {
  Start: ({ start }) => element('button', 'link', `${fixed(start, 2)} s`),
  'Worst state': ({ state }) => stateBadge(state),
  Reason: ({ reason }) => element('span', 'why', reason),
  Lasted: ({ duration }) => `${fixed(duration, 2)} s`,
  'Without a guarantee': ({ timeWithoutGuarantee }) => `${fixed(timeWithoutGuarantee, 2)} s`,
  'Least clearance': ({ leastClearance }) => `${fixed(leastClearance, 3)} m`,
  'Largest change': largestChanges,
};

const EVENT_COLUMNS: Columns<EventRow> = {
  Time: ({ clock, time }) => element('span', '', element('button', 'link', clock), element('span', 'hint', ` ${fixed(time, 1)} s`)),
  Event: ({ text, tone }) => element('span', `why ${tone}`, text),
  Asked: ({ asked }) => asked || '–',
  Sent: ({ sent }) => sent || '–',
  'The robot did': ({ did }) => did || '–',
  Gap: ({ gap }) => gap || '–',
};

function headings(...labels: string[]): HTMLElement {
  return element('thead', '', element('tr', '', ...labels.map((label) => element('th', '', label))));
}

function rowOf<Item>(columns: Columns<Item>, item: Item, onChoose: () => void): HTMLElement {
  const row = element('tr', '', ...Object.entries(columns).map(([label, read]) => {
    const cell = element('td', '', read(item));
    // A narrow screen has no room for the headings, and shows these instead.
    cell.dataset.label = label;
    return cell;
  }));
  row.addEventListener('click', onChoose);
  return row;
}

function show(player: Player, view: HTMLElement, start: number, end = start): void {
  player.zoom(start - CONTEXT_SECONDS, end + CONTEXT_SECONDS);
  player.seek(start);
  view.scrollIntoView({ block: 'nearest' });
}

/** The row of the moment that is shown stays in view. */
export function eventList(events: readonly EventRow[], player: Player, view: HTMLElement): HTMLElement {
  const rows = events.map((event) => rowOf(EVENT_COLUMNS, event, () => show(player, view, event.time)));
  const scroller = element('div', 'scroller', element('table', '', headings(...Object.keys(EVENT_COLUMNS)), element('tbody', '', ...rows)));
  let current: HTMLElement | undefined;
  player.onChange(() => {
    const row = rows.at(indexAt(events, player.time, ({ time }) => time));
    if (!row || row === current) return;
    current?.classList.remove('current');
    (current = row).classList.add('current');
    const [top, bottom] = [row.offsetTop - row.offsetHeight, row.offsetTop + row.offsetHeight - scroller.clientHeight];
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, bottom), top);
  });
  const heading = element('h2', '', 'What happened', element('small', '', 'choose a line to see it from above'));
  return element('section', 'card interventions events', heading, scroller);
}

export function interventionList(player: Player, view: HTMLElement): HTMLElement {
  const section = element('section', 'card interventions');
  let rows: HTMLElement[] = [];
  player.onSelect(() => {
    const { interventions, interventionCount } = player.run;
    const count = interventions.length < interventionCount ? `the gravest ${interventions.length} of ${interventionCount}` : `${interventionCount}`;
    rows = interventions.map((each) => rowOf(COLUMNS, each, () => show(player, view, each.start, each.end)));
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
