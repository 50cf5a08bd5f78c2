import type { ReportData } from './data.js';
import { element } from './dom.js';
import { Player } from './player.js';
import { Plot } from './plot.js';
import { plotKinds } from './plot-lines.js';
import { interventionList, parameterTable, scoreboard } from './tables.js';
import { TopView } from './top-view.js';
import { transport } from './transport.js';

const { title, notes, warnings, runs } = JSON.parse(document.getElementById('data')?.textContent ?? '') as ReportData;

const remarks = (className: string, texts: readonly string[]): HTMLElement[] =>
  texts.length > 0 ? [element('ul', `remarks ${className}`, ...texts.map((text) => element('li', '', text)))] : [];

const player = new Player(runs);
const plots = plotKinds(runs).map((kind) => new Plot(kind, player));
const view = element('section', 'card view', ...new TopView(player).elements(), transport(player));
const hint = element('p', 'hint', 'Click to go to a moment, drag to zoom, double-click for the whole run. Shading shows the state, and dots the limits.');

document.body.append(element('main', '',
  element('header', 'masthead', element('p', '', 'Safety filter report'), element('h1', '', title)),
  ...remarks('notes', notes),
  ...remarks('warnings', warnings),
  scoreboard(player),
  element('div', 'columns',
    element('div', 'column', view, interventionList(player, view)),
    element('section', 'card plots', ...plots.map(({ root }) => root), hint)),
  parameterTable(runs),
  element('footer', 'hint', 'Made by issf-safety-filter, which is not a certified safety device. Plots by uPlot, © Leon Sorokin, MIT licence.')));

// A canvas keeps the colours that it was drawn in.
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  for (const plot of plots) plot.build();
  player.notify();
});

// The closest approach says more than the start.
player.seek(player.run.closestAt ?? player.start);
