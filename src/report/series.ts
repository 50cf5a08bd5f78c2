import type { Band, Channel } from './browser/data.js';
import { type Cycle, gravityOf, STATES_BY_GRAVITY } from './cycle.js';

/** At two points a bucket, this is several to a pixel. */
const MAX_BUCKETS = 4096;

const READERS: Readonly<Record<Channel, (cycle: Cycle) => number>> = {
  clearance: ({ clearance }) => clearance,
  h: ({ sample }) => sample.result.h,
  hFlow: ({ sample }) => sample.result.hFlow,
  slack: ({ sample }) => sample.result.slack,
  slackBackup: ({ sample }) => sample.result.slackBackup,
  discrepancy: ({ discrepancy }) => discrepancy,
  v: ({ sample }) => sample.result.v,
  desiredV: ({ sample }) => sample.desired.v,
  measuredV: ({ sample }) => sample.measured?.v ?? NaN,
  vy: ({ sample }) => sample.result.vy,
  desiredVy: ({ sample }) => sample.desired.vy ?? 0,
  measuredVy: ({ sample }) => sample.measured?.lateral ?? NaN,
  omega: ({ sample }) => sample.result.omega,
  desiredOmega: ({ sample }) => sample.desired.omega,
  measuredOmega: ({ sample }) => sample.measured?.omega ?? NaN,
};

export const CHANNELS = Object.keys(READERS) as Channel[];

/** The extremes of one channel in a bucket, and when they occurred. With no finite value, `low` is above `high`. */
export interface Extremes {
  low: number;
  lowAt: number;
  high: number;
  highAt: number;
}

interface Bucket {
  readonly start: number;
  end: number;
  count: number;
  gravity: number;
  readonly channels: Extremes[];
}

function include(extremes: Extremes, value: number, time: number): void {
  if (!Number.isFinite(value)) return;
  if (value < extremes.low) [extremes.low, extremes.lowAt] = [value, time];
  if (value > extremes.high) [extremes.high, extremes.highAt] = [value, time];
}

function merge(first: Bucket, second: Bucket): Bucket {
  second.channels.forEach(({ low, lowAt, high, highAt }, i) => {
    include(first.channels[i], low, lowAt);
    include(first.channels[i], high, highAt);
  });
  return { ...first, end: second.end, count: first.count + second.count, gravity: Math.max(first.gravity, second.gravity) };
}

/** Every plotted channel of a run, in bounded memory. Thinning keeps the least and the greatest value of each stretch. */
export class Series {
  #buckets: Bucket[] = [];
  #cyclesPerBucket = 1;

  add(cycle: Cycle): void {
    const bucket = this.#openBucket(cycle.sample.time);
    bucket.end = cycle.sample.time;
    bucket.count++;
    bucket.gravity = Math.max(bucket.gravity, gravityOf(cycle.state));
    for (let i = 0; i < CHANNELS.length; i++) include(bucket.channels[i], READERS[CHANNELS[i]](cycle), bucket.end);
  }

  #openBucket(time: number): Bucket {
    const buckets = this.#buckets;
    const last = buckets.at(-1);
    if (last && last.count < this.#cyclesPerBucket) return last;
    if (buckets.length === MAX_BUCKETS) {
      this.#buckets = Array.from({ length: MAX_BUCKETS / 2 }, (_, i) => merge(buckets[2 * i], buckets[2 * i + 1]));
      this.#cyclesPerBucket *= 2;
    }
    const channels = CHANNELS.map(() => ({ low: Infinity, lowAt: time, high: -Infinity, highAt: time }));
    const opened = { start: time, end: time, count: 0, gravity: 0, channels };
    this.#buckets.push(opened);
    return opened;
  }

  /** The stretches in which `channel` has a value. */
  stretches(channel: Channel): (Extremes & { readonly start: number; readonly end: number })[] {
    const index = CHANNELS.indexOf(channel);
    return this.#buckets.map(({ start, end, channels }) => ({ start, end, ...channels[index] })).filter(({ low, high }) => low <= high);
  }

  bands(): Band[] {
    const changes = this.#buckets.filter(({ gravity }, i) => gravity !== this.#buckets[i - 1]?.gravity);
    const finish = this.#buckets.at(-1)?.end ?? 0;
    return changes.map(({ start, gravity }, i): Band => [start, changes[i + 1]?.start ?? finish, STATES_BY_GRAVITY[gravity]])
      .filter(([, , state]) => state !== 'passing');
  }

  times(): number[] {
    return this.#buckets.flatMap(({ start, end, count }) => count > 1 ? [start, end] : [start]);
  }

  /** One value for each of `times`: a bucket's two extremes, in the order in which they occurred. Not finite where it has none. */
  values(channel: Channel): number[] {
    const index = CHANNELS.indexOf(channel);
    return this.#buckets.flatMap(({ count, channels }) => {
      const { low, lowAt, high, highAt } = channels[index];
      if (count === 1) return [low];
      return lowAt <= highAt ? [low, high] : [high, low];
    });
  }
}
