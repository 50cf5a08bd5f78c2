import { clamp } from '../limits.js';
import { type Maneuver, maneuver, NO_STEP, type Step } from './maneuver.js';
import type { Scales } from './scales.js';
import { Turn } from './turn.js';
import { TURNS } from './tuning.js';

/** Multiples of these spread evenly over the unit square, however many are taken. */
const SPREAD = [0.7548776662, 0.5698402910];

/** Half a right angle and a whole one, to the right and to the left. */
const ASIDE = [-1, 1, -2, 2].map((eighths) => ({ cos: Math.cos(eighths * Math.PI / 4), sin: Math.sin(eighths * Math.PI / 4) }));

/** The maneuvers on offer. Gentle ones come first, and right before left, which is how ties are broken. */
export class Family {
  readonly stand: Maneuver;

  readonly #turns: readonly Turn[];
  readonly #coarseTurns: readonly Turn[];
  readonly #circles: readonly Maneuver[];
  /** The slowest step, and those at the edge of the limits. */
  readonly #flights: readonly Step[];
  readonly #roving: Turn;
  readonly #nudged: readonly Turn[];
  #searches = 0;
  #taken = 0;

  constructor(private readonly scales: Scales) {
    const { vMin, vMax, vyMax } = scales.limits, turnTo = (goal: number): Turn => new Turn(scales).to(goal);
    this.#turns = [0, ...TURNS.flatMap((turn) => [-turn, turn])].map(turnTo);
    this.#coarseTurns = vyMax > 0 ? this.#turns.filter((_, i) => Math.ceil(i / 2) % 2 === 0) : this.#turns;
    this.#roving = turnTo(0);
    this.#nudged = [turnTo(0), turnTo(0)];
    this.stand = maneuver(this.#turns[0], NO_STEP, 0, NO_STEP);
    const slowest = { v: vMin, vy: 0 };
    const circle = (goal: number): Maneuver => ({ ...maneuver(turnTo(goal), slowest, 0, slowest), circles: true });
    this.#circles = scales.mayStop ? [] : [-Math.PI, Math.PI].map(circle);
    this.#flights = [...new Set([Math.max(vMin, 0), vMax, vMin])]
      .flatMap((v) => [...new Set([0, -vyMax, vyMax])].map((vy) => ({ v, vy })));
  }

  forget(): void {
    this.#searches = this.#taken = 0;
  }

  /**
   * The family is a table. Its rows are every heading, with a first step for the whole `span` [s]; and three headings, with one for
   * shorter times. Those times and one of the headings change from search to search, so that a narrow door is found wherever it is.
   * Its columns are the first steps. With `flights` there are steps at the limits, and the rest is coarser, since a quick answer then
   * does more good than a fine one. A search takes the next `size` members.
   */
  search(own: Maneuver, span: number, flights: boolean, size: number): Maneuver[] {
    const { limits: { omegaMax }, parameters: { brake_only } } = this.scales;
    const wanted = own.then, steps = flights && !brake_only ? this.#flights : this.#steps(wanted), search = ++this.#searches;
    const late = search * SPREAD[0] % 1, side = search * SPREAD[1] % 1, found = this.#circles.slice();
    const turns = [own.turn].concat(brake_only ? [] : flights ? this.#coarseTurns : this.#turns);
    const timed = brake_only ? turns : [own.turn, this.#turns[0], this.#roving.to(Math.PI * (side - 1 / 2))];
    const rows = turns.length + 2 * timed.length, columns = steps.length + 1, whole = size >= rows * columns;
    for (let i = 0; i < (whole ? rows * columns : size); i++) {
      // A part is taken along diagonals, so that it has some of every row and column.
      const at = this.#taken++, row = whole ? Math.floor(i / columns) : at % rows, extra = row - turns.length;
      const column = (whole ? i : row + Math.floor(at / rows)) % columns, turn = extra < 0 ? turns[row] : timed[extra >> 1];
      // On the driver's heading, to stand is to wait. On any other, it is to turn on the spot first.
      const long = column === 1 && row > 0 ? Math.abs(turn.goal) / omegaMax : span, share = extra % 2 === 0 ? late : 1 - late;
      if (column > 0) found.push(maneuver(turn, steps[column - 1], extra < 0 ? long : span * share * share, wanted));
      else if (extra < 0 && row > 0) found.push(maneuver(turn, wanted, 0, wanted));
    }
    return found;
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
  #steps(wanted: Step): Step[] {
    const { limits: { vyMax }, parameters: { brake_only } } = this.scales;
    const { v, vy } = wanted, steps = [this.#within(0, 0), this.#within(v / 2, vy / 2)];
    if (brake_only || vyMax === 0) return steps;
    return steps.concat(ASIDE.map(({ cos, sin }) => this.#within(cos * v - sin * vy, sin * v + cos * vy)));
  }

  #within(v: number, vy: number): Step {
    const { vMin, vMax, vyMax } = this.scales.limits;
    return { v: clamp(v, vMin, vMax), vy: clamp(vy, 0 - vyMax, vyMax) };
  }
}
