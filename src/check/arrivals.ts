import type { FilterParameters } from '../common/parameters/index.js';
import { readCommand, readOdometry, stampOf } from '../messages/inputs.js';
import type { Bag } from '../replay/bag/bag.js';
import type { Stamps } from '../replay/clock/stamps.js';
import { type Timeline, timelineOf } from '../replay/clock/timeline.js';
import { forSupervisor } from '../replay/desired.js';
import { readInputs } from '../replay/inputs.js';
import { CommandHabits } from '../replay/key-presses.js';
import { orUndefined } from '../replay/unusable.js';
import type { Inputs } from './inputs.js';

/** When each input's messages were stamped, and when they came. */
export interface Arrivals {
  readonly stampsOf: (topic: string) => Stamps;
  readonly timeline: Timeline;
  readonly commands: CommandHabits;
  /** When the first and the last of them came [s], on the recorder's clock. */
  readonly start: number;
  readonly end: number;
}

export async function readArrivals(bag: Bag, inputs: Inputs, parameters: FilterParameters): Promise<Arrivals> {
  const { odometry, command, obstacles, poseLink } = inputs;
  const series = new Map<string, { received: number[]; stamps: number[] }>(), commands = new CommandHabits();
  let [start, end] = [Infinity, -Infinity];
  const roles = { odometry: [odometry ?? []].flat(), command: [command ?? []].flat(), obstacles, poseLink };
  for await (const recorded of readInputs(bag, roles)) {
    const message = forSupervisor(recorded, parameters);
    if (!message) continue;
    const { role, topic, received } = message, own = series.get(topic) ?? { received: [], stamps: [] };
    series.set(topic, own);
    own.received.push(received);
    own.stamps.push(stampOf(message) ?? 0);
    [start, end] = [Math.min(start, received), received];
    if (role === 'odometry') orUndefined(() => commands.addSpeeds(received, readOdometry(message).speeds));
    if (role === 'command') orUndefined(() => commands.addCommand(received, readCommand(message).command));
  }
  const stampsOf = (topic = ''): Stamps => series.get(topic) ?? { received: [], stamps: [] };
  return { stampsOf, timeline: timelineOf(stampsOf(odometry)), commands, start, end };
}
