import { significant } from '../../common/text.js';
import type { ControlState } from '../../messages/controls.js';
import type { Decision } from '../decide.js';

const joined = (...reasons: string[]): string => reasons.filter(Boolean).join('; ');

export const insideZone = (topic: string): string => `the robot is inside a keep-out zone of ${topic}, whose edge is open until it has left`;

/** Names the controls that bear on a decision in its state and reason. The command stays as it is. `slowed`: the speed limit binds. */
export function annotated(decision: Decision, controls: ControlState, slowed: boolean): Decision {
  const { speedLimit, speedLimitCause, quiet, insideZones } = controls;
  let { state, reason, result } = decision;
  if (state === 'stopped') return decision;
  if (quiet) return { ...decision, reason: joined(reason, 'nothing is sent, since none has come for quiet_after') };

  if (slowed) {
    reason = joined(reason, `slowed to ${significant(speedLimit)} m/s by ${speedLimitCause}`);
    if (state === 'passing') state = 'filtering';
  }
  if (insideZones.length > 0) {
    reason = joined(reason, ...insideZones.map(insideZone));
    result = { ...result, guaranteed: false };
    if (state === 'passing' || state === 'filtering') state = 'unguaranteed';
  }
  if (reason === decision.reason) return decision;
  if (state !== 'idle') result = { ...result, reason, state: state === 'bypassed' ? result.state : state };
  return { ...decision, state, reason, result };
}
