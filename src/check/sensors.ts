import type { FilterParameters } from '../common/parameters/index.js';
import { compose, IDENTITY, invert, type Transform } from '../messages/geometry.js';
import { readObstacles, stampOf } from '../messages/inputs.js';
import type { Beams, Points, Sighting } from '../messages/obstacles/reading.js';
import type { Bag } from '../replay/bag/bag.js';
import { alignClocks } from '../replay/clock/align.js';
import { readInputs } from '../replay/inputs.js';
import type { TopicChoice } from '../replay/topics/choose.js';
import { orUndefined } from '../replay/unusable.js';
import { resolveStamp } from '../supervisor/inputs/arrival.js';
import { FramesInput } from '../supervisor/inputs/frames-input.js';
import { OdometryInput } from '../supervisor/inputs/odometry-input.js';
import type { Arrivals } from './arrivals.js';
import { type Look, Looks } from './looks.js';

/** What an obstacle topic showed. */
export interface Sensor {
  readonly topic: string;
  /** Undefined for a list of objects. */
  readonly kind: Points['kind'] | undefined;
  readonly frame: string;
  /** Whether tf joins the frame to the robot or to the odometry. */
  readonly isJoined: boolean;
  /** The share of its messages whose transform was missing at their stamp. */
  readonly lateShare: number;
  /** baseFromSensor, if its frame rides on the robot. */
  readonly mount: Transform | undefined;
  /** The last scan or range. */
  readonly beams: Beams | undefined;
  readonly looks: readonly Look[];
}

export interface Sensors {
  readonly sensors: readonly Sensor[];
  readonly baseFrame: string;
  readonly fixedFrame: string;
}

/** [s] after the stamp. */
function midSweep(points: Points | undefined): number {
  if (points?.kind !== 'cloud') return (points?.duration ?? 0) / 2;
  return points.span ? (points.span[0] + points.span[1]) / 2 : 0;
}

/** Places each of a topic's messages when the next one comes, by when its transform must be there. */
class SensorReader {
  readonly #looks = new Looks();
  #waiting: { readonly sighting: Sighting; readonly stamp: number } | undefined;
  #last: Sighting | undefined;
  #mount: Transform | undefined;
  #placed = 0;
  #late = 0;

  constructor(private readonly topic: string, private readonly frames: FramesInput) {}

  add(sighting: Sighting, stamp: number): void {
    if (this.#waiting) this.#place(this.#waiting.sighting, this.#waiting.stamp);
    this.#waiting = { sighting, stamp };
    this.#last = sighting;
  }

  result(): Sensor {
    const { frame = '', points } = this.#last ?? {};
    return {
      topic: this.topic,
      kind: points?.kind,
      frame,
      isJoined: !this.#last || this.frames.anchor(frame) !== undefined,
      lateShare: this.#late / Math.max(1, this.#late + this.#placed),
      mount: this.#mount,
      beams: points?.kind === 'cloud' ? undefined : points,
      looks: this.#looks.all,
    };
  }

  #place({ frame, points }: Sighting, stamp: number): void {
    const time = stamp + midSweep(points), anchor = this.frames.anchor(frame), fixedFromBase = this.frames.robotAt(time, false);
    if (!anchor || !fixedFromBase) return;
    const fixedFromSensor = anchor.at(time, false, fixedFromBase);
    if (!fixedFromSensor) {
      this.#late++;
      return;
    }
    this.#placed++;
    const baseFromSensor = compose(invert(fixedFromBase), fixedFromSensor);
    this.#mount = anchor.onRobot ? baseFromSensor : undefined;
    if (!points) return;
    // A cloud in a fixed frame does not say where it was seen from.
    const placement = { time, fixedFromBase, baseFromSensor, origin: (this.#mount ?? IDENTITY).translation };
    this.#looks.add(points, placement);
  }
}

/** Puts every obstacle topic into the robot's frame, as the node does. Clocks are aligned first, so that one fault hides no other. */
export async function readSensors(bag: Bag, choice: TopicChoice, arrivals: Arrivals, parameters: FilterParameters): Promise<Sensors> {
  const { timeline, stampsOf } = arrivals, { obstacles, tf, tfStatic, poseLink } = choice;
  const { offsetOf } = alignClocks(choice, stampsOf, timeline, parameters, () => undefined);
  const odometry = new OdometryInput(choice.odometry, parameters), frames = new FramesInput(odometry, parameters);
  const readers = new Map(obstacles.map((topic) => [topic, new SensorReader(topic, frames)]));

  // A node gets these as soon as it starts, however late the recorder did.
  for await (const message of readInputs(bag, { tf_static: tfStatic })) frames.receive(message, timeline.timeAt(arrivals.start));
  for await (const recorded of readInputs(bag, { odometry: [choice.odometry], obstacles, tf, poseLink })) {
    const { role, topic, received } = recorded, now = timeline.timeAt(received);
    const message = { ...recorded, clockOffset: offsetOf(role === 'tf' ? '' : topic, received, () => stampOf(recorded) ?? 0) };
    if (role === 'tf') frames.receive(message, now);
    if (role === 'odometry') odometry.receive(message, now, parameters);
    const sighting = role === 'obstacles' ? orUndefined(() => readObstacles(message))?.sightings.at(0) : undefined;
    // An empty list needs no frame.
    if (!sighting || (!sighting.points && sighting.bodies.length === 0)) continue;
    readers.get(topic)?.add(sighting, resolveStamp(sighting.stamp, message, now));
  }
  return { sensors: [...readers.values()].map((reader) => reader.result()), baseFrame: frames.baseFrame, fixedFrame: odometry.fixedFrame };
}
