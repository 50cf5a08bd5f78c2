import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';

const LONGEST_QUOTE = 60;

export type KeyPath = readonly (string | number)[];

/** A mistake in a scene. Whoever read the file turns `keyPath` into a line. */
export class SceneError extends InputError {
  override name = 'SceneError';

  constructor(readonly keyPath: KeyPath, message: string) {
    super(message);
  }
}

/** Checks a value from YAML and gives it its type, or throws a SceneError. A key that is left out arrives as undefined. */
export type Reader<Value> = (value: unknown, path: KeyPath) => Value;

type Fields = Readonly<Record<string, Reader<unknown>>>;
type Read<Table extends Fields> = { readonly [Key in keyof Table]: ReturnType<Table[Key]> };
type ReadKind<Tag extends string, Kinds extends Record<string, Fields>> = {
  [Kind in keyof Kinds]: Record<Tag, Kind> & Read<Kinds[Kind]>;
}[keyof Kinds];

const isMapping = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null && !Array.isArray(value);

/** A user's text, short and safe to print. */
export const quote = (text: string): string => JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null) return 'empty';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return `the text ${quote(value)}`;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : 'a mapping';
}

const nameOf = (path: KeyPath): string => path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('').slice(1) || 'the scene';

export function refuse(value: unknown, path: KeyPath, expected: string): never {
  throw new SceneError(path, `${nameOf(path)} is ${describe(value)}; expected ${expected}`);
}

export const number = (min: number, max: number, unit: string): Reader<number> => (value, path) =>
  typeof value === 'number' && value >= min && value <= max ? value : refuse(value, path, `a number from ${min} to ${max} ${unit}`);

export const integer = (min: number, max: number): Reader<number> => (value, path) =>
  typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max
    ? value
    : refuse(value, path, `a whole number from ${min} to ${max}`);

export const text: Reader<string> = (value, path) => (typeof value === 'string' && value !== '' ? value : refuse(value, path, 'text'));

export const oneOf = <Choice extends string>(...choices: Choice[]): Reader<Choice> => (value, path) => {
  const nearest = typeof value === 'string' && nearestName(value, choices);
  return choices.find((choice) => choice === value)
    ?? refuse(value, path, `one of ${choices.join(', ')}${nearest ? `; did you mean ${nearest}?` : ''}`);
};

/** A key that may be left out, or left empty. */
export const optional = <Value>(read: Reader<Value>): Reader<Value | undefined> => (value, path) =>
  value === undefined || value === null ? undefined : read(value, path);

/** A key that is read as `fallback` when it is left out. A list or a mapping may be left empty too, but not a single value. */
export const or = <Value>(read: Reader<Value>, fallback: unknown): Reader<Value> => (value, path) =>
  read(value === undefined || (value === null && typeof fallback === 'object') ? fallback : value, path);

export const list = <Item>(read: Reader<Item>, least: number, most: number, items: string): Reader<Item[]> => (value, path) =>
  Array.isArray(value) && value.length >= least && value.length <= most
    ? value.map((item, index) => read(item, [...path, index]))
    : refuse(value, path, `a list of ${least === most ? most : `${least} to ${most}`} ${items}`);

export const anyMapping = (keys: string): Reader<Record<string, unknown>> => (value, path) =>
  isMapping(value) ? value : refuse(value, path, `a mapping with ${keys}`);

function checkKeys(given: object, keys: readonly string[], path: KeyPath, owner = nameOf(path)): void {
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  const nearest = nearestName(unknown, keys);
  const cure = nearest ? `did you mean ${nearest}? Its keys are` : 'its keys are';
  throw new SceneError([...path, unknown], `${owner} has no key ${quote(unknown)}; ${cure} ${keys.join(', ')}`);
}

function readFields<Table extends Fields>(fields: Table, given: Record<string, unknown>, path: KeyPath): Read<Table> {
  return Object.fromEntries(Object.entries(fields).map(([key, read]) => [key, read(given[key], [...path, key])])) as Read<Table>;
}

export const mapping = <Table extends Fields>(fields: Table): Reader<Read<Table>> => (value, path) => {
  const keys = Object.keys(fields);
  const given = anyMapping(`the keys ${keys.join(', ')}`)(value, path);
  checkKeys(given, keys, path);
  return readFields(fields, given, path);
};

/** A mapping whose key `tag` says which other keys it has. */
export function kinds<Tag extends string, Kinds extends Record<string, Fields>>(tag: Tag, table: Kinds): Reader<ReadKind<Tag, Kinds>> {
  const names = Object.keys(table);
  return (value, path) => {
    const given = anyMapping(`the key ${tag}: one of ${names.join(', ')}`)(value, path);
    // A misspelt tag is named as such, and not as a missing one.
    if (given[tag] === undefined) checkKeys(given, [...new Set([tag, ...Object.values(table).flatMap(Object.keys)])], path);
    const kind = oneOf(...names)(given[tag], [...path, tag]);
    checkKeys(given, [tag, ...Object.keys(table[kind])], path, `${nameOf(path)} with ${tag}: ${kind}`);
    return { [tag]: kind, ...readFields(table[kind], given, path) } as ReadKind<Tag, Kinds>;
  };
}
