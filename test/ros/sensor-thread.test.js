import { setTimeout as sleep } from 'node:timers/promises';
// A worker cannot load TypeScript.
import { SensorThread } from '../../dist/ros/sensor-thread.js';
import { expectStopped, gapTo, Rig, serialize } from '../supervisor/rig.js';

const wall = (x) => Array.from({ length: 6000 }, (_, i) => [x, i % 300 / 300 - 0.5, Math.floor(i / 300) / 40]);

function threadedRig() {
  const deaths = [], thread = new SensorThread((error) => deaths.push(error));
  const rig = new Rig({}, { host: thread }).odom();
  async function until(holds) {
    while (!holds()) {
      await sleep(5);
      thread.poll();
    }
  }
  return { rig, thread, deaths, until, digested: () => until(() => rig.cycle().ages.obstacles === 0 && rig.cycle().faults.length === 0) };
}

test('a thread perceives just what the caller’s own would, through a change of parameters and a jump', async () => {
  const { rig, digested } = threadedRig(), inline = new Rig().odom();
  const steps = [
    (each) => each.cloud(wall(2)),
    (each) => each.wait(0.1).odom().cloud([...wall(1.5), ...wall(3), ...wall(4)]),
    (each) => each.odom({ x: 5 }).cycle(),
    (each) => {
      each.supervisor.configure({ max_height: 0.2 });
      each.wait(0.1).odom({ x: 5 }).cloud(wall(1));
    },
  ];
  for (const step of steps) {
    [rig, inline].forEach(step);
    await digested();
    expect(rig.seen.length).toBeGreaterThan(0);
    expect(rig.seen).toEqual(inline.seen);
  }
});

test('of the clouds that come while the thread is busy, the newest is perceived and the others are freed', async () => {
  const { rig, thread, digested } = threadedRig(), jobs = [], run = thread.run.bind(thread);
  thread.run = (job, answer) => {
    jobs.push(job);
    run(job, answer);
  };
  for (const x of [4, 3, 2]) rig.wait(0.1).odom().cloud(wall(x)).cycle();
  expect(jobs[1].message.bytes.byteLength).toBe(0);
  await digested();
  expect(Math.min(...rig.seen.map(({ x }) => x))).toBeCloseTo(2, 1);
});

test('a frozen cloud is noticed, although its bytes have gone to the thread', async () => {
  const { rig, digested } = threadedRig();
  rig.cloud(wall(2));
  await digested();
  for (let step = 1; step <= 8; step++) rig.wait(0.1).odom({ x: 0.06 * step }).cloud(wall(2)).cycle();
  expectStopped(rig, { kind: 'frozen' });
});

test('a thread that dies is reported, and the next goes on with what it had in its map', async () => {
  const { rig, thread, deaths, until, digested } = threadedRig();
  rig.cloud(wall(-1));
  await digested();
  thread.run({ topic: 'obstacles', message: serialize('geometry_msgs/msg/Twist', {}) }, () => undefined);
  await until(() => deaths.length > 0);
  expectStopped(rig.wait(2).odom().cloud(wall(2)), { kind: 'unperceived' });
  await digested();
  for (const x of [-1, 2]) expect(gapTo(rig.seen, x, 0)).toBeLessThan(0.06);
});
