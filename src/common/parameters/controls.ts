import type { Declarations } from './declaration.js';

export const CONTROL_PARAMETERS = {
  stop_topics: {
    type: 'string_array', default: [], minLength: 0, maxLength: 32, readOnly: true,
    description: 'Topics of std_msgs/Bool, on which true stops the robot until `~/reset`. Each must be heard once before the robot walks.',
  },
  stop_timeout: {
    type: 'double', unit: 's', default: 0, min: 0, max: 60,
    description: 'A longer silence on one of `stop_topics` counts as true. 0 allows any.',
  },
  state_file: {
    type: 'string', default: '', readOnly: true,
    description: 'Where a stop and the speed limit are kept for a node that is started again. The launch files set it. Empty: nowhere.',
  },
  bypass: {
    type: 'bool', default: false,
    description: 'Ignore obstacles and odometry, for docking. A stop, the speed limits and `command_timeout` still hold, and the level is WARN.',
  },
  bypass_speed: { type: 'double', unit: 'm/s', default: 0, min: 0, max: 10, description: 'Greatest speed under `bypass`. 0 adds no limit.' },
  bypass_timeout: { type: 'double', unit: 's', default: 0, min: 0, max: 3600, description: 'After this long, `bypass` turns itself off. 0: never.' },
  quiet_after: {
    type: 'double', unit: 's', default: 0, min: 0, max: 3600,
    description: 'After this long with no command, having sent zeros, the node sends nothing, so that the robot’s remote works. 0: never.',
  },
  black_box_folder: {
    type: 'string', default: '', readOnly: true,
    description: 'Where the black box saves the seconds round an incident. Empty: off.',
  },
} as const satisfies Declarations;
