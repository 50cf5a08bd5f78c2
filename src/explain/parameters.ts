import { DECLARATIONS, type FilterParameters, ParameterError, resolveParameters } from '../common/parameters/index.js';
import { readParameterEvent } from '../messages/parameters.js';
import type { Bag } from '../replay/bag/bag.js';
import { toSeconds } from '../replay/inputs.js';
import { goesBy } from '../replay/topics/names.js';
import { orUndefined } from '../replay/unusable.js';
import type { RecordedNode } from './topics.js';

type Values = Readonly<Record<string, unknown>>;

/** What a bag says of the node's parameters. */
export interface RecordedParameters {
  /** As they were when the recording began. Undefined unless it has the node's own list of them all. */
  readonly atStart: Values | undefined;
  /** Those, over the ones that the user gave. */
  readonly usable: FilterParameters;
}

/** Another release may have had other names, and other ranges. */
export function withValues(base: FilterParameters, values: Values): FilterParameters {
  try {
    return resolveParameters(Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(DECLARATIONS, name))), base);
  } catch (error) {
    if (error instanceof ParameterError) return base;
    throw error;
  }
}

export async function readParameters(bag: Bag, node: RecordedNode, given: FilterParameters): Promise<RecordedParameters> {
  let atStart: Values | undefined;
  for await (const { topic, bytes, receivedAt } of bag.messages(node.topics.parameters)) {
    const event = orUndefined(() => readParameterEvent({ ...topic, bytes }));
    if (!event || !goesBy(event.node, node.name)) continue;
    // A black box begins with the changes from before its time.
    if (atStart && toSeconds(receivedAt) > toSeconds(bag.start)) break;
    if (atStart || Object.keys(event.declared).length > 0) atStart = { ...atStart, ...event.declared, ...event.changed };
  }
  return { atStart, usable: withValues(given, atStart ?? {}) };
}
