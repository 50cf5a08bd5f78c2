import { compose, type Transform } from '../../messages/geometry.js';
import type { History } from '../../perception/frames/history.js';
import { FrameTree, moves, type Route, transformAlong } from '../../perception/frames/tree.js';
import { readTransforms } from '../../messages/inputs.js';
import type { Fault, Incoming } from '../types.js';
import { refusal, resolveStamp } from './arrival.js';
import type { OdometryInput } from './odometry-input.js';

/** A sensor's message often comes just before the transform for its stamp. Motion is carried on this far [s] to meet it. */
const MOST_EXTRAPOLATION = 0.1;
/** A refused tf message stops the robot for this long [s]. The next good one does not clear it, as it may be another sender's. */
const REFUSAL_LASTS = 1;

/** How a frame is tied to the fixed frame. */
export interface Anchor {
  /** The frame travels with the robot, as a sensor's does. */
  readonly onRobot: boolean;
  /** fixedFromFrame, or undefined if a link has no sample near that time. With `lenient`, such a link's latest sample serves. */
  readonly at: (time: number, lenient: boolean) => Transform | undefined;
}

function sample(history: History, time: number, lenient: boolean): Transform | undefined {
  return history.at(time, MOST_EXTRAPOLATION) ?? (lenient ? history.latest?.transform : undefined);
}

/** Where any frame is, from `/tf`, `/tf_static` and the odometry. */
export class FramesInput {
  readonly #tree = new FrameTree();
  #refusal: Fault | undefined;
  #refusedAt = -Infinity;

  constructor(readonly odometry: OdometryInput) {}

  receive(message: Incoming, now: number): void {
    try {
      for (const { parent, child, pose, stamp } of readTransforms(message).links) {
        if (message.role === 'tf_static') this.#tree.setStatic(parent, child, pose);
        else this.#tree.setMoving(parent, child, pose, resolveStamp(stamp, message, now));
      }
    } catch (error) {
      this.#refusal = refusal(error, { role: message.role, topic: message.topic });
      this.#refusedAt = now;
    }
  }

  /** Puts the tree that holds `frame` at the robot's origin, unless the two are joined already. */
  assume(frame: string): void {
    if (!this.anchor(frame)) this.#tree.graft(frame, this.odometry.baseFrame);
  }

  fault(now: number): Fault | undefined {
    return now - this.#refusedAt <= REFUSAL_LASTS ? this.#refusal : undefined;
  }

  /** Undefined if nothing joins the frame to the robot or to the fixed frame. */
  anchor(frame: string): Anchor | undefined {
    const { fixedFrame, baseFrame } = this.odometry;
    const toFixed = this.#tree.route(frame, fixedFrame), toBase = this.#tree.route(frame, baseFrame);
    const along = (route: Route): Anchor['at'] => (time, lenient) => transformAlong(route, (history) => sample(history, time, lenient));
    if (toFixed && toFixed.fromSource.length <= (toBase?.fromSource.length ?? Infinity)) return { onRobot: false, at: along(toFixed) };
    if (!toBase) return undefined;

    // The robot's own pose comes from the odometry and never from tf, which may be missing or be another estimator's.
    return {
      onRobot: toFixed !== undefined || !toBase.fromTarget.some(moves),
      at: (time, lenient) => {
        const fixedFromBase = this.robotAt(time, lenient), baseFromFrame = along(toBase)(time, lenient);
        return fixedFromBase && baseFromFrame && compose(fixedFromBase, baseFromFrame);
      },
    };
  }

  robotAt(time: number, lenient: boolean): Transform | undefined {
    return sample(this.odometry.history, time, lenient);
  }
}
