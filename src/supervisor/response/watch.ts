import type { FilterParameters } from '../../common/parameters/index.js';
import { intrusionOf } from '../../filter/discrepancy.js';
import { STOP } from '../../filter/limits.js';
import { outlineOf } from '../../filter/outline.js';
import type { Velocity } from '../../filter/types.js';
import type { FramesInput } from '../inputs/frames-input.js';
import type { Fault, Response } from '../types.js';
import { type Finding, judge, NOTHING_FOUND } from './findings.js';
import { Follower, ResponseFit } from './fit.js';
import { AXES, byAxis, MotionSampler, type MotionSample, TICK } from './samples.js';

/** A slower command [m/s] says nothing of the robot: many have a dead band. No smaller discrepancy draws a warning. */
const LEAST_SPEED = 0.1;
/** The bound is the greatest discrepancy of this many ticks. */
const BOUND_TICKS = 50;
/** A gain this far from 1 is named when the robot strays. */
const NOTABLE_GAIN = 0.25;
/** A yaw rate counts as the speed of a point at the body's reach, or at this one [m] if that is more. */
const LEAST_LEVER = 0.3;

const UNKNOWN_RESPONSE: Response = { discrepancy: NaN, bound: NaN, intrusion: NaN, gain: NaN, responseTime: NaN, share: 1 };

/** It has no figures, so that it stays one warning while it lasts. */
function strayingWarning(gain: number): string {
  const scale = Math.abs(gain - 1) > NOTABLE_GAIN ? `, and is ${gain > 1 ? 'faster' : 'slower'} than it is told` : '';
  return `the robot strays from its commands by more than the room that is kept allows for${scale}; run tune, or raise sigma`;
}

/** The robot's side of the guarantee: whether it does what it is sent, and what the filter must allow for if not. */
export class ResponseWatch {
  response = UNKNOWN_RESPONSE;
  warnings: readonly string[] = [];
  /** What to multiply a checked command by. */
  shares: Velocity = byAxis(() => 1);
  /** A robot that goes the wrong way turns each correction into a danger. Standing, it cannot disprove that, so the fault stays. */
  fault: Fault | undefined;

  readonly #sampler = new MotionSampler();
  readonly #fits = byAxis(() => new ResponseFit());
  readonly #expected = byAxis(() => new Follower());
  readonly #findings = byAxis((): Finding => NOTHING_FOUND);
  /** The discrepancy d through a lag of 1/γ, which is how it acts on h [m/s]. Sway averages out of it, and a bias counts in full. */
  readonly #drift = { ...STOP };
  #recent: number[] = [];

  /** Call it with each command that is sent. */
  observe(command: Velocity, frames: FramesInput, now: number, parameters: FilterParameters): void {
    this.#sampler.send(command, now);
    for (let sample; (sample = this.#sampler.next(frames));) {
      this.#compare(sample, parameters);
      this.#conclude(parameters);
    }
  }

  /** What the filter must assume [s]. */
  responseTime({ response_time }: FilterParameters): number {
    const { v, vy, omega } = this.#findings;
    return Math.max(response_time, v.coasting, vy.coasting, omega.coasting);
  }

  #compare({ sent, moved }: MotionSample, parameters: FilterParameters): void {
    for (const axis of AXES) {
      const lever = axis === 'omega' ? Math.max(outlineOf(parameters).reach, LEAST_LEVER) : 1, fit = this.#fits[axis];
      const lag = Math.max(parameters.response_time, this.#findings[axis].coasting);
      const expected = this.#expected[axis].follow(lever * sent[axis] / this.shares[axis], lag);
      const actual = moved && lever * moved[axis];
      fit.add(lever * sent[axis], Math.abs(expected) >= LEAST_SPEED ? actual : undefined);
      this.#drift[axis] += (1 - Math.exp(-parameters.gamma * TICK)) * ((actual ?? expected) - expected - this.#drift[axis]);
      const { fitted } = fit;
      if (fitted) this.#findings[axis] = judge(axis, fitted, this.#findings[axis], parameters);
    }
    const { v, vy, omega } = this.#drift;
    this.#recent = moved ? [...this.#recent, Math.hypot(v, vy, omega)].slice(-BOUND_TICKS) : [];
  }

  #conclude(parameters: FilterParameters): void {
    const findings = AXES.map((axis) => this.#findings[axis]), fitted = AXES.flatMap((axis) => this.#fits[axis].fitted ?? []);
    this.shares = byAxis((axis) => this.#findings[axis].share);
    const detail = findings.find(({ reversal }) => reversal)?.reversal;
    if (detail) this.fault ??= { kind: 'disobeys', role: 'odometry', detail };

    const discrepancy = this.#recent.at(-1) ?? NaN, bound = Math.max(discrepancy, ...this.#recent);
    const intrusion = intrusionOf(bound ** 2, parameters);
    const [{ gain, responseTime } = UNKNOWN_RESPONSE] = fitted.sort((a, b) => Math.abs(b.gain - 1) - Math.abs(a.gain - 1));
    this.response = { discrepancy, bound, intrusion, gain, responseTime, share: Math.min(...findings.map(({ share }) => share)) };
    const causes = findings.flatMap(({ warnings }) => warnings);
    const strays = bound > LEAST_SPEED && intrusion > parameters.sigma / parameters.gamma;
    this.warnings = strays && causes.length === 0 ? [strayingWarning(gain)] : causes;
  }
}
