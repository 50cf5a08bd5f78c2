import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';
import { readYamlTrees } from './yaml.js';
import { isEmpty, parseYaml, type YamlEntry, type YamlNode } from './yaml-tree.js';

const PARAMETERS_KEY = 'ros__parameters';
const LAYOUT = `a parameter file is laid out like this:\n  /**:\n    ${PARAMETERS_KEY}:\n      v_max: 0.5`;

export interface Setting {
  /** Nested keys are joined with dots. */
  readonly name: string;
  readonly node: YamlNode;
  /** `file:line`, or the argument as it was typed. */
  readonly where: string;
}

/** The settings under one node name, which may have wildcards. */
export interface Section {
  readonly pattern: string;
  readonly where: string;
  readonly settings: readonly Setting[];
}

function settingsOf(entries: readonly YamlEntry[], prefix: string, path: string): Setting[] {
  return entries.flatMap(({ key, line, node }) => node.kind === 'map' && node.entries.length > 0
    ? settingsOf(node.entries, `${prefix}${key}.`, path)
    : [{ name: prefix + key, node, where: `${path}:${line}` }]);
}

function sectionsOf(entries: readonly YamlEntry[], names: readonly string[], path: string): Section[] {
  return entries.flatMap(({ key, line, node }): Section[] => {
    const where = `${path}:${line}`;
    if (key === PARAMETERS_KEY) {
      if (names.length === 0) throw new InputError(`${where}: ${PARAMETERS_KEY} has no node name above it; ${LAYOUT}`);
      if (node.kind !== 'map' && !isEmpty(node)) throw new InputError(`${where}: ${PARAMETERS_KEY} must hold NAME: VALUE lines; ${LAYOUT}`);
      const pattern = `/${names.join('/')}`.replace(/\/+/g, '/');
      return [{ pattern, where, settings: node.kind === 'map' ? settingsOf(node.entries, '', path) : [] }];
    }
    if (isEmpty(node)) return [];
    if (node.kind !== 'map') throw new InputError(`${where}: ${key.slice(0, 80)} is not under ${PARAMETERS_KEY}; ${LAYOUT}`);
    if (nearestName(key, [PARAMETERS_KEY]) && node.entries.some((entry) => entry.node.kind !== 'map')) {
      throw new InputError(`${where}: ${key} is not known; did you mean ${PARAMETERS_KEY}, with two underscores?`);
    }
    return sectionsOf(node.entries, [...names, key], path);
  });
}

/** Every section of a ROS 2 parameter file, in order. */
export function readSections(path: string): Section[] {
  return readYamlTrees(path).flatMap((root) => {
    if (root.kind !== 'map') throw new InputError(`${path}:${root.line}: expected a node name; ${LAYOUT}`);
    return sectionsOf(root.entries, [], path);
  });
}

/** `NAME:=VALUE` or `NODE:NAME:=VALUE`, where the value is YAML. */
export function parseAssignment(assignment: string): { readonly target: string | undefined; readonly setting: Setting } {
  const where = `-p ${assignment.slice(0, 80)}`;
  const parts = /^(?:([^:=]+):)?([^:=]+):=(.*)$/s.exec(assignment);
  if (!parts) throw new InputError(`${where}: expected NAME:=VALUE, as in -p v_max:=0.5`);
  const [node, second] = parseYaml(parts[3], () => where) as (YamlNode | undefined)[];
  if (!node || second) throw new InputError(`${where}: expected one value after :=${node ? '' : '; empty text is written \'""\''}`);
  return { target: parts[1], setting: { name: parts[2].trim(), node, where } };
}
