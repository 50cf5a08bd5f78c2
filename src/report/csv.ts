import { roundTo } from '../common/text.js';
import { type Cycle, stateOf } from './cycle.js';

export const CSV_HEADER = 'time,x,y,yaw,desired_v,desired_omega,v,omega,h,slack,state,'
  + 'guaranteed,slack_backup,h_flow,h_backup,clearance,measured_v,measured_omega,measured_lateral,discrepancy,reason,run,desired_vy,vy\n';

/** Keeps a row on one line, and keeps a spreadsheet from taking text for a formula. */
function textCell(text: string): string {
  const inert = text.replace(/\p{Cc}/gu, ' ').replace(/^(?=\s*[=+\-@])/, '\'');
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Numbers are written in full, so that they read back bit for bit. What is not known is left empty. */
export function csvRow({ sample, clearance, discrepancy }: Cycle, run: string): string {
  const { time, pose, desired, result, measured } = sample;
  return `${[
    roundTo(time, 9), pose?.x, pose?.y, pose?.yaw, desired.v, desired.omega, result.v, result.omega, result.h, result.slack,
    stateOf(sample), result.guaranteed, result.slackBackup, result.hFlow, result.hBackup, pose && clearance,
    measured?.v, measured?.omega, measured?.lateral, Number.isNaN(discrepancy) ? undefined : discrepancy,
    textCell(result.reason), textCell(run), desired.vy ?? 0, result.vy,
  ].join(',')}\n`;
}
