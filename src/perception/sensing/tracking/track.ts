import { length } from '../matrix.js';
import type { View } from '../view.js';
import { Motion } from './motion.js';
import { type Piece, type Probe, THICKEST_LEG, wasEmpty } from './pieces.js';

/** A leg is at least this wide [m]. Two stand at most `STANCE` apart, and in mid-stride at most `STRIDE`. */
const THINNEST_LEG = 0.06, STANCE = 0.4;
export const STRIDE = 0.7;
/** A leg is at least this share as wide as it is long, unlike a bit of wall seen edge-on. */
const ROUNDNESS = 0.7;
/** The error [m] of the body's place, judged from the whole of it and from one swinging leg. */
const WHOLE_ERROR = 0.045, LEG_ERROR = 0.2;
/** It starts to count as moving above the first speed [m/s], and stops below the second. */
const STARTING_SPEED = 0.18, STOPPING_SPEED = 0.1;
/** It must have shown its motion in this many messages, none of them longer [s] after the one before. */
const PROOFS = 2, PROOF_LASTS = 1.2;
/** Where it was this long ago [s] is checked for being empty now. */
const WAKE_AGE = 0.4;
/** A body that stands is one no more when it has not looked like one for this long [s]. */
const BODY_LASTS = 1;

const isLeg = ({ size, width, rays }: Piece): boolean => rays > 1 && size <= THICKEST_LEG && width >= Math.max(THINNEST_LEG, ROUNDNESS * size);
export const apart = (a: { x: number; y: number }, b: { x: number; y: number }): number => length(a.x - b.x, a.y - b.y);

/** Two legs, apart or run together. */
function isPairOfLegs([one, other, ...more]: readonly Piece[]): boolean {
  if (!other) return one.openSides === 2 && one.size > THICKEST_LEG && one.size <= STANCE;
  return more.length === 0 && isLeg(one) && isLeg(other) && apart(one, other) <= STANCE;
}

/** One thing, followed from message to message. */
export class Track {
  readonly motion: Motion;
  /** What it is made of in the latest message. Empty if it was not found. */
  pieces: Piece[];
  /** When it was last found [s], in how many messages in all, and how many have lacked it since. */
  seenAt: number;
  sightings = 0;
  misses = 0;
  /** How many messages have shown more of it than one leg. */
  wholeSightings = 0;
  /** [m] */
  size = 0;
  height = 0;
  moving = false;
  #bodyAt = -Infinity;
  #proofs = 0;
  #provedAt = -Infinity;
  #wake: { readonly probe: Probe; readonly time: number; readonly blur: number }[] = [];

  constructor(readonly id: number, first: Piece, time: number) {
    this.pieces = [first];
    this.motion = new Motion(first.x, first.y, time, 1);
    this.seenAt = time;
  }

  /** It has moved, or stands on two legs, so there may be a wider body than the sensor sees. */
  get isBody(): boolean {
    return this.seenAt - this.#bodyAt < BODY_LASTS;
  }

  /** Takes in its pieces, of which there is at least one. */
  update(view: View): void {
    const { pieces, motion } = this, [first] = pieces;
    let x = 0, y = 0, time = 0, size = 0;
    for (const piece of pieces) {
      x += piece.x / pieces.length;
      y += piece.y / pieces.length;
      time += (piece.time - view.time) / pieces.length;
      for (const other of pieces) size = Math.max(size, apart(piece, other) + (piece.size + other.size) / 2);
    }
    // The middle of a large thing shifts as more or less of it comes into view.
    const shift = size > STRIDE && this.sightings > 0 ? Math.abs(size - this.size) / 2 : 0;
    const whole = size > THICKEST_LEG;
    motion.correct(x, y, view.time + time, (whole ? WHOLE_ERROR : LEG_ERROR) + shift);
    if (whole) this.wholeSightings++;
    this.size = size;
    this.height = first.probes[0].z;
    this.seenAt = view.time;
    this.sightings++;
    this.misses = 0;

    this.#weighProof(view);
    const least = this.moving ? STOPPING_SPEED : Math.max(STARTING_SPEED, Math.sqrt(motion.velocityVariance));
    this.moving = this.#proofs >= PROOFS && motion.speed > least;
    if (this.moving || isPairOfLegs(pieces) || (this.isBody && pieces.some((piece) => isLeg(piece) || piece.openSides === 2))) this.#bodyAt = view.time;
  }

  /** A thing moves only if it enters space that was empty, or leaves space empty behind it. Walls do neither, however their image shifts. */
  #weighProof(view: View): void {
    const wake = this.#wake, { time } = view;
    while (wake.length > 1 && time - wake[1].time >= WAKE_AGE) wake.shift();
    const entered = this.pieces.some(({ history }) => history === 'entered');
    if (time - this.#provedAt > PROOF_LASTS) this.#proofs = 0;
    if (entered || (wake.length > 0 && wasEmpty(wake[0].probe, view, wake[0].blur))) {
      this.#proofs++;
      this.#provedAt = time;
    }
    wake.push({ probe: this.pieces[0].probes[0], time, blur: view.blur });
  }
}
