import { readFileSync } from 'node:fs';
import { InputError } from '../../src/common/input-error.js';
import { INPUT_TYPES } from '../../src/messages/inputs.js';
import { LIMITS } from '../../src/messages/limits.js';
import { decode } from '../../src/messages/wire/codec.js';
import { describeFault, FAULT_KINDS } from '../../src/supervisor/faults.js';
import { DIAGNOSTICS_TYPE, encodeDiagnostics } from '../../src/supervisor/telemetry/diagnostics.js';
import { encodeMarkers, MARKERS_TYPE } from '../../src/supervisor/telemetry/markers.js';
import { DETAILS_TYPE, encodeDetails, encodeStatus, STATUS_TYPE } from '../../src/supervisor/telemetry/status.js';
import { refuseLoop, wiringWarnings } from '../../src/supervisor/wiring.js';
import { gapTo, near, nearPoint, Rig, START } from './rig.js';

const filtering = () => new Rig({ robot_radius: 0.3 }).odom({ stamp: START - 0.1 })
  .obstacles([{ id: 4, x: 1, y: 0.1, radius: 0.3 }], { stamp: START - 0.2 }).command({ v: 0.8, omega: 0.1 });

test('the status carries the whole cycle', () => {
  const cycle = filtering().cycle(), { result } = cycle;
  expect(decode({ type: STATUS_TYPE, bytes: encodeStatus(cycle, 0.001) })).toEqual({
    header: { stamp: { sec: START, nanosec: 0 }, frame_id: 'odom' }, state: cycle.state, fault: '', reason: cycle.reason,
    desired_v: 0.8, desired_omega: 0.1, v: result.v, omega: result.omega, h: near(Math.hypot(1, 0.1) - 0.6), h_flow: result.hFlow,
    h_backup: result.hBackup, slack: result.slack, slack_backup: result.slackBackup, guaranteed: result.guaranteed,
    held_for: result.heldFor,
    obstacle_count: 1, limiting_topic: 'obstacles', limiting_id: '4', limiting_position: { x: 1, y: 0.1, z: 0 }, limiting_radius: 0.3,
    command_age: 0, odom_age: near(0.1), obstacle_age: near(0.2), compute_time: 0.001,
  });
  expect(decode({ type: STATUS_TYPE, bytes: encodeStatus(new Rig().cycle(), 0) }))
    .toMatchObject({ fault: 'missing', h: Infinity, limiting_id: '' });
});

test('the details carry what the status has no field for', () => {
  const cycle = new Rig({ vy_max: 0.2, bypass: true }).odom().obstacles([{ id: 1, x: 9, vx: 1 }, { id: 2, x: 8 }])
    .command({ vy: 0.3 }).cycle();
  const response = { discrepancy: 0.1, bound: 0.2, intrusion: 0.3, gain: 2, responseTime: 0.4, share: 0.5 };
  const obstacles = [...cycle.obstacles, { x: 1, remembered: true }, { x: 2, remembered: true }];
  expect(decode({ type: DETAILS_TYPE, bytes: encodeDetails({ ...cycle, response, obstacles }) })).toEqual({
    header: { stamp: { sec: START, nanosec: 0 }, frame_id: 'odom' }, base_frame: 'base_link', desired_vy: 0.3, vy: 0.2, discrepancy: 0.1,
    discrepancy_bound: 0.2, intrusion_bound: 0.3, response_gain: 2, response_time: 0.4, speed_share: 0.5, moving_count: 1,
    remembered_count: 2,
  });
});

test('diagnostics are OK, WARN on a wiring mistake, and ERROR with every fault', () => {
  const diagnose = (rig, wiring) => {
    const [status] = decode({ type: DIAGNOSTICS_TYPE, bytes: encodeDiagnostics(rig.cycle(), { name: 'filter', computeTime: 0, wiring }) }).status;
    return { ...status, ...Object.fromEntries(status.values.map(({ key, value }) => [key, value])) };
  };
  const healthy = new Rig().healthy().obstacles([{ x: -30 }]);
  expect(diagnose(healthy, [])).toMatchObject({ level: 0, name: 'filter', message: 'passing', state: 'passing', h: '30', slack: '0', slack_backup: '0' });
  expect(diagnose(healthy, ['miswired'])).toMatchObject({ level: 1, message: 'passing | miswired', warnings: 'miswired' });
  expect(diagnose(new Rig(), ['miswired'])).toMatchObject({ level: 2, h: 'Infinity', faults: expect.stringMatching(/odom.*obstacles/) });
});

