import type { ObstacleTable } from './obstacle-table.js';
import type { FilterParameters } from '../common/parameters/index.js';
import type { Box } from './qp/rows.js';
import type { Point, StepInput, StepResult } from './types.js';

export type Decision = Pick<StepResult, 'v' | 'omega' | 'hFlow' | 'hBackup' | 'slack' | 'slackBackup' | 'limitingIndex'>;

/** One way of turning a checked input into a safe command. A new kind implements this, and is listed in `safety-filter.ts`. */
export interface Backup {
  /** `table` holds the input's obstacles. Throws, with the cause and the cure, when it cannot vouch for any command. */
  decide(input: StepInput, table: ObstacleTable): Decision;
  /** The flow behind the last decision, in the fixed frame. */
  path(input: StepInput): Point[];
  /** The robot was told to stop, in place of the last decision. */
  interrupt?(): void;
}

export function limitsOf({ v_min, v_max, omega_max }: FilterParameters): Box {
  return { vMin: v_min, vMax: v_max, omegaMax: omega_max };
}
