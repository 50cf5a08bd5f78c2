import type { FilterParameters } from '../../common/parameters/index.js';
import { intrusionOf } from '../../filter/discrepancy.js';
import { STOP } from '../../filter/limits.js';
import { outlineOf } from '../../filter/outline.js';
import type { Velocity } from '../../filter/types.js';
import type { FramesInput } from '../inputs/frames-input.js';
import type { Fault, Response } from '../types.js';
import { type Finding, judge, NOTHING_FOUND, precaution } from './findings.js';
import { type Fitted, Follower, ResponseFit } from './fit.js';
import { type Axis, MotionSampler, type MotionSample, TICK } from './samples.js';

/** A robot may ignore any command slower than this [m/s], whether or not `dead_band` says so. A Go2 does. */
const LIKELY_DEAD_BAND = 0.25;
/** A slower command [m/s] on an axis says nothing of it. No smaller discrepancy draws a warning. */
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

/** The command as the robot took it: zero, if it was within a dead band and the robot did less than half of it. */
function takenUp({ sent, moved }: MotionSample, lever: number, deadBand: number): Velocity {
  const speedOf = ({ v, vy, omega }: Velocity): number => Math.hypot(v, vy, lever * omega);
  const ignored = moved && speedOf(sent) < Math.max(deadBand, LIKELY_DEAD_BAND) && speedOf(moved) < speedOf(sent) / 2;
  return ignored ? STOP : sent;
}

/** What is known of the robot on one axis. Speeds are in m/s. */
class AxisWatch {
  readonly fit = new ResponseFit();
  finding: Finding = NOTHING_FOUND;
  /** The discrepancy d through a lag of 1/γ, which is how it acts on h [m/s]. Sway averages out of it, and a bias counts in full. */
  drift = 0;
  readonly #expected = new Follower();

  constructor(readonly axis: Axis) {}

  compare(sent: number, moved: number | undefined, parameters: FilterParameters): void {
    const { fit, finding } = this;
    // What was only guessed must not sway the first judgement.
    const judged = fit.fitted ? finding : NOTHING_FOUND;
    const expected = this.#expected.follow(sent / finding.share, Math.max(parameters.response_time, finding.coasting));
    fit.add(sent, Math.abs(expected) >= LEAST_SPEED ? moved : undefined);
    this.drift += (1 - Math.exp(-parameters.gamma * TICK)) * ((moved ?? expected) - expected - this.drift);
    this.finding = fit.fitted ? judge(this.axis, fit.fitted, judged, parameters) : precaution(fit.guess, finding, parameters);
  }
}

/** The robot's side of the guarantee: whether it does what it is sent, and what the filter must allow for if not. */
export class ResponseWatch {
  response = UNKNOWN_RESPONSE;
  warnings: readonly string[] = [];
  /** What to multiply a checked command by. */
  shares: Velocity = { v: 1, vy: 1, omega: 1 };
  /** A robot that goes the wrong way turns each correction into a danger. Standing, it cannot disprove that, so the fault stays. */
  fault: Fault | undefined;

  readonly #sampler = new MotionSampler();
  readonly #v = new AxisWatch('v');
  readonly #vy = new AxisWatch('vy');
  readonly #omega = new AxisWatch('omega');
  readonly #axes = [this.#v, this.#vy, this.#omega];
  /** Of the latest discrepancies, those that no later one has matched, with their ticks. So the first is the greatest. */
  #peaks: { readonly tick: number; readonly discrepancy: number }[] = [];
  #tick = 0;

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
    return Math.max(response_time, this.#v.finding.coasting, this.#vy.finding.coasting, this.#omega.finding.coasting);
  }

  #compare(sample: MotionSample, parameters: FilterParameters): void {
    const v = this.#v, vy = this.#vy, omega = this.#omega, lever = Math.max(outlineOf(parameters).reach, LEAST_LEVER);
    const { moved } = sample, sent = takenUp(sample, lever, 0);
    v.compare(sent.v, moved?.v, parameters);
    vy.compare(sent.vy, moved?.vy, parameters);
    omega.compare(lever * sent.omega, moved && lever * moved.omega, parameters);
    this.shares = { v: v.finding.share, vy: vy.finding.share, omega: omega.finding.share };
    if (moved) this.#notePeak(Math.sqrt(v.drift * v.drift + vy.drift * vy.drift + omega.drift * omega.drift));
    else this.#peaks = [];
  }

  #notePeak(discrepancy: number): void {
    const peaks = this.#peaks, tick = ++this.#tick;
    while (peaks.length > 0 && peaks[peaks.length - 1].discrepancy <= discrepancy) peaks.pop();
    peaks.push({ tick, discrepancy });
    if (peaks[0].tick <= tick - BOUND_TICKS) peaks.shift();
  }

  #conclude(parameters: FilterParameters): void {
    const causes: string[] = [];
    let worst: Fitted | undefined, share = 1;
    for (const { finding, fit: { fitted } } of this.#axes) {
      if (finding.reversal) this.fault ??= { kind: 'disobeys', role: 'odometry', detail: finding.reversal };
      if (fitted && (!worst || Math.abs(fitted.gain - 1) > Math.abs(worst.gain - 1))) worst = fitted;
      if (finding.warnings.length > 0) causes.push(...finding.warnings);
      share = Math.min(share, finding.share);
    }
    const discrepancy = this.#peaks.at(-1)?.discrepancy ?? NaN, bound = this.#peaks.at(0)?.discrepancy ?? NaN;
    const intrusion = intrusionOf(bound * bound, parameters), { gain, responseTime } = worst ?? UNKNOWN_RESPONSE;
    this.response = { discrepancy, bound, intrusion, gain, responseTime, share };
    const strays = bound > LEAST_SPEED && intrusion > parameters.sigma / parameters.gamma;
    this.warnings = strays && causes.length === 0 ? [strayingWarning(gain)] : causes;
  }
}
