import { INPUT_TYPES } from '../messages/inputs.js';
import { PAUSED_AFTER } from './clock.js';
import type { Fault, FaultKind, Role } from './types.js';

/** Beyond this offset [s], one clock counts from 1970 and the other from the start of a simulation. */
const OTHER_EPOCH = 1e6;

const TIMEOUT_OF: Partial<Record<Role, string>> = { command: 'command_timeout', odometry: 'odom_timeout', obstacles: 'obstacle_timeout' };

const timeoutOf = ({ role }: Fault): string => (role && TIMEOUT_OF[role]) ?? 'its timeout';
const seconds = (offset = 0): string => `${Math.abs(offset).toFixed(Math.abs(offset) < 10 ? 2 : 0)} s`;
const otherEpoch = ({ offset = 0 }: Fault): boolean => Math.abs(offset) > OTHER_EPOCH;

const WORDS: Record<FaultKind, (fault: Fault) => string> = {
  no_clock: () => 'simulation time is zero; publish /clock, or set use_sim_time to false',
  clock_paused: () => `/clock has stood still for ${PAUSED_AFTER} s; resume the simulator or the bag, or set use_sim_time to false`,
  missing: ({ topic, role }) =>
    `nothing has arrived on ${topic}; start its publisher, or ${role === 'obstacles' ? 'correct obstacle_topics' : 'remap odom'}`,
  silent: (fault) => `nothing new on ${fault.topic} for ${fault.detail}; check its publisher, or raise ${timeoutOf(fault)}`,
  stale: (fault) => `${fault.topic} arrives ${seconds(fault.offset)} after its stamp; ${otherEpoch(fault)
    ? 'it looks like simulation time or a recording, so set use_sim_time to true'
    : `synchronise the clocks, check use_sim_time, or raise ${timeoutOf(fault)}`}`,
  future: (fault) => `${fault.topic} is stamped ${seconds(fault.offset)} in the future; ${otherEpoch(fault)
    ? 'give its publisher and this node the same use_sim_time'
    : 'synchronise the clocks, or check use_sim_time'}`,
  unsupported: ({ topic, detail, role = 'obstacles' }) => `${topic} is a ${detail}, which is not supported; publish one of ${INPUT_TYPES[role].join(', ')}`,
  unreadable: ({ topic, detail }) => `a message on ${topic} fits no known layout of its type: ${detail}; check the version of its package`,
  invalid: ({ topic, detail }) => `a message on ${topic} is invalid: ${detail}; mend its publisher`,
  too_large: ({ topic, detail }) => `a message on ${topic} is too large: ${detail}; crop or thin it at the source`,
  no_transform: ({ topic, frames }) =>
    `no transform from "${frames?.source}", the frame of ${topic}, to "${frames?.base}" or "${frames?.fixed}"; publish it on /tf or /tf_static`,
  late_transform: ({ topic, frames }) =>
    `no recent transform from "${frames?.source}" to "${frames?.fixed}" at the stamp of ${topic}; check the rate and the clock of /tf and the odometry`,
  odometry_jump: ({ topic }) => `the odometry jumped, so the obstacles on ${topic} may be misplaced; waiting for its next message`,
  blind: ({ topic, detail, cure }) => `${topic} is blind: ${detail}; ${cure}`,
  unperceived: ({ topic }) => `the messages on ${topic} are not worked through in time; thin them at the source, or raise obstacle_timeout`,
  filter: ({ detail }) => `the filter gave no safe command: ${detail}`,
};

export const FAULT_KINDS = Object.keys(WORDS) as readonly FaultKind[];

/** The fault and its cure, in one line. */
export const describeFault = (fault: Fault): string => WORDS[fault.kind](fault);
