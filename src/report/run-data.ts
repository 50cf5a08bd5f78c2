import { roundTo, significant } from '../common/text.js';
import { DEFAULT_PARAMETERS, type FilterParameters } from '../common/parameters/index.js';
import type { Channel, RunData } from './browser/data.js';
import { boundAt, paperH } from '../filter/discrepancy.js';
import { limitsOf } from '../filter/limits.js';
import { outlineOf } from '../filter/outline.js';
import { figuresOf } from './figures.js';
import { flatten } from './layers.js';
import { millimetres } from './numbers.js';
import type { Recorder } from './recorder.js';
import { CHANNELS } from './series.js';
import type { RunSummary } from './summary.js';
import { verdictOf } from './verdict.js';

type Plotted = (number | null)[];

const plotted = (values: readonly number[]): Plotted => values.map((value) => Number.isFinite(value) ? significant(value, 5) : null);

const shown = (value: unknown): string => Array.isArray(value) ? `[${value.join(', ')}]` : String(value);

/** One run, as the page takes it. */
export function toRunData({ series, film }: Recorder, summary: RunSummary): RunData {
  const { name, parameters, discrepancy, interventions, interventionCount } = summary;
  const times = series.times();
  const flow = series.values('hFlow');
  // H rests on the paper's fit, which one jolt can spoil. It is drawn only for the paper's own method.
  const fit = parameters.backup === 'turn_away' && discrepancy?.caveat === null ? discrepancy : undefined;
  const { corners, reach } = outlineOf(parameters);
  return {
    name,
    verdict: verdictOf(summary),
    figures: figuresOf(summary),
    parameters: Object.entries(parameters).map(([key, value]) => ({
      name: key, value: shown(value), isDefault: shown(value) === shown(DEFAULT_PARAMETERS[key as keyof FilterParameters]),
    })),
    outline: { corners: flatten(corners), reach: millimetres(reach) },
    limits: limitsOf(parameters),
    times: times.map((time) => roundTo(time, 6)),
    series: {
      ...Object.fromEntries(CHANNELS.map((channel) => [channel, plotted(series.values(channel))])) as Record<Channel, Plotted>,
      paperH: plotted(times.map((time, i) => fit ? paperH(flow[i], time, fit, parameters) : NaN)),
      discrepancyBound: plotted(times.map((time) => discrepancy ? Math.sqrt(boundAt(discrepancy, time)) : NaN)),
    },
    bands: series.bands(),
    ...film?.develop(interventions) ?? { trail: [], frames: [], layers: [] },
    closestAt: summary.leastClearanceAt,
    interventionCount,
    interventions,
  };
}
