import { frameName, framePose, type RosHeader, toSeconds } from './common.js';
import type { Transform } from './geometry.js';

export interface TransformReading {
  /** The newest of its links' [s]. */
  readonly stamp: number;
  readonly links: readonly { readonly stamp: number; readonly parent: string; readonly child: string; readonly pose: Transform }[];
}

interface TfMessage {
  readonly transforms: readonly { readonly header: RosHeader; readonly child_frame_id: string; readonly transform: Transform }[];
}

/** As in tf2, a broken link is left out. If obstacles need it, that shows as a missing or late transform. */
function fromTfMessage({ transforms }: TfMessage): TransformReading {
  const links = transforms.flatMap(({ header, child_frame_id, transform }) => {
    const parent = frameName(header.frame_id), child = frameName(child_frame_id);
    const pose = framePose(transform.translation, transform.rotation);
    return pose && parent && child && parent !== child ? [{ stamp: toSeconds(header.stamp), parent, child, pose }] : [];
  });
  return { stamp: links.reduce((newest, link) => Math.max(newest, link.stamp), 0), links };
}

export const TRANSFORM_ADAPTERS = { 'tf2_msgs/msg/TFMessage': fromTfMessage };
