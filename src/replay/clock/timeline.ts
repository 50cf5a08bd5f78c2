import { lastUpTo, quantile, stampedIndexes, type Stamps } from './stamps.js';

/** An earlier stamp [s] counts from the start of a simulation or a computer, and a later one from 1970. */
export const CALENDAR_FROM = 1e8;
/** A clock whose pace differs from the recorder's by more than this share is a simulator's. */
const MOST_DRIFT = 0.03;
/** In a short bag, this much [s] that one clock gains on the other may be the network's doing. */
const MOST_JITTER = 0.3;
const PACE_PARTS = 9;
/** Stamps that gain more than this [s] on their pace in one step have jumped. */
const LEAST_JUMP = 1;
/** Knots are at least this far apart [s], to save memory. */
const KNOT_SPACING = 0.015;
/** The supervisor takes a time of zero for a clock that has not started. */
const EARLIEST = 1e-6;

/** The clock that a replay runs on. */
export interface Timeline {
  /** The time [s] at which a message was received, from that on the recorder's clock. It never falls. */
  readonly timeAt: (received: number) => number;
  /** Simulated seconds for each of the recorder's. Undefined if the replay runs on the recorder's clock. */
  readonly pace: number | undefined;
}

/** The median over parts with equally many messages, so that a pause or a jump spoils only one. */
function paceOf({ received, stamps }: Stamps, stamped: readonly number[]): number | undefined {
  const size = Math.max(1, Math.floor((stamped.length - 1) / PACE_PARTS)), paces = [];
  for (let at = size; at < stamped.length; at += size) {
    const [from, to] = [stamped[at - size], stamped[at]];
    const [step, elapsed] = [stamps[to] - stamps[from], received[to] - received[from]];
    if (step > 0 && elapsed > 0) paces.push(step / elapsed);
  }
  return paces.length > 0 ? quantile(paces, 0.5) : undefined;
}

/** Follows the stamps through slow spells and pauses, and carries on at their usual pace where they jump. */
function follow({ received, stamps }: Stamps, pace: number): Timeline['timeAt'] {
  const first = stamps.findIndex((stamp) => stamp !== 0);
  const [knots, times] = [[received[first]], [stamps[first]]];
  let knotStamp = stamps[first];
  for (let i = first + 1; i < stamps.length; i++) {
    const [step, elapsed] = [stamps[i] - knotStamp, received[i] - knots[knots.length - 1]];
    const jumped = step < -LEAST_JUMP || step > LEAST_JUMP + 2 * pace * elapsed;
    if (stamps[i] === 0 || elapsed <= 0 || (step < KNOT_SPACING && !jumped)) continue;
    knots.push(received[i]);
    times.push(times[times.length - 1] + (jumped ? pace * elapsed : step));
    knotStamp = stamps[i];
  }
  return (time) => {
    const i = lastUpTo(knots, time), from = Math.max(i, 0);
    const slope = i < 0 || i === knots.length - 1 ? pace : (times[i + 1] - times[i]) / (knots[i + 1] - knots[i]);
    return Math.max(EARLIEST, times[from] + slope * (time - knots[from]));
  };
}

/** The recorder's clock, unless the odometry is stamped by a simulator's. Only on that are speeds and rates true. */
export function timelineOf(odometry: Stamps): Timeline {
  const { received, stamps } = odometry, stamped = stampedIndexes(odometry), pace = paceOf(odometry, stamped);
  if (pace !== undefined) {
    const otherEpoch = stamps[stamped[stamped.length >> 1]] < CALENDAR_FROM && received[0] > CALENDAR_FROM;
    const drift = Math.abs(pace - 1), duration = received[received.length - 1] - received[0];
    if (otherEpoch || (drift > MOST_DRIFT && drift * duration > MOST_JITTER)) return { timeAt: follow(odometry, pace), pace };
  }
  return { timeAt: (time) => Math.max(EARLIEST, time), pace: undefined };
}
