import { toRosTime } from '../messages/common.js';
import { readTransforms } from '../messages/inputs.js';
import { encode, type Serialized, wireText } from '../messages/wire/codec.js';
import { orUndefined } from './unusable.js';

export const ODOMETRY_TYPE = 'nav_msgs/msg/Odometry';

/** The link on `/tf` that moves the robot in the fixed frame. */
export interface PoseLink {
  readonly parent: string;
  readonly child: string;
}

/** The link as an odometry message with an empty twist, if `transforms` holds it. The replay then treats it like any other odometry. */
export function odometryIn(transforms: Serialized, { parent, child }: PoseLink): Serialized | undefined {
  const link = orUndefined(() => readTransforms(transforms))?.links.findLast((each) => each.parent === parent && each.child === child);
  return link && {
    type: ODOMETRY_TYPE,
    bytes: encode(ODOMETRY_TYPE, {
      header: { stamp: toRosTime(link.stamp), frame_id: wireText(parent) },
      child_frame_id: wireText(child),
      pose: { pose: { position: link.pose.translation, orientation: link.pose.rotation } },
    }),
  };
}
