import { INPUT_TYPES } from '../messages/inputs.js';
import { PAUSED_AFTER } from './clock.js';
import { OTHER_CLOCK } from './inputs/arrival.js';
import type { Fault, FaultKind, Role } from './types.js';

const OWN_CLOCK = 'if it counts from a sensor’s power-on, have the driver stamp with ROS time (an Ouster takes timestamp_mode '
  + 'TIME_FROM_ROS_TIME), or else synchronise the clocks';
const RESTAMP = '; for a clock that cannot be set, such as a Go2’s, set restamp to true';
const RESTAMPED = 'restamp has found its clock, so check its publisher and the network, or restart the node if that clock was set';

const TIMEOUT_OF: Partial<Record<Role, string>> = { command: 'command_timeout', odometry: 'odom_timeout', obstacles: 'obstacle_timeout' };

const timeoutOf = ({ role }: Fault): string => (role && TIMEOUT_OF[role]) ?? 'its timeout';
const seconds = (offset = 0): string => `${Math.abs(offset).toFixed(Math.abs(offset) < 10 ? 2 : 0)} s`;

const WORDS: Record<FaultKind, (fault: Fault) => string> = {
  no_clock: () => 'simulation time is zero; publish /clock, or set use_sim_time to false',
  clock_paused: () => `/clock has stood still for ${PAUSED_AFTER} s; resume the simulator or the bag, or set use_sim_time to false`,
  missing: ({ topic, role, cure }) => `nothing has arrived on ${topic}; ${cure ?? (role === 'obstacles'
    ? 'start its publisher, or correct obstacle_topics'
    : 'start its publisher, remap odom, or set pose_source to tf')}`,
  silent: (fault) => `nothing new on ${fault.topic} for ${fault.detail}; ${fault.cure ?? `check its publisher, or raise ${timeoutOf(fault)}`}`,
  stale: ({ topic, offset, cure }) => `${topic} arrives ${seconds(offset)} after its stamp; ${cure}`,
  future: ({ topic, offset, cure }) => `${topic} is stamped ${seconds(offset)} in the future; ${cure}`,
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
  frozen: ({ topic, role }) => `${topic} is frozen: ${role === 'odometry'
    ? 'its twist says that the robot walks, but its pose stays the same'
    : 'it repeats bit for bit while the robot moves'}; restart its driver`,
  unperceived: ({ topic }) => `the messages on ${topic} are not worked through in time; thin them at the source, or raise obstacle_timeout`,
  disobeys: ({ detail }) => `the robot does not follow its commands: ${detail}; mend the driver’s signs or base_frame, then call ~/reset`,
  latched: ({ detail }) => `stopped by ${detail}; call ~/reset to go on`,
  filter: ({ detail }) => `the filter gave no safe command: ${detail}`,
};

export const FAULT_KINDS = Object.keys(WORDS) as readonly FaultKind[];

/** The fault and its cure, in one line. */
export const describeFault = (fault: Fault): string => WORDS[fault.kind](fault);

export interface ClockFacts {
  readonly useSimTime: boolean;
  readonly restamp: boolean;
  /** Some sensor or the odometry keeps the node's time. */
  readonly othersAgree: boolean;
}

function clockCure(fault: Fault, { useSimTime, othersAgree }: ClockFacts): string {
  const late = fault.kind === 'stale', slight = Math.abs(fault.offset ?? 0) <= OTHER_CLOCK;
  const cure = useSimTime ? 'have its publisher take the time from /clock' : slight ? 'synchronise the clocks' : OWN_CLOCK;
  if (slight) return late ? `${cure}, or raise ${timeoutOf(fault)}` : cure;
  return late && !useSimTime && !othersAgree ? `for a simulator or a recording, set use_sim_time to true; ${cure}` : cure;
}

/** Gives a fault of a stamp the cure that fits what else is known. */
export function advised(fault: Fault, facts: ClockFacts): Fault {
  if (fault.offset === undefined) return fault;
  if (facts.restamp) return { ...fault, cure: RESTAMPED };
  return { ...fault, cure: clockCure(fault, facts) + (facts.useSimTime ? '' : RESTAMP) };
}
