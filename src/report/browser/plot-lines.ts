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
  /** What it shows, and what a good plot looks like. */
  readonly caption: string;
  /** Drawn for every run, in the run's colour. */
  readonly main: { readonly key: Key; readonly label: string };
  /** Drawn for the run in front. */
  readonly others: readonly Secondary[];
  /** Drawn as dashed levels, and always in view. */
  readonly limits: (run: RunData) => readonly number[];
  /** A value beyond this, or this far above the least in view, runs off the plot rather than flatten it. */
  readonly glitch?: number;
  readonly headroom?: number;
  /** Left out where these lines are missing or zero throughout. */
  readonly needs?: readonly Key[];
}

export interface Line extends Secondary {
  readonly run: RunData;
  readonly isMain: boolean;
}

/** [m/s] or [rad/s] */
const IMPOSSIBLE_SPEED = 20;
const ASKED = { label: 'asked', colour: 'muted', dashed: true };
const MEASURED = { label: 'measured', colour: 'measured' };

export const MOTION_PLOTS: readonly PlotKind[] = [
  {
    title: 'Clearance', unit: 'm', main: { key: 'clearance', label: 'gap' }, others: [], limits: () => [0], headroom: 2,
    caption: 'The gap between the body and the nearest obstacle. It should stay above 0.',
  },
  {
    title: 'Forward speed', unit: 'm/s', main: { key: 'v', label: 'sent' }, limits: ({ limits }) => [limits.vMin, limits.vMax],
    others: [{ key: 'desiredV', ...ASKED }, { key: 'measuredV', ...MEASURED }], glitch: IMPOSSIBLE_SPEED,
    caption: 'What is sent should match what is asked, except near obstacles, and keep within the red limits.',
  },
  {
    title: 'Sideways speed', unit: 'm/s', main: { key: 'vy', label: 'sent' }, limits: ({ limits }) => [-limits.vyMax, limits.vyMax],
    others: [{ key: 'desiredVy', ...ASKED }, { key: 'measuredVy', ...MEASURED }], glitch: IMPOSSIBLE_SPEED, needs: ['vy', 'desiredVy'],
    caption: 'Above 0 is to the left. A step aside should be one smooth bump.',
  },
  {
    title: 'Turn rate', unit: 'rad/s', main: { key: 'omega', label: 'sent' }, limits: ({ limits }) => [-limits.omegaMax, limits.omegaMax],
    others: [{ key: 'desiredOmega', ...ASKED }, { key: 'measuredOmega', ...MEASURED }], glitch: IMPOSSIBLE_SPEED,
    caption: 'Above 0 is to the left. It should be smooth: a zigzag means that the robot shakes.',
  },
];

export const METHOD_PLOTS: readonly PlotKind[] = [
  {
    title: 'Barrier', unit: 'm', main: { key: 'h', label: 'h' }, limits: () => [0], headroom: 3,
    others: [{ key: 'hFlow', label: 'escape', colour: 'backup' }, { key: 'paperH', label: 'the paper’s H', colour: 'ink', dashed: true }],
    caption: 'h is the clearance as the filter knows it. “Escape” is the least h if the robot stopped now. Both should stay above 0.',
  },
  {
    title: 'Slack', unit: 'm/s', main: { key: 'slack', label: 'along the escape' }, limits: () => [],
    others: [{ key: 'slackBackup', label: 'at its end', colour: 'backup' }],
    caption: 'How far even the best command falls short of the safety condition. It should be 0. Above that, there is no guarantee.',
  },
  {
    title: 'Discrepancy', unit: '', main: { key: 'discrepancy', label: '‖d‖' }, limits: () => [], needs: ['discrepancy'], glitch: IMPOSSIBLE_SPEED,
    others: [{ key: 'discrepancyBound', label: 'fitted bound', colour: 'ink', dashed: true }],
    caption: 'How far the robot’s speeds are from its command, with m/s and rad/s taken together. It should fall back soon after each change of command.',
  },
];

export const isWorthPlotting = ({ needs }: PlotKind, runs: readonly RunData[]): boolean =>
  needs?.some((key) => runs.some(({ series }) => series[key].some(Boolean))) ?? true;

/** The lines of one plot, from back to front. */
export function linesOf({ main, others }: PlotKind, runs: readonly RunData[], front: RunData): Line[] {
  const secondary = others.filter(({ key }) => front.series[key].some((value) => value !== null));
  const mains = runs.map((run, i) => ({ ...main, colour: runColour(i), run, isMain: true }));
  return [
    ...secondary.map((line) => ({ ...line, run: front, isMain: false })).reverse(),
    ...mains.sort((a, b) => Number(a.run === front) - Number(b.run === front)),
  ];
}
