import { TICK } from './samples.js';

/** The responses that are tried: each delay [ticks] with each lag [s]. */
const DELAYS = [0, 1, 2, 4, 6, 8];
const LAGS = [0.05, 0.15, 0.3, 0.5, 0.8, 1.2, 2];
/** Evidence fades over this much motion [s], and counts once there is this much. */
const MEMORY = 4;
const LEAST_EVIDENCE = 1.5;
/** Another response is taken when it saves this much squared error [m²/s], and this share of what remains. */
const LEAST_SAVING = { error: 0.005, share: 0.25 };

/** A first-order lag, fed once a tick. */
export class Follower {
  #value = 0;

  /** Gives its mean over the tick. */
  follow(input: number, lag: number): number {
    const closed = 1 - Math.exp(-TICK / lag), gap = this.#value - input;
    this.#value -= gap * closed;
    return input + gap * closed * lag / TICK;
  }
}

/** One delay and lag, with the gain that suits it best by least squares. */
class Candidate {
  readonly follower = new Follower();
  expected = 0;
  /** Fading sums of expected², and of expected × moved. */
  squares = 0;
  products = 0;

  constructor(readonly delay: number, readonly lag: number) {}

  get gain(): number {
    return this.squares > 0 ? this.products / this.squares : 0;
  }

  /** How much of the sum of moved² it accounts for. */
  get explained(): number {
    return this.gain * this.products;
  }
}

export interface Fitted {
  /** The robot's speed over the speed that it is sent. */
  readonly gain: number;
  /** Delay plus lag [s]. */
  readonly responseTime: number;
  /** The share of the robot's motion that these two account for. */
  readonly explained: number;
}

/** How the robot answers on one axis, from speeds in m/s. What it has learnt stays while the robot stands or cruises. */
export class ResponseFit {
  readonly #candidates = DELAYS.flatMap((delay) => LAGS.map((lag) => new Candidate(delay, lag)));
  /** The newest first. */
  readonly #sent = new Array<number>(Math.max(...DELAYS) + 1).fill(0);
  #held = this.#candidates[1];
  #squares = 0;
  #evidence = 0;

  /** `moved` is undefined for a tick that should not count. */
  add(sent: number, moved: number | undefined): void {
    this.#sent.pop();
    this.#sent.unshift(sent);
    for (const candidate of this.#candidates) candidate.expected = candidate.follower.follow(this.#sent[candidate.delay], candidate.lag);
    if (moved === undefined) return;

    const kept = Math.exp(-TICK / MEMORY);
    this.#evidence += TICK;
    this.#squares = kept * this.#squares + TICK * moved * moved;
    for (const candidate of this.#candidates) {
      candidate.squares = kept * candidate.squares + TICK * candidate.expected ** 2;
      candidate.products = kept * candidate.products + TICK * candidate.expected * moved;
    }
    const best = this.#candidates.reduce((one, other) => other.explained > one.explained ? other : one);
    const worthwhile = Math.max(LEAST_SAVING.error, LEAST_SAVING.share * (this.#squares - best.explained));
    if (best.explained - this.#held.explained > worthwhile) this.#held = best;
  }

  /** Undefined until there is evidence. */
  get fitted(): Fitted | undefined {
    if (this.#evidence < LEAST_EVIDENCE) return undefined;
    const { gain, delay, lag, explained } = this.#held;
    return { gain, responseTime: delay * TICK + lag, explained: explained / this.#squares || 0 };
  }
}
