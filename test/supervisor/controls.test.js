import { NO_CONTROLS } from '../../src/messages/controls.js';
import { decode } from '../../src/messages/wire/codec.js';
import { controlChanges } from '../../src/supervisor/controls/changes.js';
import { DIAGNOSTICS_TYPE, encodeDiagnostics } from '../../src/supervisor/telemetry/diagnostics.js';
import { seeded } from '../support/random.js';
import { expectGoing, expectStopped, GO, near, Rig, serialize, START, STOP } from './rig.js';

const press = (rig, data, topic = 'button') => rig.receive('stop', { topic, ...serialize('std_msgs/msg/Bool', { data }) });
const limit = (rig, speed_limit, percentage = false) => rig.receive('speed_limit', serialize('nav2_msgs/msg/SpeedLimit', { speed_limit, percentage }));
const reset = (rig) => rig.supervisor.reset('the operator', rig.now);
const withButton = (parameters) => press(new Rig({ stop_topics: ['button'], ...parameters }), false).healthy();

describe('a stop', () => {
  test.each([false, true])('gives zero in the same cycle, and no parameter ends it (bypass: %s)', (bypass) => {
    const rig = new Rig({ bypass }).healthy();
    rig.supervisor.stop('the operator');
    expectStopped(rig, { kind: 'latched' }, /by the operator.*~\/reset/);
    for (const changes of [{ v_max: 0.7 }, { bypass: !bypass }, { open_loop: true }, { stop_timeout: 1 }]) {
      rig.supervisor.configure(changes);
      expectStopped(rig.wait(0.02).healthy(), { kind: 'latched' });
    }
  });

  test('ends on a reset, after which only a new command moves the robot', () => {
    const rig = new Rig().healthy();
    rig.supervisor.stop('the operator');
    expect(reset(rig.command())).toBeUndefined();
    expect(rig.cycle()).toMatchObject({ state: 'idle', command: STOP });
    expectGoing(rig.command());
  });

  test('a reset with nothing to end does not trip a walking robot', () => {
    const rig = new Rig().healthy();
    expect(reset(rig)).toBeUndefined();
    expectGoing(rig);
  });
});

describe('a button', () => {
  test('that is pressed and let go between two cycles still stops the robot', () => {
    const rig = withButton();
    expectGoing(rig);
    expectStopped(press(press(rig, true), false).command(), { kind: 'latched' }, 'true on button');
  });

  test('refuses a reset while it is down, whichever of several it is', () => {
    const rig = press(withButton({ stop_topics: ['button', 'other'] }), true, 'other');
    expect(reset(rig)).toBe('true on other');
    expectStopped(rig.command(), { kind: 'latched' });
    expect(reset(press(rig, false, 'other'))).toBeUndefined();
    expectGoing(rig.command());
  });

  test.each([false, true])('is only a missing input until its first message (bypass: %s)', (bypass) => {
    const rig = new Rig({ stop_topics: ['button'], stop_timeout: 0.4, bypass }).healthy();
    rig.cycle();
    expectStopped(rig.wait(5).healthy(), { kind: 'missing', topic: 'button' }, 'stop_topics');
    expect(reset(rig)).toBe('no message yet on button');
    expect(press(rig, false).command().cycle().command).toEqual(GO);
  });

  test('stops the robot when it falls silent, though it is back by the next cycle', () => {
    const rig = withButton({ stop_timeout: 0.4 });
    expectGoing(rig.wait(0.39).healthy());
    expectStopped(press(rig.wait(0.02), false).healthy(), { kind: 'latched' }, 'silence on button');
    expect(reset(rig.wait(0.5))).toMatch('silence on button');
    expect(reset(press(rig, false))).toBeUndefined();
  });

  test('may be silent for any time by default', () => {
    expectGoing(withButton().wait(1000).healthy());
  });

  test('that is heard before the first /clock has not been silent since time zero', () => {
    const rig = press(new Rig({ stop_topics: ['button'], stop_timeout: 0.4 }).wait(-START), false);
    rig.cycle();
    expectGoing(rig.wait(START).healthy());
  });

  test('that cannot be read counts as down', () => {
    const rig = withButton().receive('stop', { topic: 'button', type: 'std_msgs/msg/Bool', bytes: Uint8Array.of(0, 1) });
    expectStopped(rig, { kind: 'latched' }, 'unusable message on button');
  });
});

