import type { Command, Obstacle, Point, Pose, StepResult } from './types.js';

/** One control cycle, as the simulator, a replay and the demo hand it to a report. */
export interface Sample {
  /** [s] since the run began. */
  readonly time: number;
  /** Undefined until odometry has arrived. */
  readonly pose: Pose | undefined;
  readonly desired: Command;
  readonly result: StepResult;
  /** In a simulation, the truth rather than what was sensed. Valid only until the next sample is asked for. */
  readonly obstacles: readonly Obstacle[];
  /** Computed on demand, and likewise valid only until the next sample. */
  readonly backupPath: () => readonly Point[];
  /** The speeds that the robot really has, in its own frame; `lateral` [m/s] is to its left. */
  readonly measured?: Command & { readonly lateral: number };
  /** Hip, knee and foot of each leg from above, in the fixed frame. */
  readonly legs?: readonly { readonly joints: readonly Point[]; readonly onGround: boolean }[];
}
