import { DEFAULT_PARAMETERS, type FilterParameters } from '../common/parameters/index.js';
import { nameInLine } from '../common/text.js';
import type { Bag } from '../replay/bag/bag.js';
import { absoluteName, type Topic } from '../replay/bag/storage.js';
import { chooseInputs } from '../replay/choose-inputs.js';
import { candidatesFor, type Input, INPUTS, type TopicChoice, type TopicFlags } from '../replay/topics/choose.js';
import { goesBy, lastSegment } from '../replay/topics/names.js';
import { type Finding, findingsOn } from './finding.js';

const MOST_LISTED = 5;

const { fault } = findingsOn('topic');

/** Any of the inputs may be missing. */
export type Inputs = Omit<TopicChoice, 'odometry'> & { readonly odometry: string | undefined };

/** The flags, with the obstacle topics of the parameters unless those are the default. */
export function askedTopics(flags: TopicFlags, { obstacle_topics }: FilterParameters): TopicFlags {
  const isDefault = obstacle_topics.join() === DEFAULT_PARAMETERS.obstacle_topics.join();
  return { odom: flags.odom, cmdVel: flags.cmdVel, obstacles: flags.obstacles ?? (isDefault ? undefined : obstacle_topics) };
}

function cureFor(input: Input, topics: readonly Topic[]): string {
  const others = candidatesFor(input, topics).slice(0, MOST_LISTED).map(({ name }) => nameInLine(name));
  if (others.length > 0) return `If it is ${others.join(' or ')}, name it with ${INPUTS[input].flag}.`;
  const hasTf = input === 'odometry' && candidatesFor('tf', topics).length > 0;
  return `Start its driver, and check ROS_DOMAIN_ID or what was recorded.${hasTf ? ' If the pose is on /tf, set pose_source to tf.' : ''}`;
}

/** As a replay chooses them, but an input that is missing is a finding, and the rest are still checked. */
export async function findInputs(
  bag: Bag, flags: TopicFlags, parameters: FilterParameters,
): Promise<{ inputs: Inputs; findings: Finding[] }> {
  const { topics } = bag, asked = askedTopics(flags, parameters);
  const has = (input: Input, name: string): boolean =>
    candidatesFor(input, topics).some((topic) => topic.name === absoluteName(name) || goesBy(topic.name, name));
  const ifThere = (input: Input, name: string | undefined): string | undefined => name !== undefined && has(input, name) ? name : undefined;
  const present = {
    odom: ifThere('odometry', asked.odom),
    cmdVel: ifThere('command', asked.cmdVel),
    obstacles: asked.obstacles?.filter((name) => has('obstacles', name)),
  };
  const lacksTf = parameters.pose_source === 'tf' && !candidatesFor('tf', topics).some(({ name }) => lastSegment(name) === 'tf');
  const usable: FilterParameters = lacksTf ? { ...parameters, pose_source: 'odom' } : parameters;
  const inputs: Inputs = await chooseInputs(bag, present, usable, ['odometry', 'command', 'obstacles']);

  function missing(input: Input, names: readonly string[], isFound: boolean): Finding[] {
    const silent = names.filter((name) => !has(input, name));
    if (silent.length > 0) return silent.map((name) => fault(`Nothing usable came on ${nameInLine(name)}.`, cureFor(input, topics)));
    return isFound ? [] : [fault(`No topic evidently holds this robot’s ${INPUTS[input].noun}.`, cureFor(input, topics))];
  }
  const findings = [
    ...lacksTf ? [fault('pose_source is tf, but nothing came on /tf.', 'Publish the pose there, or set pose_source to odom.')] : [],
    ...missing('odometry', [asked.odom ?? []].flat(), lacksTf || inputs.odometry !== undefined),
    ...missing('obstacles', asked.obstacles ?? [], inputs.obstacles.length > 0),
  ];
  return { inputs, findings };
}
