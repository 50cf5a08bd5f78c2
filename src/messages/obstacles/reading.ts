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

/** The returns of a scan or a cloud, read straight from the message's bytes. */
export interface Points {
  /** True for a scan, whose points lie in one plane and in order. */
  readonly planar: boolean;
  /** Visits the points that are obstacles, all finite, as x, y, z in turn. The visitor may write to a batch, and must not keep it. */
  readonly forEachBatch: (visit: (xyz: Float64Array) => void) => void;
}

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

export function readingInOneFrame(header: RosHeader, content: Pick<Sighting, 'bodies' | 'points'>): ObstacleReading {
  const stamp = toSeconds(header.stamp);
  return { stamp, sightings: [{ frame: frameName(header.frame_id), stamp, ...content }] };
}
