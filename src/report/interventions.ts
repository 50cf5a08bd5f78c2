import { roundTo } from '../common/text.js';
import type { Intervention, State } from './browser/data.js';
import { type Cycle, gravityOf } from './cycle.js';

/** [s] A shorter pause does not end an intervention. */
const LONGEST_PAUSE = 0.5;
const MOST_INTERVENTIONS = 200;

type Open = { -readonly [Key in keyof Intervention]: Intervention[Key] };

const gravestFirst = (a: Intervention, b: Intervention): number =>
  gravityOf(b.state) - gravityOf(a.state) || (a.leastClearance ?? Number.MAX_VALUE) - (b.leastClearance ?? Number.MAX_VALUE);

const widened = (change: number, sent: number, desired = 0): number =>
  Number.isFinite(sent - desired) ? Math.max(change, Math.abs(sent - desired)) : change;

/** Groups cycles into interventions. It counts them all, and keeps the gravest. */
export class Interventions {
  count = 0;
  /** Those in which the command was changed for an obstacle, which leaves out faults. */
  correctionCount = 0;
  longestStop: Intervention | undefined;
  #kept: Intervention[] = [];
  #open: Open | undefined;
  #corrected = false;

  /** Returns the intervention that this cycle begins, if it begins one. */
  add({ sample: { time, desired, result }, clearance, changed, state, reason }: Cycle): Intervention | undefined {
    if (state === 'passing') return undefined;
    const before = this.#open;
    const continues = before && time - before.end <= LONGEST_PAUSE && (state === 'stopped') === (before.state === 'stopped');
    const open = continues ? before : this.#begin(time, state, reason);

    open.end = time;
    if (gravityOf(state) > gravityOf(open.state)) [open.state, open.reason] = [state, reason];
    if (clearance < (open.leastClearance ?? Infinity)) open.leastClearance = clearance;
    open.vChange = widened(open.vChange, result.v, desired.v);
    open.vyChange = widened(open.vyChange, result.vy, desired.vy);
    open.omegaChange = widened(open.omegaChange, result.omega, desired.omega);
    if (changed && state !== 'stopped' && !this.#corrected) {
      this.#corrected = true;
      this.correctionCount++;
    }
    if (state === 'stopped' && open.duration >= (this.longestStop?.duration ?? 0)) this.longestStop = open;
    return continues ? undefined : open;
  }

  /** The latest cycle lasted for `elapsed` [s]. */
  hold({ state, unguaranteed }: Cycle, elapsed: number): void {
    const open = this.#open;
    if (!open || state === 'passing') return;
    open.duration = roundTo(open.end + elapsed - open.start, 6);
    if (unguaranteed) open.timeWithoutGuarantee = roundTo(open.timeWithoutGuarantee + elapsed, 9);
  }

  #begin(time: number, state: State, reason: string): Open {
    const intervention = {
      start: time, end: time, duration: 0, timeWithoutGuarantee: 0, state, reason,
      leastClearance: null, vChange: 0, vyChange: 0, omegaChange: 0,
    };
    if (this.#kept.length >= 2 * MOST_INTERVENTIONS) this.#kept = this.list();
    this.count++;
    this.#kept.push(intervention);
    this.#corrected = false;
    return this.#open = intervention;
  }

  /** In order of time. */
  list(): Intervention[] {
    return this.#kept.toSorted(gravestFirst).slice(0, MOST_INTERVENTIONS).sort((a, b) => a.start - b.start);
  }
}
