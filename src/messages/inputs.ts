import { nameInLine } from '../common/text.js';
import { COMMAND_ADAPTERS, type CommandReading } from './command.js';
import { MessageError } from './message-error.js';
import { OBSTACLE_ADAPTERS } from './obstacles/adapters.js';
import type { ObstacleReading } from './obstacles/reading.js';
import { ODOMETRY_ADAPTERS, type OdometryReading } from './odometry.js';
import { TRANSFORM_ADAPTERS, type TransformReading } from './transforms.js';
import { decodeWith, type Serialized } from './wire/codec.js';
import { shortTypeName } from './wire/definitions.js';

type Adapters<Reading> = Readonly<Record<string, (decoded: never) => Reading>>;

/** The types that each input takes. */
export const INPUT_TYPES: Readonly<Record<'command' | 'odometry' | 'obstacles' | 'tf' | 'tf_static', readonly string[]>> = {
  command: Object.keys(COMMAND_ADAPTERS),
  odometry: Object.keys(ODOMETRY_ADAPTERS),
  obstacles: Object.keys(OBSTACLE_ADAPTERS),
  tf: Object.keys(TRANSFORM_ADAPTERS),
  tf_static: Object.keys(TRANSFORM_ADAPTERS),
};

function readerOf<Reading>(adapters: Adapters<Reading>): (message: Serialized) => Reading {
  const byType = new Map(Object.entries(adapters).flatMap(([type, adapt]) => [[type, adapt], [shortTypeName(type), adapt]]));
  return (message) => {
    const adapt = byType.get(message.type);
    if (!adapt) throw new MessageError('unsupported', nameInLine(message.type));
    return decodeWith(message, adapt);
  };
}

// Each of these throws a MessageError for a message that cannot be used.
export const readCommand = readerOf<CommandReading>(COMMAND_ADAPTERS);
export const readOdometry = readerOf<OdometryReading>(ODOMETRY_ADAPTERS);
export const readObstacles = readerOf<ObstacleReading>(OBSTACLE_ADAPTERS);
export const readTransforms = readerOf<TransformReading>(TRANSFORM_ADAPTERS);

const readAny = readerOf<{ stamp: number }>({ ...COMMAND_ADAPTERS, ...ODOMETRY_ADAPTERS, ...OBSTACLE_ADAPTERS, ...TRANSFORM_ADAPTERS });

/** The stamp [s] that the supervisor will judge a message by. Undefined if there is none, it is zero, or the message cannot be read. */
export function stampOf(message: Serialized): number | undefined {
  try {
    return readAny(message).stamp || undefined;
  } catch (error) {
    if (error instanceof MessageError) return undefined;
    throw error;
  }
}
