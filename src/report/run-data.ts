import { roundTo, significant } from '../common/text.js';
import { DEFAULT_PARAMETERS, type FilterParameters } from '../common/parameters/index.js';
import type { Channel, RunData } from './browser/data.js';
import { boundAt, paperH } from '../filter/discrepancy.js';
import { limitsOf } from '../filter/limits.js';
import { outlineOf } from '../filter/outline.js';
import { figuresOf } from './figures.js';
import type { Film } from './film.js';
import { flatten } from './layers.js';
import { millimetres } from './numbers.js';
import type { Recorder } from './recorder.js';
import { CHANNELS, type Series } from './series.js';
import type { RunSummary } from './summary.js';
import { verdictOf } from './verdict.js';

type Plotted = (number | null)[];

const plotted = (values: readonly number[]): Plotted => values.map((value) => Number.isFinite(value) ? significant(value, 5) : null);

const shown = (value: unknown): string => Array.isArray(value) ? `[${value.join(', ')}]` : String(value);

export const parameterRows = (parameters: Readonly<Record<string, unknown>>): RunData['parameters'] =>
  Object.entries(parameters).map(([name, value]) => ({
    name, value: shown(value), isDefault: shown(value) === shown(DEFAULT_PARAMETERS[name as keyof FilterParameters]),
  }));

type Drawings = Pick<RunData, 'outline' | 'limits' | 'times' | 'series' | 'bands' | 'trail' | 'frames' | 'layers'>;

/** What the plots and the view from above need, but for the lines that rest on a fit. */
export function drawingsOf(series: Series, film: Film | undefined, parameters: FilterParameters, listed: readonly object[]): Drawings {
  const times = series.times(), { corners, reach } = outlineOf(parameters), none = times.map(() => null);
  const channels = Object.fromEntries(CHANNELS.map((channel) => [channel, plotted(series.values(channel))])) as Record<Channel, Plotted>;
  return {
    outline: { corners: flatten(corners), reach: millimetres(reach) },
    limits: limitsOf(parameters),
    times: times.map((time) => roundTo(time, 6)),
    series: { ...channels, paperH: none, discrepancyBound: none },
    bands: series.bands(),
    ...film?.develop(listed) ?? { trail: [], frames: [], layers: [] },
  };
}

/** One run, as the page takes it. */
export function toRunData({ series, film }: Recorder, summary: RunSummary): RunData {
  const { name, parameters, discrepancy, interventions, interventionCount } = summary;
  const times = series.times(), flow = series.values('hFlow'), drawings = drawingsOf(series, film, parameters, interventions);
  // H rests on the paper's fit, which one jolt can spoil. It is drawn only for the paper's own method.
  const fit = parameters.backup === 'turn_away' && discrepancy?.caveat === null ? discrepancy : undefined;
  return {
    ...drawings,
    name,
    verdict: verdictOf(summary),
    figures: figuresOf(summary),
    parameters: parameterRows(parameters),
    series: {
      ...drawings.series,
      paperH: plotted(times.map((time, i) => fit ? paperH(flow[i], time, fit, parameters) : NaN)),
      discrepancyBound: plotted(times.map((time) => discrepancy ? Math.sqrt(boundAt(discrepancy, time)) : NaN)),
    },
    closestAt: summary.leastClearanceAt,
    interventionCount,
    interventions,
  };
}
