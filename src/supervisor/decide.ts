import { nearestBarrier } from '../filter/barrier.js';
import { intoLimits, isAllowed, isStop, type Limits, limitsOf, STOP, wantedOf } from '../filter/limits.js';
import type { SafetyFilter } from '../filter/safety-filter.js';
import type { Command, FilterState, Pose, StepResult, Velocity } from '../filter/types.js';
import type { Surroundings } from '../perception/fusion.js';
import { describeFault } from './faults.js';
import type { Fault, NodeState } from './types.js';

/** The inputs of one cycle. */
export interface Situation {
  readonly time: number;
  readonly pose: Pose | undefined;
  readonly surroundings: Surroundings;
  /** Undefined if no command is in force. */
  readonly desired: Command | undefined;
  readonly faults: readonly Fault[];
  readonly commandTopic: string;
  /** What to multiply the filter's command by, for a robot that is faster than it is told. */
  readonly shares: Velocity;
  /** On the speed over the ground [m/s]. Infinity with none. */
  readonly speedLimit: number;
}

export interface Decision {
  readonly state: NodeState;
  readonly reason: string;
  readonly result: StepResult;
  readonly faults: readonly Fault[];
}

/** The filter's state that stands for each of the node's own. */
const RESULT_STATE = { stopped: 'stopped', idle: 'passing', bypassed: 'unguaranteed' } as const satisfies Record<string, FilterState>;

/** [m/s] */
const ROUNDING = 1e-9;

function slowed(result: StepResult, shares: Velocity, limits: Limits): StepResult {
  const command = { v: result.v * shares.v, vy: result.vy * shares.vy, omega: result.omega * shares.omega };
  if (command.v === result.v && command.vy === result.vy && command.omega === result.omega) return result;
  const why = result.state === 'passing' && { state: 'filtering', reason: 'sending less, since the robot is faster than it is told' } as const;
  return { ...result, ...intoLimits(command, limits), ...why };
}

/** A bypass uses no sensor, so only the operator's controls, the command and the clock that times it out can stop it. */
const stopsBypass = ({ role }: Fault): boolean => role === undefined || role === 'command' || role === 'stop' || role === 'speed_limit';

/** Stops, idles, bypasses or filters, in that order of precedence. */
export function decide(situation: Situation, filter: SafetyFilter): Decision {
  const { time, pose, surroundings, desired, faults, commandTopic, shares, speedLimit } = situation;
  const { parameters } = filter, limits = limitsOf(parameters), { obstacles, unseen, roomAhead } = surroundings;

  function override(state: keyof typeof RESULT_STATE, reason: string, { v, vy, omega }: Velocity, found = faults): Decision {
    filter.reset({ time, command: { v, vy, omega } });
    const h = pose ? nearestBarrier(pose, obstacles, parameters) : Infinity;
    const result: StepResult = {
      v, vy, omega, state: RESULT_STATE[state], reason: state === 'idle' ? '' : reason, guaranteed: false, h,
      hFlow: Infinity, hBackup: Infinity, slack: 0, slackBackup: 0, limitingIndex: -1, heldFor: 0,
    };
    return { state, reason, result, faults: found };
  }
  const stop = (fault: Fault): Decision => override('stopped', describeFault(fault), STOP, [fault, ...faults.filter((other) => other !== fault)]);

  const fault = parameters.bypass ? faults.find(stopsBypass) : faults.at(0);
  if (fault) return stop(fault);
  if (!desired) {
    // The filter is asked only whether standing is safe. It is not obeyed, since some backups move on a zero command.
    const standing = pose && !parameters.bypass ? filter.step({ time, pose, desired: STOP, obstacles, unseen, roomAhead }) : undefined;
    const idle = override('idle', `waiting for a command on ${commandTopic}`, STOP);
    return { ...idle, result: { ...idle.result, guaranteed: standing !== undefined && standing.guaranteed && isStop(standing) } };
  }
  if (parameters.bypass) {
    const most = Math.min(speedLimit, parameters.bypass_speed || Infinity);
    return override('bypassed', 'bypass is on, so obstacles are ignored', wantedOf(desired, limits, most));
  }
  if (!pose) return stop({ kind: 'filter', detail: 'there is no pose' });

  const result = filter.step({ time, pose, desired, obstacles, unseen, roomAhead, speedLimit });
  if (result.state === 'stopped') return stop({ kind: 'filter', detail: result.reason });
  const tooFast = Math.hypot(result.v, result.vy) > speedLimit + ROUNDING;
  if (tooFast || !isAllowed(result, limits)) return stop({ kind: 'filter', detail: `(${result.v}, ${result.vy}, ${result.omega}) is outside the limits` });
  const sent = slowed(result, shares, limits);
  return { state: sent.state, reason: sent.reason, result: sent, faults };
}
