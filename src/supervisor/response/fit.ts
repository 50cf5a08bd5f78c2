import { TICK } from './samples.js';

/** The responses that are tried: each delay [ticks] with each lag [s]. */
const DELAYS = [0, 1, 2, 4, 6, 8];
const LAGS = [0.05, 0.15, 0.3, 0.5, 0.8, 1.2, 2];
/** Evidence fades over this much motion [s]. */
const MEMORY = 4;
/** The motion [s] that a first guess takes, and a fit. Until then, a quick start and an overshoot look like a robot that is too fast. */
const LEAST_EVIDENCE = { guess: 0.3, fit: 1.5 };
/** Another response is taken when it saves this much squared error [m²/s], and this share of what remains. */
const LEAST_SAVING = { error: 0.005, share: 0.25 };
/** The share of the evidence that outlasts a tick. */
const KEPT_EACH_TICK = Math.exp(-TICK / MEMORY);
/** [ticks] */
const HISTORY = Math.max(...DELAYS) + 1;

const delayOf = (candidate: number): number => DELAYS[(candidate / LAGS.length) | 0];

/** A first-order lag, fed once a tick. */
export class Follower {
  #value = 0;
  #lag = NaN;
  /** The share of the gap to its input that it closes in a tick. */
  #closed = NaN;

  /** Gives its mean over the tick. */
  follow(input: number, lag: number): number {
    if (lag !== this.#lag) {
      this.#lag = lag;
      this.#closed = 1 - Math.exp(-TICK / lag);
    }
    const gap = this.#value - input;
    this.#value -= gap * this.#closed;
    return input + gap * this.#closed * lag / TICK;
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

/**
 * How the robot answers on one axis, from speeds in m/s. What it has learnt stays while the robot stands or cruises.
 *
 * Each delay with each lag is a candidate, with the gain that suits it best by least squares. Candidates are numbered lag by lag within
 * each delay.
 */
export class ResponseFit {
  /** Undefined until there is evidence. */
  fitted: Fitted | undefined;
  /** The same from less evidence. It lapses when the axis rests, since nothing would then correct it. */
  guess: Fitted | undefined;
  readonly #followers = LAGS.map(() => new Follower());
  /** What each lag made of the commands, for each of the latest ticks, the newest first. A delay only picks an older tick. */
  readonly #expected = new Float64Array(HISTORY * LAGS.length);
  /** For each candidate, fading sums of expected², and of expected × moved. */
  readonly #squares = new Float64Array(DELAYS.length * LAGS.length);
  readonly #products = new Float64Array(DELAYS.length * LAGS.length);
  #held = 1;
  #movedSquares = 0;
  #evidence = 0;
  /** [s] since the last evidence. */
  #rested = 0;

  /** `moved` is undefined for a tick that should not count. */
  add(sent: number, moved: number | undefined): void {
    const expected = this.#expected;
    for (let i = expected.length - 1; i >= LAGS.length; i--) expected[i] = expected[i - LAGS.length];
    for (let lag = 0; lag < LAGS.length; lag++) expected[lag] = this.#followers[lag].follow(sent, LAGS[lag]);
    this.#rested = moved === undefined ? this.#rested + TICK : 0;
    if (this.#rested > MEMORY) this.guess = undefined;
    if (moved !== undefined) this.#learn(moved);
  }

  #learn(moved: number): void {
    const squares = this.#squares, products = this.#products;
    this.#evidence += TICK;
    this.#movedSquares = KEPT_EACH_TICK * this.#movedSquares + TICK * moved * moved;
    let best = 0, most = -Infinity;
    for (let i = 0; i < squares.length; i++) {
      const expected = this.#expected[delayOf(i) * LAGS.length + i % LAGS.length];
      squares[i] = KEPT_EACH_TICK * squares[i] + TICK * expected * expected;
      products[i] = KEPT_EACH_TICK * products[i] + TICK * expected * moved;
      const explained = this.#explained(i);
      if (explained > most) {
        best = i;
        most = explained;
      }
    }
    const worthwhile = Math.max(LEAST_SAVING.error, LEAST_SAVING.share * (this.#movedSquares - most));
    if (most - this.#explained(this.#held) > worthwhile) this.#held = best;
    if (this.#evidence < LEAST_EVIDENCE.guess) return;
    const held = this.#held, responseTime = delayOf(held) * TICK + LAGS[held % LAGS.length];
    this.guess = { gain: this.#gain(held), responseTime, explained: this.#explained(held) / this.#movedSquares || 0 };
    if (this.#evidence >= LEAST_EVIDENCE.fit) this.fitted = this.guess;
  }

  #gain(candidate: number): number {
    return this.#squares[candidate] > 0 ? this.#products[candidate] / this.#squares[candidate] : 0;
  }

  /** How much of the sum of moved² a candidate accounts for. */
  #explained(candidate: number): number {
    return this.#gain(candidate) * this.#products[candidate];
  }
}