describe('a speed limit', () => {
  test('that the robot cannot walk at draws a warning', () => {
    const warningsAt = (most, parameters) => limit(new Rig({ dead_band: 0.2, ...parameters }).healthy(), most).cycle().warnings;
    expect(warningsAt(0.2)).toEqual([]);
    expect(warningsAt(0.1)).toEqual([expect.stringMatching(/^the speed limit is below dead_band/)]);
    expect(warningsAt(0, { bypass: true, bypass_speed: 0.1 })).toEqual([expect.stringMatching(/^bypass_speed is below dead_band/)]);
  });

  test('holds in m/s or as a share of v_max, says who set it, and is lifted by zero', () => {
    const rig = limit(new Rig({ v_max: 1, open_loop: true }).healthy(), 0.2);
    expect(rig.cycle()).toMatchObject({ state: 'filtering', command: { v: near(0.2) }, reason: expect.stringContaining('0.2 m/s by speed_limit') });
    expect(limit(rig.wait(1), 30, true).healthy().cycle().controls.speedLimit).toBeCloseTo(0.3);
    limit(rig, 0);
    for (let i = 0; i < 50; i++) rig.wait(0.02).healthy().cycle();
    expectGoing(rig);
  });

  test('leaves a slower command as it is', () => {
    expectGoing(limit(new Rig().healthy(), 0.6));
  });

  test.each([NaN, -1])('of %d stops the robot until the next', (bad) => {
    const rig = limit(new Rig().healthy(), bad);
    expectStopped(rig, { kind: 'invalid', topic: 'speed_limit' });
    expectGoing(limit(rig, 0).command());
  });

  test('bounds every speed that is sent, with people about and under bypass', () => {
    const { between } = seeded(25);
    for (let run = 0; run < 20; run++) {
      const most = between(0.02, 0.5), asked = { v: between(-0.3, 0.8), vy: between(-0.4, 0.4), omega: between(-1, 1) };
      const rig = limit(new Rig({ robot_radius: 0.3, vy_max: 0.4, dodge_when_idle: true, bypass: run % 4 === 0 }), most);
      const y = between(-0.3, 0.3);
      for (let i = 0; i < 20; i++) {
        const { command } = rig.wait(0.05).odom().obstacles([{ id: 1, x: 2 - i / 20, y, vx: -1, radius: 0.25 }]).command(asked).cycle();
        expect(Math.hypot(command.v, command.vy)).toBeLessThanOrEqual(most + 1e-9);
      }
    }
  });
});

describe('a bypass', () => {
  test('is no faster than bypass_speed, in the direction that was asked for', () => {
    const { command } = new Rig({ bypass: true, bypass_speed: 0.25, vy_max: 0.4 }).command({ v: 0.4, vy: -0.3, omega: 0.1 }).cycle();
    expect(command).toEqual({ v: near(0.2), vy: near(-0.15), omega: 0.1 });
  });

  test('turns itself off after bypass_timeout, which setting it again does not put off', () => {
    const rig = new Rig({ bypass_timeout: 2 }).healthy(), stateAfter = (seconds) => rig.wait(seconds).healthy().cycle().state;
    stateAfter(10);
    for (let turn = 0; turn < 2; turn++) {
      rig.supervisor.configure({ bypass: true });
      expect([stateAfter(0), stateAfter(1.9)]).toEqual(['bypassed', 'bypassed']);
      rig.supervisor.configure({ bypass: true });
      expect(stateAfter(0.2)).toBe('passing');
      expect([rig.supervisor.parameters.bypass, rig.cycle().controls.bypassCause]).toEqual([false, 'bypass_timeout']);
    }
  });
});

describe('quiet_after', () => {
  /** When the node fell quiet [s after the last command]. */
  function quietAfter(rig) {
    const from = rig.now;
    while (!rig.cycle().controls.quiet && rig.now < from + 5) rig.wait(0.01).odom().obstacles();
    return rig.now - from;
  }

  test.each([[2, 2], [0.1, 0.75], [0, 5]])('of %d s begins after %d s, never before zeros were sent', (quiet_after, expected) => {
    expect(quietAfter(new Rig({ quiet_after }).healthy())).toBeCloseTo(expected, 1);
  });

  test('counts from the last command', () => {
    const rig = new Rig({ quiet_after: 2 }).healthy();
    rig.cycle();
    expect(quietAfter(rig.wait(1.5).healthy())).toBeCloseTo(2, 1);
  });

  test('lasts through a fault, and ends with a command or a stop', () => {
    const rig = new Rig({ quiet_after: 1 }).healthy();
    quietAfter(rig);
    expect(rig.cycle().reason).toMatch('quiet_after');
    expect(rig.wait(2).cycle()).toMatchObject({ state: 'stopped', controls: { quiet: true } });
    expect(rig.healthy().cycle()).toMatchObject({ command: GO, controls: { quiet: false } });
    quietAfter(rig);
    rig.supervisor.stop('the operator');
    expect(rig.cycle().controls.quiet).toBe(false);
  });

  test('does not blame a robot that follows its remote meanwhile', () => {
    const rig = new Rig({ quiet_after: 1 }).healthy();
    quietAfter(rig);
    for (let i = 0; i < 200; i++) expect(rig.wait(0.02).odom({ x: i * 0.016 }).obstacles().cycle().warnings).toEqual([]);
  });
});

test('the diagnostics and the log name each control and its cause', () => {
  const rig = limit(withButton({ bypass: true }), 0.25);
  const cycle = press(rig, true).cycle();
  const { values } = decode({ type: DIAGNOSTICS_TYPE, bytes: encodeDiagnostics(cycle, { name: '', computeTime: 0, wiring: [] }) }).status[0];
  expect(Object.fromEntries(values.map(({ key, value }) => [key, value]))).toMatchObject({
    stopped: 'true', stop_cause: 'true on button', speed_limit: '0.25', speed_limit_cause: 'speed_limit', bypass: 'true', quiet: 'false',
  });
  expect(controlChanges(NO_CONTROLS, cycle.controls).map(({ text }) => text)).toEqual([
    'stopped by true on button, until a reset', 'the speed limit was set to 0.25 m/s by speed_limit', 'bypass was turned on by the parameter bypass',
  ]);
  expect(controlChanges(cycle.controls, rig.cycle().controls)).toEqual([]);
});
