import type { FilterParameters } from '../common/parameters/index.js';
import { STOP } from '../filter/limits.js';
import type { Velocity } from '../filter/types.js';
import { INPUT_TYPES, readCommand } from '../messages/inputs.js';
import { MessageError } from '../messages/message-error.js';
import { GO2_MOVE, GO2_STOP_MOVE, OUTPUT_TYPES } from '../messages/outputs.js';
import { decodeWith, type Serialized } from '../messages/wire/codec.js';

// A recording may hold what a Unitree driver was sent. The live node takes none of these as an input.

const MODE_WALK = 2;

export interface RecordedCommand {
  readonly command: Velocity;
  /** The output that would have sent it. With `twist_normalized`, the command is in fractions of full speed. */
  readonly outputType: FilterParameters['output_type'];
}

type HighCmd = { readonly mode: number } & (
  | { readonly velocity: number[]; readonly yaw_speed: number }
  | { readonly forward_speed: number; readonly side_speed: number; readonly rotate_speed: number }
);

interface SportRequest {
  readonly header: { readonly identity: { readonly api_id: bigint } };
  readonly parameter: string;
}

function checked(v: unknown, vy: unknown, omega: unknown): Velocity {
  if (![v, vy, omega].every(Number.isFinite)) throw new MessageError('invalid', 'its speeds are not numbers');
  return { v, vy, omega } as Velocity;
}

/** SDK 3.2 takes fractions, and its drivers pass a Twist on unscaled. */
function fromHighCmd(message: HighCmd): RecordedCommand {
  const walks = message.mode === MODE_WALK;
  return 'velocity' in message
    ? { outputType: 'high_cmd', command: walks ? checked(message.velocity[0], message.velocity[1], message.yaw_speed) : STOP }
    : { outputType: 'twist_normalized', command: walks ? checked(message.forward_speed, message.side_speed, message.rotate_speed) : STOP };
}

function fromSportRequest({ header: { identity: { api_id } }, parameter }: SportRequest): RecordedCommand | undefined {
  if (api_id !== GO2_MOVE) return api_id === GO2_STOP_MOVE ? { outputType: 'go2_sport', command: STOP } : undefined;
  let move;
  try {
    move = JSON.parse(parameter) as Partial<Record<string, unknown>> | null;
  } catch {
    throw new MessageError('invalid', 'its parameter is not JSON');
  }
  return { outputType: 'go2_sport', command: checked(move?.x, move?.y, move?.z) };
}

const DRIVER_ADAPTERS = new Map<string, (decoded: never) => RecordedCommand | undefined>([
  [OUTPUT_TYPES.high_cmd, fromHighCmd],
  [OUTPUT_TYPES.go2_sport, fromSportRequest],
]);

export const isDriverType = (type: string): boolean => DRIVER_ADAPTERS.has(type);

/** The types that each input may have in a recording. */
export const RECORDED_TYPES: typeof INPUT_TYPES = { ...INPUT_TYPES, command: [...INPUT_TYPES.command, ...DRIVER_ADAPTERS.keys()] };

/** Undefined for a request that is not about walking. Throws a MessageError for a message that cannot be used. */
export function readRecordedCommand(message: Serialized): RecordedCommand | undefined {
  const adapt = DRIVER_ADAPTERS.get(message.type);
  if (adapt) return decodeWith(message, adapt);
  const outputType = message.type === OUTPUT_TYPES.twist_stamped ? 'twist_stamped' : 'twist';
  return { outputType, command: { vy: 0, ...readCommand(message).command } };
}
