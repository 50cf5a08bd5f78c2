import type { FilterParameters } from '../common/parameters/index.js';
import { type Advice, advice, type Given, type Proposal } from './advice.js';
import type { Motion, Timed } from './motion.js';

type OutputType = FilterParameters['output_type'];

/** A topic that the driver may have listened to. */
export interface CommandSource {
  readonly topic: string;
  /** The output that would stand in for it. With `twist_normalized`, its commands are fractions of full speed. */
  readonly outputType: OutputType;
  readonly commands: readonly Timed[];
}

export interface Recording extends Omit<Motion, 'commands'> {
  /** The likeliest first. */
  readonly sources: readonly CommandSource[];
  readonly odometryTopic: string;
  /** Its stamps are a simulator's. */
  readonly isSimulated: boolean;
}

/** [Hz] The relay of Unitree's stock controller quits after about 22 ms without a command. */
const STOCK_RATE = 100;

/** A Twist does not show whether it holds speeds or fractions, so the user's word decides. */
export const outputTypeOf = ({ outputType }: CommandSource, { parameters }: Given): OutputType =>
  outputType === 'twist' && parameters.output_type === 'twist_normalized' ? 'twist_normalized' : outputType;

function proposeOutput(source: CommandSource, given: Given): Advice {
  const [found, { output_type }] = [outputTypeOf(source, given), given.parameters];
  if (given.origins.has('output_type')) {
    return advice([], found !== output_type && `output_type is kept as ${output_type}, but the commands on ${source.topic} are ${found}. Check which the driver takes.`);
  }
  const isStock = (found === 'high_cmd' || found === 'twist_normalized') && !given.origins.has('rate');
  return advice([
    { name: 'output_type', value: found, reason: `like the commands on ${source.topic}` },
    ...isStock ? [{ name: 'rate', value: STOCK_RATE, reason: 'Unitree’s stock controller needs a command every 22 ms' } as const] : [],
  ]);
}

/** Topics that were given are never dropped, since the robot may have a sensor that was not recorded. */
function proposeObstacleTopics({ obstacleTimes, odometryTopic }: Recording, { parameters, origins }: Given): Advice {
  const found = Object.keys(obstacleTimes);
  if (!origins.has('obstacle_topics')) {
    const proposals: Proposal[] = found.length > 0 ? [{ name: 'obstacle_topics', value: found, reason: 'found in the recording' }] : [];
    return advice(proposals, found.length === 0 && 'The recording has no evident obstacle topic. Name one with --obstacles, or add obstacle_topics to the file.');
  }
  // A relative name is found in the robot's namespace.
  const isFound = (name: string): boolean =>
    found.some((topic) => topic === name || (topic.endsWith(`/${name}`) && odometryTopic.startsWith(topic.slice(0, -name.length))));
  const missing = parameters.obstacle_topics.filter((name) => !isFound(name));
  return advice([], missing.length > 0 && `obstacle_topics is kept, but ${missing.join(' and ')} is not in the recording`
    + `${found.length > 0 ? `, which has ${found.join(' and ')}` : ''}. The robot stands until every one is heard.`);
}

export const proposeWiring = (recording: Recording, source: CommandSource, given: Given): Advice[] =>
  [proposeObstacleTopics(recording, given), proposeOutput(source, given)];

const forShell = (text: string): string => /^[\w/:=]+$/.test(text) ? text : `'${text.replaceAll('\'', '\'\\\'\'')}'`;

/** How to put the node between the driver and whatever commanded it. A parameter file cannot hold remappings. */
export function describeWiring({ odometryTopic, isSimulated }: Recording, { topic }: CommandSource, { parameters }: Given): string[] {
  const remappings = [
    ...odometryTopic === '/odom' || parameters.pose_source === 'tf' ? [] : [`odom:=${odometryTopic}`],
    ...topic === '/cmd_vel_safe' ? [] : [`cmd_vel_safe:=${topic}`],
    ...topic === '/cmd_vel' ? ['cmd_vel:=/cmd_vel_desired'] : [],
  ];
  return [
    `Send your commands to ${topic === '/cmd_vel' ? '/cmd_vel_desired' : '/cmd_vel'}, and run:`,
    ['  issf-filter run --ros-args --params-file THIS_FILE', ...remappings.map((each) => `-r ${forShell(each)}`), ...isSimulated ? ['-p use_sim_time:=true'] : []].join(' '),
  ];
}
