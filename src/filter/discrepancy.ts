import type { FilterParameters } from '../common/parameters/index.js';
import { significant } from '../common/text.js';
import { STOP } from './limits.js';
import type { Sample } from './sample.js';
import type { Command, Velocity } from './types.js';

/** ‖d‖² ≤ A e^(−λt) + B. Where nothing decays, A is 0 and λ [1/s] is null. */
export interface DiscrepancyBound {
  readonly A: number;
  readonly lambda: number | null;
  readonly B: number;
}

/** ‖d‖² at a time [s] since the disturbance began. */
export interface DiscrepancyPoint {
  readonly time: number;
  readonly squared: number;
}

type Fit = DiscrepancyBound & { readonly mean: number };

/** A transient must fade by e^−10 within the record. A slower one would stand in for B, and make it look small. */
const LEAST_DECAYS = 10;
/** [1/s] One cycle at 50 Hz. */
const FASTEST_DECAY = 50;
const DECAY_STEP = 1.1;
/** Bounds are compared by their mean over the record, with these two factors. */
const WORTH_A_TRANSIENT = 1.02;
const NEAR_BEST = 1.25;
const SEARCH_STEPS = 60;

/** The points that no later one reaches. A bound that never rises lies above all points if it lies above these. */
function corners(points: readonly DiscrepancyPoint[]): DiscrepancyPoint[] {
  const kept: DiscrepancyPoint[] = [];
  for (const point of points.toSorted((a, b) => b.time - a.time)) if (point.squared > (kept.at(-1)?.squared ?? -1)) kept.push(point);
  return kept;
}

/** For one λ, the bound of least mean. The mean is convex in B, so a ternary search finds it. */
function fitAt(lambda: number, points: readonly DiscrepancyPoint[], duration: number, peak: number): Fit {
  const growth = points.map(({ time }) => Math.exp(lambda * time));
  const leastA = (B: number): number => points.reduce((A, { squared }, i) => squared > B ? Math.max(A, (squared - B) * growth[i]) : A, 0);
  const meanOf = (B: number): number => B + leastA(B) / (lambda * duration);
  let [low, high] = [0, peak];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const third = (high - low) / 3;
    if (meanOf(low + third) < meanOf(high - third)) high -= third;
    else low += third;
  }
  return { A: leastA(high), lambda, B: high, mean: meanOf(high) };
}

/**
 * A tight bound that lies on or above every point. The theorem needs λ > γ, and gives little when they are close,
 * so a bound with λ ≥ 2γ is taken where one is nearly as tight as the best.
 */
export function fitDiscrepancy(points: readonly DiscrepancyPoint[], gamma = 0): DiscrepancyBound {
  const outline = corners(points);
  const [duration, peak] = [outline[0]?.time ?? 0, outline.at(-1)?.squared ?? 0];
  const fits: Fit[] = [{ A: 0, lambda: null, B: peak, mean: peak / WORTH_A_TRANSIENT }];
  for (let lambda = FASTEST_DECAY; lambda * duration >= LEAST_DECAYS; lambda /= DECAY_STEP) {
    fits.push(fitAt(lambda, outline, duration, peak));
  }
  const [best] = fits.sort((a, b) => a.mean - b.mean);
  const { A, lambda, B } = fits.find((fit) => (fit.lambda ?? Infinity) >= 2 * gamma && fit.mean <= NEAR_BEST * best.mean) ?? best;
  return { A, lambda, B };
}

export const boundAt = ({ A, lambda, B }: DiscrepancyBound, time: number): number => A * Math.exp(-(lambda ?? 0) * time) + B;

type Gains = Pick<FilterParameters, 'sigma' | 'gamma' | 'gamma_b'>;

/** Why the paper's theorem does not apply, or undefined if it does. */
export function theoremObstacle({ lambda, A, B }: DiscrepancyBound, { sigma, gamma, gamma_b }: Gains): string | undefined {
  if (A + B === 0) return undefined;
  if (sigma === 0) return 'σ = 0, so nothing bounds the intrusion';
  if (lambda === null || lambda > Math.max(gamma, gamma_b)) return undefined;
  return `${gamma >= lambda ? `γ = ${gamma}` : `γ_b = ${gamma_b}`} ≥ λ, so the transient outlasts the filter’s response`;
}

/** B/(4σγ) [m]: how far the robot may enter the unsafe set under ‖d‖² ≤ B. */
export const intrusionOf = (B: number, { sigma, gamma }: Pick<Gains, 'sigma' | 'gamma'>): number => B === 0 ? 0 : B / (4 * sigma * gamma);

/**
 * The paper's proof gives ḣ ≥ −γh − ‖d‖²/(4σ). So the mean of ‖d‖² whose past fades as e^(−γt) may stand for B in `intrusionOf`.
 * It equals B for a steady ‖d‖, and a jolt counts only for as long as it lasts.
 * `maneuvers` allows for the lag of `response_time`, so there d is measured from the lagged command.
 */
export class FadingDiscrepancy {
  greatest = 0;
  #mean = 0;
  #expected = STOP;

  constructor(private readonly parameters: FilterParameters) {}

  /** The robot has these speeds after `elapsed` seconds under `command`. */
  add(measured: Sample['measured'], command: Velocity, elapsed: number): void {
    if (!(elapsed > 0)) return;
    const { backup, response_time, gamma } = this.parameters, before = this.#expected;
    const left = backup === 'maneuvers' ? Math.exp(-elapsed / response_time) : 0;
    const lagged = (axis: keyof Velocity): number => command[axis] + left * (before[axis] - command[axis]);
    this.#expected = { v: lagged('v'), vy: lagged('vy'), omega: lagged('omega') };
    const discrepancy = measured ? discrepancyOf(measured, this.#expected) : NaN;
    if (!Number.isFinite(discrepancy)) return;
    this.#mean -= Math.expm1(-gamma * elapsed) * (discrepancy ** 2 - this.#mean);
    this.greatest = Math.max(this.greatest, this.#mean);
  }
}

/** The paper's H = h̄ − A e^(−λt) / (4σ(λ − γ)) + B/(4σγ). Only meaningful where the theorem applies. */
export function paperH(hFlow: number, time: number, { A, lambda, B }: DiscrepancyBound, gains: Gains): number {
  const transient = lambda === null ? 0 : A * Math.exp(-lambda * time) / (4 * gains.sigma * (lambda - gains.gamma));
  return hFlow - transient + intrusionOf(B, gains);
}

export function describeBound({ A, lambda, B }: DiscrepancyBound): string {
  return `‖d‖² ≤ ${lambda === null ? '' : `${significant(A)} e^(−${significant(lambda)} t) + `}${significant(B)}`;
}

/** ‖d‖ in ẋ = g(x)u + d. As in the paper, it adds m/s to rad/s. Turning into the robot's frame leaves it unchanged. */
export function discrepancyOf(measured: NonNullable<Sample['measured']>, { v, vy = 0, omega }: Command): number {
  return Math.sqrt((measured.v - v) ** 2 + (measured.lateral - vy) ** 2 + (measured.omega - omega) ** 2);
}
