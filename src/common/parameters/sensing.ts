import type { Declarations } from './declaration.js';

export const SENSING_PARAMETERS = {
  min_height: {
    type: 'double', unit: 'm', default: -0.15, min: -100, max: 100,
    description: 'Lower points are floor. Measured from the origin of the robot’s frame: an A1’s trunk is 0.28 m up. For a frame on the ground, try 0.1.',
  },
  max_height: {
    type: 'double', unit: 'm', default: 1, min: -100, max: 100,
    description: 'The robot passes under higher points of a cloud. Measured like `min_height`.',
  },
  self_box: {
    type: 'double_array', unit: 'm', default: [0, 0, 0, 0], length: 4, min: -10, max: 10,
    description: '[x_min, x_max, y_min, y_max] in the robot’s frame. Points of a scan or cloud inside it are the robot’s own body, and are ignored.',
  },
} as const satisfies Declarations;
