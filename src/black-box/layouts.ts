import { decode } from '../messages/wire/codec.js';
import { definitionsOf } from '../messages/wire/definitions.js';
import { orUndefined } from '../replay/unusable.js';
import type { Entry } from './entry.js';

/** A message does not say which of its type's layouts it has. Gives the one that reads most of a topic's `entries`. */
export function layoutOf({ topic, type }: Entry, entries: readonly Entry[]): string | undefined {
  const definitions = definitionsOf(type);
  if (definitions.length < 2) return undefined;
  const own = entries.filter((entry) => entry.topic === topic && entry.type === type);
  let best = { definition: definitions[0], count: 0 };
  for (const definition of definitions) {
    const count = own.filter(({ bytes }) => orUndefined(() => decode({ type, bytes, definition })) !== undefined).length;
    if (count === own.length) return definition;
    if (count > best.count) best = { definition, count };
  }
  return best.definition;
}
