import { OUTPUT_TYPES } from '../messages/outputs.js';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import { wiringWarnings } from '../supervisor/wiring.js';
import { OUTPUT_TOPIC } from './command-output.js';
import type { InputTopic } from './input-topic.js';
import type { Log } from './log.js';
import type { Endpoint, RosNode } from './ros-node.js';

/** [s] that a mistake must last before it is named. Discovery makes each of them appear for a moment. */
const SETTLING_TIME = 2;

/** The watchdog may publish on the output. So do a Go2's own services, which are no ROS nodes. */
export const belongsOnOutput = ({ node, type }: Endpoint): boolean =>
  node.endsWith('watchdog') || (type === OUTPUT_TYPES.go2_sport && /_CREATED_BY_BARE_DDS_APP_|_NODE_NAME_UNKNOWN_/.test(node));

/** A publisher that restarts is listed twice for a while, so publishers are told apart by name. */
function sharedInputWarnings({ role, name, publishers }: InputTopic): string[] {
  const types = [...new Set(publishers.map(({ type }) => type))].sort();
  const nodes = [...new Set(publishers.map(({ node }) => node))].sort();
  if (types.length > 1) return [`${name} is published as ${types.join(' and ')}, and only one type is heard at a time; use one type`];
  // Markers add up.
  if (nodes.length < 2 || types[0] === MARKERS_TYPE) return [];
  const cure = role === 'command' ? 'choose between them with twist_mux' : 'give each a topic of its own';
  return [`${name} has several publishers (${nodes.join(', ')}), whose messages replace each other; ${cure}`];
}

/** Reads the graph for the usual wiring mistakes, and logs each when it comes. */
export class WiringCheck {
  /** Those that have lasted. */
  warnings: string[] = [];

  readonly #node: RosNode;
  readonly #log: Log;
  readonly #inputs: readonly InputTopic[];
  readonly #output: { readonly topic: string; readonly type: string };
  #since = new Map<string, number>();

  constructor(node: RosNode, log: Log, inputs: readonly InputTopic[], outputType: string) {
    this.#node = node;
    this.#log = log;
    this.#inputs = inputs;
    this.#output = { topic: node.resolve(OUTPUT_TOPIC), type: outputType };
  }

  refresh(steady: number, openLoop = false): void {
    this.#since = new Map(this.#find(openLoop).map((warning) => [warning, this.#since.get(warning) ?? steady]));
    const lasting = [...this.#since].filter(([, since]) => steady - since >= SETTLING_TIME).map(([warning]) => warning);
    for (const warning of lasting) if (!this.warnings.includes(warning)) this.#log.write('warn', warning);
    this.warnings = lasting;
  }

  #find(openLoop: boolean): string[] {
    const publishers = this.#node.publishersOf(OUTPUT_TOPIC);
    const subscribers = this.#node.subscribersOf(OUTPUT_TOPIC);
    // Only one of our own name is left out: a second is another filter.
    const own = publishers.find(({ node }) => node === this.#node.name);
    const otherPublishers = publishers.filter((publisher) => publisher !== own && !belongsOnOutput(publisher)).map(({ node }) => node);
    const ofOtherLayout = subscribers
      .filter(({ type, typeHash }) => type === own?.type && typeHash && own.typeHash && typeHash !== own.typeHash);
    return [
      ...this.#inputs.flatMap(({ failure }) => failure ?? []),
      ...this.#inputs.flatMap(sharedInputWarnings),
      ...wiringWarnings({
        inputs: this.#inputs.map(({ role, name, publishers, heard }) =>
          ({ role, topic: name, types: publishers.map(({ type }) => type), heard })),
        output: { ...this.#output, subscriberTypes: subscribers.map(({ type }) => type), otherPublishers, openLoop },
      }),
      ...ofOtherLayout.map(({ node, type }) => `${node} has other fields for ${type} than the filter sends; check the version of its package`),
    ];
  }
}
