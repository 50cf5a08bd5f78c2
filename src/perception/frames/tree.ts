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

export const moves = (link: Link): boolean => link.pose instanceof History;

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
  readonly #links = new Map<string, Link>();

  /** Throws a MessageError past the limit on frames, as does `setMoving`. */
  setStatic(parent: string, child: string, pose: Transform): void {
    if (!this.#links.has(child)) checkCount(this.#links.size + 1, LIMITS.frames, 'frames');
    this.#links.set(child, { parent, pose });
  }

  setMoving(parent: string, child: string, pose: Transform, time: number): void {
    const link = this.#links.get(child);
    if (link?.parent === parent && link.pose instanceof History) return link.pose.add(time, pose);
    if (!link) {
      if (this.#links.size >= LIMITS.frames) this.#forgetMoving(time - ABANDONED_AFTER);
      checkCount(this.#links.size + 1, LIMITS.frames, 'frames');
    }
    const history = new History();
    history.add(time, pose);
    this.#links.set(child, { parent, pose: history });
  }

  /** Forgets the moving links last heard of before `time`. */
  #forgetMoving(time: number): void {
    for (const [child, { pose }] of this.#links) {
      if (pose instanceof History && (pose.latest?.time ?? -Infinity) < time) this.#links.delete(child);
    }
  }

  /** Hangs the tree that holds `frame` on `parent`, with its root at the parent's origin. */
  graft(frame: string, parent: string): void {
    this.#links.set(this.#ancestry(frame).at(-1) ?? frame, { parent, pose: IDENTITY });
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
