import type { Point } from '../../filter/types.js';

/** One of the small discs [m] that cover a zone's edge. */
export interface EdgeDisc extends Point {
  readonly radius: number;
}

/** The part of a topic's zones that is near the robot, in their own frame. */
export interface Patch {
  readonly edge: readonly EdgeDisc[];
  readonly contains: (point: Point) => boolean;
  /** The edge without that of each connected zone that holds one of `points`, which may be discs of `edge`. */
  readonly edgeWithout: (points: readonly Point[]) => readonly EdgeDisc[];
}
