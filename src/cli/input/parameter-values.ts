import type { Declaration } from '../../common/parameters/declaration.js';
import { checkDecoded } from './yaml.js';
import type { YamlNode } from './yaml-tree.js';

/** ROS 2 reads the booleans of YAML 1.1. */
const TRUE = /^(y|yes|true|on)$/i;
const FALSE = /^(n|no|false|off)$/i;

/** The value as ROS 2 reads it, given the type that is wanted. One of another type is left for validation to refuse. */
export function valueOf(node: YamlNode, type: Declaration['type'], where: string): unknown {
  if (node.kind === 'map') return {};
  if (node.kind === 'list') return node.items.map((item) => valueOf(item, type, where));
  checkDecoded(node.text, where);
  if (type === 'bool' && !node.quoted && (TRUE.test(node.text) || FALSE.test(node.text))) return TRUE.test(node.text);
  return node.value;
}

/** The cure for the usual slips in writing a value, to follow a message that refuses it. */
export function hintFor(node: YamlNode, type: Declaration['type']): string {
  if (node.kind !== 'scalar') return '';
  if (type.endsWith('_array')) return ', in square brackets';
  if (type !== 'string' && node.quoted) return ', without quotes';
  return /^-?\d+,\d+$/.test(node.text) ? ', with a decimal point and no comma' : '';
}
