import type { Declaration } from '../../common/parameters/declaration.js';
import { checkDecoded } from './yaml.js';
import type { YamlNode } from './yaml-tree.js';

/** ROS 2 reads the booleans of YAML 1.1. */
const TRUE = /^(y|yes|true|on)$/i;
const FALSE = /^(n|no|false|off)$/i;

/** Text with a syntax of its own, such as a footprint, that YAML took for a list because it had no quotes. */
export const lacksQuotes = (node: YamlNode, declaration: Declaration): boolean =>
  node.kind === 'list' && declaration.type === 'string' && declaration.form !== undefined;

export const asText = (node: YamlNode): string =>
  node.kind === 'list' ? `[${node.items.map(asText).join(', ')}]` : node.kind === 'scalar' ? node.text : '{}';

/** The value as ROS 2 reads it, given the type that is wanted. One of another type is left for validation to refuse. */
export function valueOf(node: YamlNode, type: Declaration['type'], where: string): unknown {
  if (node.kind === 'map') return {};
  if (node.kind === 'list') return node.items.map((item) => valueOf(item, type, where));
  checkDecoded(node.text, where);
  if (type === 'bool' && !node.quoted && (TRUE.test(node.text) || FALSE.test(node.text))) return TRUE.test(node.text);
  return node.value;
}

/** The cure for the usual slips in writing a value, to follow a message that refuses it. */
export function hintFor(node: YamlNode, { type, choices }: { type: Declaration['type']; choices?: readonly string[] }): string {
  if (node.kind !== 'scalar') return '';
  if (type.endsWith('_array')) return ', in square brackets';
  if (type === 'string' && !choices && node.value === null) return '; empty text is written ""';
  if (type !== 'string' && node.quoted) return ', without quotes';
  return /^-?\d+,\d+$/.test(node.text) ? ', with a decimal point and no comma' : '';
}
