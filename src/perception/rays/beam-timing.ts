import type { Beams } from '../../messages/obstacles/reading.js';
import { length, type Matrix, matrixOf } from '../frames/matrix.js';
import { type Placement, poseAt } from '../frames/placement.js';
import { CELL } from '../map/grid.js';
import { SECTORS } from './field.js';

/**
 * When the first and the last beam of the list may have been taken, in sweeps after the stamp: as the message says, reversed, each of those
 * stamped at the end, and all at once, as in a simulator.
 */
const HABITS = [{ first: 0, last: 1 }, { first: 1, last: 0 }, { first: -1, last: 0 }, { first: 0, last: -1 }, { first: 0, last: 0 }];
type Habit = (typeof HABITS)[number];

/** The habits differ too little to be told apart while the scanner turns less than this [rad] in a sweep. */
const LEAST_TURN = 0.015;
/** Scans this far apart [s] are compared. */
const BASELINE = 0.25;
/** One habit replaces another when its summed mismatch is less by this much [m]. */
const CLEAR_LEAD = 0.5;

export interface Timing {
  /** Of the first and the last beam [s after the stamp]. */
  readonly first: number;
  readonly last: number;
  /** The scanner turns, and its habit is not known yet. */
  readonly blurred: boolean;
}

/** A scan, with the scanner's pose at each half sweep from one sweep before the stamp to one after. */
interface TimedScan {
  readonly time: number;
  readonly beams: Beams;
  readonly knots: readonly Matrix[];
  /** The most that it turned in half a sweep, doubled [rad]. */
  readonly turn: number;
}

function timed(beams: Beams, { time, poses }: Placement): TimedScan {
  const knots: Matrix[] = [];
  let turn = 0;
  for (let i = 0; i <= 4; i++) {
    const knot = knots[i] = matrixOf(poseAt(poses, (i / 2 - 1) * beams.duration).fixedFromSensor);
    if (i > 0) turn = Math.max(turn, 2 * length(knot[0] - knots[i - 1][0], knot[4] - knots[i - 1][4]));
  }
  return { time, beams, knots, turn };
}

/** Writes the scanner's pose in the plane, when it took a beam, to `pose`: the x and y rows, without z. */
function poseOfBeam({ beams, knots }: TimedScan, { first, last }: Habit, beam: number, pose: Float64Array): void {
  const at = 2 * (1 + first + (last - first) * beam / beams.ranges.length), knot = Math.min(at | 0, 3), share = at - knot;
  const from = knots[knot], to = knots[knot + 1];
  for (let i = 0; i < 8; i++) pose[i] = from[i] + share * (to[i] - from[i]);
}

const pose = new Float64Array(8);

/** How far [m] a point is from the surface that a scan saw in its direction. `beam` is a first guess at that direction. */
function offSurface(sweep: TimedScan, habit: Habit, x: number, y: number, beam: number): number {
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
function mismatch(earlier: TimedScan, later: TimedScan, habit: Habit): number {
  const { ranges, firstAngle, angleStep } = later.beams;
  const samples = SECTORS / 2;
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    const beam = Math.floor((sample + 0.5) * ranges.length / samples), range = ranges[beam];
    if (!(range < Infinity)) continue;
    poseOfBeam(later, habit, beam, pose);
    const ahead = range * Math.cos(firstAngle + beam * angleStep), aside = range * Math.sin(firstAngle + beam * angleStep);
    const off = offSurface(earlier, habit, pose[0] * ahead + pose[1] * aside + pose[3], pose[4] * ahead + pose[5] * aside + pose[7], beam);
    // A greater mismatch is something that moved or was hidden.
    sum += off < CELL ? off : CELL;
  }
  return sum;
}

/** Learns when a scanner takes each beam, which its messages may misstate: under the true habit, walls stay put while the robot turns. */
export class BeamTiming {
  readonly #mismatches = HABITS.map(() => 0);
  #habit: number | undefined;
  #earlier: TimedScan | undefined;
  #turned = 0;
  #settled = false;

  judge(beams: Beams, placement: Placement): Timing {
    if (beams.duration === 0) return { first: 0, last: 0, blurred: false };
    // A message cannot arrive before its sweep has ended.
    this.#habit ??= HABITS.findIndex(({ first }) => first === (placement.delay < beams.duration / 2 ? -1 : 0));
    const sweep = timed(beams, placement);
    if (this.#compare(sweep)) this.#conclude(this.#habit);
    const { first, last } = HABITS[this.#habit], blurred = !this.#settled && sweep.turn > LEAST_TURN;
    return { first: first * beams.duration, last: last * beams.duration, blurred };
  }

  /** Whether the sweep has added evidence. */
  #compare(sweep: TimedScan): boolean {
    const earlier = this.#earlier;
    if (earlier && sweep.time - earlier.time < BASELINE) return false;
    this.#earlier = sweep;
    if (!earlier || sweep.time - earlier.time > 4 * BASELINE || Math.max(earlier.turn, sweep.turn) < LEAST_TURN) return false;
    this.#turned += sweep.turn;
    HABITS.forEach((habit, i) => {
      this.#mismatches[i] += mismatch(earlier, sweep, habit);
    });
    return true;
  }

  #conclude(likely: number): void {
    const mismatches = this.#mismatches, least = Math.min(...mismatches);
    const habit = this.#habit = mismatches[likely] > least + CLEAR_LEAD ? mismatches.indexOf(least) : likely;
    // Crowds give no clear lead. After enough turning, a habit that no other beats is taken as known.
    const lead = this.#turned > 10 * LEAST_TURN ? -CLEAR_LEAD / 2 : CLEAR_LEAD;
    this.#settled = mismatches.every((other, i) => i === habit || other > mismatches[habit] + lead);
  }
}
