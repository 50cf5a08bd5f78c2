import { expectStopped, Rig } from './rig.js';

const MONTHS = 273 * 86400, NOW = 1.8e9;

/** Runs for `seconds`. Each lead is a function of the time since the start, and gives a stamp minus its arrival [s]. */
function run(rig, seconds, { odom, scan, tf }) {
  const cycles = [];
  for (let time = 0; time < seconds; time += 0.05) {
    const stamp = (lead) => rig.now + lead(time);
    rig.wait(0.05).scan([5, 5, 5, 5.01 + time / 1000], { stamp: stamp(scan) });
    if (odom) rig.odom({ stamp: stamp(odom) });
    if (tf) rig.tf('odom', 'base_link', { stamp: stamp(tf) });
    cycles.push(rig.command({ v: 0, omega: 0 }).cycle());
  }
  return cycles;
}

const restamping = (parameters) => new Rig({ restamp: true, ...parameters }).wait(NOW);
const at = (lead) => () => lead;
const stops = (cycles) => cycles.slice(2).filter(({ state }) => state === 'stopped').length;

test('without it, the fault names it', () => {
  const rig = new Rig().wait(NOW);
  run(rig, 0.2, { odom: at(-MONTHS), scan: at(-MONTHS) });
  expectStopped(rig, { kind: 'stale' }, 'set restamp to true');
});

test.each([-MONTHS, MONTHS, -3, 2, -0.1, 0])('a robot whose clock is %d s ahead walks, and its sensor keeps its delay', (offset) => {
  const cycles = run(restamping(), 2, { odom: at(offset), scan: at(offset - 0.07) });
  expect(stops(cycles)).toBe(0);
  expect(cycles.at(-1).ages.obstacles).toBeCloseTo(0.07, 2);
});

test.each([['the node’s clock', -0.07], ['a third', 1000 - NOW]])('a sensor may be on %s', (_, lead) => {
  expect(stops(run(restamping(), 2, { odom: at(-MONTHS), scan: at(lead) }))).toBe(0);
});

test('the pose may come from tf, or have no stamp', () => {
  expect(stops(run(restamping({ pose_source: 'tf' }), 2, { tf: at(-MONTHS), scan: at(-MONTHS - 0.07) }))).toBe(0);
  const rig = restamping();
  expect(stops(run(rig, 2, { odom: () => -rig.now, scan: at(-3) }))).toBe(0);
});

test.each([
  ['a sensor is behind from the start', { odom: at(-MONTHS), scan: at(-MONTHS - 2) }, 'obstacles'],
  ['a sensor falls behind slowly', { odom: at(-MONTHS), scan: (time) => -MONTHS - 0.03 * time }, 'obstacles'],
  ['a sensor falls far behind', { odom: at(-MONTHS), scan: (time) => -MONTHS - 0.8 * time }, 'obstacles'],
  ['a sensor on a clock of its own falls behind', { odom: at(0), scan: (time) => -MONTHS - 0.1 * time }, 'obstacles'],
  ['the whole link falls behind', { odom: (time) => -MONTHS - Math.min(time, 2) / 2, scan: (time) => -MONTHS - Math.min(time, 2) / 2 }, 'odom'],
])('the robot stops when %s', (_, leads, topic) => {
  const rig = restamping();
  run(rig, 20, leads);
  expectStopped(rig, { kind: 'stale', topic }, 'restamp has found its clock');
});

test.each([5, 3600, -3600])('after the clock steps by %d s, the robot stops, and goes on once the step has settled', (step) => {
  const lead = (time) => -MONTHS + (time > 1 ? step : 0), cycles = run(restamping(), 3, { odom: lead, scan: lead });
  expect([cycles[15], cycles[30], cycles[55]].map(({ state }) => state === 'stopped')).toEqual([false, true, false]);
});

test.each([0.2, 1000])('one stamp that is %d s ahead does not move the estimate', (error) => {
  const cycles = run(restamping(), 2, { odom: (time) => -MONTHS + (Math.abs(time - 1) < 0.01 ? error : 0), scan: at(-MONTHS) });
  expect(cycles.at(-1).ages.obstacles).toBeLessThan(0.01);
});

test.each([1e-4, -1e-4])('a drift of %d is followed', (drift) => {
  const rig = restamping({ obstacle_timeout: 60, odom_timeout: 60 });
  for (let time = 0; time < 7200; time += 10) rig.wait(10).odom({ stamp: rig.now - MONTHS + drift * time });
  expect(rig.cycle().ages.odometry).toBeLessThan(0.01);
});
