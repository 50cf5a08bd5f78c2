import type { Cycle } from '../supervisor/types.js';

/** A cause that stops the robot in this share of the cycles is worth a warning. */
const NOTABLE_SHARE = 0.05;

/** Counts the stopped cycles by cause. */
export class StopTally {
  readonly #causes = new Map<string, { readonly reason: string; cycles: number }>();
  #cycles = 0;

  add({ state, reason, faults }: Cycle): void {
    this.#cycles++;
    if (state !== 'stopped') return;
    const key = `${faults[0].kind} ${faults[0].topic}`;
    const cause = this.#causes.get(key) ?? { reason, cycles: 0 };
    cause.cycles++;
    this.#causes.set(key, cause);
  }

  warnings(): string[] {
    return [...this.#causes.values()]
      .filter(({ cycles }) => cycles >= NOTABLE_SHARE * this.#cycles)
      .map(({ reason, cycles }) => `Stopped in ${Math.round(100 * cycles / this.#cycles)}% of the cycles: ${reason}.`);
  }
}
