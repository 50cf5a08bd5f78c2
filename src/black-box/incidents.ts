import { isStop } from '../filter/limits.js';
import type { Cycle } from '../supervisor/types.js';

/** [m] A smaller gap is a near contact. A gap must grow by `RECOVERY` past a level before it can cross that level anew. */
const NEAR = 0.05;
const RECOVERY = 0.03;

/** The gravest first. */
export const INCIDENT_KINDS = ['contact', 'stop', 'fault', 'near_contact', 'ended', 'asked'] as const;

export interface Incident {
  readonly kind: (typeof INCIDENT_KINDS)[number];
  /** It follows "saved for". */
  readonly text: string;
}

/** Tells when a gap falls to a level, but not when it trembles round it. */
export class Threshold {
  #isBelow = false;

  constructor(private readonly level: number) {}

  isCrossedBy(gap: number): boolean {
    const wasBelow = this.#isBelow;
    this.#isBelow = gap <= this.level + (wasBelow ? RECOVERY : 0);
    return this.#isBelow && !wasBelow;
  }
}

/** Finds the cycles that are worth a file. */
export class Incidents {
  readonly #contact = new Threshold(0);
  readonly #nearContact = new Threshold(NEAR);
  #last: Cycle | undefined;

  get isMoving(): boolean {
    return this.#last !== undefined && !isStop(this.#last.command);
  }

  /** The gravest that begins with this cycle. A stop that was found at the start is an earlier node's. */
  next(cycle: Cycle): Incident | undefined {
    const { controls, state, reason, result: { h } } = cycle, wasMoving = this.isMoving, last = this.#last;
    const touches = this.#contact.isCrossedBy(h), nears = this.#nearContact.isCrossedBy(h);
    this.#last = cycle;
    if (touches) return { kind: 'contact', text: 'a possible contact' };
    if (controls.stopped && last?.controls.stopped === false) return { kind: 'stop', text: `a stop by ${controls.stopCause}` };
    if (state === 'stopped' && wasMoving) return { kind: 'fault', text: `a fault while moving (${reason})` };
    return nears ? { kind: 'near_contact', text: `a gap of under ${NEAR} m` } : undefined;
  }
}
