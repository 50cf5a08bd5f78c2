/** A position [m] in the fixed frame. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Position [m] and heading [rad, counter-clockwise from x] in the fixed frame. */
export interface Pose extends Point {
  readonly yaw: number;
}

/** Speeds [m/s] forward and to the left, and the yaw rate [rad/s]. A sideways speed that is left out is zero. */
export interface Command {
  readonly v: number;
  readonly vy?: number;
  readonly omega: number;
}

export type Velocity = Required<Command>;

/** A disc [m] in the fixed frame, with its velocity [m/s] and acceleration [m/s²] over the ground. Motion left out is zero. */
export interface Obstacle extends Point {
  readonly radius: number;
  readonly id?: number | string;
  readonly vx?: number;
  readonly vy?: number;
  readonly ax?: number;
  readonly ay?: number;
}

export interface StepInput {
  /** [s], from any origin. */
  readonly time: number;
  readonly pose: Pose;
  readonly desired: Command;
  /** Where they are at `time`. */
  readonly obstacles: readonly Obstacle[];
  /**
   * Points at most 0.2 m apart on the near edge of space that no sensor has seen. The driver may cross it, but the filter adds no motion
   * that does. Left out, all space counts as seen.
   */
  readonly unseen?: readonly Point[];
  /** How far [m] the robot may walk forward before something ahead leaves its sensor's view. It slows at the rate γ to stay within that. */
  readonly roomAhead?: number;
  /** No faster walk [m/s] is sent, in any direction, whether the driver or the filter asks for it. */
  readonly speedLimit?: number;
}

/**
 * - `passing`: the command is safe, and was at most clamped to the limits.
 * - `filtering`: the command was changed, to keep clear.
 * - `unguaranteed`: slack is in use, or the backup touches an obstacle. The command does the least harm.
 * - `blocked`: the robot has been held against its command for `blocked_after` seconds, with or without the guarantee.
 * - `stopped`: an input cannot be trusted, and the command is zero.
 */
export type FilterState = 'passing' | 'filtering' | 'blocked' | 'unguaranteed' | 'stopped';

export interface StepResult extends Velocity {
  readonly state: FilterState;
  /** Why, in words. Empty while `passing`. */
  readonly reason: string;
  /** True when no slack is in use and neither the robot nor its backup touches an obstacle. False while `stopped`. */
  readonly guaranteed: boolean;
  /** The paper's h for the nearest obstacle, now [m]. Infinity with no obstacle, or none that could be measured. */
  readonly h: number;
  /** The least h̄ along the backup flow [m]. Infinity with nothing in reach. */
  readonly hFlow: number;
  /** h̄_b, the backup set's barrier at the end of the flow: [m/s] for `turn_away`, [m] for `maneuvers`. */
  readonly hBackup: number;
  /** The largest violation of a row along the flow [m/s]. Above zero, there is no guarantee. */
  readonly slack: number;
  /** The same for the rows of the backup set. */
  readonly slackBackup: number;
  /** The index in `obstacles` of the one that limits the command most, or −1. */
  readonly limitingIndex: number;
  /** How long the robot has been held against its command [s]. */
  readonly heldFor: number;
}
