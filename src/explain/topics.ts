import { causeTopic, NOTE_TYPE, wiringTopic } from '../black-box/notes.js';
import { InputError } from '../common/input-error.js';
import { nameInLine } from '../common/text.js';
import { CONTROLS_TYPE } from '../messages/controls.js';
import { PARAMETER_EVENT_TYPE } from '../messages/parameters.js';
import type { Topic } from '../replay/bag/storage.js';
import { goesBy, namespaceOf } from '../replay/topics/names.js';
import { DIAGNOSTICS_TYPE } from '../supervisor/telemetry/diagnostics.js';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import { DETAILS_TYPE, STATUS_TYPE } from '../supervisor/telemetry/status.js';

const USUAL_NAME = 'safety_filter';
/** Only the filter publishes these. */
const OWN_TYPES = [STATUS_TYPE, DETAILS_TYPE, CONTROLS_TYPE];

export type Report = 'status' | 'details' | 'controls' | 'markers' | 'note' | 'diagnostics' | 'parameters';

/** One filter in a bag. */
export interface RecordedNode {
  /** In full, if a topic of its own tells it. */
  readonly name: string;
  /** The topics that may hold each of its reports. Other nodes share those of the diagnostics and the parameters. */
  readonly topics: Readonly<Record<Report | 'wiring', readonly string[]>>;
}

const isReadable = ({ count, format }: Topic): boolean => count > 0 && format === 'cdr';

/** The filters whose own topics a bag has. */
function filtersIn(topics: readonly Topic[]): string[] {
  const own = topics.filter((topic) => isReadable(topic) && OWN_TYPES.includes(topic.type));
  return [...new Set(own.map(({ name }) => namespaceOf(name).slice(0, -1)))];
}

export const holdsOwnOutput = (topics: readonly Topic[]): boolean =>
  filtersIn(topics).length > 0 || topics.some((topic) => isReadable(topic) && goesBy(topic.name, 'cmd_vel_safe'));

export const isBlackBox = (topics: readonly Topic[]): boolean => topics.some(({ name }) => name.endsWith(wiringTopic('')));

/** Throws an InputError unless `wanted` settles which of several it is. */
export function findNode(topics: readonly Topic[], wanted: string | undefined): RecordedNode {
  const all = filtersIn(topics), matches = all.filter((name) => wanted === undefined || goesBy(name, wanted));
  if (matches.length !== 1 && all.length > 0) {
    const problem = matches.length > 1 ? 'the bag holds several filters' : `the bag holds no filter named ${wanted}`;
    throw new InputError(`${problem}; choose with --node: ${all.map(nameInLine).join(', ')}`);
  }
  const name = matches.at(0) ?? wanted ?? USUAL_NAME;
  const ofType = (type: string): string[] => topics.filter((topic) => isReadable(topic) && topic.type === type).map((topic) => topic.name);
  const own = (type: string): string[] => ofType(type).filter((topic) => goesBy(namespaceOf(topic).slice(0, -1), name));
  return {
    name,
    topics: {
      status: own(STATUS_TYPE),
      details: own(DETAILS_TYPE),
      controls: own(CONTROLS_TYPE),
      markers: own(MARKERS_TYPE),
      note: ofType(NOTE_TYPE).filter((topic) => goesBy(topic, causeTopic(name))),
      wiring: ofType(NOTE_TYPE).filter((topic) => goesBy(topic, wiringTopic(name))),
      diagnostics: ofType(DIAGNOSTICS_TYPE),
      parameters: ofType(PARAMETER_EVENT_TYPE),
    },
  };
}
