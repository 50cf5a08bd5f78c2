import { type Declaration, describeAccepted } from '../common/parameters/declaration.js';
import { decodeWith, type Serialized, wireText } from './wire/codec.js';

export const PARAMETER_EVENT_TYPE = 'rcl_interfaces/msg/ParameterEvent';

/** rcl_interfaces/ParameterValue: `type` says which of the other fields counts. */
export type ParameterValue = { readonly type: number } & Readonly<Record<string, unknown>>;

export interface Parameter {
  readonly name: string;
  readonly value: ParameterValue;
}

/** The kinds of value, at the index that rcl_interfaces/ParameterType gives them. */
const KINDS = ['not_set', 'bool', 'integer', 'double', 'string', 'byte_array', 'bool_array', 'integer_array', 'double_array', 'string_array'];

export const typeCode = ({ type }: Declaration): number => KINDS.indexOf(type);

function onTheWire({ type }: Declaration, value: unknown): unknown {
  if (type === 'integer') return BigInt(value as number);
  if (type === 'string') return wireText(value as string);
  return type === 'string_array' ? (value as string[]).map(wireText) : value;
}

export function toParameterValue(declaration: Declaration, value: unknown): ParameterValue {
  return { type: typeCode(declaration), [`${declaration.type}_value`]: onTheWire(declaration, value) };
}

/** The plain value, in which an integer is a number like any other. Null if it is not set. */
export function fromParameterValue(message: ParameterValue): unknown {
  const kind = KINDS.at(message.type) ?? 'not_set';
  const value = message[`${kind}_value`] ?? null;
  if (kind === 'integer') return Number(value);
  if (kind === 'integer_array') return Array.from(value as ArrayLike<bigint>, Number);
  return kind.endsWith('_array') ? Array.from(value as ArrayLike<unknown>) : value;
}

/** rcl_interfaces/ParameterDescriptor. */
export function toDescriptor(name: string, declaration: Declaration): object {
  return {
    name,
    type: typeCode(declaration),
    description: wireText(declaration.description),
    additional_constraints: wireText(describeAccepted(declaration)),
    read_only: declaration.readOnly ?? false,
    floating_point_range: declaration.type === 'double' ? [{ from_value: declaration.min, to_value: declaration.max, step: 0 }] : [],
    integer_range: declaration.type === 'integer' ? [{ from_value: BigInt(declaration.min), to_value: BigInt(declaration.max), step: 1n }] : [],
  };
}

/** rcl_interfaces/ParameterEvent, with plain values by name. */
export interface ParameterEvent {
  readonly node: string;
  readonly declared: Readonly<Record<string, unknown>>;
  readonly changed: Readonly<Record<string, unknown>>;
}

const byName = (parameters: readonly Parameter[]): Record<string, unknown> =>
  Object.fromEntries(parameters.map(({ name, value }) => [name, fromParameterValue(value)]));

/** Throws a MessageError for a message that cannot be used. */
export const readParameterEvent = (message: Serialized): ParameterEvent =>
  decodeWith(message, (event: { node: string; new_parameters: Parameter[]; changed_parameters: Parameter[] }) =>
    ({ node: event.node.toString(), declared: byName(event.new_parameters), changed: byName(event.changed_parameters) }));
