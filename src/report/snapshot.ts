import { roundTo } from '../common/text.js';
import type { Command } from '../filter/types.js';
import type { Frame, Layer } from './browser/data.js';
import type { Cycle } from './cycle.js';
import { flatten, layersOf, spread } from './layers.js';
import { finiteOrNull, millimetres } from './numbers.js';

const MOST_PATH_POINTS = 24;
const LONGEST_REASON = 300;

/** A frame that still holds its own layers. They are most of a recording, and a typed array spares the garbage collector. */
export type Snapshot = Omit<Frame, 'layers'> & { readonly layers: ReadonlyMap<Layer, Float64Array> };

const brief = (value: number): number | null => finiteOrNull(roundTo(value, 5));
const speeds = ({ v, vy = 0, omega }: Command): Frame['sent'] => [brief(v), brief(vy), brief(omega)];

function shared(numbers: readonly number[], before: Float64Array | undefined): Float64Array {
  return before?.length === numbers.length && numbers.every((value, i) => value === before[i]) ? before : new Float64Array(numbers);
}

/** Copies what the view from above needs. A layer that has not changed is shared with `previous`. */
export function takeSnapshot({ sample, clearance, state, reason }: Cycle, previous: Snapshot | undefined): Snapshot {
  const { time, pose, desired, result, legs = [] } = sample;
  const { layers, omitted } = layersOf(sample);
  const filled = (Object.keys(layers) as Layer[]).filter((name) => layers[name].length > 0);
  return {
    time: roundTo(time, 6),
    pose: pose && Number.isFinite(pose.x + pose.y + pose.yaw) ? [millimetres(pose.x), millimetres(pose.y), roundTo(pose.yaw, 3)] : null,
    desired: speeds(desired),
    sent: speeds(result),
    state,
    reason: reason.slice(0, LONGEST_REASON),
    clearance: brief(clearance),
    layers: new Map(filled.map((name) => [name, shared(layers[name], previous?.layers.get(name))])),
    omitted,
    backupPath: flatten(spread(sample.backupPath(), MOST_PATH_POINTS)),
    legs: legs.map(({ joints, onGround }) => ({ joints: flatten(joints), onGround })),
  };
}
