import { parse } from '@foxglove/rosmsg';
import { LIMITS } from '../../../messages/limits.js';
import { PRIMITIVES } from '../../../messages/wire/reader.js';

// ROS 1 packs the same fields as CDR, but with no alignment and no zero after a string. So a message is copied, and never decoded.

type Field = ReturnType<typeof parse>[number]['definitions'][number];

const RENAMED = new Map([
  ['tf/tfMessage', 'tf2_msgs/TFMessage'],
  ['unitree_legged_msgs/HighCmd', 'ros2_unitree_legged_msgs/HighCmd'],
  ['unitree_legged_msgs/HighState', 'ros2_unitree_legged_msgs/HighState'],
]);
const TIME_TYPES = new Map([['time', 'builtin_interfaces/Time'], ['duration', 'builtin_interfaces/Duration']]);
const LITTLE_ENDIAN_CDR = [0, 1, 0, 0];
const SEPARATOR = '='.repeat(80);
const ROOT = '';

/** The name that a ROS 1 type has in ROS 2. */
export const ros2Type = (type: string): string => RENAMED.get(type) ?? type;

/** ROS 2 has `yaw_speed` where Unitree's ROS 1 messages have `yawSpeed`. */
const snakeCase = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').replace(/_+/g, '_').replace(/_$/, '').toLowerCase();

const lineOf = ({ type, name, isArray, arrayLength }: Field): string =>
  `${TIME_TYPES.get(type) ?? type}${isArray ? `[${arrayLength ?? ''}]` : ''} ${snakeCase(name)}\n`;

/** One message on its way across. Throws a RangeError where it ends too soon. */
class Copy {
  #output: Buffer;
  #read = 0;
  #written = LITTLE_ENDIAN_CDR.length;
  #parts = 0;

  constructor(private readonly input: Buffer, private readonly types: ReadonlyMap<string, readonly Field[]>) {
    this.#output = Buffer.alloc(input.length + 64);
    this.#output.set(LITTLE_ENDIAN_CDR);
  }

  /** What has been copied, and any bytes that are left over. */
  finish(): Uint8Array {
    this.#numbers(1, this.input.length - this.#read);
    return this.#output.subarray(0, this.#written);
  }

  value(type: string, count: number): void {
    const size = PRIMITIVES.get(type)?.size, fields = this.types.get(type);
    if (size !== undefined) return this.#numbers(size, count);
    if (TIME_TYPES.has(type)) return this.#numbers(4, 2 * count);
    for (let i = 0; i < count; i++) {
      if (++this.#parts > LIMITS.messageParts) throw new RangeError('too many parts');
      if (type === 'string') this.#string();
      else if (fields) this.#struct(fields);
      else throw new RangeError('no such type');
    }
  }

  #struct(fields: readonly Field[]): void {
    if (fields.length === 0) this.#reserve(1, 1); // ROS 2 gives an empty message one byte.
    for (const { type, isArray, arrayLength } of fields) this.value(type, isArray ? arrayLength ?? this.#length(0) : 1);
  }

  #string(): void {
    this.#numbers(1, this.#length(1));
    this.#reserve(1, 1);
  }

  #length(added: number): number {
    const length = this.input.readUInt32LE(this.#read), at = this.#reserve(4, 1);
    this.#read += 4;
    this.#output.writeUInt32LE(length + added, at);
    return length;
  }

  #numbers(size: number, count: number): void {
    const from = this.#read, end = from + size * count;
    if (end > this.input.length) throw new RangeError('it ends too soon');
    if (count === 0) return;
    const at = this.#reserve(size, count), { input } = this, output = this.#output;
    // For one number, a loop is quicker than the call.
    if (count > 1) input.copy(output, at, from, end);
    else for (let i = 0; i < size; i++) output[at + i] = input[from + i];
    this.#read = end;
  }

  /** Aligned room for `count` values, which holds zeros. */
  #reserve(size: number, count: number): number {
    const at = this.#written + ((LITTLE_ENDIAN_CDR.length - this.#written) & (size - 1));
    this.#written = at + size * count;
    if (this.#written > this.#output.length) this.#output = Buffer.concat([this.#output], 2 * this.#written);
    return at;
  }
}

/** Turns the messages of one ROS 1 definition into CDR. What it cannot turn comes out empty, so the supervisor stops for it. */
export class Translator {
  /** As `ros2msg` text. Text that cannot be parsed is left as it is, for the reader to refuse with its cause. */
  readonly definition: string;
  readonly #types = new Map<string, readonly Field[]>();

  constructor(text: string) {
    this.definition = text;
    if (text.length > LIMITS.definitionLength) return;
    try {
      for (const { name = ROOT, definitions } of parse(text)) this.#types.set(name, definitions.filter(({ isConstant }) => !isConstant));
    } catch {
      return;
    }
    this.definition = [...this.#types].map(([name, fields]) => (name === ROOT ? '' : `${SEPARATOR}\nMSG: ${name}\n`) + fields.map(lineOf).join('')).join('');
  }

  toCdr(bytes: Buffer): Uint8Array {
    const copy = new Copy(bytes, this.#types);
    try {
      copy.value(ROOT, 1);
      return copy.finish();
    } catch (error) {
      if (error instanceof RangeError) return Uint8Array.from(LITTLE_ENDIAN_CDR);
      throw error;
    }
  }
}
