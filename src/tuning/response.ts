import { clamp } from '../filter/limits.js';
import { type Axis, CREEP, periodOf, quantile, type Timed } from './motion.js';

/** The robot's speed is `gain` times its command, `delay` [s] late and through a first-order `lag` [s]. */
export interface Response {
  readonly delay: number;
  readonly lag: number;
  readonly gain: number;
}

/** A response that may be `backward` times as strong to a negative command, and that stays between `least` and `greatest`. */
export interface Model extends Response {
  readonly backward: number;
  readonly least: number;
  readonly greatest: number;
}

/** `loss` is the mean robust loss, for comparing fits to the same speeds. */
export type Fit = Model & { readonly loss: number };

export interface Quality {
  /** The share of the speed's variation that the model accounts for. */
  readonly explained: number;
  /** The standard error of delay + lag [s]. */
  readonly uncertainty: number;
}

export const OBEDIENT: Model = { delay: 0, lag: 0, gain: 1, backward: 1, least: -Infinity, greatest: Infinity };

/** A longer recording is sampled evenly: more samples would not change the fit. */
const MOST_SAMPLES = 10_000;
/** [s] Where the search starts. */
const TRIAL_TIMES = [0, 0.05, 0.12, 0.25, 0.5, 1];
const LONGEST_TIME = 4;
/** In the unit of whatever is searched. */
const [FIRST_STEP, LAST_STEP] = [0.08, 0.002];
const MOST_ROUNDS = 200;
/** Errors beyond this share of the usual speed count in proportion and not squared, so that a stall does not steer the fit. */
const ROBUST_SHARE = 0.1;
/** Losses below this share of the usual speed are as good as none. */
const NEGLIGIBLE_SHARE = 0.002;
/** A model is clearly better than another if it leaves less than this share of its loss. */
const CLEARLY_BETTER = 0.8;
/** [s] A trot repeats within about this time. */
const STRIDE = 0.5;
/** [s] Errors closer in time than this are not independent. */
const ERROR_MEMORY = 0.2;
/** [s] */
const PROBE_DELAY = 0.05;

type Move = readonly (readonly [keyof Model, number])[];

/** The third trades delay for lag, along which the loss is nearly flat. */
const TIME_MOVES: readonly Move[] = [[['delay', 1]], [['lag', 1]], [['delay', 1], ['lag', -1]]];

/** The exact speed of a model on one axis, at the time of each of `samples`. Each command holds until the next. */
export function follower(commands: readonly Timed[], axis: Axis, samples: readonly Timed[]): (model: Model) => number[] {
  const changes = commands.filter((command, i) => command[axis] !== commands[i - 1]?.[axis]);
  const [times, values] = [changes.map(({ time }) => time), changes.map((command) => command[axis])];
  return ({ delay, lag, gain, backward, least, greatest }) => {
    let next = 0, since = -Infinity, start = 0, target = 0;
    const speedAt = (time: number): number => lag > 0 ? target + (start - target) * Math.exp((since - time) / lag) : target;
    return samples.map(({ time }) => {
      for (; times[next] <= time - delay; next++) {
        start = speedAt(times[next]);
        since = times[next];
        target = clamp(gain * values[next] * (values[next] < 0 ? backward : 1), least, greatest);
      }
      return speedAt(time - delay);
    });
  };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function moved(model: Model, move: Move, step: number): Model {
  const next = { ...model };
  for (const [name, sign] of move) next[name] += sign * step;
  const { delay, lag, least, greatest } = next;
  const within = (time: number): number => clamp(time, 0, LONGEST_TIME);
  return { ...next, delay: within(delay), lag: within(lag), least: Math.min(0, least), greatest: Math.max(0, greatest) };
}

/** Fits models to the speeds on one axis. */
export class ResponseFitter {
  readonly #measured: readonly number[];
  readonly #predict: (model: Model) => number[];
  readonly #period: number;
  readonly #usualSpeed: number;

  constructor(commands: readonly Timed[], allSpeeds: readonly Timed[], axis: Axis) {
    const every = Math.ceil(allSpeeds.length / MOST_SAMPLES);
    const speeds = allSpeeds.filter((_, i) => i % every === 0);
    this.#measured = speeds.map((sample) => sample[axis]);
    this.#predict = follower(commands, axis, speeds);
    this.#period = periodOf(speeds);
    this.#usualSpeed = Math.max(CREEP[axis], quantile(this.#measured.map(Math.abs).filter((speed) => speed > CREEP[axis]), 0.75));
  }

  /** The best model that differs from `start` only in its delay, its lag and what is `free`. */
  fit(start: Model, free: readonly (keyof Model)[]): Fit {
    const scored = (model: Model): Fit => ({ ...model, loss: this.#lossOf(this.#predict(model)) });
    const moves = [...TIME_MOVES, ...free.map((name): Move => [[name, 1]])];
    let [best] = TRIAL_TIMES.flatMap((lag) => TRIAL_TIMES.map((delay) => scored({ ...start, delay, lag }))).sort((a, b) => a.loss - b.loss);
    for (let step = FIRST_STEP, round = 0; step >= LAST_STEP && round < MOST_ROUNDS; round++) {
      const before = best;
      for (const move of moves) {
        for (const signed of [step, -step]) {
          const trial = scored(moved(best, move, signed));
          if (trial.loss < best.loss) best = trial;
        }
      }
      if (best === before) step /= 2;
    }
    return best;
  }

  isClearlyBetter(fit: Fit, other: Fit): boolean {
    const [loss, otherLoss] = [fit, other].map((model) => this.#strideLossOf(this.#predict(model)));
    return loss + NEGLIGIBLE_SHARE * this.#usualSpeed < CLEARLY_BETTER * otherLoss;
  }

  qualityOf(fit: Fit): Quality {
    const measured = this.#measured;
    const [predicted, later] = [this.#predict(fit), this.#predict({ ...fit, delay: fit.delay + PROBE_DELAY })];
    const sensitivities = predicted.map((value, i) => ((later[i] - value) / PROBE_DELAY) ** 2);
    const scatter = Math.sqrt(sum(predicted.map((value, i) => sensitivities[i] * (measured[i] - value) ** 2))) / sum(sensitivities);
    const median = quantile(measured, 0.5);
    return {
      explained: 1 - this.#strideLossOf(predicted) / this.#strideLossOf(measured.map(() => median)),
      uncertainty: scatter * Math.sqrt(Math.max(1, ERROR_MEMORY / this.#period)),
    };
  }

  #lossOf(predicted: readonly number[], block = 1): number {
    const scale = ROBUST_SHARE * this.#usualSpeed, measured = this.#measured;
    let total = 0, error = 0;
    for (let i = 0; i < measured.length; i++) {
      error += (measured[i] - predicted[i]) / block;
      if ((i + 1) % block > 0) continue;
      total += Math.sqrt(scale ** 2 + error ** 2) - scale;
      error = 0;
    }
    return total * block / measured.length;
  }

  /** The loss of the errors' means over each stride, in which sway does not hide what a model gets wrong. */
  #strideLossOf(predicted: readonly number[]): number {
    return this.#lossOf(predicted, Math.max(1, Math.round(STRIDE / this.#period)));
  }
}
