import { INPUT_TYPES, isZoneType } from '../messages/inputs.js';
import { CLOUD_TYPES } from '../messages/obstacles/adapters.js';
import { MARKERS_TYPE } from '../supervisor/telemetry/markers.js';
import type { Incoming, Role } from '../supervisor/types.js';
import { steadySeconds } from './clock.js';
import type { Endpoint, Qos, RosNode } from './ros-node.js';

const LATEST_ONLY: Qos = { reliable: false, latched: false, depth: 1 };

/** For topics whose messages add to each other, so that the latest is not enough. */
const DEEP_QUEUE = 100;

/** [s] of silence after which another type on the same topic is tried. DDS lists a killed publisher for some 20 s more. */
const PATIENCE = 1;

/** The QoS that hears all of `publishers`, which have one type. */
function qosFor(role: Role, type: string, publishers: readonly Endpoint[]): Qos {
  if (role === 'tf') return { ...LATEST_ONLY, depth: DEEP_QUEUE };
  if (role === 'tf_static') return { reliable: true, latched: true, depth: DEEP_QUEUE };
  const latched = publishers.length > 0 && publishers.every((publisher) => publisher.latched);
  const allReliable = publishers.every((publisher) => publisher.reliable);
  // These may be sent only on a change, and a press must not be lost behind the release that follows it.
  if (role === 'stop' || role === 'speed_limit') return { reliable: allReliable, latched, depth: DEEP_QUEUE };
  // Never latched: a command or a pose from before the node started is an old one.
  if (role !== 'obstacles') return LATEST_ONLY;
  // A latched list and a marker are not sent twice. A cloud or a mask is many datagrams, and best effort loses it with any one of them.
  const reliable = allReliable && (latched || type === MARKERS_TYPE || CLOUD_TYPES.includes(type) || isZoneType(type));
  return { reliable, latched, depth: type === MARKERS_TYPE ? DEEP_QUEUE : 1 };
}

/** One input. DDS allows a process one type for each topic, so the subscription follows what the graph shows is published. */
export class InputTopic {
  /** In full, after remapping. */
  readonly name: string;
  /** As of the last `refresh`. */
  publishers: readonly Endpoint[] = [];
  /** Why a supported type could not be subscribed to. */
  failure: string | undefined;

  readonly #node: RosNode;
  readonly #topic: string;
  readonly #receive: (incoming: Incoming) => void;
  #subscription: { type: string; qos: Qos; since: number; end?: () => void } | undefined;
  #heardAt = -Infinity;

  constructor(node: RosNode, readonly role: Role, topic: string, receive: (incoming: Incoming) => void) {
    this.name = node.resolve(topic);
    this.#node = node;
    this.#topic = topic;
    this.#receive = receive;
  }

  get heard(): boolean {
    return this.#heardAt > -Infinity;
  }

  /** Subscribes with the role's usual type, without waiting for a publisher. An obstacle topic has no usual type. */
  listen(): void {
    if (this.role !== 'obstacles') this.#subscribe(INPUT_TYPES[this.role][0]);
  }

  refresh(): void {
    this.publishers = this.#node.publishersOf(this.#topic);
    const offered = INPUT_TYPES[this.role].filter((type) => this.publishers.some((publisher) => publisher.type === type));
    if (offered.length === 0) return;
    const current = this.#subscription;
    const index = current ? offered.indexOf(current.type) : -1;
    const keep = current && index >= 0 && steadySeconds() - Math.max(current.since, this.#heardAt) < PATIENCE;
    this.#subscribe(offered[keep ? index : (index + 1) % offered.length]);
  }

  #subscribe(type: string): void {
    const qos = qosFor(this.role, type, this.publishers.filter((publisher) => publisher.type === type));
    const current = this.#subscription;
    if (current?.type === type && current.qos.reliable === qos.reliable && current.qos.latched === qos.latched) return;
    current?.end?.();
    this.#subscription = { type, qos, since: steadySeconds() };
    this.failure = undefined;
    try {
      this.#subscription.end = this.#node.subscribe(this.#topic, type, qos, (bytes) => {
        this.#heardAt = steadySeconds();
        this.#receive({ role: this.role, topic: this.name, type, bytes, latched: qos.latched });
      });
    } catch (error) {
      this.failure = `cannot subscribe to ${this.name} as ${type}; install its package and source it (${(error as Error).message})`;
    }
  }
}
