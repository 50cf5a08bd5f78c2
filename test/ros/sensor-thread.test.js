import { setTimeout as sleep } from 'node:timers/promises';
// A worker cannot load TypeScript.
import { SensorThread } from '../../dist/ros/sensor-thread.js';
import { expectStopped, Rig, serialize } from '../supervisor/rig.js';

const wall = (x) => Array.from({ length: 300 }, (_, i) => [x, i % 30 / 30 - 0.5, Math.floor(i / 30) / 20]);

function threadedRig() {
  const deaths = [], thread = new SensorThread((error) => deaths.push(error));
  const rig = new Rig({}, { hostFor: () => thread }).odom();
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

test('a thread that dies is reported, and its topic grows old', async () => {
  const { rig, thread, deaths, until, digested } = threadedRig();
  rig.cloud(wall(2));
  await digested();
  thread.run({ message: serialize('geometry_msgs/msg/Twist', {}) }, () => undefined);
  await until(() => deaths.length > 0);
  expectStopped(rig.wait(0.6).odom().cloud(wall(2)), { kind: 'unperceived' });
});
