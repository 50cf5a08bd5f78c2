import type { FilterParameters } from '../common/parameters/index.js';
import { clamp, isStop } from '../filter/limits.js';
import type { Command } from '../filter/types.js';
import { toRosTime } from './common.js';
import { encode, wireText } from './wire/codec.js';

type OutputParameters = Pick<FilterParameters, 'output_type' | 'full_scale_forward' | 'full_scale_reverse' | 'full_scale_sideways' | 'full_scale_yaw'>;

export interface Stamp {
  /** [s] */
  readonly time: number;
  /** The robot's frame. */
  readonly frame: string;
  /** The command before this one was zero. */
  readonly standing?: boolean;
}

export const OUTPUT_TYPES = {
  twist: 'geometry_msgs/msg/Twist',
  twist_stamped: 'geometry_msgs/msg/TwistStamped',
  twist_normalized: 'geometry_msgs/msg/Twist',
  high_cmd: 'ros2_unitree_legged_msgs/msg/HighCmd',
  go2_sport: 'unitree_api/msg/Request',
} as const satisfies Record<FilterParameters['output_type'], string>;

// Unitree's SDK 3.3. Other modes lie down, go limp or do a backflip, so the mode is never taken from an input.
const HIGH_LEVEL = 0;
const MODE_STAND = 1;
const MODE_WALK = 2;
const GAIT_TROT = 1;

// The Go2's sport interface. Its other requests include going limp and flips, so these two are all that is ever sent.
export const GO2_STOP_MOVE = 1003n;
export const GO2_MOVE = 1008n;

const twist = (v: number, vy: number, omega: number): object => ({ linear: { x: v, y: vy }, angular: { z: omega } });
const fraction = (value: number, fullScale: number): number => clamp(value / fullScale, -1, 1);
const sportRequest = (api_id: bigint, parameter = ''): object => ({ header: { identity: { api_id } }, parameter });

function toMessage(command: Command, parameters: OutputParameters, { time, frame, standing }: Stamp): object {
  const { v, vy = 0, omega } = command;
  switch (parameters.output_type) {
    case 'twist': return twist(v, vy, omega);
    case 'twist_stamped': return { header: { stamp: toRosTime(time), frame_id: wireText(frame) }, twist: twist(v, vy, omega) };
    case 'twist_normalized': {
      const { full_scale_forward, full_scale_reverse, full_scale_sideways, full_scale_yaw } = parameters;
      const ahead = fraction(v, v < 0 ? full_scale_reverse : full_scale_forward);
      return twist(ahead, fraction(vy, full_scale_sideways), fraction(omega, full_scale_yaw));
    }
    case 'high_cmd':
      return {
        level_flag: HIGH_LEVEL, mode: isStop(command) ? MODE_STAND : MODE_WALK, gait_type: GAIT_TROT, velocity: [v, vy], yaw_speed: omega,
      };
    case 'go2_sport':
      // StopMove also resets the gait's settings, so it is sent once, and zero Moves follow.
      if (isStop(command) && !standing) return sportRequest(GO2_STOP_MOVE);
      return sportRequest(GO2_MOVE, JSON.stringify({ x: v, y: vy, z: omega }));
  }
}

/** The command as CDR bytes of `OUTPUT_TYPES[output_type]`. */
export function encodeCommand(command: Command, parameters: OutputParameters, stamp: Stamp): Uint8Array {
  return encode(OUTPUT_TYPES[parameters.output_type], toMessage(command, parameters, stamp));
}

/** The speed limits, narrowed to what the output can express. The filter must not count on an escape that the driver would clip. */
export function expressibleLimits(parameters: FilterParameters): Pick<FilterParameters, 'v_min' | 'v_max' | 'vy_max' | 'omega_max'> {
  const { v_min, v_max, vy_max, omega_max, full_scale_forward, full_scale_reverse, full_scale_sideways, full_scale_yaw } = parameters;
  if (parameters.output_type !== 'twist_normalized') return { v_min, v_max, vy_max, omega_max };
  const narrow = (v: number): number => clamp(v, -full_scale_reverse, full_scale_forward);
  return {
    v_min: narrow(v_min),
    v_max: narrow(v_max),
    vy_max: Math.min(vy_max, full_scale_sideways),
    omega_max: Math.min(omega_max, full_scale_yaw),
  };
}
