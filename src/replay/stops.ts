import { describeFault } from '../supervisor/faults.js';
import type { Cycle, Fault, FaultKind } from '../supervisor/types.js';

/** A cause that stops the robot in this share of the cycles is worth a warning. */
const NOTABLE_SHARE = 0.05;
/** A sensor has these faults also when it is sound, for want of a pose. */
const FOR_WANT_OF_A_POSE: readonly FaultKind[] = ['late_transform', 'odometry_jump'];

interface Cause {
  readonly reason: string;
  cycles: number;
}

const keyOf = ({ kind, topic }: Fault): string => `${kind} ${topic}`;

/** Counts the stopped cycles by cause. Of several faults, the cause is the one that has lasted longest. */
export class StopTally {
  readonly #causes = new Map<string, Cause>();
  /** The inputs at fault, in the order in which they failed. */
  #failed: Fault['topic'][] = [];
  #cycles = 0;

  /** Gives the reason for a stopped cycle. */
  add({ state, faults }: Cycle): string | undefined {
    this.#cycles++;
    const lacksPose = faults.some(({ role }) => role === 'odometry');
    const own = faults.filter(({ kind, role }) => !lacksPose || role === 'odometry' || !FOR_WANT_OF_A_POSE.includes(kind));
    const topics = own.map(({ topic }) => topic);
    this.#failed = [...new Set([...this.#failed.filter((topic) => topics.includes(topic)), ...topics])];
    if (state !== 'stopped') return undefined;

    const fault = own[topics.indexOf(this.#failed[0])];
    const cause = this.#causes.get(keyOf(fault)) ?? { reason: describeFault(fault), cycles: 0 };
    cause.cycles++;
    this.#causes.set(keyOf(fault), cause);
    return describeFault(fault);
  }

  warnings(): string[] {
    return [...this.#causes.values()]
      .filter(({ cycles }) => cycles >= NOTABLE_SHARE * this.#cycles)
      .map(({ reason, cycles }) => `Stopped in ${Math.round(100 * cycles / this.#cycles)}% of the cycles: ${reason}.`);
  }
}
