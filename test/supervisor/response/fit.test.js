import { Follower, ResponseFit } from '../../../src/supervisor/response/fit.js';
import { near } from '../rig.js';

const TICK = 0.1, STEPS = 100;
const stopAndGo = (tick) => tick % 30 < 15 ? 0.8 : 0.2;

/** Feeds a fit with a robot that is integrated in small steps. `delay` is in ticks, and `noise(tick)` is added to its speed. */
function feed(fit, ticks, { gain = 1, lag = 0.15, delay = 0, commandAt = stopAndGo, noise = () => 0 }) {
  let speed = 0;
  for (let tick = 0; tick < ticks; tick++) {
    const target = tick < delay ? 0 : gain * commandAt(tick - delay);
    let mean = 0;
    for (let step = 0; step < STEPS; step++) {
      const change = (target - speed) * (1 - Math.exp(-TICK / STEPS / lag));
      mean += (speed + change / 2) / STEPS;
      speed += change;
    }
    fit.add(commandAt(tick), mean + noise(tick));
  }
  return fit;
}

test('a follower gives the mean of a first-order lag over each tick, also when the lag changes', () => {
  const follower = new Follower(), left = Math.exp(-0.5);
  expect(follower.follow(2, 0.2)).toBeCloseTo(2 - 2 * 2 * (1 - left));
  expect(follower.follow(0, 0.1)).toBeCloseTo(2 * (1 - left) * (1 - Math.exp(-1)));
});

test.each([[1, 0.05, 0], [2, 0.8, 0], [0.5, 0.3, 4], [-1, 0.15, 1], [1.5, 1.2, 2], [1, 0.05, 6], [1, 2, 8]])(
  'a gain of %d, a lag of %d s and a delay of %d ticks are found', (gain, lag, delay) => {
    expect(feed(new ResponseFit(), 90, { gain, lag, delay }).fitted)
      .toEqual({ gain: near(gain, 2), responseTime: near(lag + delay * TICK), explained: near(1, 3) });
  });

test('a guess takes 0.3 s of motion, and a fit 1.5 s', () => {
  const known = (ticks) => {
    const { guess, fitted } = feed(new ResponseFit(), ticks, {});
    return [guess !== undefined, fitted !== undefined];
  };
  expect([2, 4, 14, 16].map(known)).toEqual([[false, false], [true, false], [true, false], [true, true]]);
});

test('a guess lapses after four seconds of rest in a row, and a fit stays', () => {
  const fit = feed(new ResponseFit(), 30, {}), { fitted } = fit;
  const rest = (ticks) => Array.from({ length: ticks }, () => fit.add(0, undefined));
  rest(38);
  expect(fit.guess).toBe(fitted);
  fit.add(0, 0);
  rest(38);
  expect(fit.guess).toBeDefined();
  rest(4);
  expect([fit.guess, fit.fitted.gain]).toEqual([undefined, near(1, 2)]);
});

test('a robot that changes is followed within some seconds', () => {
  const fit = feed(feed(new ResponseFit(), 300, { commandAt: (tick) => tick < 280 ? stopAndGo(tick) : 0 }), 180, { gain: 2, lag: 0.8 });
  expect(fit.fitted).toMatchObject({ gain: near(2, 1), responseTime: near(0.8) });
});

test('motion that the commands do not explain lowers `explained`, and does not make the response jump about', () => {
  const noise = (tick) => 0.5 * Math.sin(2.1 * tick), { fitted } = feed(new ResponseFit(), 120, { lag: 0.3, noise });
  expect(fitted).toEqual({ gain: near(1, 1), responseTime: near(0.15), explained: near(0.7, 1) });
});

test.each([['does not move', 0.5, 0], ['is not commanded', 0, 0.5]])('a robot that %s has no gain, and nothing is NaN', (_, sent, moved) => {
  const fit = new ResponseFit();
  for (let tick = 0; tick < 20; tick++) fit.add(sent, moved);
  expect(fit.fitted).toMatchObject({ gain: 0, explained: 0 });
});
