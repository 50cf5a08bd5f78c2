/** What a report's page is given. It travels as JSON, so a value that is missing or not finite is null. */
export interface ReportData {
  readonly title: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly runs: readonly RunData[];
}

export interface RunData {
  readonly name: string;
  readonly figures: readonly Figure[];
  readonly parameters: readonly { readonly name: string; readonly value: string; readonly isDefault: boolean }[];
  readonly robot: { readonly radius: number; readonly vMin: number; readonly vMax: number; readonly omegaMax: number };
  readonly times: readonly number[];
  readonly series: Readonly<Record<Channel | 'paperH' | 'discrepancyBound', readonly (number | null)[]>>;
  /** Where the state was not `passing`. A thinned stretch has its gravest state. */
  readonly bands: readonly Band[];
  readonly trail: readonly TrailPoint[];
  readonly frames: readonly Frame[];
  /** Frames refer to these by index, so that what stands still is stored once. Each is x, y, radius [mm], over and over. */
  readonly backdrops: readonly (readonly number[])[];
  readonly closestAt: number | null;
  readonly interventionCount: number;
  readonly interventions: readonly Intervention[];
}

export type Channel =
  | 'clearance' | 'h' | 'hFlow' | 'slack' | 'slackBackup' | 'discrepancy'
  | 'v' | 'desiredV' | 'measuredV' | 'omega' | 'desiredOmega' | 'measuredOmega';

export type State = 'passing' | 'filtering' | 'blocked' | 'unguaranteed' | 'stopped';

/** One headline result, in words, for the terminal and the page alike. */
export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
  readonly tone: 'plain' | 'good' | 'warning' | 'bad';
}

/** A stretch of time [s] in which the filter did not simply pass the command. */
export interface Intervention {
  readonly start: number;
  readonly end: number;
  /** The gravest state in it, and the first reason given for that state. */
  readonly state: State;
  readonly reason: string;
  /** [m]; null with no obstacle. */
  readonly leastClearance: number | null;
  /** The largest changes to the command, [m/s] and [rad/s]. */
  readonly vChange: number;
  readonly omegaChange: number;
}

export type Band = readonly [start: number, end: number, state: State];

/** Time [s], x and y [mm]. */
export type TrailPoint = readonly [time: number, x: number, y: number];

/** One moment from above. Lengths are whole millimetres in the fixed frame. */
export interface Frame {
  readonly time: number;
  readonly pose: readonly [x: number, y: number, yaw: number] | null;
  /** [m/s] and [rad/s]. */
  readonly desired: readonly [v: number | null, omega: number | null];
  readonly sent: readonly [v: number | null, omega: number | null];
  readonly state: State;
  readonly reason: string;
  /** [m]. */
  readonly clearance: number | null;
  readonly backdrop: number;
  /** x, y, radius, vx, vy, over and over. */
  readonly movers: readonly number[];
  /** How many far obstacles were left out of the picture. */
  readonly omitted: number;
  /** x, y, over and over. */
  readonly backupPath: readonly number[];
  readonly legs: readonly { readonly joints: readonly number[]; readonly onGround: boolean }[];
}
