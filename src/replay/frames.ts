import { IDENTITY, type Quaternion } from '../messages/frames/geometry.js';
import { encode, wireText } from '../messages/wire/codec.js';
import type { Supervisor } from '../supervisor/supervisor.js';
import type { Fault } from '../supervisor/types.js';
import type { Warn } from './bag/bag.js';
import { lastSegment } from './topics/names.js';

const TF_TYPE = 'tf2_msgs/msg/TFMessage';
/** Some trackers make a frame for each object. Those past this count are not noted. */
const MOST_FRAMES = 100_000;
const FIXED_NAME = /(?<![a-z])(map|world|earth|odom|odometry|global|utm)(?![a-z])/i;
/** An optical frame has z forward, x to the right and y down (REP 103). */
const BODY_FROM_OPTICAL: Quaternion = { x: -0.5, y: 0.5, z: -0.5, w: 0.5 };

/** Every link between frames that the bag has at any time. */
export class FrameCensus {
  readonly #parents = new Map<string, string>();

  addLink(parent: string, child: string): void {
    if (this.#parents.size < MOST_FRAMES) this.#parents.set(child, parent);
  }

  rootOf(frame: string): string {
    const ancestry = new Set([frame]);
    for (const child of ancestry) ancestry.add(this.#parents.get(child) ?? child);
    return [...ancestry].at(-1) ?? frame;
  }

  /** The frames whose names differ from this one only in their prefix. */
  namesakesOf(frame: string): string[] {
    return [...new Set([...this.#parents].flat())].filter((other) => other !== frame && lastSegment(other) === lastSegment(frame));
  }
}

/** Makes the evident assumption for a frame that the bag never ties to the robot. A transform that is yet to come is waited for. */
export class FrameAssumptions {
  readonly #judged = new Set<string>();

  constructor(private readonly census: FrameCensus, private readonly supervisor: Supervisor, private readonly warn: Warn) {}

  /** True if the fault may now be gone. */
  mend({ kind, topic, frames }: Fault, now: number): boolean {
    if (kind !== 'no_transform' || !frames || this.#judged.has(frames.source)) return false;
    const { source, fixed, base } = frames;
    this.#judged.add(source);
    const isTied = (frame: string): boolean => [fixed, base].some((own) => this.census.rootOf(own) === this.census.rootOf(frame));
    if (isTied(source)) return false;

    const root = this.census.rootOf(source), namesakes = this.census.namesakesOf(source).filter(isTied);
    const subject = root === source ? 'It' : `"${root}", the root of its tree,`;
    let assumption;
    if (root === source && namesakes.length === 1) {
      this.#link(namesakes[0], source, now);
      assumption = `It is taken to be "${namesakes[0]}". On the robot, give the frame one name.`;
    } else if (FIXED_NAME.test(root)) {
      this.#link(fixed, root, now);
      assumption = `${subject} is taken to be the same as "${fixed}", and h is off by any difference.`;
    } else if (/optical/i.test(root)) {
      this.#link(base, root, now, BODY_FROM_OPTICAL);
      assumption = `${subject} is taken to be a camera at the robot's origin that looks forward, and h is off by its true mounting.`;
    } else {
      if (root === '') this.supervisor.assumeTransform(root);
      else this.#link(base, root, now);
      assumption = `${subject} is taken to be at the robot's origin, facing forward, and h is off by its true mounting.`;
    }
    this.warn(`The bag has no transform from "${source}", the frame of ${topic}, to "${base}". ${assumption} `
      + 'The live node stops without one: publish it, and record /tf and /tf_static.');
    return true;
  }

  #link(parent: string, child: string, now: number, rotation = IDENTITY.rotation): void {
    const link = { header: { frame_id: wireText(parent) }, child_frame_id: wireText(child), transform: { ...IDENTITY, rotation } };
    this.supervisor.receive({ role: 'tf_static', topic: '/tf_static', type: TF_TYPE, bytes: encode(TF_TYPE, { transforms: [link] }) }, now);
  }
}
