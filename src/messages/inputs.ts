import { nameInLine } from '../common/text.js';
import { COMMAND_ADAPTERS, type CommandReading } from './command.js';
import { BUTTON_ADAPTERS, CONTROLS_TYPE, SPEED_LIMIT_ADAPTERS, type SpeedLimitReading } from './controls.js';
import { MessageError } from './message-error.js';
import { OBSTACLE_ADAPTERS } from './obstacles/adapters.js';
import type { ObstacleReading } from './obstacles/reading.js';
import { ZONE_ADAPTERS, type ZoneReading } from './obstacles/zones.js';
import { ODOMETRY_ADAPTERS, type OdometryReading } from './odometry.js';
import { TRANSFORM_ADAPTERS, type TransformReading } from './transforms.js';
import { decodeWith, type Serialized } from './wire/codec.js';
import { shortTypeName } from './wire/definitions.js';

type Adapters<Reading> = Readonly<Record<string, (decoded: never) => Reading>>;

/** `controls` is what another node published of its controls: one in a recording, or one that has died. */
export type Role = 'command' | 'odometry' | 'obstacles' | 'tf' | 'tf_static' | 'stop' | 'speed_limit' | 'controls';

/** The types that each input takes. */
export const INPUT_TYPES: Readonly<Record<Role, readonly string[]>> = {
  command: Object.keys(COMMAND_ADAPTERS),
  odometry: Object.keys(ODOMETRY_ADAPTERS),
  obstacles: Object.keys(OBSTACLE_ADAPTERS),
  tf: Object.keys(TRANSFORM_ADAPTERS),
  tf_static: Object.keys(TRANSFORM_ADAPTERS),
  stop: Object.keys(BUTTON_ADAPTERS),
  speed_limit: Object.keys(SPEED_LIMIT_ADAPTERS),
  controls: [CONTROLS_TYPE],
};

const ZONE_TYPES = new Set(Object.keys(ZONE_ADAPTERS).flatMap((type) => [type, shortTypeName(type)]));

/** An obstacle type that holds keep-out zones. */
export const isZoneType = (type: string): boolean => ZONE_TYPES.has(type);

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
export const readZone = readerOf<ZoneReading>(ZONE_ADAPTERS);
export const readButton = readerOf<boolean>(BUTTON_ADAPTERS);
export const readSpeedLimit = readerOf<SpeedLimitReading>(SPEED_LIMIT_ADAPTERS);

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
