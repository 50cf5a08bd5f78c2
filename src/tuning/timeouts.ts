import type { FilterParameters } from '../common/parameters/index.js';
import { greatest, isMoving, type Motion, quantile } from './motion.js';
import { type Advice, advice, roundUp } from './advice.js';

/** A timeout lets one message be lost and the next be late. */
const GAPS_TO_WAIT = 2.25;
/** The rarest gaps are faults, on which the robot should stop. */
const ORDINARY = 0.99;
/** [s] No longer timeout is proposed: the robot would walk a metre blind. */
const LONGEST_TIMEOUT = 1.5;

type Timeout = 'command_timeout' | 'odom_timeout' | 'obstacle_timeout';

const gapsIn = (times: readonly number[]): number[] =>
  times.filter(Number.isFinite).sort((a, b) => a - b).flatMap((time, i, sorted) => i > 0 ? [time - sorted[i - 1]] : []);

function timeoutFor(name: Timeout, what: string, gap: number, given: FilterParameters): Advice {
  const needed = roundUp(GAPS_TO_WAIT * gap, 0.05), seen = `${what} came up to ${gap.toFixed(2)} s apart`;
  // A recording shows gaps but not the latency that also counts toward a timeout, so none is shortened.
  if (needed <= given[name]) return advice([{ name, value: given[name], reason: `unchanged, since ${seen}` }]);
  if (needed <= LONGEST_TIMEOUT) return advice([{ name, value: needed, reason: `${seen}; this lets one be lost` }]);
  return advice(
    [{ name, value: given[name], reason: `unchanged, since ${seen}, too long to wait for` }],
    `The filter will stop the robot between messages, since ${seen}. Publish them at 5 Hz or more.`);
}

export function proposeTimeouts({ commands, odometry, obstacleTimes }: Motion, given: FilterParameters): Advice[] {
  // Silence after a zero command costs nothing.
  const commandGaps = commands.flatMap((command, i) => isMoving(command) && commands[i + 1] ? [commands[i + 1].time - command.time] : []);
  const obstacleGaps = Object.values(obstacleTimes).map(gapsIn).filter((gaps) => gaps.length > 0).map((gaps) => quantile(gaps, ORDINARY));
  return [
    timeoutFor('command_timeout', 'commands', quantile(commandGaps.filter(Number.isFinite), ORDINARY), given),
    timeoutFor('odom_timeout', 'odometry messages', quantile(gapsIn(odometry.map(({ time }) => time)), ORDINARY), given),
    ...obstacleGaps.length > 0 ? [timeoutFor('obstacle_timeout', 'obstacle messages', greatest(obstacleGaps), given)] : [],
  ];
}
