import { InputError } from '../common/input-error.js';
import type { RclEndpoint, RclNode, Rclnodejs } from './rclnodejs.js';
import { dropParameterEvents, rawMessageType, rawServiceType } from './rclnodejs-internals.js';
import { loadRclnodejs } from './setup/index.js';

export interface Qos {
  readonly reliable: boolean;
  /** Transient local: a late subscriber gets what was published before it came. */
  readonly latched: boolean;
  readonly depth: number;
}

/** A publisher or a subscription, as the graph shows it. */
export interface Endpoint extends Omit<Qos, 'depth'> {
  /** Fully qualified. */
  readonly node: string;
  readonly type: string;
  /** Tells apart layouts of one name. Empty if its ROS is too old to say. */
  readonly typeHash: string;
}

export interface Publisher {
  publish(bytes: Uint8Array): void;
  hasListeners(): boolean;
  /** Waits until the reliable listeners have everything, or for `seconds`. */
  flush(seconds: number): void;
  close(): void;
}

/** From rmw/types.h. */
const RMW = { keepLast: 1, reliable: 1, bestEffort: 2, transientLocal: 1, volatile: 2, automatic: 1 } as const;

/** rcl would write these synchronously, in the control loop. Our own log goes to stdout, and through rcl to /rosout. */
const WITHOUT_BLOCKING_LOGS = ['--disable-stdout-logs', '--disable-external-lib-logs'];

const SHORT_SLEEP_MS = 0.2;
const NEVER_CHANGES = new Int32Array(new SharedArrayBuffer(4));

function rmwProfile({ reliable, latched, depth }: Qos): object {
  return {
    history: RMW.keepLast,
    depth,
    reliability: reliable ? RMW.reliable : RMW.bestEffort,
    durability: latched ? RMW.transientLocal : RMW.volatile,
    liveliness: RMW.automatic,
    avoidRosNameSpaceConventions: false,
  };
}

const asBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, byteLength);

const qualified = (namespace: string, name: string): string => `${namespace === '/' ? '' : namespace}/${name}`;

function endpointOf({ node_namespace, node_name, topic_type, topic_type_hash, qos_profile }: RclEndpoint): Endpoint {
  return {
    node: qualified(node_namespace, node_name),
    type: topic_type,
    typeHash: topic_type_hash?.version ? topic_type_hash.value.toString('hex') : '',
    reliable: qos_profile.reliability === RMW.reliable,
    latched: qos_profile.durability === RMW.transientLocal,
  };
}

/** rcl's messages end with the place in its source. */
const withoutSource = (error: unknown): string => (error as Error).message.replace(/, at \S+:\d+/g, '').trim();

/** A ROS 2 node that sends and receives serialized messages. Topics are given as the code names them, before remapping. */
export class RosNode {
  /** Fully qualified, after remapping. */
  readonly name: string;
  /** Asked about each topic that is advertised from now on. What it gives is one more listener, in this process. */
  tap: ((topic: string, type: string, latched: boolean) => ((bytes: Uint8Array) => void) | undefined) | undefined;
  readonly #rcl: Rclnodejs;
  readonly #node: RclNode;

  private constructor(rcl: Rclnodejs, node: RclNode) {
    this.#rcl = rcl;
    this.#node = node;
    this.name = qualified(node.namespace(), node.name());
  }

  static async open(name: string, rosArguments: readonly string[]): Promise<RosNode> {
    const rcl = await loadRclnodejs() as Rclnodejs;
    // Its handler would shut ROS down before the last zero is sent.
    rcl.removeSignalHandlers();
    const context = rcl.Context.defaultContext();
    try {
      await rcl.init(context, [name, '--ros-args', ...WITHOUT_BLOCKING_LOGS, ...rosArguments]);
    } catch (error) {
      if (!/Couldn't parse|Unknown ROS arguments/.test(withoutSource(error))) throw error;
      throw new InputError(`${withoutSource(error)}. ROS arguments look like -r odom:=/odometry, -p v_max:=0.5 or --log-level warn`);
    }
    const node = new rcl.Node(name, '', context, { startParameterServices: false, startTypeDescriptionService: false });
    dropParameterEvents(node);
    return new RosNode(rcl, node);
  }

  get rosout(): ReturnType<RclNode['getLogger']> {
    return this.#node.getLogger();
  }

  /** The topic's full name, after remapping. */
  resolve(topic: string): string {
    try {
      return this.#node.resolveTopicName(topic);
    } catch {
      throw new InputError(`${JSON.stringify(topic)} is not a topic name; use letters, digits and _, in parts that / divides and no digit starts`);
    }
  }

  /** Every topic of the graph, with the types that it has there. */
  topics(): { name: string; types: string[] }[] {
    return this.#node.getTopicNamesAndTypes();
  }

  publishersOf(topic: string): Endpoint[] {
    return this.#node.getPublishersInfoByTopic(topic).map(endpointOf);
  }

  subscribersOf(topic: string): Endpoint[] {
    return this.#node.getSubscriptionsInfoByTopic(topic).map(endpointOf);
  }

  /** Reliable, which suits every subscriber. It keeps only the last `depth` messages, so it never waits for a slow one. */
  advertise(topic: string, type: string, depth: number, { latched = false } = {}): Publisher {
    const qos = rmwProfile({ reliable: true, latched, depth });
    const publisher = this.#node.createPublisher(rawMessageType(type), topic, { qos });
    const tap = this.tap?.(this.resolve(topic), type, latched);
    return {
      publish(bytes) {
        publisher.publish(asBuffer(bytes));
        tap?.(bytes);
      },
      hasListeners: () => tap !== undefined || publisher.subscriptionCount > 0,
      flush: (seconds) => void publisher.waitForAllAcked(BigInt(Math.round(seconds * 1e9))),
      close: () => this.#node.destroyPublisher(publisher),
    };
  }

  /** Gives the function that unsubscribes. Throws if the type is not installed. */
  subscribe(topic: string, type: string, qos: Qos, receive: (bytes: Uint8Array) => void): () => void {
    const subscription = this.#node.createSubscription(rawMessageType(type), topic, { isRaw: true, qos: rmwProfile(qos) }, receive);
    return () => this.#node.destroySubscription(subscription);
  }

  serve(service: string, type: string, answer: (request: Uint8Array) => Uint8Array): void {
    const qos = rmwProfile({ reliable: true, latched: false, depth: 1000 });
    this.#node.createService(rawServiceType(this.#rcl, type), service, { qos }, (request, response) => {
      const reply = asBuffer(answer(request));
      try {
        response.send(reply);
      } catch {
        // The client has gone, which is no reason to stop the robot.
      }
    });
  }

  /**
   * Blocks until something arrives or `seconds` pass, then calls back once for each subscription and service that is ready.
   * The executor of rclnodejs would add a hop between threads to every message, and swallow what a callback throws.
   */
  spinOnce(seconds: number): void {
    // rclnodejs cannot wait for less than a millisecond, and a caller's loop would then take a whole core.
    if (seconds > 0 && seconds < 0.001) Atomics.wait(NEVER_CHANGES, 0, 0, SHORT_SLEEP_MS);
    this.#node.spinOnce(Math.max(0, Math.floor(seconds * 1000)));
  }

  close(): void {
    this.#rcl.shutdown();
  }
}
