import { InputError } from '../../common/input-error.js';
import type { Wiring } from '../../check/wiring.js';
import { OUTPUT_TYPES } from '../../messages/outputs.js';
import type { Topic } from '../../replay/bag/storage.js';
import { candidatesFor, type Input, type TopicFlags } from '../../replay/topics/choose.js';
import type { Endpoint, RosNode } from '../../ros/ros-node.js';
import { belongsOnOutput } from '../../ros/wiring-check.js';
import { STATUS_TYPE } from '../../supervisor/telemetry/status.js';

/** These listen to a topic without acting on it. */
const ONLOOKER = /recorder|rviz|foxglove|_ros2cli|safety_check/;

const nodesOf = (endpoints: readonly Endpoint[]): string[] => [...new Set(endpoints.map(({ node }) => node))].sort();

/** The ROS graph, as `check` asks about it. */
export class Graph {
  constructor(private readonly node: RosNode) {}

  /** As a bag would list them. A topic counts one message for each publisher. */
  topics(): Topic[] {
    return this.node.topics().flatMap(({ name, types }) => types.map((type) => {
      const publishers = this.node.publishersOf(name).filter((publisher) => publisher.type === type);
      return { name, type, format: 'cdr', definition: undefined, latched: false, count: publishers.length };
    }));
  }

  /** The name of the running filter, if there is one. Of several, `wanted` must say which. */
  filter(wanted: string | undefined): string | undefined {
    const statuses = this.topics().filter(({ type }) => type === STATUS_TYPE);
    const names = nodesOf(statuses.flatMap(({ name }) => this.node.publishersOf(name)));
    const matches = names.filter((name) => wanted === undefined || name === wanted || name.endsWith(`/${wanted}`));
    if (matches.length > 1) throw new InputError(`several filters are running; choose one with --node: ${matches.join(', ')}`);
    return matches.at(0);
  }

  /** The topics that a running filter listens to, with a publisher or not. */
  inputsOf(filter: string): TopicFlags {
    const heard = this.topics().filter(({ name }) => nodesOf(this.node.subscribersOf(name)).includes(filter));
    const names = (input: Input): string[] => candidatesFor(input, heard.map((topic) => ({ ...topic, count: 1 }))).map(({ name }) => name);
    return { odom: names('odometry').at(0), cmdVel: names('command').at(0), obstacles: names('obstacles') };
  }

  /** Undefined if the filter has gone. */
  wiringOf(filter: string): Omit<Wiring, 'isBypassed'> | undefined {
    const ownOf = (types: readonly string[]): Topic | undefined => this.topics().find(({ name, type }) =>
      types.includes(type) && this.node.publishersOf(name).some((publisher) => publisher.node === filter && publisher.type === type));
    const actorsOn = (topic: string): Endpoint[] =>
      this.node.subscribersOf(topic).filter(({ node }) => node !== filter && !ONLOOKER.test(node));
    const [output, status] = [ownOf(Object.values(OUTPUT_TYPES)), ownOf([STATUS_TYPE])], { cmdVel } = this.inputsOf(filter);
    if (!output || !status) return undefined;
    const others = this.node.publishersOf(output.name).filter((publisher) => publisher.node !== filter && !belongsOnOutput(publisher));
    const listeners = actorsOn(output.name), subscriberTypes = listeners.map(({ type }) => type);
    return {
      node: filter,
      output: { topic: output.name, type: output.type, subscriberTypes, otherPublishers: nodesOf(others) },
      listeners: nodesOf(listeners),
      command: cmdVel === undefined ? undefined : { topic: cmdVel, listeners: nodesOf(actorsOn(cmdVel)) },
      hasWatchdog: nodesOf(actorsOn(status.name)).some((name) => name.endsWith('watchdog')),
    };
  }
}
