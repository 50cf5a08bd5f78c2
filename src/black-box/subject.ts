import { PARAMETER_EVENT_TYPE, readParameterEvent } from '../messages/parameters.js';
import { readTransforms } from '../messages/inputs.js';
import { decode } from '../messages/wire/codec.js';
import { orUndefined } from '../replay/unusable.js';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import type { Entry } from './entry.js';

/** The types whose messages add to each other, and what one of them speaks of. */
const SUBJECTS: Readonly<Partial<Record<string, (entry: Entry) => string[]>>> = {
  'tf2_msgs/msg/TFMessage': (entry) => readTransforms(entry).links.map(({ child }) => child),
  [MARKERS_TYPE]: (entry) => (decode(entry) as { markers: { ns: string; id: number }[] }).markers.map(({ ns, id }) => `${ns} ${id}`),
  [PARAMETER_EVENT_TYPE]: (entry) => {
    const { declared, changed } = readParameterEvent(entry);
    return [...Object.keys(declared).map((name) => `new ${name}`), ...Object.keys(changed)];
  },
};

/** A latched message is replaced only by one on its topic with the same subject. */
export const subjectOf = (entry: Entry): string => orUndefined(() => SUBJECTS[entry.type]?.(entry))?.sort().join('\n') ?? '';
