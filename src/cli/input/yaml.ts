import { InputError } from '../../common/input-error.js';
import { readTextFile } from './text.js';
import { parseYaml, type YamlNode } from './yaml-tree.js';

const MAX_YAML_BYTES = 2 ** 20;

export type KeyPath = readonly (string | number)[];

export interface YamlFile {
  /** Plain objects, arrays and scalars; null for an empty file. */
  readonly value: unknown;
  /** `file:line` of the key at `keyPath`, or of the nearest one above it that exists. */
  readonly locate: (keyPath: KeyPath) => string;
}

export function readYamlTrees(path: string): YamlNode[] {
  return parseYaml(readTextFile(path, MAX_YAML_BYTES), (line) => `${path}:${line}`);
}

/** Refuses text with bytes that could not be decoded: only the user knows their code page. */
export function checkDecoded(text: string, where: string): void {
  if (text.includes('\uFFFD')) throw new InputError(`${where}: this line has characters that are not UTF-8; save the file as UTF-8`);
}

function toValue(node: YamlNode, path: string): unknown {
  if (node.kind === 'list') return node.items.map((item) => toValue(item, path));
  if (node.kind === 'scalar') {
    checkDecoded(node.text, `${path}:${node.line}`);
    return node.value;
  }
  const firstLines = new Map<string, number>();
  return Object.fromEntries(node.entries.map(({ key, line, node: child }) => {
    if (firstLines.has(key)) throw new InputError(`${path}:${line}: ${key} is already given on line ${firstLines.get(key)}; keep one`);
    firstLines.set(key, line);
    return [key, toValue(child, path)];
  }));
}

function lineOf(node: YamlNode | undefined, [step, ...rest]: KeyPath): number | undefined {
  if (node?.kind === 'list' && typeof step === 'number') return lineOf(node.items[step], rest) ?? node.items[step]?.line;
  const entry = node?.kind === 'map' ? node.entries.find(({ key }) => key === step) : undefined;
  return entry && (lineOf(entry.node, rest) ?? entry.line);
}

/** A YAML file of one document, in which no key is repeated. */
export function readYamlFile(path: string): YamlFile {
  const [root, second] = readYamlTrees(path) as (YamlNode | undefined)[];
  if (second) throw new InputError(`${path}:${second.line}: a second YAML document starts here; remove the --- above it`);
  return {
    value: root ? toValue(root, path) : null,
    locate: (keyPath) => `${path}:${lineOf(root, keyPath) ?? root?.line ?? 1}`,
  };
}
