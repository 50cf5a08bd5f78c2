import { toRosTime } from '../../messages/common.js';
import { encode, wireText } from '../../messages/wire/codec.js';
import { describeFault } from '../faults.js';
import type { Cycle, Level } from '../types.js';
import { detailsOf } from './status.js';

export const DIAGNOSTICS_TYPE = 'diagnostic_msgs/msg/DiagnosticArray';
export const HARDWARE_ID = 'issf_safety_filter';

const LEVEL_CODES: Record<Level, number> = { ok: 0, warn: 1, error: 2 };

export interface DiagnosticsContext {
  /** The node's name. */
  readonly name: string;
  /** [s] */
  readonly computeTime: number;
  /** From `wiringWarnings`. */
  readonly wiring: readonly string[];
}

export const diagnosticLevel = (cycle: Cycle, wiring: readonly string[]): Level => cycle.level === 'ok' && wiring.length > 0 ? 'warn' : cycle.level;

const rounded = (value: number): string => String(Number(value.toPrecision(6)));

export function encodeDiagnostics(cycle: Cycle, { name, computeTime, wiring }: DiagnosticsContext): Uint8Array {
  const { state, reason, result, desired, command, ages, controls } = cycle;
  const warnings = [...cycle.warnings, ...wiring];
  const numbers = {
    h: result.h, h_flow: result.hFlow, h_backup: result.hBackup, slack: result.slack, slack_backup: result.slackBackup,
    desired_v: desired.v, desired_omega: desired.omega, v: command.v, omega: command.omega, obstacle_count: cycle.obstacles.length,
    command_age: ages.command, odom_age: ages.odometry, obstacle_age: ages.obstacles, compute_time: computeTime,
    ...detailsOf(cycle),
  };
  const values = [
    ['state', state],
    ['reason', reason],
    ['guaranteed', String(result.guaranteed)],
    ...Object.entries(numbers).map(([key, value]) => [key, rounded(value)]),
    ['base_frame', cycle.baseFrame],
    ['stopped', String(controls.stopped)],
    ['stop_cause', controls.stopCause],
    ['speed_limit', rounded(controls.speedLimit)],
    ['speed_limit_cause', controls.speedLimitCause],
    ['bypass', String(controls.bypass)],
    ['bypass_cause', controls.bypassCause],
    ['quiet', String(controls.quiet)],
    ['inside_zones', controls.insideZones.join(' | ')],
    ['faults', cycle.faults.map(describeFault).join(' | ')],
    ['warnings', warnings.join(' | ')],
  ];
  return encode(DIAGNOSTICS_TYPE, {
    header: { stamp: toRosTime(cycle.time) },
    status: [{
      level: LEVEL_CODES[diagnosticLevel(cycle, wiring)],
      name: wireText(name),
      message: wireText([reason ? `${state}: ${reason}` : state, ...warnings].join(' | ')),
      hardware_id: HARDWARE_ID,
      values: values.map(([key, value]) => ({ key, value: wireText(value) })),
    }],
  });
}
