import type { Declarations } from './declaration.js';

export const INPUT_PARAMETERS = {
  obstacle_topics: {
    type: 'string_array', default: ['obstacles'], minLength: 1, maxLength: 32, readOnly: true,
    description: 'Topics to take obstacles from, each of any supported type. Every one is required.',
  },
  command_timeout: { type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60, description: 'An older command gives zero.' },
  odom_timeout: { type: 'double', unit: 's', default: 0.3, min: 0.01, max: 60, description: 'Older odometry stops the robot.' },
  obstacle_timeout: {
    type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60,
    description: 'An obstacle topic whose latest message is older stops the robot.',
  },
  odom_frame: {
    type: 'string', default: 'odom', readOnly: true,
    description: 'The fixed frame, where the odometry names none, as in a HighState.',
  },
  base_frame: {
    type: 'string', default: 'base_link', readOnly: true,
    description: 'The robot’s frame, where the odometry names none, as in a HighState.',
  },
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
  default_obstacle_radius: {
    type: 'double', unit: 'm', default: 0.3, min: 0, max: 10,
    description: 'The radius of an obstacle whose message gives no size, such as a person in people_msgs.',
  },
  track_memory: {
    type: 'double', unit: 's', default: 0.5, min: 0, max: 10,
    description: 'How long an obstacle with an identity is kept after its tracker drops it.',
  },
} as const satisfies Declarations;
