import { setImmediate as yieldToNode } from 'node:timers/promises';
import { type Finding, findingsOn } from '../../check/finding.js';
import { askedTopics } from '../../check/inputs.js';
import { checkWiring, UNSEEN_WIRING } from '../../check/wiring.js';
import { asSentences } from '../../check/words.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { CONTROLS_TYPE, NO_CONTROLS, readControls } from '../../messages/controls.js';
import { Bag } from '../../replay/bag/bag.js';
import { absoluteName, type BagMessage, type Topic } from '../../replay/bag/storage.js';
import { candidatesFor, chooseTopics, type Input, type TopicFlags } from '../../replay/topics/choose.js';
import { goesBy, lastSegment } from '../../replay/topics/names.js';
import { orUndefined } from '../../replay/unusable.js';
import { steadySeconds } from '../../ros/clock.js';
import { InputTopic } from '../../ros/input-topic.js';
import { RosNode } from '../../ros/ros-node.js';
import type { Incoming, Role } from '../../supervisor/types.js';
import { Graph } from './graph.js';

/** [s] for DDS to find the other nodes. */
const DISCOVERY_TIME = 2;
const LONGEST_WAIT = 0.02;
/** Listening ends early once this much has come [bytes]. */
const MOST_BYTES = 512 * 2 ** 20;

export interface ListenOptions extends TopicFlags {
  readonly seconds: number;
  readonly node?: string;
}

/** A few seconds of a running robot. */
export interface Heard {
  readonly bag: Bag;
  /** The topics that were asked for, or that the running filter takes. */
  readonly topics: TopicFlags;
  /** What only the graph shows. */
  readonly findings: readonly Finding[];
}

/** Keeps what arrives, as a recorder would. */
class Capture {
  readonly messages: BagMessage[] = [];
  bytes = 0;
  readonly #topics = new Map<string, Topic>();

  readonly add = ({ topic: name, type, bytes, latched = false }: Incoming): void => {
    const key = `${name} ${type}`, topic = this.#topics.get(key) ?? { name, type, format: 'cdr', definition: undefined, latched, count: 0 };
    this.#topics.set(key, topic);
    this.messages.push({ topic, receivedAt: BigInt(Date.now()) * 1_000_000n, bytes });
    this.bytes += bytes.length;
  };
}

async function spinUntil(node: RosNode, isDone: (elapsed: number) => boolean): Promise<void> {
  for (const start = steadySeconds(); !isDone(steadySeconds() - start); await yieldToNode()) node.spinOnce(LONGEST_WAIT);
}

/** The topics that were asked for, and the evident ones for each input that was not. Which `tf` is the robot's is settled later. */
function topicsToHear(topics: readonly Topic[], asked: TopicFlags): [Role, string][] {
  const evident = chooseTopics(topics, {}, ['odometry', 'command', 'obstacles']);
  function named(input: Input, names: readonly string[] | string | undefined, otherwise: typeof names): [Role, string][] {
    const wanted = [names ?? []].flat().length > 0 ? [names!].flat() : [otherwise ?? []].flat();
    return candidatesFor(input, topics)
      .filter((topic) => wanted.some((name) => topic.name === absoluteName(name) || goesBy(topic.name, name)))
      .map(({ name }) => [input, name]);
  }
  return [
    ...candidatesFor('tf', topics).map(({ name }): [Role, string] => [lastSegment(name) === 'tf_static' ? 'tf_static' : 'tf', name]),
    ...named('odometry', asked.odom, evident.odometry),
    ...named('command', asked.cmdVel, evident.command),
    ...named('obstacles', asked.obstacles, evident.obstacles),
  ];
}

/** It only subscribes, under the user's own DDS settings. */
export async function listen(options: ListenOptions, parameters: FilterParameters, onProgress: (fraction: number) => void): Promise<Heard> {
  const node = await RosNode.open(`safety_check_${process.pid}`, []);
  try {
    await spinUntil(node, (elapsed) => elapsed >= DISCOVERY_TIME);
    const graph = new Graph(node), filter = graph.filter(options.node), inUse = filter === undefined ? {} : graph.inputsOf(filter);
    const { odom = inUse.odom, cmdVel = inUse.cmdVel, obstacles = [] } = askedTopics(options, parameters);
    const topics = { odom, cmdVel, obstacles: obstacles.length > 0 ? obstacles : inUse.obstacles };

    const capture = new Capture();
    const inputs = topicsToHear(graph.topics(), topics).map(([role, name]) => new InputTopic(node, role, name, capture.add));
    for (const input of inputs) input.refresh();
    let controls = NO_CONTROLS;
    if (filter !== undefined) {
      node.subscribe(`${filter}/controls`, CONTROLS_TYPE, { reliable: true, latched: true, depth: 1 }, (bytes) => {
        controls = orUndefined(() => readControls({ type: CONTROLS_TYPE, bytes })) ?? controls;
      });
    }
    await spinUntil(node, (elapsed) => {
      onProgress(elapsed / options.seconds);
      return elapsed >= options.seconds || capture.bytes > MOST_BYTES;
    });

    const wiring = filter === undefined ? undefined : graph.wiringOf(filter);
    const findings = [
      ...inputs.flatMap(({ failure }) => failure === undefined ? [] : findingsOn('topic').fault(...asSentences(failure))),
      ...wiring ? checkWiring({ ...wiring, isBypassed: controls.bypass }) : [UNSEEN_WIRING.noFilter],
    ];
    return { bag: Bag.of(capture.messages), topics, findings };
  } finally {
    node.close();
  }
}
