import { InlineHost } from '../../src/supervisor/pipeline/sensor-host.js';
import { expectNoFault, expectStopped, near, Rig } from './rig.js';

/** A rig whose sensor answers only when `finish` is called. */
function slowRig(parameters) {
  const inline = new InlineHost(), jobs = [];
  function followJump(newFromOld) {
    jobs.splice(0);
    inline.followJump(newFromOld);
  }
  const host = { run: (...job) => jobs.push(job), followJump };
  const rig = new Rig(parameters, { host }).odom();
  rig.finish = () => jobs.splice(0).forEach((job) => inline.run(...job));
  return rig;
}

test('a message counts once it is perceived, and a sensor that hangs grows old though its messages keep coming', () => {
  const rig = slowRig().scan([2]);
  expectStopped(rig, { kind: 'unperceived', topic: 'obstacles' });
  rig.finish();
  expect(rig.wait(0.3).odom().scan([1]).cycle()).toMatchObject({ faults: [], ages: { obstacles: near(0.3) }, result: { h: near(2, 1) } });
  expectStopped(rig.wait(0.21).odom().scan([1]), { kind: 'unperceived' });
  rig.finish();
  expectNoFault(rig);
});

test('after a jump the robot waits for the sensor', () => {
  const rig = slowRig().scan([2]);
  rig.finish();
  expectStopped(rig.wait(0.02).odom({ x: 5 }), { kind: 'unperceived' });
  rig.finish();
  expect(rig.cycle()).toMatchObject({ faults: [], result: { h: near(2, 1) } });
});

test('a latched cloud does not outlive its sensor', () => {
  const rig = slowRig({ latched_topics: ['obstacles'] }).cloud([[2, 0, 0]], { frame: 'odom' });
  rig.finish();
  expectNoFault(rig.wait(9).odom());
  expectStopped(rig.wait(0.6).odom(), { kind: 'unperceived' });
});
