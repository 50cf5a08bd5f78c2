import type { FilterParameters } from '../common/parameters/index.js';
import type { SafetyFilter } from '../filter/safety-filter.js';
import type { Perceived, Sample } from '../filter/sample.js';
import type { FilterState, Point, Pose, StepResult, Velocity } from '../filter/types.js';
import type { ControlState } from '../messages/controls.js';
import type { Role } from '../messages/inputs.js';
import type { MessageProblem } from '../messages/message-error.js';
import type { Serialized } from '../messages/wire/codec.js';
import type { SensorHost } from './pipeline/sensor-host.js';

export type { Role };

/** A message for the supervisor, which may keep `bytes`: do not write to them afterwards. */
export interface Incoming extends Serialized {
  readonly role: Role;
  /** For obstacles, one of `Topics.obstacles`, and for a stop, one of `Topics.stops`. */
  readonly topic: string;
  /** Its publisher is transient-local. */
  readonly latched?: boolean;
  /** How far the sender's clock is assumed to run ahead [s]. It is taken off every stamp but a zero one. */
  readonly clockOffset?: number;
}

/** The inputs' names, as a user should see them. */
export interface Topics {
  readonly command: string;
  readonly odometry: string;
  readonly obstacles: readonly string[];
  /** Those of `obstacles` that hold for ever. By default `latched_topics`. */
  readonly latched?: readonly string[];
  /** The stop buttons. By default `stop_topics`. */
  readonly stops?: readonly string[];
}

export interface SupervisorOptions {
  /** By default `cmd_vel`, `odom` and `obstacle_topics`. */
  readonly topics?: Topics;
  /** For recordings only: a command stays in force until the next, through timeouts and faults. */
  readonly holdCommands?: boolean;
  /** For recordings only: sets `open_loop`, whatever the parameters say. */
  readonly openLoop?: boolean;
  /** Where scans, clouds and ranges are perceived. By default at once, on the caller's thread. */
  readonly host?: SensorHost;
  /** @internal For the simulator's variants of the filter. */
  readonly createFilter?: (parameters: FilterParameters) => SafetyFilter;
}

export type FaultKind =
  | 'no_clock' | 'clock_paused'
  | 'missing' | 'silent' | 'stale' | 'future'
  | MessageProblem
  | 'no_transform' | 'late_transform' | 'odometry_jump'
  | 'blind' | 'frozen' | 'unperceived' | 'disobeys'
  | 'latched' | 'filter';

/** A reason to stop. `describeFault` words it. */
export interface Fault {
  readonly kind: FaultKind;
  /** Undefined for the operator's stop, and for a fault of the clock or of the filter. */
  readonly role?: Role;
  readonly topic?: string;
  /** `stale`, `future`: the stamp minus the time of arrival [s], after any `clockOffset`. */
  readonly offset?: number;
  /** `no_transform`, `late_transform`: the message's frame, the odometry's and the robot's. */
  readonly frames?: { readonly source: string; readonly fixed: string; readonly base: string };
  /** What was found, in words. */
  readonly detail?: string;
  /** What to do, where that depends on more than the kind. */
  readonly cure?: string;
}

/** The filter's states, `idle` (no command is in force, so zero is sent) and `bypassed`. */
export type NodeState = FilterState | 'idle' | 'bypassed';

export type Level = 'ok' | 'warn' | 'error';

/** How the robot answers its commands, as measured from its poses. A figure that is not known yet is NaN. */
export interface Response {
  /** How far its motion is from what the filter expects [m/s]: now, and at most in the last few seconds. */
  readonly discrepancy: number;
  readonly bound: number;
  /** B/(4σγ) [m], with B = `bound`². */
  readonly intrusion: number;
  /** Its speed over the speed sent, and its delay plus lag [s], on the axis whose gain is farthest from 1. */
  readonly gain: number;
  readonly responseTime: number;
  /** The least share of a checked command that is sent: below 1 for a robot that is too fast. */
  readonly share: number;
}

/** One decision. Nothing in it changes afterwards. */
export interface Cycle {
  /** ROS time [s]. */
  readonly time: number;
  /** What to send, unless `controls.quiet`: inside the limits, or zero. */
  readonly command: Velocity;
  /** The command in force, or zero. */
  readonly desired: Velocity;
  readonly state: NodeState;
  /** Why, in words. Empty while `passing`. */
  readonly reason: string;
  readonly level: Level;
  readonly controls: ControlState;
  /** Everything that is wrong. While `stopped`, the first is the reason. */
  readonly faults: readonly Fault[];
  /** Things to mend that do not stop the robot. */
  readonly warnings: readonly string[];
  /** Always with `command`, and with h whenever there is a pose. Its state is `passing` for `idle`, and `unguaranteed` for `bypassed`. */
  readonly result: StepResult;
  /** [s]. Infinity before the first message. For obstacles, the oldest topic's. */
  readonly ages: { readonly command: number; readonly odometry: number; readonly obstacles: number };
  readonly fixedFrame: string;
  readonly baseFrame: string;
  /** The last good one, carried forward to `time` while it is fresh. */
  readonly pose: Pose | undefined;
  /** The speeds that the odometry reports, if they are numbers. */
  readonly measured: Sample['measured'];
  readonly response: Response;
  /** The last good ones of every topic, in the fixed frame at `time`. */
  readonly obstacles: readonly Perceived[];
  /** Points on the near edge of the space that no sensor has seen. */
  readonly unseen: readonly Point[];
  /** The topic of `obstacles[result.limitingIndex]`, or empty. */
  readonly limitingTopic: string;
}
