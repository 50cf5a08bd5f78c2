import type { Declarations } from './declaration.js';

export const SENSING_PARAMETERS = {
  min_height: {
    type: 'double', unit: 'm', default: -0.15, min: -100, max: 100,
    description: 'Lower points are floor, so this sets the highest step. Measured from the origin of the robot’s frame: an A1’s trunk is 0.28 m up. For a frame on the ground, try 0.1.',
  },
  max_height: {
    type: 'double', unit: 'm', default: 1, min: -100, max: 100,
    description: 'The robot passes under higher points of a cloud. Measured like `min_height`.',
  },
  self_box: {
    type: 'double_array', unit: 'm', default: [0, 0, 0, 0], length: 4, min: -10, max: 10,
    description: '[x_min, x_max, y_min, y_max] in the robot’s frame. Points of a scan or cloud inside it are the robot’s own body, as are those inside `footprint`.',
  },
  max_slope: { type: 'double', unit: 'rad', default: 0.35, min: 0, max: 0.8, description: 'Steeper ground in a cloud is an obstacle.' },
  max_drop: { type: 'double', unit: 'm', default: 0.12, min: 0.02, max: 100, description: 'The edge of a deeper drop in a cloud is an obstacle.' },
  person_radius: {
    type: 'double', unit: 'm', default: 0.2, min: 0, max: 1,
    description: 'The least radius of the body above a pair of legs, or of anything small that moves, in a scan or cloud.',
  },
  use_tracking: { type: 'bool', default: true, description: 'Find what moves in scans and clouds. If false, everything in them stands.' },
  use_memory: { type: 'bool', default: true, description: 'Keep nearby obstacles that have left a sensor’s view, until it sees through their place.' },
  use_ground: {
    type: 'bool', default: true,
    description: 'Follow ramps and find drops in clouds. If false, the floor is whatever lies below `min_height`.',
  },
  trust_empty_scans: {
    type: 'bool', default: false,
    description: 'Take every scan, cloud or range with no return as open space. A covered or broken sensor then goes unnoticed.',
  },
} as const satisfies Declarations;
