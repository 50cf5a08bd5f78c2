import type { FilterParameters } from '../../common/parameters/index.js';
import type { Marks } from './marks.js';
import type { Placement } from './placement.js';
import type { View } from './view.js';

/** What one message shows. From here on, scans and clouds are treated alike. */
export interface Sight {
  readonly view: View;
  /** The obstacles, in the order of their rays. */
  readonly marks: Marks;
  /** The beams or cells that returned from anything but the robot. */
  readonly returns: number;
  /** A thing of no more returns than this may be dust. */
  readonly speck: number;
  /** False for a ranger, whose marks only say where its echo may have come from. */
  readonly showsShapes: boolean;
  /** The sensor normally sees the floor, so that it never has an empty view. */
  readonly seesFloor: boolean;
  /** How far ahead of the robot's origin [m] a thing that blocks the way must be, for all of it to be in view. */
  readonly nearestInView: number;
}

/** Reads one kind of message, and learns the habits of its sensor. */
export interface Reader<Message> {
  /** Fills `marks`, which is empty. */
  read(message: Message, placement: Placement, parameters: FilterParameters, marks: Marks): Sight;
}
