/** What a report's page is given. It travels as JSON, so a value that is missing or not finite is null. */
export interface ReportData {
  readonly title: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly runs: readonly RunData[];
}

export interface RunData {
  readonly name: string;
  readonly verdict: Verdict;
  readonly figures: readonly Figure[];
  readonly parameters: readonly { readonly name: string; readonly value: string; readonly isDefault: boolean }[];
  /** [mm] in the robot's frame. Without corners, it is the disc of radius `reach`. */
  readonly outline: { readonly corners: readonly number[]; readonly reach: number };
  readonly limits: { readonly vMin: number; readonly vMax: number; readonly vyMax: number; readonly omegaMax: number };
  readonly times: readonly number[];
  readonly series: Readonly<Record<Channel | 'paperH' | 'discrepancyBound', readonly (number | null)[]>>;
  /** Where the state was not `passing`. A thinned stretch has its gravest state. */
  readonly bands: readonly Band[];
  readonly trail: readonly TrailPoint[];
  readonly frames: readonly Frame[];
  /** Frames refer to these by index, so that what does not change is stored once. */
  readonly layers: readonly (readonly number[])[];
  readonly closestAt: number | null;
  readonly interventionCount: number;
  readonly interventions: readonly Intervention[];
  /** Only a run that is shown as it was recorded has these. They take the place of the interventions. */
  readonly events?: readonly EventRow[];
}

/** Something that happened, and how things stood then, in words. What is not known is empty. */
export interface EventRow {
  readonly time: number;
  readonly clock: string;
  readonly text: string;
  readonly tone: Tone;
  readonly asked: string;
  readonly sent: string;
  readonly did: string;
  readonly gap: string;
}

export type Channel =
  | 'clearance' | 'h' | 'hFlow' | 'slack' | 'slackBackup' | 'discrepancy'
  | 'v' | 'desiredV' | 'measuredV' | 'vy' | 'desiredVy' | 'measuredVy' | 'omega' | 'desiredOmega' | 'measuredOmega';

/** Only a run that is shown as it was recorded has the last two. */
export type State = 'passing' | 'filtering' | 'blocked' | 'unguaranteed' | 'stopped' | 'bypassed' | 'idle' | 'unknown';

export type Tone = 'plain' | 'good' | 'warning' | 'bad';

/** The first line about a run, for the terminal and the page alike. */
export interface Verdict {
  readonly headline: string;
  readonly text: string;
  readonly tone: Tone;
}

/** One result, likewise. */
export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
  readonly tone: Tone;
  /** What it is, and what a good value looks like, unless that is empty. */
  readonly meaning: string;
  readonly good: string;
}

/** A stretch of time [s] in which the filter did not simply pass the command. */
export interface Intervention {
  readonly start: number;
  /** When its last cycle began. `duration` runs to that cycle's end. */
  readonly end: number;
  readonly duration: number;
  readonly timeWithoutGuarantee: number;
  /** The gravest state in it, and the first reason given for that state. */
  readonly state: State;
  readonly reason: string;
  /** [m]; null with no obstacle. */
  readonly leastClearance: number | null;
  /** The largest changes to the command, [m/s] and [rad/s]. */
  readonly vChange: number;
  readonly vyChange: number;
  readonly omegaChange: number;
}

export type Band = readonly [start: number, end: number, state: State];

/** Time [s], x and y [mm]. */
export type TrailPoint = readonly [time: number, x: number, y: number];

/**
 * A part of the picture, as a flat list of millimetres. Lines repeat a count and that many x, y. Discs repeat x, y and radius,
 * and `moving` ones add vx and vy. Only a simulation has the first six, which are the truth. The rest is what the filter was given.
 */
export type Layer = 'ramp' | 'drop' | 'box' | 'wall' | 'object' | 'walker' | 'unseen' | 'remembered' | 'standing' | 'moving';

/** [m/s] forward and to the left, and [rad/s]. */
export type Speeds = readonly [v: number | null, vy: number | null, omega: number | null];

/** One moment from above. Lengths are whole millimetres in the fixed frame. */
export interface Frame {
  readonly time: number;
  readonly pose: readonly [x: number, y: number, yaw: number] | null;
  readonly desired: Speeds;
  readonly sent: Speeds;
  readonly state: State;
  readonly reason: string;
  /** [m]. */
  readonly clearance: number | null;
  /** An empty layer is left out. */
  readonly layers: Readonly<Partial<Record<Layer, number>>>;
  /** How many far obstacles were left out of the picture. */
  readonly omitted: number;
  /** x, y, over and over. */
  readonly backupPath: readonly number[];
  readonly legs: readonly { readonly joints: readonly number[]; readonly onGround: boolean }[];
}
