import type { FilterState } from '../filter/types.js';
import type { Intervention } from './browser/data.js';
import { type Cycle, gravityOf } from './cycle.js';

/** [s] A shorter pause does not end an intervention. */
const LONGEST_PAUSE = 0.5;
const MOST_INTERVENTIONS = 200;

type Open = { -readonly [Key in keyof Intervention]: Intervention[Key] };

const gravestFirst = (a: Intervention, b: Intervention): number =>
  gravityOf(b.state) - gravityOf(a.state) || (a.leastClearance ?? Number.MAX_VALUE) - (b.leastClearance ?? Number.MAX_VALUE);

/** Groups cycles into interventions. It counts them all, and keeps the gravest. */
export class Interventions {
  count = 0;
  #kept: Intervention[] = [];
  #open: Open | undefined;

  /** Returns the intervention that this cycle begins, if it begins one. */
  add({ sample: { time, desired, result }, clearance }: Cycle): Intervention | undefined {
    const { state, reason } = result;
    if (state === 'passing') return undefined;
    const before = this.#open;
    const continues = before && time - before.end <= LONGEST_PAUSE && (state === 'stopped') === (before.state === 'stopped');
    const open = continues ? before : this.#begin(time, state, reason);

    open.end = time;
    if (gravityOf(state) > gravityOf(open.state)) [open.state, open.reason] = [state, reason];
    if (clearance < (open.leastClearance ?? Infinity)) open.leastClearance = clearance;
    const [vChange, omegaChange] = [Math.abs(result.v - desired.v), Math.abs(result.omega - desired.omega)];
    if (Number.isFinite(vChange)) open.vChange = Math.max(open.vChange, vChange);
    if (Number.isFinite(omegaChange)) open.omegaChange = Math.max(open.omegaChange, omegaChange);
    return continues ? undefined : open;
  }

  #begin(time: number, state: FilterState, reason: string): Open {
    const intervention = { start: time, end: time, state, reason, leastClearance: null, vChange: 0, omegaChange: 0 };
    if (this.#kept.length >= 2 * MOST_INTERVENTIONS) this.#kept = this.list();
    this.count++;
    this.#kept.push(intervention);
    this.#open = intervention;
    return intervention;
  }

  /** In order of time. */
  list(): Intervention[] {
    return this.#kept.toSorted(gravestFirst).slice(0, MOST_INTERVENTIONS).sort((a, b) => a.start - b.start);
  }
}
