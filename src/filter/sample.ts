import type { Command, Obstacle, Point, Pose, StepResult } from './types.js';

/** An obstacle as the filter was given it. It moves if it has a velocity. */
export interface Perceived extends Obstacle {
  /** No sensor sees it now. */
  readonly remembered?: boolean;
  /** The edge of a drop or of a keep-out zone, or the body of a person or another mover. Undefined for all else. */
  readonly kind?: 'drop' | 'zone' | 'body' | undefined;
}

/** Something in a simulation that stands, from above: a line for a wall, and the corners of a box, a ramp or a drop. */
export interface Scenery {
  readonly kind: 'wall' | 'box' | 'ramp' | 'drop';
  readonly corners: readonly Point[];
}

/** One control cycle, as the simulator, a replay and the demo hand it to a report. */
export interface Sample {
  /** [s] since the run began. */
  readonly time: number;
  /** Undefined until odometry has arrived. */
  readonly pose: Pose | undefined;
  readonly desired: Command;
  readonly result: StepResult;
  /** The command was sent unchecked, under `bypass`. The result's state is then `unguaranteed`. */
  readonly bypassed?: boolean;
  /** In a simulation, the truth rather than what was sensed. Valid only until the next sample is asked for. */
  readonly obstacles: readonly (Perceived & { readonly isPerson?: boolean })[];
  /** In a simulation: what the filter was given, the rest of the truth, and the gap [m] between the true body and all of the truth. */
  readonly sensed?: readonly Perceived[];
  readonly scenery?: readonly Scenery[];
  readonly clearance?: number;
  /** The near edge of the space that no sensor has seen. */
  readonly unseen?: readonly Point[];
  /** Computed on demand, and likewise valid only until the next sample. */
  readonly backupPath: () => readonly Point[];
  /** The speeds that the robot really has, in its own frame; `lateral` [m/s] is to its left. */
  readonly measured?: Command & { readonly lateral: number };
  /** Hip, knee and foot of each leg from above, in the fixed frame. */
  readonly legs?: readonly { readonly joints: readonly Point[]; readonly onGround: boolean }[];
}
