import { roundTo } from '../common/text.js';
import type { FilterParameters } from '../common/parameters/index.js';

export interface Proposal {
  readonly name: keyof FilterParameters;
  readonly value: FilterParameters[keyof FilterParameters];
  /** One line. */
  readonly reason: string;
}

export interface Advice {
  readonly proposals: readonly Proposal[];
  readonly warnings: readonly string[];
}

/** The parameters that the user brought, over the defaults. */
export interface Given {
  readonly parameters: FilterParameters;
  /** Where each was set. One from a file is kept unless the recording tells better, and one that was typed always. */
  readonly origins: ReadonlyMap<string, 'file' | 'typed'>;
}

export const advice = (proposals: Proposal[], ...warnings: (string | false)[]): Advice =>
  ({ proposals, warnings: warnings.filter((warning) => warning !== false) });

/** Rounding error in the value itself must not cost a whole step. */
const TOLERANCE = 1e-6;

export const roundUp = (value: number, step: number): number => roundTo(step * Math.ceil(value / step - TOLERANCE), 6) || 0;
export const roundDown = (value: number, step: number): number => roundTo(step * Math.floor(value / step + TOLERANCE), 6);
