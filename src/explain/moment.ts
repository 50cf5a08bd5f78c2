import type { Pose, Velocity } from '../filter/types.js';
import type { Picture } from './picture.js';
import type { Status } from './status.js';

/** What the bag says of one instant. What it does not say is undefined. */
export interface Moment {
  /** [s] on the recorder's clock. */
  readonly time: number;
  readonly status?: Status;
  readonly asked?: Velocity;
  readonly sent?: Velocity;
  /** From the odometry. */
  readonly measured?: Velocity;
  readonly pose?: Pose;
  /** It is decoded when it is asked for. */
  readonly picture: () => Picture | undefined;
}

/** [m] to the nearest obstacle, as the filter judged it. Infinity with none, and NaN if that is not known. */
export const gapOf = ({ status }: Moment): number => status?.barrier.h ?? NaN;
