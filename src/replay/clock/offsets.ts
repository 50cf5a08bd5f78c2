import { lastUpTo, quantile, stampedIndexes, type Stamps } from './stamps.js';
import type { Timeline } from './timeline.js';

/** An offset must hold for this long [s], over this many messages, to count as a clock's. Anything shorter is a fault, as it is live. */
const LASTS = 5;
const LEAST_MESSAGES = 3;
/** The share of those messages that a clock must explain. */
const MOSTLY = 0.8;
/** The messages that came fastest show the offset best. A few may have wrong stamps. */
const FASTEST = 0.9;

/** How far a sender's clock is ahead of the replay's [s], at a time on the recorder's. */
export type OffsetAt = (received: number) => number;

/** What the supervisor puts up with [s]. */
export interface Tolerance {
  readonly early: number;
  readonly late: number;
}

/** The clock of a topic's stamps, from `since` [s] on the recorder's clock until the next spell. */
export interface Spell {
  readonly since: number;
  readonly offsetAt: OffsetAt;
  /** The offset [s], if it is the topic's own and not that of a clock that was known. */
  readonly own?: number;
}

export interface TopicClock {
  readonly offsetAt: OffsetAt;
  readonly spells: readonly Spell[];
  /** The sender set a stamp once and never again, so each message counts from its arrival. */
  readonly frozen: boolean;
}

/**
 * Works out which clock stamped each stretch of a topic. The `known` clocks are tried first and in order, so that a sensor on the
 * odometry's computer keeps its true delay. There must be at least one.
 */
export function alignTopic(series: Stamps, { timeAt }: Timeline, known: readonly OffsetAt[], { early, late }: Tolerance): TopicClock {
  const { received, stamps } = series;
  const stamped = stampedIndexes(series);
  const isFrozen = (some: number[]): boolean => some.every((i) => stamps[i] === stamps[some[0]]);
  if (stamped.length >= LEAST_MESSAGES && isFrozen(stamped)) {
    const stamp = stamps[stamped[0]];
    return { offsetAt: (time) => stamp - timeAt(time), spells: [], frozen: true };
  }
  const lead = (i: number): number => stamps[i] - timeAt(received[i]);

  function fits(i: number, offsetAt: OffsetAt): boolean {
    const rest = lead(i) - offsetAt(received[i]);
    return rest <= early && rest >= -late;
  }

  function explains(offsetAt: OffsetAt, window: number[]): boolean {
    return window.filter((i) => fits(i, offsetAt)).length >= MOSTLY * window.length;
  }

  function spellFor(window: number[]): Spell | undefined {
    if (window.length < LEAST_MESSAGES || isFrozen(window)) return undefined;
    const since = received[window[0]], own = quantile(window.map(lead), FASTEST);
    const spells: Spell[] = [...known.map((offsetAt) => ({ since, offsetAt })), { since, offsetAt: () => own, own }];
    return spells.find(({ offsetAt }) => explains(offsetAt, window));
  }

  let spells: Spell[] = [{ since: -Infinity, offsetAt: known[0] }];
  let [end, retryAt] = [0, 0];
  for (const [at, i] of stamped.entries()) {
    const current = spells[spells.length - 1];
    if (at < retryAt || (at > 0 && fits(i, current.offsetAt))) continue;
    while (end < stamped.length && (end < at + LEAST_MESSAGES || timeAt(received[stamped[end]]) < timeAt(received[i]) + LASTS)) end++;
    const window = stamped.slice(at, end);
    const spell = explains(current.offsetAt, window) ? undefined : spellFor(window);
    if (spell && at === 0) spells = [{ ...spell, since: -Infinity }];
    else if (spell) spells.push(spell);
    // A hundred tries to a window keep the work linear.
    retryAt = at + window.length / 100;
  }
  const starts = spells.map(({ since }) => since);
  return { offsetAt: (time) => spells[lastUpTo(starts, time)].offsetAt(time), spells, frozen: false };
}
