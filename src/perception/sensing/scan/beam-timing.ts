import type { Beams } from '../../../messages/obstacles/reading.js';
import { length, type Matrix, matrixOf } from '../matrix.js';
import { type Placement, poseAt } from '../placement.js';

/**
 * When the first and the last beam of the list may have been taken, in sweeps after the stamp: as the message says, reversed, each of those
 * stamped at the end, and all at once, as in a simulator.
 */
const HABITS = [{ first: 0, last: 1 }, { first: 1, last: 0 }, { first: -1, last: 0 }, { first: 0, last: -1 }, { first: 0, last: 0 }];
type Habit = (typeof HABITS)[number];
const AS_SAID = 0, STAMPED_LAST = 2;

/** The habits differ too little to be told apart while the scanner turns less than this [rad] in a sweep. */
const LEAST_TURN = 0.015;
/** Scans this far apart [s] are compared, on this many beams. */
const BASELINE = 0.25, SAMPLES = 48;
/** A greater mismatch [m] is something that moved or was hidden. */
const WORST_MISMATCH = 0.1;
/** Each comparison keeps this share of the earlier ones' weight. */
const PERSISTENCE = 0.98;
/** One habit replaces another when its summed mismatch is less by this much [m]. */
const CLEAR_LEAD = 0.5;
/** Once the compared sweeps have turned this far in all [rad], a habit that no other beats is taken as known. Crowds give no clear lead. */
const ENOUGH_TURNING = 0.15;
/** Directions are wrong by up to this share of the turn in a sweep: with the habit known, and before. */
const SETTLED_BLUR = 0.1, UNSETTLED_BLUR = 1;

export interface Timing {
  /** Of the first and the last beam [s after the stamp]. */
  readonly first: number;
  readonly last: number;
  /** [rad] */
  readonly blur: number;
}

/** A scan, with the scanner's pose at each half sweep from one sweep before the stamp to one after. */
interface Sweep {
  readonly time: number;
  readonly beams: Beams;
  readonly knots: readonly Matrix[];
  /** The most that it turned in half a sweep, doubled [rad]. */
  readonly turn: number;
}

const KNOTS = 5;

function sweepOf(beams: Beams, { time, poses }: Placement): Sweep {
  const knots: Matrix[] = [];
  let turn = 0;
  for (let i = 0; i < KNOTS; i++) {
    const knot = knots[i] = matrixOf(poseAt(poses, (i / 2 - 1) * beams.duration).fixedFromSensor);
    if (i > 0) turn = Math.max(turn, 2 * length(knot[0] - knots[i - 1][0], knot[4] - knots[i - 1][4]));
  }
  return { time, beams, knots, turn };
}

/** Writes the scanner's pose in the plane, when it took a beam, to `pose`: the x and y rows, without z. */
function poseOfBeam({ beams, knots }: Sweep, { first, last }: Habit, beam: number, pose: Float64Array): void {
  const at = 2 * (1 + first + (last - first) * beam / beams.ranges.length), knot = Math.min(at | 0, 3), share = at - knot;
  const from = knots[knot], to = knots[knot + 1];
  for (let i = 0; i < 8; i++) pose[i] = from[i] + share * (to[i] - from[i]);
}

const pose = new Float64Array(8);

/** How far [m] a point is from the surface that a scan saw in its direction. `beam` is a first guess at that direction. */
function offSurface(sweep: Sweep, habit: Habit, x: number, y: number, beam: number): number {
  const { ranges, firstAngle, angleStep } = sweep.beams, perTurn = 2 * Math.PI / Math.abs(angleStep);
  let range = 0;
  for (let pass = 0; pass < 2; pass++) {
    poseOfBeam(sweep, habit, beam, pose);
    const dx = x - pose[3], dy = y - pose[7], ahead = pose[0] * dx + pose[4] * dy, aside = pose[1] * dx + pose[5] * dy;
    const steps = (Math.atan2(aside, ahead) - firstAngle) / angleStep;
    beam = steps - perTurn * Math.floor(steps / perTurn);
    if (beam >= ranges.length - 1) return Infinity;
    range = length(ahead, aside);
  }
  const before = beam | 0;
  return Math.abs(range - ranges[before] - (beam - before) * (ranges[before + 1] - ranges[before]));
}

/** How badly two scans agree on the world [m], if their driver has this habit. */
function mismatch(earlier: Sweep, later: Sweep, habit: Habit): number {
  const { ranges, firstAngle, angleStep } = later.beams;
  let sum = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const beam = Math.floor((sample + 0.5) * ranges.length / SAMPLES), range = ranges[beam];
    if (range === Infinity) continue;
    poseOfBeam(later, habit, beam, pose);
    const ahead = range * Math.cos(firstAngle + beam * angleStep), aside = range * Math.sin(firstAngle + beam * angleStep);
    const off = offSurface(earlier, habit, pose[0] * ahead + pose[1] * aside + pose[3], pose[4] * ahead + pose[5] * aside + pose[7], beam);
    sum += off < WORST_MISMATCH ? off : WORST_MISMATCH;
  }
  return sum;
}

/** Learns when a scanner takes each beam, which its messages may misstate: under the true habit, walls stay put while the robot turns. */
export class BeamTiming {
  readonly #mismatches = HABITS.map(() => 0);
  #habit: number | undefined;
  #earlier: Sweep | undefined;
  #turned = 0;
  #settled = false;

  judge(beams: Beams, placement: Placement): Timing {
    if (beams.duration === 0) return { first: 0, last: 0, blur: 0 };
    // A message cannot arrive before its sweep has ended.
    this.#habit ??= placement.delay < beams.duration / 2 ? STAMPED_LAST : AS_SAID;
    const sweep = sweepOf(beams, placement);
    if (this.#compare(sweep)) this.#conclude(this.#habit);
    const { first, last } = HABITS[this.#habit], blur = sweep.turn * (this.#settled ? SETTLED_BLUR : UNSETTLED_BLUR);
    return { first: first * beams.duration, last: last * beams.duration, blur };
  }

  /** Whether the sweep has added evidence. */
  #compare(sweep: Sweep): boolean {
    const earlier = this.#earlier;
    if (earlier && sweep.time - earlier.time < BASELINE) return false;
    this.#earlier = sweep;
    if (!earlier || sweep.time - earlier.time > 4 * BASELINE || Math.max(earlier.turn, sweep.turn) < LEAST_TURN) return false;
    this.#turned += sweep.turn;
    HABITS.forEach((habit, i) => {
      this.#mismatches[i] = PERSISTENCE * this.#mismatches[i] + mismatch(earlier, sweep, habit);
    });
    return true;
  }

  #conclude(likely: number): void {
    const mismatches = this.#mismatches, least = Math.min(...mismatches);
    const habit = this.#habit = mismatches[likely] > least + CLEAR_LEAD ? mismatches.indexOf(least) : likely;
    const lead = this.#turned > ENOUGH_TURNING ? -CLEAR_LEAD / 2 : CLEAR_LEAD;
    this.#settled = mismatches.every((other, i) => i === habit || other > mismatches[habit] + lead);
  }
}
