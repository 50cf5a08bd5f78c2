import type { FilterParameters } from '../common/parameters/index.js';
import { STOP } from '../filter/limits.js';
import type { Velocity } from '../filter/types.js';
import { fromFractions, meanVelocity } from '../filter/velocities.js';
import { OUTPUT_TYPES } from '../messages/outputs.js';
import { encode } from '../messages/wire/codec.js';
import type { BodyOdometry, BodyState } from './body-odometry.js';
import { isDriverType, readRecordedCommand } from './commands.js';
import type { Recorded } from './inputs.js';
import { isCreeping } from './key-presses.js';
import { orUndefined } from './unusable.js';

// Commands for the supervisor, where a recording has none that the node would take.

/** What stands for the command topic in a bag that has none. */
export const MEASURED_SPEEDS = 'the measured speeds';
/** [s] Speeds are measured over at least this long. */
const MEASURING_SPAN = 0.09;
/** [m/s] or [rad/s] Odometry that moves faster has jumped. */
const FASTEST = 10;

function asTwist({ v, vy, omega }: Velocity, topic: string, received: number): Recorded {
  const type = OUTPUT_TYPES.twist;
  return { role: 'command', topic, type, bytes: encode(type, { linear: { x: v, y: vy }, angular: { z: omega } }), received };
}

/** The message, with a Unitree driver's command turned into a Twist. Undefined for one of those that holds no usable command. */
export function forSupervisor(message: Recorded, parameters: FilterParameters): Recorded | undefined {
  if (!isDriverType(message.type)) return message;
  const reading = orUndefined(() => readRecordedCommand(message));
  if (!reading) return undefined;
  const { command, outputType } = reading;
  return asTwist(outputType === 'twist_normalized' ? fromFractions(command, parameters) : command, message.topic, message.received);
}

/** Asks for what the robot did. The poses tell that more surely than a twist, which may be empty or in another frame. */
export class MeasuredCommands {
  #last: { readonly state: BodyState; readonly now: number } | undefined;

  constructor(private readonly odometry: BodyOdometry) {}

  /** The command that follows an odometry message at `now` [s], if one is due. */
  after(message: Recorded, now: number): Recorded | undefined {
    const last = this.#last;
    if (last && now - last.now < MEASURING_SPAN) return undefined;
    const state = orUndefined(() => this.odometry.read(message));
    if (!state) return undefined;
    this.#last = { state, now };
    const stamped = state.stamp - (last?.state.stamp ?? 0);
    const speeds = last && state.hasPosition ? meanVelocity(last.state, state, stamped > 0 ? stamped : now - last.now) : state;
    if (Math.hypot(speeds.v, speeds.vy, speeds.omega) > FASTEST) return undefined;
    return asTwist(isCreeping(speeds) ? STOP : speeds, MEASURED_SPEEDS, message.received);
  }
}
