/** One topic's messages, in the order of the bag. */
export interface Stamps {
  /** When each was received [s], on the recorder's clock. */
  readonly received: readonly number[];
  /** [s]. Zero for a message that has no stamp or cannot be read. */
  readonly stamps: readonly number[];
}

/** The value that a `share` of `values` do not exceed. NaN for none. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? NaN;
}

/** The index of the last of the rising `values` that is at most `value`, or −1. */
export function lastUpTo(values: readonly number[], value: number): number {
  let [below, above] = [-1, values.length];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (values[middle] <= value) below = middle;
    else above = middle;
  }
  return below;
}

export const stampedIndexes = ({ stamps }: Stamps): number[] => [...stamps.keys()].filter((i) => stamps[i] !== 0);
