import { LIMITS } from '../../messages/limits.js';
import { checkCount } from '../../messages/message-error.js';
import { compose, IDENTITY, invert, type Transform } from '../../messages/geometry.js';
import { History } from './history.js';

/** When the tree is full, frames not heard of for this long [s] make room. Some trackers make one for each object. */
const ABANDONED_AFTER = 10;

/** The pose of a frame in its parent. */
interface Link {
  readonly parent: string;
  readonly pose: Transform | History;
}

/** The links from each of two frames up to their nearest common ancestor. */
export interface Route {
  readonly fromSource: readonly Link[];
  readonly fromTarget: readonly Link[];
}

/** The names that REP 105 and the usual estimators give to frames that do not travel with the robot. */
const WORLD_NAME = /(?<![a-z])(earth|world|map|odom|odometry|camera_init)(?![a-z])/i;

export const isWorldName = (frame: string): boolean => WORLD_NAME.test(frame);
export const linksOf = ({ fromSource, fromTarget }: Route): Link[] => [...fromSource, ...fromTarget];

const moves = (link: Link): boolean => link.pose instanceof History;

/** Whether a frame travels with the robot, from its routes to the robot's frame and to the fixed one. */
export function ridesOnRobot(toBase: Route, toFixed: Route | undefined): boolean {
  if (!toFixed) return !toBase.fromTarget.some(moves);
  const looseFromFixed = linksOf(toFixed).some(moves);
  if (looseFromFixed !== linksOf(toBase).some(moves)) return looseFromFixed;
  // Between the two may lie a footprint as well as a map, and only its name tells which.
  return toFixed.fromSource.length > toBase.fromSource.length && !toBase.fromTarget.some(({ parent }) => isWorldName(parent));
}

/** The latest time [s] that all the moving links of a route have reached. Infinity if none moves. */
export const latestAlong = (route: Route): number =>
  Math.min(...linksOf(route).map(({ pose }) => pose instanceof History ? pose.latest?.time ?? -Infinity : Infinity));

/** targetFromSource along a route. `sample` reads each moving link; if it gives nothing, neither does this. */
export function transformAlong(route: Route, sample: (history: History) => Transform | undefined): Transform | undefined {
  const climb = (links: readonly Link[]): Transform | undefined => {
    let ancestorFromFrame = IDENTITY;
    for (const { pose } of links) {
      const parentFromChild = pose instanceof History ? sample(pose) : pose;
      if (!parentFromChild) return undefined;
      ancestorFromFrame = compose(parentFromChild, ancestorFromFrame);
    }
    return ancestorFromFrame;
  };
  const ancestorFromSource = climb(route.fromSource), ancestorFromTarget = climb(route.fromTarget);
  return ancestorFromSource && ancestorFromTarget && compose(invert(ancestorFromTarget), ancestorFromSource);
}

/** The frames of `/tf` and `/tf_static`. */
export class FrameTree {
  /** Routes stay good until this changes. */
  revision = 0;
  readonly #links = new Map<string, Link>();

  /** Throws a MessageError past the limit on frames, as does `setMoving`. */
  setStatic(parent: string, child: string, pose: Transform): void {
    if (!this.#links.has(child)) checkCount(this.#links.size + 1, LIMITS.frames, 'frames');
    this.#join(child, { parent, pose });
  }

  setMoving(parent: string, child: string, pose: Transform, time: number): void {
    const link = this.#links.get(child);
    if (link?.parent === parent && link.pose instanceof History) return link.pose.add(time, pose);
    // A lidar's odometry may claim the lidar for its child, which must not cut it off the robot.
    if (link && !moves(link) && isWorldName(parent) && !isWorldName(link.parent)) return;
    if (!link) {
      if (this.#links.size >= LIMITS.frames) this.#forgetMoving(time - ABANDONED_AFTER);
      checkCount(this.#links.size + 1, LIMITS.frames, 'frames');
    }
    const history = new History();
    history.add(time, pose);
    this.#join(child, { parent, pose: history });
  }

  #join(child: string, link: Link): void {
    this.#links.set(child, link);
    this.revision++;
  }

  /** Forgets the moving links last heard of before `time`. */
  #forgetMoving(time: number): void {
    for (const [child, { pose }] of this.#links) {
      if (pose instanceof History && (pose.latest?.time ?? -Infinity) < time) this.#links.delete(child);
    }
    this.revision++;
  }

  /** Hangs the tree that holds `frame` on `parent`, with its root at the parent's origin. */
  graft(frame: string, parent: string): void {
    this.#join(this.#ancestry(frame).at(-1) ?? frame, { parent, pose: IDENTITY });
  }

  route(source: string, target: string): Route | undefined {
    const aboveSource = this.#ancestry(source), aboveTarget = this.#ancestry(target);
    const common = aboveSource.find((frame) => aboveTarget.includes(frame));
    if (common === undefined) return undefined;
    const linksBelow = (frames: string[]): Link[] => frames.slice(0, frames.indexOf(common)).map((frame) => this.#links.get(frame)!);
    return { fromSource: linksBelow(aboveSource), fromTarget: linksBelow(aboveTarget) };
  }

  /** The frame, its parent, and so on. A loop in the tree ends the list. */
  #ancestry(frame: string): string[] {
    const frames = new Set([frame]);
    for (const child of frames) frames.add(this.#links.get(child)?.parent ?? child);
    return [...frames];
  }
}
