import { LAYOUTS, type Layouts, OTHER_LAYOUTS } from './layouts.js';

const SEPARATOR = '='.repeat(80);

/** `package/Name`, from either that or `package/msg/Name`. */
export const shortTypeName = (type: string): string => type.replace('/msg/', '/');

const packageOf = (type: string): string => type.slice(0, type.indexOf('/'));

/** The lines of the type's .msg file, with every message type named in full. */
function linesOf(type: string, layouts: Layouts): string[] {
  return layouts[type].split(/,\s+/).map((line) => /^[A-Z]/.test(line) ? `${packageOf(type)}/${line}` : line);
}

const typesUsedBy = (type: string, layouts: Layouts): string[] => linesOf(type, layouts).flatMap((line) => /^\w+\/\w+/.exec(line) ?? []);
const fileOf = (type: string, layouts: Layouts): string => `${linesOf(type, layouts).join('\n')}\n`;

function concatenate(root: string, layouts: Layouts): string {
  const types = new Set([root]);
  for (const type of types) typesUsedBy(type, layouts).forEach((used) => types.add(used));
  return [...types].map((type) => (type === root ? '' : `${SEPARATOR}\nMSG: ${type}\n`) + fileOf(type, layouts)).join('');
}

/** Every known layout of a type, the current one first, each as `ros2msg` text with its dependencies. Empty for an unknown type. */
export function definitionsOf(type: string): string[] {
  const root = shortTypeName(type);
  if (!Object.hasOwn(LAYOUTS, root)) return [];
  return [...new Set([{}, ...OTHER_LAYOUTS].map((other) => concatenate(root, { ...LAYOUTS, ...other })))];
}

/** The current layout of a type as `ros2msg` text, which is also its MCAP schema. */
export function definitionOf(type: string): string {
  const [current] = definitionsOf(type);
  if (current === undefined) throw new RangeError(`${type} has no built-in definition`);
  return current;
}

export interface MessagePackage {
  /** The text of each .msg file, by the message's name. */
  readonly messages: Readonly<Record<string, string>>;
  /** The other packages that those files name. */
  readonly dependencies: readonly string[];
}

/** As much of a package as the filter uses: enough to build one that is the same on the wire. */
export function messagePackage(name: string): MessagePackage {
  const types = Object.keys(LAYOUTS).filter((type) => packageOf(type) === name);
  if (types.length === 0) throw new RangeError(`${name} has no built-in definitions`);
  const used = new Set(types.flatMap((type) => typesUsedBy(type, LAYOUTS)).map(packageOf));
  return {
    messages: Object.fromEntries(types.map((type) => [type.slice(name.length + 1), fileOf(type, LAYOUTS)])),
    dependencies: [...used].filter((other) => other !== name).sort(),
  };
}
