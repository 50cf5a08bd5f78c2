import { roundTo } from '../common/text.js';
import type { FilterParameters } from '../common/parameters/index.js';

export interface Proposal {
  readonly name: keyof FilterParameters;
  readonly value: number;
  /** One line. */
  readonly reason: string;
}

export interface Advice {
  readonly proposals: readonly Proposal[];
  readonly warnings: readonly string[];
}

/** Rounding error in the value itself must not cost a whole step. */
const TOLERANCE = 1e-6;

export const roundUp = (value: number, step: number): number => roundTo(step * Math.ceil(value / step - TOLERANCE), 6) || 0;
export const roundDown = (value: number, step: number): number => roundTo(step * Math.floor(value / step + TOLERANCE), 6);
