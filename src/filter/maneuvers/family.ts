import { clamp } from '../limits.js';
import { type Maneuver, maneuver, NO_STEP, scaled, speedOf, type Step } from './maneuver.js';
import type { Scales } from './scales.js';
import { Turn } from './turn.js';
import { SEARCH_SIZE, TURNS } from './tuning.js';

/** Multiples of these spread evenly over the unit square, however many are taken. */
const SPREAD = [0.7548776662, 0.5698402910];

/** Half a right angle and a whole one, to the right and to the left. */
const ASIDE = [-1, 1, -2, 2].map((eighths) => ({ cos: Math.cos(eighths * Math.PI / 4), sin: Math.sin(eighths * Math.PI / 4) }));

/** The maneuvers on offer. Gentle ones come first, and right before left, which is how ties are broken. */
export class Family {
  readonly stand: Maneuver;

  readonly #turns: readonly Turn[];
  readonly #circles: readonly Maneuver[];
  /** The steps at the edge of the limits. */
  readonly #flights: readonly Step[];
  readonly #roving: Turn;
  readonly #nudged: readonly Turn[];
  #searches = 0;

  constructor(private readonly scales: Scales) {
    const { vMin, vMax, vyMax } = scales.limits, turnTo = (goal: number): Turn => new Turn(scales).to(goal);
    this.#turns = [0, ...TURNS.flatMap((turn) => [-turn, turn])].map(turnTo);
    this.#roving = turnTo(0);
    this.#nudged = [turnTo(0), turnTo(0)];
    this.stand = maneuver(this.#turns[0], NO_STEP, 0, NO_STEP);
    const slowest = { v: vMin, vy: 0 };
    const circle = (goal: number): Maneuver => ({ ...maneuver(turnTo(goal), slowest, 0, slowest), circles: true });
    this.#circles = scales.mayStop ? [] : [-Math.PI, Math.PI].map(circle);
    this.#flights = [vMax, ...vMin === 0 ? [] : [vMin]].flatMap((v) => [...new Set([0, -vyMax, vyMax])].map((vy) => ({ v, vy })));
  }

  forget(): void {
    this.#searches = 0;
  }

  /**
   * Every heading with every step for the whole `span` [s]; and, on three headings, every step for shorter times. Those times and one
   * of the headings change from search to search, so that a narrow door is found wherever it is. With `flights`, there are steps
   * at the limits too. Unless the `whole` is asked for, each search takes a different part.
   */
  search(own: Maneuver, span: number, flights: boolean, whole: boolean): Maneuver[] {
    const { limits: { omegaMax }, parameters: { brake_only } } = this.scales;
    const wanted = own.then, steps = this.#steps(wanted, flights), search = this.#searches++;
    const [late, side] = SPREAD.map((spread) => (search + 1) * spread % 1), all = [...this.#circles];
    for (const turn of brake_only ? [own.turn] : [own.turn, ...this.#turns]) {
      // On the driver's heading, to stand is to wait. On any other, it is to turn on the spot first.
      const standing = turn === own.turn ? span : Math.abs(turn.goal) / omegaMax;
      if (turn !== own.turn) all.push(maneuver(turn, wanted, 0, wanted));
      steps.forEach((step, i) => all.push(maneuver(turn, step, i === 0 ? standing : span, wanted)));
    }
    for (const turn of brake_only ? [own.turn] : [own.turn, this.#turns[0], this.#roving.to(Math.PI * (side - 1 / 2))]) {
      for (const share of [late, 1 - late]) {
        for (const step of steps) all.push(maneuver(turn, step, span * share * share, wanted));
      }
    }
    const parts = whole ? 1 : Math.ceil(all.length / SEARCH_SIZE);
    return parts === 1 ? all : all.filter((_, i) => i % parts === search % parts);
  }

  /** Small changes to one maneuver, which then goes on as the driver now asks. */
  refine({ turn, first, lasts, circles }: Maneuver, wanted: Step, span: number): Maneuver[] {
    if (circles) return [];
    const { topSpeed, limits: { vyMax }, parameters: { brake_only } } = this.scales, near = [maneuver(turn, first, lasts, wanted)];
    if (lasts > 0) near.push(maneuver(turn, first, span, wanted));
    this.#nudged.forEach((nudged, i) => {
      const nudge = i === 0 ? -TURNS[0] : TURNS[0];
      if (lasts > 0) near.push(maneuver(turn, first, Math.max(0, lasts + nudge * span), wanted));
      if (brake_only) return;
      near.push(maneuver(nudged.to(turn.goal + nudge), first, lasts, wanted));
      if (lasts > 0) near.push(maneuver(turn, this.#within(first.v + nudge * topSpeed, first.vy), lasts, wanted));
      if (lasts > 0 && vyMax > 0) near.push(maneuver(turn, this.#within(first.v, first.vy + nudge * topSpeed), lasts, wanted));
    });
    return near;
  }

  /** The first steps to try besides the driver's own, with the slowest in front. */
  #steps(wanted: Step, flights: boolean): Step[] {
    const { limits: { vyMax }, parameters: { brake_only } } = this.scales, pace = speedOf(wanted);
    const steps = [this.#within(0, 0), this.#within(wanted.v / 2, wanted.vy / 2)];
    if (brake_only) return steps;
    const { v, vy } = pace > 0 ? scaled(wanted, flights ? Math.max(1, vyMax / pace) : 1) : { v: vyMax, vy: 0 };
    if (vyMax > 0) steps.push(...ASIDE.map(({ cos, sin }) => this.#within(cos * v - sin * vy, sin * v + cos * vy)));
    return flights ? [...steps, ...this.#flights] : steps;
  }

  #within(v: number, vy: number): Step {
    const { vMin, vMax, vyMax } = this.scales.limits;
    return { v: clamp(v, vMin, vMax), vy: clamp(vy, 0 - vyMax, vyMax) };
  }
}
