import { element, stateBadge } from './dom.js';
import { loadReport } from './load.js';
import { Player } from './player.js';
import { Plot } from './plot.js';
import { isWorthPlotting, METHOD_PLOTS, MOTION_PLOTS } from './plot-lines.js';
import { scoreboard, verdicts } from './results.js';
import { eventList, interventionList, parameterTable } from './tables.js';
import { TopView } from './top-view.js';
import { transport } from './transport.js';

const { title, notes, warnings, runs } = await loadReport();

const remarks = (className: string, texts: readonly string[]): HTMLElement[] =>
  texts.length > 0 ? [element('ul', `remarks ${className}`, ...texts.map((text) => element('li', '', text)))] : [];

const player = new Player(runs), [{ events, parameters }] = runs;
const kind = ['Safety filter report', ...events ? [element('span', 'badge', 'as recorded')] : []];
const [motion, method] = [MOTION_PLOTS, METHOD_PLOTS]
  .map((kinds) => kinds.filter((kind) => isWorthPlotting(kind, runs)).map((kind) => new Plot(kind, player)));
const view = element('section', 'card view', ...new TopView(player).elements(), transport(player));
const states = new Set(runs.flatMap(({ bands }) => bands.map(([, , state]) => state)));
const hint = element('p', 'hint', 'Click a moment, drag to zoom, double-click to undo. ',
  ...states.size > 0 ? ['Shading: ', ...[...states].map(stateBadge)] : []);

document.body.append(element('main', events ? 'recorded' : '',
  element('header', 'masthead', element('div', 'title', element('h1', '', title), ...kind), ...verdicts(player)),
  ...runs.some(({ figures }) => figures.length > 0) ? [scoreboard(player)] : [],
  ...events ? [eventList(events, player, view)] : [],
  ...remarks('warnings', warnings),
  ...remarks('notes', notes),
  element('div', 'columns', view, element('section', 'card plots', ...motion.map(({ root }) => root), hint)),
  ...events ? [] : [interventionList(player, view)],
  element('section', 'card method',
    element('h2', '', 'Inside the filter', element('small', '', 'for tuning')), element('div', 'plots', ...method.map(({ root }) => root))),
  ...parameters.length > 0 ? [parameterTable(runs)] : [],
  element('footer', 'hint', 'Made by issf-safety-filter, which is not a certified safety device. Plots by uPlot, © Leon Sorokin, MIT licence.')));

// A canvas keeps the colours that it was drawn in.
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  for (const plot of [...motion, ...method]) plot.build();
  player.notify();
});

// The closest approach says more than the start.
player.seek(player.run.closestAt ?? player.start);
