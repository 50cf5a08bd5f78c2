import type { ObstacleTable } from './obstacle-table.js';
import type { Command, Point, StepInput, StepResult, Velocity } from './types.js';

export interface Decision extends Pick<StepResult, 'hFlow' | 'hBackup' | 'slack' | 'slackBackup' | 'limitingIndex'>, Command {
  /** What would have been sent with nothing in the way. By default the desired command, within the limits. */
  readonly unhindered?: Velocity;
  /** The speed [m/s] that the poses show, where it is known. */
  readonly achieved?: number;
}

/** One way of turning a checked input into a safe command. A new kind implements this, and is listed in `safety-filter.ts`. */
export interface Backup {
  /** `table` holds the input's obstacles. Throws, with the cause and the cure, when it cannot vouch for any command. */
  decide(input: StepInput, table: ObstacleTable): Decision;
  /** The path behind the last decision, in the fixed frame. */
  path(input: StepInput): Point[];
  /** The robot was sent this in place of the last decision, at `time` [s] or else at once. */
  override?(sent: Velocity, time?: number): void;
}
