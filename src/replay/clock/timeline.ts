import { isFrozen, lastUpTo, quantile, type Stamps } from './stamps.js';

/** An earlier stamp [s] counts from the start of a simulation or a computer, and a later one from 1970. */
export const CALENDAR_FROM = 1e8;
/** A clock whose pace differs from the recorder's by more than this share is a simulator's. */
const MOST_DRIFT = 0.03;
/** The pace is measured over spans of this length [s], in which jitter counts for little. */
const PACE_SPAN = 5;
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

function paceOf({ received, stamps }: Stamps): number | undefined {
  const stamped = [...stamps.keys()].filter((i) => stamps[i] !== 0);
  const span = Math.min(PACE_SPAN, (received[stamped[stamped.length - 1]] - received[stamped[0]]) / 4);
  const paces = [];
  let from = stamped[0];
  for (const to of stamped) {
    if (received[to] - received[from] < span || received[to] === received[from]) continue;
    if (stamps[to] > stamps[from]) paces.push((stamps[to] - stamps[from]) / (received[to] - received[from]));
    from = to;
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
  const pace = isFrozen(odometry) ? undefined : paceOf(odometry);
  const otherEpoch = odometry.stamps[odometry.stamps.length - 1] < CALENDAR_FROM && odometry.received[0] > CALENDAR_FROM;
  if (pace !== undefined && (otherEpoch || Math.abs(pace - 1) > MOST_DRIFT)) return { timeAt: follow(odometry, pace), pace };
  return { timeAt: (received) => Math.max(EARLIEST, received), pace: undefined };
}
