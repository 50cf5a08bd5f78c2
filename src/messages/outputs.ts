import type { FilterParameters } from '../common/parameters/index.js';
import type { Command } from '../filter/types.js';
import { toRosTime } from './common.js';
import { encode, wireText } from './wire/codec.js';

type OutputParameters = Pick<FilterParameters, 'output_type' | 'full_scale_forward' | 'full_scale_reverse' | 'full_scale_yaw'>;

interface Stamp {
  /** [s] */
  readonly time: number;
  /** The robot's frame. */
  readonly frame: string;
}

export const OUTPUT_TYPES = {
  twist: 'geometry_msgs/msg/Twist',
  twist_stamped: 'geometry_msgs/msg/TwistStamped',
  twist_normalized: 'geometry_msgs/msg/Twist',
  high_cmd: 'ros2_unitree_legged_msgs/msg/HighCmd',
} as const satisfies Record<FilterParameters['output_type'], string>;

// Unitree's SDK 3.3. Other modes lie down, go limp or do a backflip, so the mode is never taken from an input.
const HIGH_LEVEL = 0;
const MODE_STAND = 1;
const MODE_WALK = 2;
const GAIT_TROT = 1;

const twist = (v: number, omega: number): object => ({ linear: { x: v }, angular: { z: omega } });
const fraction = (value: number, fullScale: number): number => Math.max(-1, Math.min(1, value / fullScale));

function toMessage({ v, omega }: Command, parameters: OutputParameters, { time, frame }: Stamp): object {
  switch (parameters.output_type) {
    case 'twist': return twist(v, omega);
    case 'twist_stamped': return { header: { stamp: toRosTime(time), frame_id: wireText(frame) }, twist: twist(v, omega) };
    case 'twist_normalized': {
      const { full_scale_forward, full_scale_reverse, full_scale_yaw } = parameters;
      return twist(fraction(v, v < 0 ? full_scale_reverse : full_scale_forward), fraction(omega, full_scale_yaw));
    }
    case 'high_cmd': {
      const mode = v === 0 && omega === 0 ? MODE_STAND : MODE_WALK;
      return { level_flag: HIGH_LEVEL, mode, gait_type: GAIT_TROT, velocity: [v, 0], yaw_speed: omega };
    }
  }
}

/** The command as CDR bytes of `OUTPUT_TYPES[output_type]`. */
export function encodeCommand(command: Command, parameters: OutputParameters, stamp: Stamp): Uint8Array {
  return encode(OUTPUT_TYPES[parameters.output_type], toMessage(command, parameters, stamp));
}

/** The speed limits, narrowed to what the output can express. The filter must not count on an escape that the driver would clip. */
export function expressibleLimits(parameters: FilterParameters): Pick<FilterParameters, 'v_min' | 'v_max' | 'omega_max'> {
  const { v_min, v_max, omega_max, full_scale_forward, full_scale_reverse, full_scale_yaw } = parameters;
  if (parameters.output_type !== 'twist_normalized') return { v_min, v_max, omega_max };
  const narrow = (v: number): number => Math.max(-full_scale_reverse, Math.min(full_scale_forward, v));
  return { v_min: narrow(v_min), v_max: narrow(v_max), omega_max: Math.min(omega_max, full_scale_yaw) };
}
