import { clamp } from '../limits.js';
import { type Maneuver, maneuver, NO_STEP, scaled, speedOf, type Step } from './maneuver.js';
import type { Scales } from './scales.js';
import { Turn } from './turn.js';
import { DURATIONS, TURNS } from './tuning.js';

/** Multiples of these spread evenly over the unit square, however many are taken. */
const SPREAD = [0.7548776662, 0.5698402910];

type Offer = (one: Maneuver) => void;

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
    this.#circles = scales.mayStop ? [] : [-Math.PI, Math.PI].map((goal) => ({ ...maneuver(turnTo(goal), slowest, 0, slowest), circles: true }));
    this.#flights = [vMax, ...vMin === 0 ? [] : [vMin]].flatMap((v) => [...new Set([0, -vyMax, vyMax])].map((vy) => ({ v, vy })));
  }

  forget(): void {
    this.#searches = 0;
  }

  /**
   * Every heading with every step for the whole `span` [s]; and, on two headings, every step for shorter times. Those times and one of
   * the headings change from search to search, so that a narrow door is found wherever it is.
   */
  search(own: Maneuver, span: number, mayFlee: boolean, recovering: boolean, offer: Offer): void {
    const wanted = own.then, steps = this.#steps(wanted, mayFlee || recovering), search = ++this.#searches;
    const [late, side] = SPREAD.map((spread) => search * spread % 1), { brake_only } = this.scales.parameters;
    for (const circle of this.#circles) offer(circle);
    for (const turn of brake_only ? [own.turn] : [own.turn, ...this.#turns]) {
      // Once on the driver's heading, to stand is to wait. On any other, it is to turn on the spot first.
      const pivot = turn === own.turn ? span : Math.abs(turn.goal) / this.scales.limits.omegaMax;
      if (turn !== own.turn) offer(maneuver(turn, wanted, 0, wanted));
      steps.forEach((step, i) => offer(maneuver(turn, step, i === 0 ? pivot : span, wanted)));
    }
    for (const turn of brake_only ? [own.turn] : [own.turn, this.#turns[0], this.#roving.to(Math.PI * (side - 0.5))]) {
      for (const step of steps) {
        for (let i = 0; i < DURATIONS; i++) offer(maneuver(turn, step, span * ((i + late) / DURATIONS) ** 2, wanted));
      }
    }
  }

  /** Small changes to one maneuver. */
  refine({ turn, first, lasts, circles }: Maneuver, wanted: Step, span: number, offer: Offer): void {
    if (circles) return;
    const [nudge] = TURNS, { goal } = turn, { topSpeed, parameters: { brake_only } } = this.scales;
    offer(maneuver(turn, first, lasts, wanted));
    if (lasts > 0) offer(maneuver(turn, first, span, wanted));
    for (const side of [-1, 1]) {
      if (lasts > 0) offer(maneuver(turn, first, lasts + side * nudge / topSpeed * 2, wanted));
      if (brake_only) continue;
      if (lasts > 0) offer(maneuver(turn, this.#within(first.v + side * nudge * topSpeed, first.vy), lasts, wanted));
      if (lasts > 0) offer(maneuver(turn, this.#within(first.v, first.vy + side * nudge * topSpeed), lasts, wanted));
    }
    if (brake_only) return;
    const turns = this.#nudged.includes(turn) ? [] : this.#nudged;
    turns.forEach((nudged, i) => offer(maneuver(nudged.to(goal + (2 * i - 1) * nudge), first, lasts, wanted)));
  }

  /** The first steps to try, besides the driver's own. */
  #steps(wanted: Step, mayFlee: boolean): Step[] {
    const { limits: { vyMax }, parameters: { brake_only } } = this.scales, pace = speedOf(wanted);
    const steps = [this.#within(0, 0), scaled(wanted, 0.5)].map(({ v, vy }) => this.#within(v, vy));
    if (brake_only) return steps;
    if (vyMax > 0) {
      // Half a right angle and a whole one off the driver's direction. Before fleeing, the whole sideways limit is of use.
      const { v, vy } = pace > 0 ? scaled(wanted, mayFlee ? Math.max(1, vyMax / pace) : 1) : { v: vyMax, vy: 0 };
      for (const side of [-1, 1]) steps.push(this.#within((v - side * vy) * Math.SQRT1_2, (vy + side * v) * Math.SQRT1_2), this.#within(-side * vy, side * v));
    }
    return mayFlee ? [...steps, ...this.#flights] : steps;
  }

  #within(v: number, vy: number): Step {
    const { vMin, vMax, vyMax } = this.scales.limits;
    return { v: clamp(v, vMin, vMax), vy: clamp(vy, 0 - vyMax, vyMax) };
  }
}
