import type { Declarations } from './declaration.js';

export const INPUT_PARAMETERS = {
  obstacle_topics: {
    type: 'string_array', default: ['obstacles'], minLength: 1, maxLength: 32, readOnly: true,
    description: 'Topics to take obstacles from, each of any supported type. Every one is required.',
  },
  command_timeout: { type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60, description: 'An older command counts as zero.' },
  odom_timeout: { type: 'double', unit: 's', default: 0.3, min: 0.01, max: 60, description: 'Older odometry stops the robot.' },
  obstacle_timeout: {
    type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60,
    description: 'An obstacle topic whose latest message is older stops the robot.',
  },
} as const satisfies Declarations;
