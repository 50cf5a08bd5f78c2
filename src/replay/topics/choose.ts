import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';
import type { Role } from '../../messages/inputs.js';
import { absoluteName, type Topic } from '../bag/storage.js';
import { RECORDED_TYPES } from '../commands.js';
import type { PoseLink } from '../tf-odometry.js';
import { describeContents, listTopics } from './describe.js';
import { formOneSet, goesBy, lastSegment, namespaceOf, rankDesired, rankObstacles, rankOdometry, rankSent, segmentsOf } from './names.js';

/** The topics that the user named. */
export interface TopicFlags {
  readonly odom?: string;
  readonly cmdVel?: string;
  readonly obstacles?: readonly string[];
}

export interface TopicChoice {
  readonly odometry: string;
  /** Undefined if the bag has none that is evident. */
  readonly command: string | undefined;
  readonly obstacles: readonly string[];
  readonly tf: readonly string[];
  readonly tfStatic: readonly string[];
  /** Set if `odometry` is a topic of transforms. */
  readonly poseLink?: PoseLink;
}

export const INPUTS = {
  odometry: { flag: '--odom', noun: 'odometry', rank: rankOdometry },
  command: { flag: '--cmd-vel', noun: 'commands', rank: rankDesired },
  obstacles: { flag: '--obstacles', noun: 'obstacles', rank: rankObstacles },
} as const;

/** Each costs a fit. */
const MOST_DRIVER_TOPICS = 5;

export type Input = keyof typeof INPUTS;

/** The topics that could serve, one for each name. */
export function candidatesFor(input: Role, topics: readonly Topic[]): Topic[] {
  const usable = topics.filter(({ type, format, count }) => count > 0 && format === 'cdr' && RECORDED_TYPES[input].includes(type));
  return [...new Map(usable.map((topic) => [topic.name, topic])).values()];
}

function best(topics: readonly Topic[], rank: (topic: Topic) => number | undefined): Topic[] {
  const least = Math.min(...topics.map((topic) => rank(topic) ?? Infinity));
  return topics.filter((topic) => rank(topic) === least);
}

function sharedSegments(name: string, other: string): number {
  const [own, others] = [name, other].map((each) => segmentsOf(namespaceOf(each)));
  const differsAt = own.findIndex((segment, i) => segment !== others[i]);
  return differsAt < 0 ? own.length : differsAt;
}

/** The candidates that may be chosen unasked, and are not another robot's than the topics `settled` so far. */
function ownCandidates(input: Input, topics: readonly Topic[], settled: readonly string[]): Topic[] {
  // A namespace that has odometry and commands of its own is a robot.
  const [withOdometry, withCommands] = (['odometry', 'command'] as const).map((each) => candidatesFor(each, topics).map(({ name }) => name));
  const robots = [...new Set(withCommands.map(namespaceOf))].filter((space) => space !== '/' && withOdometry.some((name) => name.startsWith(space)));
  const others = settled.length === 0 ? [] : robots.filter((space) => !settled.some((name) => name.startsWith(space)));
  const isForeign = ({ name }: Topic): boolean => others.some((space) => name.startsWith(space));

  const list = candidatesFor(input, topics).filter((topic) => INPUTS[input].rank(topic) !== undefined);
  // If what is settled lies in none of them, such a namespace may be this robot's controller.
  return others.length < robots.length ? list.filter((topic) => !isForeign(topic)) : best(list, (topic) => Number(isForeign(topic)));
}

/** The likeliest candidates, given the topics `settled` so far. */
function shortlist(input: Input, topics: readonly Topic[], settled: readonly string[]): Topic[] {
  const closeness = (name: string): number => Math.max(0, ...settled.map((other) => sharedSegments(name, other)));
  const list = best(best(ownCandidates(input, topics, settled), INPUTS[input].rank), ({ name }) => -closeness(name));
  // `/odom` is the robot's, and `/camera/odom` one of its parts'.
  const spaces = new Set(list.map(({ name }) => namespaceOf(name)));
  const outermost = [...spaces].sort((a, b) => a.length - b.length)[0];
  return [...spaces].every((space) => space.startsWith(outermost)) ? list.filter(({ name }) => namespaceOf(name) === outermost) : list;
}

/** A name without a leading slash may also be one in a namespace, as it would be for a node. */
function resolveName(input: Input, asked: string, topics: readonly Topic[], settled: readonly string[]): string {
  const candidates = candidatesFor(input, topics), name = absoluteName(asked), { noun } = INPUTS[input];
  const matches = best(candidates, (topic) => {
    if (topic.name !== name && (asked === name || !topic.name.endsWith(name))) return undefined;
    return -Math.max(0, ...settled.map((other) => sharedSegments(topic.name, other))) - (topic.name === name ? 0.5 : 0);
  });
  if (matches.length === 1) return matches[0].name;
  if (matches.length > 1) throw new InputError(`${asked} could be any of these topics; give its full name:\n${listTopics(matches)}`);

  const found = topics.find((topic) => topic.name === name), nearest = nearestName(name, candidates.map((topic) => topic.name));
  let problem = `the bag has no topic ${asked}${nearest ? `; did you mean ${nearest}?` : '.'}`;
  if (found?.count === 0) problem = `${name} has no messages in this bag.`;
  else if (found && found.format !== 'cdr') problem = `${name} is serialized as ${found.format}, and only cdr can be read.`;
  else if (found) problem = `${name} is a ${found.type}, but ${noun} must be one of ${RECORDED_TYPES[input].join(', ')}.`;
  throw new InputError(`${problem}\n${candidates.length > 0 ? `These would do:\n${listTopics(candidates)}` : describeContents(topics)}`);
}

