import type { FilterParameters } from '../../common/parameters/index.js';
import { nameInLine } from '../../common/text.js';
import type { Obstacle, Pose } from '../../filter/types.js';
import { groundPose } from '../../messages/geometry.js';
import { isZoneType, readZone } from '../../messages/inputs.js';
import { MessageError } from '../../messages/message-error.js';
import type { ZoneReading } from '../../messages/obstacles/zones.js';
import { KeepOut } from '../../perception/zones/keep-out.js';
import type { Fault, Incoming } from '../types.js';
import { refusal, resolveStamp } from './arrival.js';
import type { FramesInput } from './frames-input.js';

export interface ZoneSurvey {
  /** The edges near the robot, in the fixed frame. Each has its topic for an identity. */
  readonly discs: readonly Obstacle[];
  /** The topics with a zone that the robot is inside. */
  readonly inside: readonly string[];
  readonly faults: readonly Fault[];
}

const NO_ZONES: ZoneSurvey = { discs: [], inside: [], faults: [] };

/** The shapes on those obstacle topics that hold keep-out zones. Each topic's pipeline judges its age, and refuses a bad message. */
export class ZonesInput {
  readonly #frames: FramesInput;
  readonly #topics = new Map<string, ZoneReading & { readonly keepOut: KeepOut }>();

  constructor(frames: FramesInput) {
    this.#frames = frames;
  }

  /** Takes a message of any obstacle type. */
  receive(message: Incoming, now: number): void {
    const { topic, type } = message;
    if (!isZoneType(type)) return void this.#topics.delete(topic);
    try {
      const zone = readZone(message), keepOut = this.#topics.get(topic)?.keepOut ?? new KeepOut(topic);
      this.#topics.set(topic, { ...zone, stamp: resolveStamp(zone.stamp, message, now), keepOut });
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
    }
  }

  survey(now: number, pose: Pose | undefined, parameters: FilterParameters): ZoneSurvey {
    if (!pose || this.#topics.size === 0) return NO_ZONES;
    const frames = this.#frames, discs: (readonly Obstacle[])[] = [], inside: string[] = [], faults: Fault[] = [];
    for (const [topic, { frame, stamp, shape, keepOut }] of this.#topics) {
      const origin = { role: 'obstacles', topic } as const, anchor = frames.anchor(frame || frames.odometry.fixedFrame);
      // A zone in a map moves in the fixed frame as the localisation is corrected. One that the robot drew stays where it was then.
      const fixedFromZone = anchor?.at(anchor.onRobot ? stamp : now, true);
      if (!fixedFromZone) {
        const names = { source: nameInLine(frame), fixed: nameInLine(frames.odometry.fixedFrame), base: nameInLine(frames.baseFrame) };
        faults.push({ kind: 'no_transform', ...origin, frames: names });
        continue;
      }
      try {
        const view = keepOut.view(shape, groundPose(fixedFromZone), pose, parameters);
        discs.push(view.discs);
        if (view.inside) inside.push(topic);
      } catch (error) {
        faults.push(refusal(error, origin));
      }
    }
    return { discs: ([] as Obstacle[]).concat(...discs), inside, faults };
  }
}
