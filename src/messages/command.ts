import type { Command } from '../filter/types.js';
import { type RosHeader, type RosTwist, toSeconds } from './common.js';
import { MessageError } from './message-error.js';

export interface CommandReading {
  /** [s]. Zero if it has none. */
  readonly stamp: number;
  readonly command: Command;
}

function fromTwist({ linear, angular }: RosTwist, stamp: number): CommandReading {
  if (!Number.isFinite(linear.x) || !Number.isFinite(linear.y) || !Number.isFinite(angular.z)) {
    throw new MessageError('invalid', `linear.x is ${linear.x}, linear.y is ${linear.y} and angular.z is ${angular.z}`);
  }
  return { stamp, command: { v: linear.x, vy: linear.y, omega: angular.z } };
}

export const COMMAND_ADAPTERS = {
  'geometry_msgs/msg/Twist': (twist: RosTwist) => fromTwist(twist, 0),
  'geometry_msgs/msg/TwistStamped': ({ header, twist }: { header: RosHeader; twist: RosTwist }) => fromTwist(twist, toSeconds(header.stamp)),
};
