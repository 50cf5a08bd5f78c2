import type { FilterParameters } from '../../common/parameters/index.js';
import type { Pose } from '../../filter/types.js';
import { compose, groundPose, IDENTITY, invert, rotate, type Transform } from '../../messages/geometry.js';
import type { History } from '../../perception/frames/history.js';
import { FrameTree, isWorldName, latestAlong, linksOf, ridesOnRobot, type Route, transformAlong } from '../../perception/frames/tree.js';
import { readTransforms } from '../../messages/inputs.js';
import type { OdometryReading, Speeds } from '../../messages/odometry.js';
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
  /**
   * fixedFromFrame, or undefined if a link has no sample near that time. With `lenient`, such a link's latest sample serves. A caller
   * who has the robot's pose at that time may pass it.
   */
  readonly at: (time: number, lenient: boolean, fixedFromBase?: Transform) => Transform | undefined;
}

/** What follows from the shape of the tree and from the odometry's frames, kept until one of them changes. */
interface Ties {
  readonly revision: number;
  readonly fixedFrame: string;
  readonly childFrame: string;
  /** Gives childFromBase, where those frames differ. */
  readonly mount: Anchor['at'] | undefined;
  readonly anchors: Map<string, Anchor>;
}

function sample(history: History, time: number, lenient: boolean): Transform | undefined {
  return history.at(time, MOST_EXTRAPOLATION) ?? (lenient ? history.latest?.transform : undefined);
}

/** The transform along a route, at any time. One that never moves is worked out once. */
function along(route: Route): Anchor['at'] {
  const constant = transformAlong(route, () => undefined);
  return (time, lenient) => constant ?? transformAlong(route, (history) => sample(history, time, lenient));
}

/** Where the robot's body and any other frame is, from `/tf`, `/tf_static` and the odometry. */
export class FramesInput {
  readonly #tree = new FrameTree();
  readonly #named: Pick<OdometryReading, 'fixedFrame' | 'baseFrame'>;
  #ties: Ties | undefined;
  #tfPoseAt = Infinity;
  #refusal: Fault | undefined;
  #refusedAt = -Infinity;

  constructor(readonly odometry: OdometryInput, { odom_frame, base_frame }: FilterParameters) {
    this.#named = { fixedFrame: odom_frame, baseFrame: base_frame };
  }

  /** The frame that is taken for the body: `base_frame` if tf joins it to the odometry's child frame, or else that frame. */
  get baseFrame(): string {
    return this.#currentTies().mount ? this.#named.baseFrame : this.odometry.childFrame;
  }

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
    if (!this.anchor(frame)) this.#tree.graft(frame, this.baseFrame);
  }

  fault(now: number): Fault | undefined {
    return now - this.#refusedAt <= REFUSAL_LASTS ? this.#refusal : undefined;
  }

  /** Undefined if nothing joins the frame to the robot or to the fixed frame. */
  anchor(frame: string): Anchor | undefined {
    const { anchors } = this.#currentTies();
    let anchor = anchors.get(frame);
    if (!anchor && (anchor = this.#findAnchor(frame))) anchors.set(frame, anchor);
    return anchor;
  }

  /** fixedFromBase */
  robotAt(time: number, lenient: boolean): Transform | undefined {
    const fixedFromChild = sample(this.odometry.history, time, lenient);
    return fixedFromChild && this.#toBase(fixedFromChild, time);
  }

  /** The body's last good pose, carried forward while it is fresh. */
  pose(now: number, timeout: number): Pose | undefined {
    const fixedFromChild = this.odometry.carried(now, timeout);
    return fixedFromChild && groundPose(this.#toBase(fixedFromChild, now));
  }

  /** The speeds that the odometry reports, as the body has them. */
  speeds(now: number): Speeds | undefined {
    const { speeds } = this.odometry, childFromBase = this.childFromBase(now);
    if (!speeds || childFromBase === IDENTITY) return speeds;
    const { v, lateral, omega } = speeds, { x, y } = childFromBase.translation, { rotation } = invert(childFromBase);
    const linear = rotate(rotation, { x: v - omega * y, y: lateral + omega * x, z: 0 });
    return { v: linear.x, lateral: linear.y, omega: rotate(rotation, { x: 0, y: 0, z: omega }).z };
  }

  childFromBase(time: number): Transform {
    return this.#currentTies().mount?.(time, true) ?? IDENTITY;
  }

  /** The pose that tf gives the body, if it has a new one. A static transform is none, since it would never grow old. */
  newPose(): OdometryReading | undefined {
    const route = this.#tree.route(this.#named.baseFrame, this.#named.fixedFrame), stamp = route ? latestAlong(route) : Infinity;
    if (!route || stamp === Infinity || stamp === this.#tfPoseAt) return undefined;
    this.#tfPoseAt = stamp;
    const fixedFromBase = transformAlong(route, (history) => history.at(stamp, 0));
    return fixedFromBase && { ...this.#named, stamp, fixedFromBase, speeds: undefined };
  }

  #toBase(fixedFromChild: Transform, time: number): Transform {
    const childFromBase = this.childFromBase(time);
    return childFromBase === IDENTITY ? fixedFromChild : compose(fixedFromChild, childFromBase);
  }

  #currentTies(): Ties {
    const { childFrame, fixedFrame } = this.odometry, { revision } = this.#tree, ties = this.#ties;
    if (ties?.revision === revision && ties.childFrame === childFrame && ties.fixedFrame === fixedFrame) return ties;
    return this.#ties = { revision, fixedFrame, childFrame, mount: this.#findMount(), anchors: new Map() };
  }

  /** A route through the world would join two estimates. */
  #findMount(): Ties['mount'] {
    const { childFrame, fixedFrame } = this.odometry, { baseFrame } = this.#named;
    const route = childFrame === baseFrame ? undefined : this.#tree.route(baseFrame, childFrame);
    return route && linksOf(route).every(({ parent }) => parent !== fixedFrame && !isWorldName(parent)) ? along(route) : undefined;
  }

  #findAnchor(frame: string): Anchor | undefined {
    const toFixed = this.#tree.route(frame, this.odometry.fixedFrame), toBase = this.#tree.route(frame, this.baseFrame);
    const onRobot = toBase !== undefined && ridesOnRobot(toBase, toFixed);
    if (toFixed && !onRobot) return { onRobot, at: along(toFixed) };
    if (!toBase) return undefined;

    // The robot's own pose comes from the odometry, since tf may lack it or have another estimator's.
    const baseFromFrameAt = along(toBase);
    return {
      onRobot,
      at: (time, lenient, fixedFromBase = this.robotAt(time, lenient)) => {
        const baseFromFrame = baseFromFrameAt(time, lenient);
        return fixedFromBase && baseFromFrame && compose(fixedFromBase, baseFromFrame);
      },
    };
  }
}
