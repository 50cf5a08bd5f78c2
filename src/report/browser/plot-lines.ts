import type { RunData } from './data.js';
import { runColour } from './dom.js';

type Key = keyof RunData['series'];

interface Secondary {
  readonly key: Key;
  readonly label: string;
  readonly colour: string;
  readonly dashed?: boolean;
}

export interface PlotKind {
  readonly title: string;
  readonly unit: string;
  /** Drawn for every run, in the run's colour. */
  readonly main: { readonly key: Key; readonly label: string };
  /** Drawn for the run in front. */
  readonly others: readonly Secondary[];
  /** Drawn as dashed levels, and always in view. */
  readonly limits: (run: RunData) => readonly number[];
  /** A value beyond this, or this far above the least in view, runs off the plot rather than flatten it. */
  readonly glitch?: number;
  readonly headroom?: number;
  /** Left out where its main line is missing or zero throughout. */
  readonly optional?: boolean;
}

export interface Line extends Secondary {
  readonly run: RunData;
  readonly isMain: boolean;
}

/** [m/s] or [rad/s] */
const IMPOSSIBLE_SPEED = 20;
const DESIRED = { label: 'desired', colour: 'muted', dashed: true };
const MEASURED = { label: 'measured', colour: 'measured' };

const KINDS: readonly PlotKind[] = [
  {
    title: 'Barrier', unit: 'm', main: { key: 'h', label: 'h' }, limits: () => [0], headroom: 3,
    others: [
      { key: 'clearance', label: 'clearance', colour: 'measured' },
      { key: 'hFlow', label: 'along backup', colour: 'backup' },
      { key: 'paperH', label: 'H', colour: 'ink', dashed: true },
    ],
  },
  {
    title: 'Speed v', unit: 'm/s', main: { key: 'v', label: 'sent' }, limits: ({ robot }) => [robot.vMin, robot.vMax],
    others: [{ key: 'desiredV', ...DESIRED }, { key: 'measuredV', ...MEASURED }], glitch: IMPOSSIBLE_SPEED,
  },
  {
    title: 'Yaw rate ω', unit: 'rad/s', main: { key: 'omega', label: 'sent' }, limits: ({ robot }) => [-robot.omegaMax, robot.omegaMax],
    others: [{ key: 'desiredOmega', ...DESIRED }, { key: 'measuredOmega', ...MEASURED }], glitch: IMPOSSIBLE_SPEED,
  },
  {
    title: 'Slack', unit: 'm/s', main: { key: 'slack', label: 'flow' }, limits: () => [],
    others: [{ key: 'slackBackup', label: 'backup set', colour: 'backup' }],
  },
  {
    title: 'Discrepancy', unit: '', main: { key: 'discrepancy', label: '‖d‖' }, limits: () => [], optional: true, glitch: IMPOSSIBLE_SPEED,
    others: [{ key: 'discrepancyBound', label: 'fitted bound', colour: 'ink', dashed: true }],
  },
];

export function plotKinds(runs: readonly RunData[]): PlotKind[] {
  return KINDS.filter(({ optional, main }) => !optional || runs.some(({ series }) => series[main.key].some(Boolean)));
}

/** The lines of one plot, from back to front. */
export function linesOf({ main, others }: PlotKind, runs: readonly RunData[], front: RunData): Line[] {
  const repeatsH = (key: Key): boolean => key === 'clearance' && front.series[key].every((value, i) => value === front.series.h[i]);
  const secondary = others.filter(({ key }) => front.series[key].some((value) => value !== null) && !repeatsH(key));
  const mains = runs.map((run, i) => ({ ...main, colour: runColour(i), run, isMain: true }));
  return [
    ...secondary.map((line) => ({ ...line, run: front, isMain: false })).reverse(),
    ...mains.sort((a, b) => Number(a.run === front) - Number(b.run === front)),
  ];
}
