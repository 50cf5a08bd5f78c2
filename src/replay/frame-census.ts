import { isDeepStrictEqual } from 'node:util';
import { compose, IDENTITY, invert, type Transform } from '../messages/geometry.js';
import { lastSegment } from './topics/names.js';

/** Some trackers make a frame for each object. Those past this count are not noted. */
const MOST_FRAMES = 100_000;
/** A link on `/tf` that is sent less often [Hz] is often too old to use. */
const LEAST_RATE = 8;

export interface Link {
  readonly parent: string;
  readonly child: string;
  readonly pose: Transform;
}

interface Entry {
  readonly link: Link;
  /** [s] */
  readonly firstHeard: number;
  /** How often it came on `/tf`. */
  count: number;
  changes: boolean;
}

/** Every link between frames that the bag has at any time. */
export class FrameCensus {
  readonly #entries = new Map<string, Entry>();
  /** When the bag's last input was received [s]. */
  end = 0;

  add(link: Link, received: number, isStatic: boolean): void {
    const entry = this.#entries.get(link.child) ?? { link, firstHeard: received, count: 0, changes: false };
    entry.changes ||= link.parent !== entry.link.parent || !isDeepStrictEqual(link.pose, entry.link.pose);
    if (!isStatic) entry.count++;
    if (this.#entries.size < MOST_FRAMES) this.#entries.set(link.child, entry);
  }

  rootOf(frame: string): string {
    return this.#ancestry(frame).at(-1) ?? frame;
  }

  /** The child of `ancestor` that leads down to `frame`. */
  stepFrom(ancestor: string, frame: string): string | undefined {
    return this.#ancestry(frame).find((child) => this.#entries.get(child)?.link.parent === ancestor);
  }

  /** The pose of `frame` in `base`, if links that never change join the two. */
  mountOf(frame: string, base: string): Transform | undefined {
    const [ofFrame, ofBase] = [frame, base].map((each) => this.#rigidAncestry(each));
    for (const [ancestor, ancestorFromFrame] of ofFrame) {
      const ancestorFromBase = ofBase.get(ancestor);
      if (ancestorFromBase) return compose(invert(ancestorFromBase), ancestorFromFrame);
    }
    return undefined;
  }

  /** The frames whose names differ from this one only in their prefix. */
  namesakesOf(frame: string): string[] {
    const frames = new Set([...this.#entries.values()].flatMap(({ link }) => [link.parent, link.child]));
    return [...frames].filter((other) => other !== frame && lastSegment(other) === lastSegment(frame));
  }

  /** The links above a frame that never change, and that belong on `/tf_static` because they come so seldom. */
  seldomSentAbove(frame: string): Link[] {
    return this.#ancestry(frame).flatMap((child) => this.#entries.get(child) ?? [])
      .filter(({ changes, count, firstHeard }) => !changes && count > 0 && count < LEAST_RATE * (this.end - firstHeard))
      .map(({ link }) => link);
  }

  /** The frame's pose in each ancestor to which it is fixed. */
  #rigidAncestry(frame: string): Map<string, Transform> {
    const poses = new Map([[frame, IDENTITY]]);
    for (const [child, pose] of poses) {
      const entry = this.#entries.get(child);
      if (entry && !entry.changes && !poses.has(entry.link.parent)) poses.set(entry.link.parent, compose(entry.link.pose, pose));
    }
    return poses;
  }

  #ancestry(frame: string): string[] {
    const frames = new Set([frame]);
    for (const child of frames) frames.add(this.#entries.get(child)?.link.parent ?? child);
    return [...frames];
  }
}
