import type { Declarations } from './declaration.js';

export const INPUT_PARAMETERS = {
  obstacle_topics: {
    type: 'string_array', default: ['obstacles'], minLength: 1, maxLength: 32, readOnly: true,
    description: 'Topics to take obstacles from, each of any supported type. Every one is required.',
  },
  latched_topics: {
    type: 'string_array', default: [], minLength: 0, maxLength: 32, readOnly: true,
    description: 'Those of `obstacle_topics` that are sent once and hold for ever, such as keep-out zones.',
  },
  command_timeout: { type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60, description: 'An older command gives zero.' },
  odom_timeout: { type: 'double', unit: 's', default: 0.3, min: 0.01, max: 60, description: 'Older odometry stops the robot.' },
  obstacle_timeout: {
    type: 'double', unit: 's', default: 0.5, min: 0.01, max: 60,
    description: 'An obstacle topic whose latest message is older stops the robot.',
  },
  restamp: {
    type: 'bool', default: false, readOnly: true,
    description: 'The robot’s stamps come from another clock, so its offset is estimated from arrivals.',
  },
  pose_source: {
    type: 'string', default: 'odom', choices: ['odom', 'tf'], readOnly: true,
    description: 'With `tf`, the pose is that of `base_frame` in `odom_frame` on `/tf`, and the topic `odom` is not used.',
  },
  odom_frame: {
    type: 'string', default: 'odom', readOnly: true,
    description: 'The fixed frame, where the odometry names none, as in a HighState.',
  },
  base_frame: {
    type: 'string', default: 'base_link', readOnly: true,
    description: 'The frame of the robot’s body. If tf does not join it to the odometry’s child frame, that frame is taken for the body.',
  },
  open_loop: {
    type: 'bool', default: false,
    description: 'The robot does not get the output, as when a bag is played, so its motion is not held against the commands.',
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