describe('markers', () => {
  const draw = (rig) => {
    const bytes = encodeMarkers(rig.cycle(), rig.supervisor.backupPath(), rig.supervisor.parameters);
    return decode({ type: MARKERS_TYPE, bytes }).markers;
  };

  test('show obstacles, margins, the backup path and both commands', () => {
    const rig = filtering(), drawn = Object.fromEntries(draw(rig).reverse().map(({ ns, points }) => [ns, points]));
    expect(gapTo([{ x: 1, y: 0.1, radius: 0.3 }], drawn.obstacles[5].x, drawn.obstacles[5].y)).toBeCloseTo(0);
    const { sigma, gamma } = rig.supervisor.parameters;
    expect(drawn.margins[0]).toMatchObject(nearPoint(1.3 + sigma / gamma, 0.1));
    expect(drawn.backup_path.length).toBeGreaterThan(1);
    expect(drawn.desired.at(-1)).toMatchObject(nearPoint(8 * Math.sin(0.1), 8 * (1 - Math.cos(0.1))));
    expect(drawn.safe.at(-1).x).toBeLessThan(drawn.desired.at(-1).x);
  });

  test('show the outline, and a step to the side', () => {
    const rig = new Rig({ vy_max: 1, footprint: '[[0.3, 0], [-0.3, 0.2], [-0.3, -0.2]]' }).odom({ x: 1, yaw: Math.PI / 2 }).obstacles();
    const drawn = Object.fromEntries(draw(rig.command({ vy: 0.5 })).map(({ ns, points }) => [ns, points]));
    expect(drawn.robot.filter((_, i) => i % 2)).toMatchObject([nearPoint(1, 0.3), nearPoint(0.8, -0.3), nearPoint(1.2, -0.3)]);
    expect(drawn.desired.at(-1)).toMatchObject(nearPoint(0.5, 0));
  });

  test('tell apart what stands, moves, is remembered and is unseen', () => {
    const rig = new Rig().healthy(), dot = { y: 0, radius: 0 };
    const obstacles = [{ ...dot, x: 1 }, { ...dot, x: 2, vx: 1 }, { ...dot, x: 3, remembered: true }];
    const cycle = { ...rig.cycle(), obstacles, unseen: [{ x: 4 }] };
    const { markers } = decode({ type: MARKERS_TYPE, bytes: encodeMarkers(cycle, [], rig.supervisor.parameters) });
    const firstX = Object.fromEntries(markers.filter(({ points }) => points.length > 0).map(({ ns, points }) => [ns, points[0].x]));
    expect(firstX).toMatchObject({ obstacles: 1, moving: 2, remembered: 3, unseen: 4 });
  });

  test('are deleted when there is nothing to show, and stay small in a crowd', () => {
    expect(draw(new Rig()).map(({ action }) => action)).toEqual(Array(12).fill(2));
    const crowd = Array.from({ length: 6000 }, (_, id) => ({ id, x: 6000 - id, radius: 0.3 }));
    const [circles, dots] = draw(new Rig().odom().obstacles(crowd));
    expect(circles.points[0]).toMatchObject(nearPoint(1.3, 0));
    expect(circles.points.length + dots.points.length).toBeLessThan(10_000);
  });
});

const TWIST = 'geometry_msgs/msg/Twist';
const warningsFor = ({ input, output }) => wiringWarnings({
  inputs: [{ role: 'obstacles', topic: '/scan', types: ['sensor_msgs/msg/LaserScan'], heard: true, ...input }],
  output: { topic: '/safe', type: TWIST, subscriberTypes: [TWIST], otherPublishers: [], ...output },
});
const MISTAKES = [
  ['nobody publishes', { input: { types: [] } }],
  ['has a publisher, but nothing arrives', { input: { heard: false } }],
  ['which is not supported', { input: { types: ['std_msgs/msg/String'], heard: false } }],
  ['nobody listens to', { output: { subscriberTypes: [] } }],
  ['a listener on', { output: { subscriberTypes: [TWIST, `${TWIST}Stamped`] } }],
  ['also publishes on', { output: { otherPublishers: ['/teleop'] } }],
];

describe('wiring', () => {
  test.each(MISTAKES)('%s', (words, facts) => {
    expect(warningsFor(facts)).toEqual([expect.stringContaining(words)]);
    expect(warningsFor(facts)[0]).toContain(facts.input ? '/scan' : '/safe');
  });

  test('that is right draws no warning, with no tf and an idle planner too', () => {
    const fine = [{}, { role: 'tf', types: [] }, { role: 'command', types: [TWIST, TWIST], heard: false }];
    for (const input of fine) expect(warningsFor({ input })).toEqual([]);
  });

  test('of a replay never advises sending its commands to the robot', () => {
    expect(warningsFor({ output: { subscriberTypes: [], openLoop: true } })).toEqual([]);
  });

  test('from the output to an input is refused', () => {
    expect(() => refuseLoop(['/odom', '/cmd_vel'], '/cmd_vel')).toThrow(InputError);
    expect(() => refuseLoop(['/odom', '/cmd_vel'], '/cmd_vel_safe')).not.toThrow();
  });
});

describe('the manual', () => {
  const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

  test('has a row for each fault and no other, which quotes the words that are shown', () => {
    const table = page('troubleshooting').split('\n## ').find((section) => section.startsWith('Faults'));
    const rows = [...table.matchAll(/^\| `(\w+)` \| (.*?) \|/gm)].slice(1);
    expect(rows.map(([, kind]) => kind).sort()).toEqual(FAULT_KINDS.toSorted());
    for (const [, kind, quote] of rows) {
      for (const words of quote.split('…')) expect(describeFault({ kind, role: 'obstacles', topic: '/scan' })).toContain(words.trim());
    }
  });

  test('explains each warning', () => {
    const { warnings } = new Rig({ bypass: true, self_box: [0, 1, 0, 1] }).wait(-START).command({ vy: 1 }).cycle();
    const own = ['asks for sideways speed', 'bypass is on', 'self_box reaches beyond'];
    expect(warnings).toEqual(own.map((words) => expect.stringContaining(words)));
    for (const words of [...own, ...MISTAKES.map(([text]) => text)]) expect(page('troubleshooting')).toContain(words);
  });

  test('lists each input type and each limit', () => {
    const types = [...INPUT_TYPES.obstacles, ...INPUT_TYPES.odometry].map((type) => type.replace('/msg/', '/'));
    const limits = Object.values(LIMITS).map((limit) => limit.toLocaleString('en'));
    for (const words of [...types, ...limits]) expect(page('sensors')).toContain(words);
  });
});
