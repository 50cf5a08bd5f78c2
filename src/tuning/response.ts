import { type Axis, CREEP, lastAt, quantile, type Speeds, type TimedCommand } from './motion.js';

/** The robot's speed is `gain` times its command, `delay` [s] late and through a first-order `lag` [s]. */
export interface Response {
  readonly delay: number;
  readonly lag: number;
  readonly gain: number;
}

export interface ResponseFit extends Response {
  /** The mean robust loss, for comparing fits to the same speeds. */
  readonly loss: number;
  /** The share of the speed's variation that the model accounts for. */
  readonly explained: number;
  /** The standard error of delay + lag [s]. */
  readonly uncertainty: number;
}

/** A longer recording is sampled evenly: more samples would not change the fit. */
const MOST_SAMPLES = 10_000;
/** [s] Where the search starts. */
const TRIAL_TIMES = [0, 0.05, 0.12, 0.25, 0.5, 1];
const LONGEST_TIME = 4;
/** [s], and a plain number for the gain. */
const [FIRST_STEP, LAST_STEP] = [0.08, 0.002];
const MOST_ROUNDS = 200;
/** Errors beyond this share of the usual speed count in proportion and not squared, so that a stall does not steer the fit. */
const ROBUST_SHARE = 0.1;
/** [s] Errors closer in time than this are not independent. */
const ERROR_MEMORY = 0.2;
/** [s] */
const PROBE_DELAY = 0.05;

/** Each moves delay, lag and gain. The third trades delay for lag, along which the loss is nearly flat. */
const MOVES = [[1, 0, 0], [0, 1, 0], [1, -1, 0], [0, 0, 1]].flatMap((move) => [move, move.map((step) => -step)]);

/** A robot with no delay and a gain of 1: for any lag, its exact speed at any time. Each command holds until the next. */
export function follower(commands: readonly TimedCommand[], axis: Axis): (lag: number) => (time: number) => number {
  const changes = commands.filter((command, i) => command[axis] !== commands[i - 1]?.[axis])
    .map((command) => ({ time: command.time, target: command[axis] }));
  return (lag) => {
    const atChange = new Float64Array(changes.length);
    const after = (i: number, time: number): number => {
      const { target, time: since } = changes[i];
      return lag > 0 ? target + (atChange[i] - target) * Math.exp((since - time) / lag) : target;
    };
    for (let i = 1; i < changes.length; i++) atChange[i] = after(i - 1, changes[i].time);
    return (time) => {
      const i = lastAt(changes, time);
      return i < 0 ? 0 : after(i, time);
    };
  };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function minimise(lossOf: (response: Response) => number): Response & { loss: number } {
  const scored = (response: Response): Response & { loss: number } => ({ ...response, loss: lossOf(response) });
  const within = (time: number): number => Math.min(LONGEST_TIME, Math.max(0, time));
  let [best] = TRIAL_TIMES.flatMap((lag) => TRIAL_TIMES.map((delay) => scored({ delay, lag, gain: 1 }))).sort((a, b) => a.loss - b.loss);
  for (let step = FIRST_STEP, round = 0; step >= LAST_STEP && round < MOST_ROUNDS; round++) {
    const before = best;
    for (const [delay, lag, gain] of MOVES) {
      const trial = scored({ delay: within(best.delay + step * delay), lag: within(best.lag + step * lag), gain: best.gain + step * gain });
      if (trial.loss < best.loss) best = trial;
    }
    if (best === before) step /= 2;
  }
  return best;
}

/** The response that best explains `allSpeeds` on one axis. */
export function fitResponse(commands: readonly TimedCommand[], allSpeeds: readonly Speeds[], axis: Axis): ResponseFit {
  const stride = Math.ceil(allSpeeds.length / MOST_SAMPLES);
  const speeds = allSpeeds.filter((_, i) => i % stride === 0);
  const measured = speeds.map((sample) => sample[axis]);
  const scale = ROBUST_SHARE * Math.max(CREEP[axis], quantile(measured.map(Math.abs).filter((speed) => speed > CREEP[axis]), 0.75));
  const lossOf = (predicted: readonly number[]): number =>
    sum(predicted.map((value, i) => Math.sqrt(scale ** 2 + (measured[i] - value) ** 2) - scale)) / speeds.length;

  const withLag = follower(commands, axis);
  let model = { lag: 0, at: withLag(0) };
  const predict = ({ delay, lag, gain }: Response): number[] => {
    if (lag !== model.lag) model = { lag, at: withLag(lag) };
    return speeds.map(({ time }) => gain * model.at(time - delay));
  };
  const best = minimise((response) => lossOf(predict(response)));

  const [predicted, later] = [predict(best), predict({ ...best, delay: best.delay + PROBE_DELAY })];
  const sensitivities = predicted.map((value, i) => ((later[i] - value) / PROBE_DELAY) ** 2);
  const scatter = Math.sqrt(sum(predicted.map((value, i) => sensitivities[i] * (measured[i] - value) ** 2))) / sum(sensitivities);
  const period = quantile(speeds.slice(1).map(({ time }, i) => time - speeds[i].time), 0.5);
  const median = quantile(measured, 0.5);
  return {
    ...best,
    explained: 1 - best.loss / lossOf(measured.map(() => median)),
    uncertainty: scatter * Math.sqrt(Math.max(1, ERROR_MEMORY / period)),
  };
}
