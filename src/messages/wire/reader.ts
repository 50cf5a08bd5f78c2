import { parse } from '@foxglove/rosmsg';
import { nameInLine } from '../../common/text.js';
import { LIMITS } from '../limits.js';
import { checkCount, MessageError } from '../message-error.js';
import { Cursor } from './cursor.js';
import { shortTypeName } from './definitions.js';

// Foxglove's reader believes the lengths in a buffer: it reads past the end of a view, and allocates what they ask for. This one does not.

type Read = (cursor: Cursor) => unknown;
type Field = ReturnType<typeof parse>[number]['definitions'][number];

export interface Primitive {
  readonly size: number;
  readonly get: (view: DataView, at: number, littleEndian: boolean) => number | bigint;
  readonly List: new (bytes: ArrayBuffer, offset: number, length: number) => ArrayLike<number | bigint>;
}

export const PRIMITIVES = new Map<string, Primitive>(Object.entries({
  bool: { size: 1, get: (view, at) => view.getUint8(at), List: Uint8Array },
  int8: { size: 1, get: (view, at) => view.getInt8(at), List: Int8Array },
  uint8: { size: 1, get: (view, at) => view.getUint8(at), List: Uint8Array },
  int16: { size: 2, get: (view, at, little) => view.getInt16(at, little), List: Int16Array },
  uint16: { size: 2, get: (view, at, little) => view.getUint16(at, little), List: Uint16Array },
  int32: { size: 4, get: (view, at, little) => view.getInt32(at, little), List: Int32Array },
  uint32: { size: 4, get: (view, at, little) => view.getUint32(at, little), List: Uint32Array },
  int64: { size: 8, get: (view, at, little) => view.getBigInt64(at, little), List: BigInt64Array },
  uint64: { size: 8, get: (view, at, little) => view.getBigUint64(at, little), List: BigUint64Array },
  float32: { size: 4, get: (view, at, little) => view.getFloat32(at, little), List: Float32Array },
  float64: { size: 8, get: (view, at, little) => view.getFloat64(at, little), List: Float64Array },
} satisfies Record<string, Primitive>));

const DEEPEST_NESTING = 32;

function stringReader(): Read {
  let last = '';
  return (cursor) => last = cursor.string(last);
}

const readBool: Read = (cursor) => cursor.bytes[cursor.take(1)] !== 0;
const readFloat32: Read = (cursor) => cursor.view.getFloat32(cursor.take(4), cursor.littleEndian);
const readFloat64: Read = (cursor) => cursor.view.getFloat64(cursor.take(8), cursor.littleEndian);

const readTime: Read = (cursor) => {
  cursor.countPart();
  const at = cursor.take(4, 2);
  return { sec: cursor.view.getInt32(at, cursor.littleEndian), nanosec: cursor.view.getUint32(at + 4, cursor.littleEndian) };
};

/** Points and vectors are most of any obstacle list, and a literal is much faster to build than an object key by key. */
const readXyz: Read = (cursor) => {
  cursor.countPart();
  const { view, littleEndian } = cursor;
  const at = cursor.take(8, 3);
  return { x: view.getFloat64(at, littleEndian), y: view.getFloat64(at + 8, littleEndian), z: view.getFloat64(at + 16, littleEndian) };
};

const numberReader = ({ size, get }: Primitive): Read => (cursor) => get(cursor.view, cursor.take(size), cursor.littleEndian);

const SINGLES = new Map<string, Read>([
  ...[...PRIMITIVES].map(([type, primitive]) => [type, numberReader(primitive)] as const),
  ['bool', readBool], ['float32', readFloat32], ['float64', readFloat64], ['time', readTime], ['duration', readTime],
]);

/** The same bytes, copied if numbers of `size` bytes cannot be read where they lie. */
export const aligned = (bytes: Uint8Array, size: number): Uint8Array => bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);

function numbersReader({ size, get, List }: Primitive, fixedLength: number | undefined): Read {
  return (cursor) => {
    const length = fixedLength ?? cursor.length();
    const start = cursor.take(size, length);
    if (List === Uint8Array) return cursor.bytes.subarray(start, start + length);
    if (size > 1) checkCount(length, LIMITS.points, 'numbers in one list');
    // A typed array costs more to make than a short list takes to read.
    if (length > 64 && (cursor.littleEndian || size === 1)) {
      const { buffer, byteOffset } = aligned(cursor.bytes.subarray(start, start + size * length), size);
      return new List(buffer as ArrayBuffer, byteOffset, length);
    }
    const list = new Array<number | bigint>(length);
    for (let i = 0; i < length; i++) list[i] = get(cursor.view, start + i * size, cursor.littleEndian);
    return list;
  };
}

