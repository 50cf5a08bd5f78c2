import { length } from '../matrix.js';
import type { View } from '../view.js';
import { Motion } from './motion.js';
import { type Piece, type Probe, THICKEST_LEG, wasEmpty } from './pieces.js';
import type { Part } from './shape.js';

/** A leg is at least this wide [m]. Two stand at most `STANCE` apart, and in mid-stride at most `STRIDE`. */
const THINNEST_LEG = 0.06, STANCE = 0.4;
export const STRIDE = 0.7;
/** A leg, and two that run together, are at least this share as wide as long, unlike a bit of wall seen edge-on. */
const ROUNDNESS = 0.7, BLOB_ROUNDNESS = 0.6;
/** The error [m] of the body's place, judged from the whole of it and from one swinging leg. */
const WHOLE_ERROR = 0.045, LEG_ERROR = 0.2;
/** It starts to count as moving above the first speed [m/s], and stops below the second. */
const STARTING_SPEED = 0.18, STOPPING_SPEED = 0.1;
/** Each message that shows its motion adds to its proof, and any other takes 1 away. It needs so much to start, and any to go on. */
const SHOWN_PROOF = 2, NEEDED_PROOF = 4, MOST_PROOF = 12;
/** A track goes steadily if it is this fast [m/s], and is found this near [m] to where it was expected. */
const STEADY_SPEED = 0.35, STEADY_SURPRISE = 0.12;
/** One that is found this far [m] from there may have hopped to another thing, and does not start to move. */
const GREATEST_SURPRISE = 0.2;
/**
 * A chair's rung or a desk's rail that the rays only now strike also enters empty space, but it hops or grows, and does not keep going.
 * So a track must first make some steps in a row, each at least this share of what its velocity foretold.
 */
const LEAST_STEP_SHARE = 0.5;
/** It needs a step for each so much range [m], since waiting costs less there. One that stood within this long [s] needs the most. */
const RANGE_PER_STEP = 1.5, MOST_STEPS = 3, STOOD_WITHIN = 3;
/** Where it was this long ago [s] is checked for being empty now. */
const WAKE_AGE = 0.8;
/** A body that stands is one no more when it has not looked like one for this long [s]. */
const BODY_LASTS = 1;
/** A person who stands in the open looks like one before the robot is this near [m]. */
const FIXTURE_RANGE = 1.5;

const isLeg = ({ size, width, rays }: Piece): boolean =>
  rays > 1 && size <= THICKEST_LEG && width >= Math.max(THINNEST_LEG, ROUNDNESS * size);
export const apart = (a: { x: number; y: number }, b: { x: number; y: number }): number => length(a.x - b.x, a.y - b.y);
const isPairOfLegs = (one: Piece, other: Piece): boolean => isLeg(one) && isLeg(other) && apart(one, other) <= STANCE;
const isLegsTogether = ({ openSides, size, width }: Piece): boolean =>
  openSides === 2 && size > THICKEST_LEG && size <= STANCE && width >= BLOB_ROUNDNESS * size;
const mayBeLimb = (piece: Piece): boolean => isLeg(piece) || piece.openSides === 2;

/** One thing, followed from message to message. */
export class Track {
  readonly motion: Motion;
  /** What it is made of in the latest message. Empty if it was not found. */
  pieces: Piece[] = [];
  /** Its discs, if it moves or may be a person. */
  shape: Part[] | undefined;
  /** When it was last found [s], in how many messages in all, and how many have lacked it since. */
  seenAt = 0;
  sightings = 0;
  misses = 0;
  /** How many messages have shown more of it than one leg. */
  wholeSightings = 0;
  /** [m] */
  size = 0;
  height = 0;
  moving = false;
  /** It has stood close by without looking like a person, as the end of a wall does until the robot comes in line with it. */
  #isFixture = false;
  #bodyAt = -Infinity;
  #settledAt = -Infinity;
  #proof = 0;
  /** Where and when its pieces last put its middle, and how many steps in a row led there. */
  #middle = { x: NaN, y: NaN, time: NaN };
  #steps = 0;
  #wake: { readonly probe: Probe; readonly time: number; readonly blur: number }[] = [];

  constructor(readonly id: number, first: Piece, time: number) {
    this.take(first);
    this.motion = new Motion(first.x, first.y, time, 1);
    this.seenAt = time;
  }

