import type { ObstacleTable } from './obstacle-table.js';
import type { Command, Point, StepInput, StepResult } from './types.js';

export type Decision = Pick<StepResult, 'hFlow' | 'hBackup' | 'slack' | 'slackBackup' | 'limitingIndex'> & Command;

/** One way of turning a checked input into a safe command. A new kind implements this, and is listed in `safety-filter.ts`. */
export interface Backup {
  /** `table` holds the input's obstacles. Throws, with the cause and the cure, when it cannot vouch for any command. */
  decide(input: StepInput, table: ObstacleTable): Decision;
  /** The flow behind the last decision, in the fixed frame. */
  path(input: StepInput): Point[];
  /** The robot was told to stop, in place of the last decision. */
  interrupt?(): void;
}