function listReader(readItem: Read, fixedLength: number | undefined): Read {
  return (cursor) => {
    const list = [];
    for (let left = fixedLength ?? cursor.length(); left > 0; left--) list.push(readItem(cursor));
    return list;
  };
}

/** A list of structs of plain numbers, as bytes. Each takes `stride` of them. */
export interface Records {
  readonly count: number;
  readonly stride: number;
  readonly fields: readonly { readonly name: string; readonly type: string; readonly offset: number }[];
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
}

/** Livox sends a cloud as a list of structs, which are too many to build one by one. */
const READ_AS_RECORDS = /^livox_\w+\/CustomPoint$/;

const roundedUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

/** Every record has the same layout, provided that its first field is as wide as any. */
function recordsReader(members: readonly Field[]): Read {
  const sizes = members.map(({ type, isArray }) => (isArray ? undefined : PRIMITIVES.get(type)?.size) ?? NaN), [widest] = sizes;
  if (widest !== Math.max(...sizes)) throw new MessageError('unreadable', 'its points have other fields than Livox’s');
  let end = 0;
  const fields = members.map(({ name, type }, i) => {
    const offset = roundedUp(end, sizes[i]);
    end = offset + sizes[i];
    return { name, type, offset };
  });
  const stride = roundedUp(end, widest);
  return (cursor): Records => {
    const count = cursor.length(), { littleEndian } = cursor;
    checkCount(count, LIMITS.points, 'points');
    if (count === 0) return { count, stride, fields, bytes: new Uint8Array(), littleEndian };
    // No padding follows the last record, so the bytes are copied to make it whole.
    const length = (count - 1) * stride + end, start = cursor.take(widest);
    cursor.take(1, length - widest);
    const bytes = new Uint8Array(count * stride);
    bytes.set(cursor.bytes.subarray(start, start + length));
    return { count, stride, fields, bytes, littleEndian };
  };
}

function structReader(fields: readonly Field[], readerOf: (field: Field) => Read): Read {
  if (fields.map((field) => field.isArray ? '' : `${field.type} ${field.name}`).join() === 'float64 x,float64 y,float64 z') return readXyz;
  const names = fields.map((field) => field.name);
  const readers = fields.map(readerOf);
  return (cursor) => {
    cursor.countPart();
    if (names.length === 0) cursor.take(1); // ROS gives an empty message one byte.
    const struct: Record<string, unknown> = {};
    for (let i = 0; i < names.length; i++) struct[names[i]] = readers[i](cursor);
    return struct;
  };
}

function parseDefinition(root: string, definition: string): Map<string, Field[]> {
  checkCount(definition.length, LIMITS.definitionLength, 'characters in its definition');
  try {
    const types = parse(definition, { ros2: true, skipTypeFixup: true });
    return new Map(types.map((type, i) => [i ? shortTypeName(type.name ?? '') : root, type.definitions.filter((field) => !field.isConstant)]));
  } catch (error) {
    throw new MessageError('unreadable', `its definition is not ros2msg text (${nameInLine((error as Error).message)})`);
  }
}

/** A function from CDR bytes to a plain object, for a type's `ros2msg` text. Both it and this throw MessageError. */
export function compileReader(type: string, definition: string): (bytes: Uint8Array) => unknown {
  const root = shortTypeName(type);
  const types = parseDefinition(root, definition);
  const compiled = new Map<string, Read>();

  function typeReader(name: string, depth: number): Read {
    const fields = types.get(name);
    if (!fields) throw new MessageError('unreadable', `its definition lacks ${nameInLine(name)}`);
    checkCount(depth, DEEPEST_NESTING, 'levels in its definition');
    const read = compiled.get(name) ?? structReader(fields, (field) => fieldReader(field, name, depth));
    compiled.set(name, read);
    return read;
  }

  function fieldReader({ type: fieldType, isArray, arrayLength }: Field, owner: string, depth: number): Read {
    const primitive = PRIMITIVES.get(fieldType);
    if (isArray && primitive) return numbersReader(primitive, arrayLength);
    const fullName = fieldType.includes('/') ? shortTypeName(fieldType) : `${owner.split('/')[0]}/${fieldType}`;
    if (isArray && arrayLength === undefined && READ_AS_RECORDS.test(fullName)) return recordsReader(types.get(fullName) ?? []);
    const read = fieldType === 'string' ? stringReader() : SINGLES.get(fieldType) ?? typeReader(fullName, depth + 1);
    return isArray ? listReader(read, arrayLength) : read;
  }

  const readRoot = typeReader(root, 0);
  return (bytes) => {
    const cursor = new Cursor(bytes);
    const message = readRoot(cursor);
    cursor.finish();
    return message;
  };
}