  /** It has moved, or stands on two legs, so there may be a wider body than the sensor sees. */
  get isBody(): boolean {
    return this.seenAt - this.#bodyAt < BODY_LASTS;
  }

  take(piece: Piece): void {
    this.pieces.push(piece);
    piece.track = this;
  }

  /** Takes in its pieces, of which there is at least one. `before` is the view before this one. */
  update(view: View, before: View | undefined): void {
    const { pieces, motion } = this, first = pieces[0];
    let x = 0, y = 0, time = 0, size = 0;
    for (const piece of pieces) {
      x += piece.x / pieces.length;
      y += piece.y / pieces.length;
      time += (piece.time - view.time) / pieces.length;
      if (piece.history === 'settled') this.#settledAt = view.time;
      for (const other of pieces) size = Math.max(size, apart(piece, other) + (piece.size + other.size) / 2);
    }
    // The middle of a large thing shifts as more or less of it comes into view.
    const shift = size > STRIDE && this.sightings > 0 ? Math.abs(size - this.size) / 2 : 0;
    const whole = size > THICKEST_LEG, surprise = length(x - motion.xAt(view.time + time), y - motion.yAt(view.time + time));
    const steady = motion.speed > STEADY_SPEED && surprise < STEADY_SURPRISE;
    this.#countStep(x, y, view.time + time);
    motion.correct(x, y, view.time + time, (whole ? WHOLE_ERROR : LEG_ERROR) + shift);
    if (whole) this.wholeSightings++;
    this.size = size;
    this.height = first.probes[0].z;
    this.seenAt = view.time;
    this.sightings++;
    this.#weighProof(view, before, steady);
    this.misses = 0;

    const startingSpeed = Math.max(STARTING_SPEED, Math.sqrt(motion.velocityVariance));
    this.moving = this.moving
      ? this.#proof > 0 && motion.speed > STOPPING_SPEED
      : this.#proof >= NEEDED_PROOF && surprise < GREATEST_SURPRISE && motion.speed > startingSpeed && this.#keepsGoing(view);
    this.#isFixture ||= !this.isBody && first.history === 'settled' && view.rangeTo(first.x, first.y) < FIXTURE_RANGE;
    if (this.moving || this.#looksLikeBody()) this.#bodyAt = view.time;
  }

  #countStep(x: number, y: number, time: number): void {
    const { vx, vy } = this.motion, last = this.#middle;
    const stepped = (x - last.x) * vx + (y - last.y) * vy > LEAST_STEP_SHARE * (vx * vx + vy * vy) * (time - last.time);
    this.#steps = stepped ? this.#steps + 1 : 0;
    this.#middle = { x, y, time };
  }

  #keepsGoing(view: View): boolean {
    const stood = view.time - this.#settledAt < STOOD_WITHIN, range = view.rangeTo(this.motion.x, this.motion.y);
    return this.#steps >= MOST_STEPS || (!stood && this.#steps >= Math.floor(range / RANGE_PER_STEP));
  }

  #looksLikeBody(): boolean {
    const { pieces } = this;
    if (this.isBody && this.size <= STRIDE && pieces.some(mayBeLimb)) return true;
    if (pieces.length === 1) return !this.#isFixture && isLegsTogether(pieces[0]);
    return pieces.length === 2 && isPairOfLegs(pieces[0], pieces[1]);
  }

  /**
   * A thing moves only if it enters space that was empty, or leaves space empty behind it. Walls do neither, however their image
   * shifts.
   */
  #weighProof(view: View, before: View | undefined, steady: boolean): void {
    const wake = this.#wake, { time } = view;
    while (wake.length > 1 && time - wake[1].time >= WAKE_AGE) wake.shift();
    let proved = false;
    for (const { history } of this.pieces) proved ||= history === 'entered' || (steady && history === 'returned');
    if (!proved && wake.length > 0 && before) {
      const { probe, blur } = wake[0];
      proved = wasEmpty(probe, view, blur) && wasEmpty(probe, before, blur);
    }
    this.#proof = proved ? Math.min(MOST_PROOF, this.#proof + SHOWN_PROOF) : Math.max(0, this.#proof - 1 - this.misses);
    wake.push({ probe: this.pieces[0].probes[0], time, blur: view.blur });
  }
}
