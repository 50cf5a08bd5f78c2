import { CONTROLS_TYPE, encodeControls, NO_CONTROLS } from '../../src/messages/controls.js';
import { expectGoing, expectStopped, GO, Rig, serialize } from './rig.js';

const follow = (rig, state) => rig.receive('controls', { type: CONTROLS_TYPE, bytes: encodeControls({ ...NO_CONTROLS, ...state }, 0) }).command();

test('a stop keeps its first cause, and a reset with nothing to end names none', () => {
  const rig = new Rig().healthy(), { supervisor } = rig;
  supervisor.reset('nobody', rig.now);
  expect(rig.cycle().controls.stopCause).toBe('');
  for (const cause of ['the first', 'the second']) supervisor.stop(cause);
  expect(rig.cycle().controls).toMatchObject({ stopped: true, stopCause: 'the first' });
  supervisor.reset('the operator', rig.now);
  expect(rig.cycle().controls).toMatchObject({ stopped: false, stopCause: 'the operator' });
});

test('a press stops the robot before any cycle, and one on a topic that is no button is refused', () => {
  const rig = new Rig({ stop_topics: ['button'] });
  const press = (topic) => rig.receive('stop', { topic, ...serialize('std_msgs/msg/Bool', { data: true }) });
  expect(() => press('other')).toThrow('other is not one of the stop topics');
  expect(press('button').supervisor.stopped).toBe(true);
});

describe('another node’s controls', () => {
  test('stop, slow and bypass this one, and end those again', () => {
    const rig = new Rig({ v_max: 1 }).healthy();
    expectStopped(follow(rig, { stopped: true, stopCause: 'a button' }), { kind: 'latched' }, 'a button');
    expectStopped(follow(rig, { stopped: true, stopCause: 'a button' }), { kind: 'latched' });
    expect(follow(rig, { speedLimit: 0.2, bypass: true }).cycle()).toMatchObject({ state: 'bypassed', command: { v: expect.closeTo(0.2) } });
    expect(follow(rig, {}).cycle().controls).toMatchObject({ stopped: false, speedLimit: Infinity, bypass: false });
  });

  test('undo nothing of this one’s while they stay the same', () => {
    const rig = follow(new Rig({ bypass: true }).healthy(), {});
    rig.receive('speed_limit', serialize('nav2_msgs/msg/SpeedLimit', { speed_limit: 0.3 })).supervisor.stop('the operator');
    expect(follow(rig, {}).cycle().controls).toMatchObject({ stopped: true, speedLimit: 0.3, bypass: true });
  });

  test('do not bring back a stop that was reset here', () => {
    const rig = follow(new Rig().healthy(), { stopped: true });
    rig.supervisor.reset('the operator', rig.now);
    expectGoing(follow(rig, { stopped: true }));
  });

  test('that cannot be read stop the robot', () => {
    const rig = new Rig().healthy().receive('controls', { type: CONTROLS_TYPE, bytes: Uint8Array.of(0, 1) });
    expectStopped(rig.command(GO), { kind: 'latched' }, 'unusable');
  });
});
