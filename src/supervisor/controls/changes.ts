import { significant } from '../../common/text.js';
import type { ControlState } from '../../messages/controls.js';

export interface ControlChange {
  readonly control: 'stop' | 'speed_limit' | 'bypass' | 'quiet' | 'zone';
  readonly level: 'info' | 'warn';
  readonly text: string;
}

/** What differs between two states of the controls, each in one line with its cause. */
export function controlChanges(before: ControlState, after: ControlState): ControlChange[] {
  const { stopped, stopCause, speedLimit, speedLimitCause, bypass, bypassCause, quiet, insideZones } = after;
  const changes: ControlChange[] = [];
  function note(control: ControlChange['control'], level: ControlChange['level'], text: string): void {
    changes.push({ control, level, text });
  }

  if (stopped && !before.stopped) note('stop', 'warn', `stopped by ${stopCause}, until a reset`);
  if (!stopped && before.stopped) note('stop', 'info', `the stop was ended by ${stopCause}`);
  if (speedLimit !== before.speedLimit) {
    const what = speedLimit === Infinity ? 'lifted' : `set to ${significant(speedLimit)} m/s`;
    note('speed_limit', 'info', `the speed limit was ${what} by ${speedLimitCause}`);
  }
  if (bypass && !before.bypass) note('bypass', 'warn', `bypass was turned on by ${bypassCause}`);
  if (!bypass && before.bypass) note('bypass', 'info', `bypass was turned off by ${bypassCause}`);
  if (quiet && !before.quiet) note('quiet', 'info', 'nothing is sent, since no command has come for quiet_after');
  if (!quiet && before.quiet) note('quiet', 'info', 'sending again');
  for (const topic of insideZones) if (!before.insideZones.includes(topic)) note('zone', 'warn', `inside a keep-out zone of ${topic}`);
  for (const topic of before.insideZones) if (!insideZones.includes(topic)) note('zone', 'info', `out of the keep-out zones of ${topic}`);
  return changes;
}
