import type { Point, Pose, Velocity } from '../../filter/types.js';

/** A level force [N] in the fixed frame, on the trunk, from the time `at` [s]. */
export interface Push {
  readonly at: number;
  readonly duration: number;
  readonly fx: number;
  readonly fy: number;
}

/** The model, and where it starts. */
export type RobotSpec = Pose & (
  | { readonly model: 'ideal' }
  | { readonly model: 'lagging'; readonly lag: number; readonly delay: number; readonly rocking: number }
  | { readonly model: 'a1'; readonly pushes: readonly Push[] }
);

export type DriverSpec =
  | { readonly type: 'lane'; readonly v: number; readonly y: number; readonly gain_y: number; readonly gain_yaw: number }
  | { readonly type: 'waypoints'; readonly v: number; readonly points: readonly Point[]; readonly tolerance: number }
  | { readonly type: 'commands'; readonly commands: readonly (Velocity & { readonly at: number })[] };

/** A disc that starts at (x, y) with a constant velocity. A sway adds (vx, vy) cos(2πt / period) to that. */
export interface ObstacleSpec extends Point {
  readonly radius: number;
  readonly vx: number;
  readonly vy: number;
  readonly sway?: { readonly vx: number; readonly vy: number; readonly period: number };
}

/** Someone who walks through `points` at `speed` [m/s], from the time `at` [s]. */
export interface PersonSpec {
  readonly points: readonly Point[];
  readonly speed: number;
  readonly at: number;
  readonly radius: number;
}

/** [m] About its centre, with the length along its yaw. */
export interface RectangleSpec extends Pose {
  readonly length: number;
  readonly width: number;
}

export interface TracksSpec {
  /** Relative to the scene's file. */
  readonly file: string;
  /** [1/s] How fast the file's frame numbers go up. */
  readonly frame_rate: number;
  /** The frame at which the scene starts; the file's first if left out. */
  readonly start_frame?: number;
  readonly radius: number;
}

export interface TrackerSpec {
  /** [Hz] Every cycle if left out. */
  readonly rate?: number;
  /** Standard deviations on each axis, [m] and [m/s]. */
  readonly position_noise: number;
  readonly velocity_noise: number;
}

/** A sensor's place [m] and direction [rad] on the trunk. A positive pitch looks down. */
export interface Mount extends Pose {
  readonly z: number;
  readonly pitch: number;
}

export interface RangingSpec {
  /** [Hz] */
  readonly rate: number;
  /** [m] */
  readonly min_range: number;
  readonly max_range: number;
  /** [m] A standard deviation: a lidar's at any range, and a camera's at 1 m. */
  readonly noise: number;
  readonly mount: Mount;
}

/** `field_of_view` [rad] is from side to side, and `spread` [rad] from the lowest ring to the highest. */
export type LidarSpec = RangingSpec & Readonly<Record<'field_of_view' | 'beams', number>>;
export type CameraSpec = RangingSpec & Readonly<Record<'field_of_view' | 'columns' | 'rows', number>>;
export type ArcLidarSpec = RangingSpec & Readonly<Record<'points_per_arc' | 'arcs_per_second' | 'turns_per_second', number>>;
export type RingLidarSpec = RangingSpec & Readonly<Record<'rings' | 'columns' | 'spread', number>>;

/** Filter parameters by name. They are checked when a run's whole set is known. */
export type ParameterChanges = Readonly<Record<string, unknown>>;

/** A scene file, checked and with its defaults filled in. */
export interface Scene {
  readonly description?: string;
  /** [s] */
  readonly duration: number;
  readonly seed: number;
  readonly robot: RobotSpec;
  readonly driver: DriverSpec;
  readonly obstacles: readonly ObstacleSpec[];
  /** Each a line through its corners. */
  readonly walls: readonly (readonly Point[])[];
  /** [m] A box begins `bottom` above the ground. A ramp begins at `height`, and ends `rise` higher. */
  readonly boxes: readonly (RectangleSpec & { readonly height: number; readonly bottom: number })[];
  readonly ramps: readonly (RectangleSpec & { readonly height: number; readonly rise: number })[];
  /** A flight is a ramp that is cut into so many steps. */
  readonly stairs: readonly (Scene['ramps'][number] & { readonly steps: number })[];
  readonly drops: readonly (RectangleSpec & { readonly depth: number })[];
  readonly people: readonly PersonSpec[];
  readonly tracks?: TracksSpec;
  /** The robot has at least one of these five. */
  readonly tracker?: TrackerSpec;
  readonly lidar?: LidarSpec;
  readonly camera?: CameraSpec;
  readonly arc_lidar?: ArcLidarSpec;
  readonly ring_lidar?: RingLidarSpec;
  /** The node's filter, or one of the paper's two that only a simulator may run. */
  readonly controller: 'filter' | 'plain_cbf' | 'known_future';
  /** The name of a shipped one, or a path from the scene's file. `parameters` are laid over it. */
  readonly parameter_file?: string;
  readonly parameters: ParameterChanges;
  /** One more run for each, laid over the first. */
  readonly compare: readonly ParameterChanges[];
}
