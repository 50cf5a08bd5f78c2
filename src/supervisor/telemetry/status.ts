import type { Obstacle } from '../../filter/types.js';
import { toRosTime } from '../../messages/common.js';
import { encode, wireText } from '../../messages/wire/codec.js';
import type { Cycle } from '../types.js';

export const STATUS_TYPE = 'issf_safety_filter/msg/FilterStatus';
export const DETAILS_TYPE = 'issf_safety_filter/msg/FilterDetails';

const headerOf = ({ time, fixedFrame }: Cycle): object => ({ stamp: toRosTime(time), frame_id: wireText(fixedFrame) });

export const moves = ({ vx = 0, vy = 0 }: Obstacle): boolean => vx !== 0 || vy !== 0;

/** `computeTime` [s] is how long the cycle took. */
export function encodeStatus(cycle: Cycle, computeTime: number): Uint8Array {
  const { state, result, desired, command, ages, obstacles } = cycle;
  const limiting = result.limitingIndex < 0 ? undefined : obstacles[result.limitingIndex];
  return encode(STATUS_TYPE, {
    header: headerOf(cycle),
    state,
    fault: state === 'stopped' ? cycle.faults[0].kind : '',
    reason: wireText(cycle.reason),
    desired_v: desired.v,
    desired_omega: desired.omega,
    v: command.v,
    omega: command.omega,
    h: result.h,
    h_flow: result.hFlow,
    h_backup: result.hBackup,
    slack: result.slack,
    slack_backup: result.slackBackup,
    guaranteed: result.guaranteed,
    held_for: result.heldFor,
    obstacle_count: obstacles.length,
    limiting_topic: wireText(cycle.limitingTopic),
    limiting_id: wireText(String(limiting?.id ?? '')),
    limiting_position: { x: limiting?.x, y: limiting?.y },
    limiting_radius: limiting?.radius,
    command_age: ages.command,
    odom_age: ages.odometry,
    obstacle_age: ages.obstacles,
    compute_time: computeTime,
  });
}

/** The numbers of FilterDetails, which the diagnostics carry under the same names. */
export function detailsOf({ desired, command, response, obstacles }: Cycle): Record<string, number> {
  return {
    desired_vy: desired.vy,
    vy: command.vy,
    discrepancy: response.discrepancy,
    discrepancy_bound: response.bound,
    intrusion_bound: response.intrusion,
    response_gain: response.gain,
    response_time: response.responseTime,
    speed_share: response.share,
    moving_count: obstacles.filter(moves).length,
    remembered_count: obstacles.filter(({ remembered }) => remembered).length,
  };
}

export const encodeDetails = (cycle: Cycle): Uint8Array =>
  encode(DETAILS_TYPE, { header: headerOf(cycle), base_frame: wireText(cycle.baseFrame), ...detailsOf(cycle) });
