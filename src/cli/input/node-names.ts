import { InputError } from '../../common/input-error.js';

const NODE_NAME = 'safety_filter';

const partsOf = (name: string): string[] => name.split('/').filter((part) => part !== '');
const isWildcard = (part: string): boolean => part === '*' || part === '**';

export const baseName = (name: string): string => partsOf(name).at(-1) ?? '';

/** Whether a section is meant for nodes of any name, so that it may hold other nodes' parameters. */
export const isShared = (pattern: string): boolean => isWildcard(baseName(pattern));

/** ROS 2's rule: `*` stands for one part of a fully qualified name, and `**` for any number of parts. */
export function matchesNode(pattern: string, node: string): boolean {
  const parts = partsOf(node);
  // reached[i]: the pattern so far can stand for the first i parts of the name.
  let reached = [true, ...parts.map(() => false)];
  for (const wanted of partsOf(pattern)) {
    const before = reached;
    reached = before.map((_, i) => wanted === '**'
      ? before.slice(0, i + 1).includes(true)
      : i > 0 && before[i - 1] && (wanted === '*' || wanted === parts[i - 1]));
  }
  return reached[parts.length];
}

/** For a command that runs no node: the safety filter that a file was written for, in whatever namespace. */
export function nodeMeantBy(patterns: readonly string[], where: string): string {
  const ours = patterns.filter((pattern) => baseName(pattern) === NODE_NAME).map(partsOf);
  const exact = [...new Set(ours.filter((parts) => !parts.some(isWildcard)).map((parts) => `/${parts.join('/')}`))];
  if (exact.includes(`/${NODE_NAME}`)) return `/${NODE_NAME}`;
  if (exact.length > 1) throw new InputError(`${where} has parameters for ${exact.slice(0, 8).join(' and ')}; choose one with --node ${exact[0]}`);
  const longest = ours.map((parts) => parts.filter((part) => part !== '**')).sort((a, b) => b.length - a.length)[0] ?? [NODE_NAME];
  return exact[0] ?? `/${longest.join('/')}`;
}
