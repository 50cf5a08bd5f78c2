import { blend, compose, type Transform } from '../../messages/geometry.js';
import { objectList } from '../object-list.js';

/** How far back samples are kept [s], and how many at the most. */
const KEPT_FOR = 5;
const MOST_SAMPLES = 4000;
/** The first sample also stands for this long before it [s]. AMCL dates its transform a second ahead. */
const LEAD_IN = 1.5;
/** Motion is measured over at least this long [s], so that jitter in the stamps does not look like speed. */
const LEAST_BASELINE = 0.1;

interface Sample {
  readonly time: number;
  readonly transform: Transform;
}

/** A transform over the last few seconds. */
export class History {
  #samples = objectList<Sample>();
  #pruned = false;

  get latest(): Sample | undefined {
    return this.#samples.at(-1);
  }

  clear(): void {
    this.#samples.length = 0;
    this.#pruned = false;
  }

  add(time: number, transform: Transform): void {
    if (time < (this.latest?.time ?? time) - KEPT_FOR) this.clear(); // The sender's clock began again.
    const samples = this.#samples, before = this.#lastUpTo(time);
    if (before >= 0 && samples[before].time === time) samples[before] = { time, transform };
    else samples.splice(before + 1, 0, { time, transform });
    while (samples.length > MOST_SAMPLES || (samples.length > 2 && samples[1].time < time - KEPT_FOR)) {
      samples.shift();
      this.#pruned = true;
    }
  }

  /** Re-expresses every sample, after the parent frame has moved. */
  shift(newFromOld: Transform): void {
    this.#samples = this.#samples.map(({ time, transform }) => ({ time, transform: compose(newFromOld, transform) }));
  }

  /** Interpolated, or carried on for up to `reach` seconds past the latest sample. Undefined outside that span. */
  at(time: number, reach: number): Transform | undefined {
    const samples = this.#samples, before = this.#lastUpTo(time);
    if (before < 0) return samples.length > 0 && !this.#pruned && samples[0].time - time <= LEAD_IN ? samples[0].transform : undefined;
    const from = samples[before];
    if (from.time === time) return from.transform;
    const to = samples.at(before + 1);
    if (to) return blend(from.transform, to.transform, (time - from.time) / (to.time - from.time));
    return time - from.time <= reach ? this.#carryOn(from, time - from.time) : undefined;
  }

  /** The index of the last sample that is no later than `time`, or −1. */
  #lastUpTo(time: number): number {
    const samples = this.#samples;
    let i = samples.length - 1;
    while (i >= 0 && !(samples[i].time <= time)) i--;
    return i;
  }

  /** Never adds more motion than was seen, so noise is at most doubled. */
  #carryOn(latest: Sample, ahead: number): Transform {
    const base = this.#samples[Math.max(0, this.#lastUpTo(latest.time - Math.max(ahead, LEAST_BASELINE)))];
    return blend(base.transform, latest.transform, 1 + Math.min(1, ahead / (latest.time - base.time)));
  }
}
