import { IDENTITY, type Quaternion } from '../messages/geometry.js';
import { encode, wireText } from '../messages/wire/codec.js';
import type { Supervisor } from '../supervisor/supervisor.js';
import type { Fault, Incoming } from '../supervisor/types.js';
import type { Warn } from './bag/bag.js';
import type { FrameCensus, Link } from './frame-census.js';

const TF_TYPE = 'tf2_msgs/msg/TFMessage';
const FIXED_NAME = /(?<![a-z])(map|world|earth|odom|odometry|global|utm)(?![a-z])/i;
/** An optical frame has z forward, x to the right and y down (REP 103). */
const BODY_FROM_OPTICAL: Quaternion = { x: -0.5, y: 0.5, z: -0.5, w: 0.5 };

function toStaticMessage({ parent, child, pose }: Link): Incoming {
  const transforms = [{ header: { frame_id: wireText(parent) }, child_frame_id: wireText(child), transform: pose }];
  return { role: 'tf_static', topic: '/tf_static', type: TF_TYPE, bytes: encode(TF_TYPE, { transforms }) };
}

/** Makes the evident assumption where the bag lacks a transform for good. One that is yet to come is waited for. */
export class FrameAssumptions {
  readonly #judged = new Set<string>();
  readonly #madeStatic = new Map<Link, Incoming>();

  constructor(private readonly census: FrameCensus, private readonly supervisor: Supervisor, private readonly warn: Warn) {}

  /** True if the fault may now be gone. */
  mend({ kind, topic, frames }: Fault, now: number): boolean {
    if (!frames || this.#judged.has(`${kind} ${frames.source}`)) return false;
    this.#judged.add(`${kind} ${frames.source}`);
    return kind === 'no_transform' ? this.#tie(frames, topic, now) : this.#makeStatic([frames.source, frames.base, frames.fixed], now);
  }

  /** Call it after each message on `/tf`, which may have replaced a link that was made static. */
  restore(now: number): void {
    for (const message of this.#madeStatic.values()) this.supervisor.receive(message, now);
  }

  #tie({ source, fixed, base }: NonNullable<Fault['frames']>, topic: Fault['topic'], now: number): boolean {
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

  #makeStatic(frames: readonly string[], now: number): boolean {
    const links = new Set(frames.flatMap((frame) => this.census.seldomSentAbove(frame)));
    for (const link of links) {
      if (this.#madeStatic.has(link)) continue;
      this.#madeStatic.set(link, toStaticMessage(link));
      this.warn(`The transform from "${link.parent}" to "${link.child}" comes on /tf too seldom, and the live node stops for it. `
        + 'It never changes, so it is taken to be static. On the robot, publish it on /tf_static.');
    }
    this.restore(now);
    return links.size > 0;
  }

  #link(parent: string, child: string, now: number, rotation = IDENTITY.rotation): void {
    this.supervisor.receive(toStaticMessage({ parent, child, pose: { ...IDENTITY, rotation } }), now);
  }
}
