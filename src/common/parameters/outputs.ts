import type { Declarations } from './declaration.js';

export const OUTPUT_PARAMETERS = {
  rate: { type: 'double', unit: 'Hz', default: 50, min: 5, max: 1000, description: 'Least output rate. Each command is also answered at once.' },
  output_type: {
    type: 'string', default: 'twist', choices: ['twist', 'twist_stamped', 'twist_normalized', 'high_cmd', 'go2_sport'], readOnly: true,
    description: 'The message on `cmd_vel_safe`.',
  },
  full_scale_forward: {
    type: 'double', unit: 'm/s', default: 1, min: 0.01, max: 10,
    description: 'The speed that `twist_normalized` sends as 1. It also caps `v_max`.',
  },
  full_scale_reverse: {
    type: 'double', unit: 'm/s', default: 0.7, min: 0.01, max: 10,
    description: 'The backward speed that `twist_normalized` sends as −1. It also caps `v_min`.',
  },
  full_scale_sideways: {
    type: 'double', unit: 'm/s', default: 0.4, min: 0.01, max: 10,
    description: 'The sideways speed that `twist_normalized` sends as 1. It also caps `vy_max`.',
  },
  full_scale_yaw: {
    type: 'double', unit: 'rad/s', default: 2.094, min: 0.01, max: 10,
    description: 'The yaw rate that `twist_normalized` sends as 1. It also caps `omega_max`.',
  },
} as const satisfies Declarations;
