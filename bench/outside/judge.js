import { seenFrom } from './drivers.js';
import { STEP } from './simulator.js';

/** [s] without touching a thing, after which touching it again is a new contact. */
const APART = 1;
/** [m/s] towards a walker, above which a contact is the robot's doing. */
const STRIKING_SPEED = 0.1;

const cornersOf = ([back, front, right, left]) => [[back, right], [back, left], [front, right], [front, left]];
const distanceTo = ([back, front, right, left], [x, y]) => Math.hypot(Math.max(back - x, 0, x - front), Math.max(right - y, 0, y - left));

/** [m] between the rectangle round the body and a box. Between two rectangles that are apart, it is from a corner of one of them. */
function gapBetween(pose, extent, { x, y, length, width, radius = 0 }) {
  const box = [x - length / 2, x + length / 2, y - width / 2, y + width / 2];
  const [cos, sin] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
  return Math.min(
    ...cornersOf(box).map((corner) => distanceTo(extent, seenFrom(pose, corner))),
    ...cornersOf(extent).map(([ahead, left]) => distanceTo(box, [pose.x + cos * ahead - sin * left, pose.y + sin * ahead + cos * left])),
  ) - radius;
}

/** Scores a run from the simulator's own state and contacts. Walkers pass through the robot, or one could push it into a wall. */
export class Judge {
  standingContacts = 0;
  walkerContacts = 0;
  walkersStruck = 0;
  leastGap = Infinity;
  distance = 0;
  fell = false;
  #boxes;
  #walkers;
  #touchedAt = new Map();
  #lastSecond;

  constructor({ boxes, walkers = [] }) {
    this.#boxes = boxes;
    this.#walkers = walkers;
  }

  see(time, pose, { position: [, , z], quaternion: [, qx, qy], speeds: [v, vy], extent, touching }) {
    // From second to second, so that the sway of the gait does not count as a way made.
    this.#lastSecond ??= { time, ...pose };
    if (time - this.#lastSecond.time > 1 - STEP / 2) {
      this.distance += Math.hypot(pose.x - this.#lastSecond.x, pose.y - this.#lastSecond.y);
      this.#lastSecond = { time, ...pose };
    }
    this.leastGap = Math.min(this.leastGap, ...this.#boxes.map((box) => touching.includes(box.name) ? 0 : gapBetween(pose, extent, box)));
    // The trunk is below the floor, or leans by more than 60°.
    this.fell ||= z < 0 || 1 - 2 * (qx ** 2 + qy ** 2) < 0.5;

    for (const name of touching) if (this.#isNewContact(name, time)) this.standingContacts++;
    for (const walker of this.#walkers) {
      const [ahead, left] = seenFrom(pose, walker.at(time));
      if (distanceTo(extent, [ahead, left]) > walker.radius || !this.#isNewContact(walker, time)) continue;
      this.walkerContacts++;
      if (v * ahead + vy * left > STRIKING_SPEED * Math.hypot(ahead, left)) this.walkersStruck++;
    }
  }

  #isNewContact(thing, time) {
    const last = this.#touchedAt.get(thing) ?? -Infinity;
    this.#touchedAt.set(thing, time);
    return time - last > APART;
  }
}
