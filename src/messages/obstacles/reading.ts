import { frameName, type RosHeader, toSeconds } from '../common.js';
import type { Vector } from '../geometry.js';

/** A box, a segment or a point, grown by `radius`: `center` plus or minus each of up to three `halfAxes` [m]. */
export interface Shape {
  readonly center: Vector;
  readonly halfAxes: readonly Vector[];
  readonly radius: number;
}

/** One object, on the axes of its sighting's frame. */
export interface Body {
  /** Undefined or empty if the sender gives none. */
  readonly id: number | string | undefined;
  readonly position: Vector;
  /** Over the ground. Undefined if the sender gives none: then it is estimated. */
  readonly velocity?: Vector;
  readonly acceleration?: Vector;
  /** Empty if the sender gives no size. */
  readonly shapes: readonly Shape[];
}

/** Evenly spaced beams about the z axis of their frame: a scan, or the arc on which a ranger's echo may lie. */
export interface Beams {
  readonly kind: 'scan' | 'ranger';
  /** [rad] */
  readonly firstAngle: number;
  readonly angleStep: number;
  /** The sensor measures from `least` to `most` [m]. */
  readonly least: number;
  readonly most: number;
  /** [m]. Infinity where nothing is in range, NaN where there is no measurement, and `least` for something too near. */
  readonly ranges: Float64Array;
  /** Some beam says in so many words that nothing is in range, which zero and NaN do not. */
  readonly saysClear: boolean;
  /** From the first beam to the last [s]. Zero if they were taken at once. */
  readonly duration: number;
}

/** Some of a cloud's points as they were sent, with those that are no return. */
export interface Batch {
  /** Every `stride` values, a point's x, y and z, its time [s after the stamp], and its number in the cloud. */
  readonly values: Float64Array;
  readonly stride: number;
  readonly count: number;
}

/** Of each `step` points in a row, one is taken: a return if there is any. `phase`, from 0 to 1, varies the choice. */
export interface Thinning {
  readonly step: number;
  readonly phase: number;
}

/** The next in a series from 0 to 1 that never falls into a pattern, so that thinning by it misses no ring, row or column of a sensor. */
export const nextPhase = (phase: number): number => phase + (phase < 0.381966 ? 0.618034 : -0.381966);

/** Points that are read straight from the message's bytes. */
export interface Cloud {
  readonly kind: 'cloud';
  /** With those that are no return. */
  readonly size: number;
  /** The points in a row of its picture. The same as `size` if it is no picture. */
  readonly width: number;
  /** Its frame is a camera's, with z forward. */
  readonly optical: boolean;
  /** About when the first and the last point were taken [s after the stamp]. Undefined if the points have no times. */
  readonly span: readonly [number, number] | undefined;
  /** A batch must not be kept. */
  readonly forEachBatch: (visit: (batch: Batch) => void, thinning?: Thinning) => void;
}

export type Points = Beams | Cloud;

/** No sensor takes longer over one message [s]. A longer time is in the wrong unit or on another clock, and is not used. */
export const LONGEST_SWEEP = 0.5;

/** What was seen in one frame at one time. */
export interface Sighting {
  readonly frame: string;
  /** [s]. Zero if it has none. */
  readonly stamp: number;
  readonly bodies: readonly Body[];
  readonly points?: Points;
  /** A marker stays until it is replaced or deleted, or for `lifetime` [s]. One that `followsFrame` moves with its frame. */
  readonly marker?: { readonly namespace: string; readonly key: string; readonly lifetime: number; readonly followsFrame: boolean };
}

/** One obstacle message. */
export interface ObstacleReading {
  /** The newest of its sightings' [s]. Zero if it has none. */
  readonly stamp: number;
  readonly sightings: readonly Sighting[];
  /** Whether a sighting from an earlier message still holds. Only markers add to what came before. */
  readonly keeps?: (earlier: Sighting) => boolean;
}

type Content = Pick<Sighting, 'bodies' | 'points'>;

const NO_BODIES: readonly Body[] = [];

export function readingInOneFrame(header: RosHeader, { bodies = NO_BODIES, points }: Partial<Content>): ObstacleReading {
  // One literal inside another is built by a slow path.
  const stamp = toSeconds(header.stamp), sighting = { frame: frameName(header.frame_id), stamp, bodies, points }, sightings = [sighting];
  return { stamp, sightings };
}
