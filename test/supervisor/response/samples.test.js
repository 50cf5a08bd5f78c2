import { MotionSampler } from '../../../src/supervisor/response/samples.js';
import { near } from '../rig.js';
import { framesOf } from './poses.js';

const speeds = (v, vy, omega) => ({ v: near(v, 2), vy: near(vy, 2), omega: near(omega, 2) });
const COMMAND = { v: 0.5, vy: -0.3, omega: 0.2 };
/** It follows `COMMAND` exactly. */
function onArc(time) {
  const { v, vy, omega } = COMMAND, yaw = omega * time, [along, across] = [Math.sin(yaw) / omega, (1 - Math.cos(yaw)) / omega];
  return { x: v * along - vy * across, y: v * across + vy * along, yaw };
}

/** Cycles at a period that does not divide a tick. Gives the samples, each with the time at which it came. */
function sampled({ sampler = new MotionSampler(), from = 10, seconds, ...robot }) {
  const { commandAt = () => COMMAND, poseAt = onArc, latestAt = (now) => now } = robot;
  const samples = [];
  for (let now = from; now < from + seconds; now += 0.03) {
    sampler.send(commandAt(now), now);
    for (let sample; (sample = sampler.next(framesOf(poseAt, latestAt(now))));) samples.push({ ...sample, now });
  }
  return samples;
}

test('a sample comes every tick, with each axis’s mean over a stride, and no motion until a stride is whole', () => {
  const samples = sampled({ seconds: 0.85 });
  expect(samples.map(({ sent }) => sent)).toEqual([1, 2, 3, 4, 5, 5, 5, 5].map((n) => speeds(0.1 * n, -0.06 * n, 0.04 * n)));
  expect(samples.map(({ moved }) => moved)).toEqual([...Array(4).fill(undefined), ...Array(4).fill(speeds(0.5, -0.3, 0.2))]);
});

test('a command counts from when it is sent, for as long as it holds', () => {
  const samples = sampled({ seconds: 0.55, commandAt: (now) => now > 10.14 && now < 10.26 ? COMMAND : { v: 0, vy: 0, omega: 0 } });
  expect(samples.map(({ sent }) => sent.v)).toEqual([0, 0.05, 0.12, 0.12, 0.12].map((v) => near(v)));
});

test('late odometry is waited for, and is set beside the commands of its own time', () => {
  const samples = sampled({ seconds: 2.05, latestAt: (now) => now - 1.5 });
  expect([samples.length, samples[0].now, samples.at(-1).moved]).toEqual([5, near(11.6, 1), speeds(0.5, -0.3, 0.2)]);
});

test.each([['has never come', undefined], ['has stopped', 5]])('odometry that %s is given up after two seconds', (_, latest) => {
  const samples = sampled({ seconds: 3.05, latestAt: () => latest });
  expect([samples.length, samples[0].now, samples.filter(({ moved }) => moved)]).toEqual([11, near(12, 1), []]);
});

test('a missing pose spoils each stride that holds it, and no other', () => {
  const samples = sampled({ seconds: 2.05, poseAt: (time) => Math.abs(time - 11) < 0.01 ? undefined : onArc(time) });
  expect(samples.map(({ moved }) => moved ? 'm' : '.').join('')).toBe('....mmmmm......mmmmm');
  expect(samples[15].moved).toEqual(speeds(0.5, -0.3, 0.2));
});

test('a short pause in the cycles is bridged, and after a long one sampling begins anew', () => {
  const sampler = new MotionSampler(), first = sampled({ sampler, seconds: 1.05 });
  expect(sampled({ sampler, from: 12.55, seconds: 0.01 })).toHaveLength(15);
  const again = sampled({ sampler, from: 15, seconds: 1.05 });
  expect(again.map(({ sent, moved }) => [sent.v, moved?.v]))
    .toEqual(first.map(({ sent, moved }) => [near(sent.v), moved && near(moved.v)]));
});