function describeMissing(input: Input, topics: readonly Topic[]): string {
  const { flag, noun } = INPUTS[input], unlikely = candidatesFor(input, topics);
  const types = RECORDED_TYPES[input].map((type) => type.replace('/msg/', '/')).join(', ');
  const otherCure = input === 'odometry' && candidatesFor('tf', topics).length > 0 ? ' If the pose is on /tf, add -p pose_source:=tf.' : '';
  if (unlikely.length === 0) return `No ${noun}. Record one of: ${types}.${otherCure}`;
  return `No topic evidently holds this robot's ${noun}. If one of these does, give it with ${flag}:\n${listTopics(unlikely)}`;
}

const LACKING = 'the bag lacks a topic that is needed.';

export const describeLack = (input: Input, topics: readonly Topic[]): string =>
  [LACKING, describeMissing(input, topics), describeContents(topics)].join('\n');

/** A namespaced robot has its own `tf`, and its frames may have the same names as another robot's. */
function transformTopics(last: string, topics: readonly Topic[], odometry = '/'): string[] {
  const names = candidatesFor('tf', topics).map(({ name }) => name).filter((name) => lastSegment(name) === last);
  const own = names.filter((name) => odometry.startsWith(namespaceOf(name)));
  return own.length === 0 && names.length === 1 ? names : own;
}

/** Throws an InputError that lists every input that is missing or ambiguous. Commands may be missing. */
export function chooseTopics(topics: readonly Topic[], flags: TopicFlags, mayLeaveOpen: readonly Input[] = []): TopicChoice {
  const asked = { odometry: [flags.odom ?? []].flat(), command: [flags.cmdVel ?? []].flat(), obstacles: flags.obstacles ?? [] };
  const chosen: Record<Input, string[]> = { odometry: [], command: [], obstacles: [] };
  const inputs = Object.keys(INPUTS) as Input[];
  const settled = (): string[] => Object.values(chosen).flat();
  const problems: string[] = [];
  let isLacking = false;

  for (const input of inputs) chosen[input] = [...new Set(asked[input].map((name) => resolveName(input, name, topics, settled())))];
  // One input that is clear can settle another, so those that are left get a second turn.
  for (const isLastTurn of [false, true]) {
    for (const input of inputs.filter((each) => chosen[each].length === 0)) {
      const list = shortlist(input, topics, settled()), { flag, noun } = INPUTS[input];
      if (list.length === 1 || (input === 'obstacles' && formOneSet(list))) chosen[input] = list.map(({ name }) => name);
      else if (!isLastTurn || mayLeaveOpen.includes(input) || (input === 'command' && list.length === 0)) continue;
      else if (list.length > 0) problems.push(`Several topics could be the ${noun}. Choose with ${flag}, as in ${flag} ${list[0].name}:\n${listTopics(list)}`);
      else problems.push(describeMissing(input, topics));
      isLacking ||= isLastTurn && list.length === 0;
    }
  }
  if (problems.length > 0) {
    const heading = isLacking ? LACKING : 'the bag leaves a choice of topics.';
    throw new InputError([heading, ...problems, ...isLacking ? [describeContents(topics)] : []].join('\n'));
  }
  const [odometry] = chosen.odometry, command = chosen.command.at(0);
  const [tf, tfStatic] = ['tf', 'tf_static'].map((last) => transformTopics(last, topics, odometry));
  return { odometry, command, obstacles: chosen.obstacles, tf, tfStatic };
}

/** The command topics that the robot's driver may have listened to, the likeliest first. */
export function driverTopics(topics: readonly Topic[], { odometry, command }: TopicChoice): string[] {
  const ranked = ownCandidates('command', topics, [odometry]).map((topic) => ({ name: topic.name, rank: rankSent(topic) }));
  return ranked.filter(({ name, rank }) => rank !== undefined || name === command)
    .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0) || Number(b.name === command) - Number(a.name === command))
    .slice(0, MOST_DRIVER_TOPICS).map(({ name }) => name);
}

/** Those of `names` that the bag has as obstacle topics. */
export const obstaclesAmong = (names: readonly string[], topics: readonly Topic[]): string[] =>
  names.filter((name) => candidatesFor('obstacles', topics).some((topic) => goesBy(topic.name, name)));

/** A line for each input: what was taken, and what else could have been. */
export function describeChoice(choice: TopicChoice, topics: readonly Topic[]): string[] {
  return (Object.keys(INPUTS) as Input[]).flatMap((input) => {
    if (input === 'odometry' && choice.poseLink) return [`Took the pose of "${choice.poseLink.child}" from ${choice.odometry}.`];
    const names = [choice[input]].flat(), candidates = candidatesFor(input, topics), { flag, noun } = INPUTS[input];
    const taken = candidates.filter(({ name }) => names.includes(name)).map(({ name, type }) => `${name} (${lastSegment(type)})`);
    const left = candidates.map(({ name }) => name).filter((name) => !names.includes(name));
    const alternatives = left.length > 0 ? ` Not used: ${left.slice(0, 8).join(', ')}${left.length > 8 ? ', …' : ''}; choose with ${flag}.` : '';
    return taken.length > 0 ? [`Took ${noun} from ${taken.join(' and ')}.${alternatives}`] : [];
  });
}
