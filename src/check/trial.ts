import { InputError } from '../common/input-error.js';
import type { FilterParameters } from '../common/parameters/index.js';
import { gistOf } from '../common/text.js';
import type { Bag } from '../replay/bag/bag.js';
import { replay } from '../replay/replay.js';
import type { TopicChoice } from '../replay/topics/choose.js';
import { describeFault } from '../supervisor/faults.js';
import type { FaultKind } from '../supervisor/types.js';
import { type Finding, findingsOn } from './finding.js';
import { asSentences } from './words.js';

/** These have lines of their own. */
const TOLD_ELSEWHERE: readonly FaultKind[] = ['missing', 'silent', 'stale', 'future', 'no_transform', 'late_transform'];
/** A fault or a warning counts if it holds in this share of the cycles. */
const LASTING_SHARE = 0.05;

const { sound, warning, fault } = findingsOn('filter');

/** Counts texts that differ only in their figures as one. */
class Tally {
  readonly #counts = new Map<string, { text: string; count: number }>();

  add(text: string): void {
    const gist = gistOf(text);
    this.#counts.set(gist, { text, count: (this.#counts.get(gist)?.count ?? 0) + 1 });
  }

  atLeast(least: number): string[] {
    return [...this.#counts.values()].filter(({ count }) => count >= least).map(({ text }) => text);
  }
}

/** Runs the filter itself on the data, and gives what it would stop for or warn of. */
export async function tryFilter(
  bag: Bag, choice: TopicChoice, parameters: FilterParameters, onProgress?: (fraction: number) => void,
): Promise<Finding[]> {
  const faults = new Tally(), warnings = new Tally();
  let cycles = 0;
  try {
    for await (const { cycle } of replay(bag, choice, { parameters, warn: () => undefined, onProgress })) {
      cycles++;
      for (const each of cycle.faults) if (!TOLD_ELSEWHERE.includes(each.kind)) faults.add(describeFault(each));
      for (const text of cycle.warnings) warnings.add(text);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [fault(asSentences(error.message)[0], 'Mend its publisher.')];
  }
  const findings = [
    ...faults.atLeast(LASTING_SHARE * cycles).map((text) => fault(...asSentences(text))),
    ...warnings.atLeast(LASTING_SHARE * cycles).map((text) => warning(...asSentences(text))),
  ];
  return findings.length > 0 ? findings : [sound('Run on these messages, the filter has no other fault or warning.')];
}
