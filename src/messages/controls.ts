import { nameInLine } from '../common/text.js';
import { toRosTime } from './common.js';
import { MessageError } from './message-error.js';
import { decodeWith, encode, type Serialized, wireText } from './wire/codec.js';

export const CONTROLS_TYPE = 'issf_safety_filter/msg/FilterControls';

/** The operator's controls. A cause says who or what last changed its control, and is empty until something has. */
export interface ControlState {
  /** Until a reset. */
  readonly stopped: boolean;
  readonly stopCause: string;
  /** [m/s]. Infinity with no limit. */
  readonly speedLimit: number;
  readonly speedLimitCause: string;
  readonly bypass: boolean;
  readonly bypassCause: string;
  /** Nothing is to be sent to the robot. */
  readonly quiet: boolean;
  /** The topics of the keep-out zones that the robot is inside. */
  readonly insideZones: readonly string[];
}

export const NO_CONTROLS: ControlState = {
  stopped: false, stopCause: '', speedLimit: Infinity, speedLimitCause: '', bypass: false, bypassCause: '', quiet: false, insideZones: [],
};

interface FilterControls {
  readonly stopped: boolean;
  readonly stop_cause: string;
  readonly speed_limit: number;
  readonly speed_limit_cause: string;
  readonly bypass: boolean;
  readonly bypass_cause: string;
  readonly quiet: boolean;
  readonly inside_zones: readonly string[];
}

/** `time` [s] is the stamp. */
export function encodeControls(state: ControlState, time: number): Uint8Array {
  return encode(CONTROLS_TYPE, {
    header: { stamp: toRosTime(time) },
    stopped: state.stopped,
    stop_cause: wireText(state.stopCause),
    speed_limit: state.speedLimit,
    speed_limit_cause: wireText(state.speedLimitCause),
    bypass: state.bypass,
    bypass_cause: wireText(state.bypassCause),
    quiet: state.quiet,
    inside_zones: state.insideZones.map(wireText),
  });
}

function fromFilterControls(controls: FilterControls): ControlState {
  if (!(controls.speed_limit > 0)) throw new MessageError('invalid', `speed_limit is ${controls.speed_limit}`);
  return {
    stopped: controls.stopped,
    stopCause: nameInLine(controls.stop_cause),
    speedLimit: controls.speed_limit,
    speedLimitCause: nameInLine(controls.speed_limit_cause),
    bypass: controls.bypass,
    bypassCause: nameInLine(controls.bypass_cause),
    quiet: controls.quiet,
    insideZones: controls.inside_zones.map(nameInLine),
  };
}

/** Throws a MessageError for a message that cannot be used. */
export const readControls = (message: Serialized): ControlState => decodeWith(message, fromFilterControls);

export const BUTTON_ADAPTERS = { 'std_msgs/msg/Bool': ({ data }: { data: boolean }) => data };

export interface SpeedLimitReading {
  /** [m/s], or per cent of `v_max`. Infinity with no limit. */
  readonly limit: number;
  readonly percentage: boolean;
}

function fromSpeedLimit({ percentage, speed_limit }: { percentage: boolean; speed_limit: number }): SpeedLimitReading {
  if (typeof speed_limit !== 'number' || !(speed_limit >= 0)) throw new MessageError('invalid', `speed_limit is ${speed_limit}`);
  // Nav2 lifts a limit with zero.
  return { limit: speed_limit || Infinity, percentage };
}

export const SPEED_LIMIT_ADAPTERS = { 'nav2_msgs/msg/SpeedLimit': fromSpeedLimit };
