import { existsSync, readFileSync } from 'node:fs';
import { loadParameters } from '../../src/cli/input/parameters.js';
import { resolveParameters } from '../../src/common/parameters/index.js';
import { encodeCommand, OUTPUT_TYPES } from '../../src/messages/outputs.js';
import { drive, EPOCH, header, record } from '../replay/support/robot.js';
import { mcap } from '../replay/support/write.js';
import { ROOT, startFilter } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { recordMotion, strafing } from '../tuning/recordings.js';

const { write, path } = scratchFolder();
const run = (...args) => startFilter(args).ended;
const read = (file) => loadParameters([{ file }]).parameters;

const MOTION = recordMotion({ lag: 0.3, delay: 0.1, driver: strafing });
const FITTED = { v_max: 0.8, v_min: -0.3, vy_max: 0.3, omega_max: 1, response_time: expect.closeTo(0.4, 1), sigma: 0.1 };

const headed = (yaw) => ({ x: 0, y: 0, z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) });

function odometry({ time, x, y, yaw, v, vy, omega }, frame = 'base_link') {
  return record('/odom', 'nav_msgs/msg/Odometry', time, {
    header: header(EPOCH + time, 'odom'),
    child_frame_id: frame,
    pose: { pose: { position: { x, y }, orientation: headed(yaw) } },
    twist: { twist: { linear: { x: v, y: vy }, angular: { z: omega } } },
  });
}

function sent(topic, output_type = 'twist', commands = MOTION.commands) {
  const parameters = resolveParameters({ output_type });
  return commands.map(({ time, ...command }) =>
    record(topic, OUTPUT_TYPES[output_type], time, {}, { bytes: encodeCommand(command, parameters, { time: EPOCH + time, frame: '' }) }));
}

let bags = 0;
const save = async (parts) =>
  write(await mcap(drive(32, { odometry: MOTION.odometry.map((each) => odometry(each)), commands: sent('/cmd_vel'), ...parts })), `${bags++}.mcap`);

async function tuned(parts, ...flags) {
  const file = path(`tuned-${bags}.yaml`);
  expect(await run('tune', await save(parts), '--output', file, ...flags)).toMatchObject({ status: 0 });
  return read(file);
}

let bag;
beforeAll(async () => {
  bag = await save();
});

test('writes a parameter file that names the sensor, and says how to wire the node', async () => {
  const result = await run('tune', bag, '--output', path('tuned.yaml'));
  expect(result).toMatchObject({ status: 0, stdout: readFileSync(path('tuned.yaml'), 'utf8') });
  expect(result.stdout).toContain('-r cmd_vel_safe:=/cmd_vel -r cmd_vel:=/cmd_vel_desired');
  expect(read(path('tuned.yaml'))).toMatchObject({ ...FITTED, obstacle_topics: ['/scan'], output_type: 'twist' });
});

test('keeps the other values of a given file', async () => {
  const shipped = `${ROOT}config/a1.yaml`, { footprint, min_height, obstacle_topics, rate } = read(shipped);
  expect(await tuned({}, '--params', shipped, '-p', 'output_type:=high_cmd'))
    .toMatchObject({ ...FITTED, footprint, min_height, obstacle_topics, rate, output_type: 'high_cmd' });
});

test('fits what the driver received, where the filter was running', async () => {
  const pushing = MOTION.commands.map(({ time }) => ({ time, v: 1, omega: 0 }));
  expect(await tuned({ commands: [...sent('/cmd_vel', 'twist', pushing), ...sent('/cmd_vel_safe')] })).toMatchObject(FITTED);
});

test.each([['high_cmd', '/high_cmd'], ['go2_sport', '/api/sport/request'], ['twist_stamped', '/cmd_vel']])('reads %s', async (output_type, topic) => {
  expect(await tuned({ commands: sent(topic, output_type) })).toMatchObject({ ...FITTED, output_type });
});

test('takes the body’s motion from the odometry of a lidar that is mounted backwards', async () => {
  const link = { header: header(EPOCH, 'base_link'), child_frame_id: 'lidar', transform: { translation: { x: 0.3 }, rotation: headed(Math.PI) } };
  const ofLidar = ({ time, x, y, yaw, v, vy, omega }) =>
    ({ time, x: x + 0.3 * Math.cos(yaw), y: y + 0.3 * Math.sin(yaw), yaw: yaw + Math.PI, v: -v, vy: -vy - 0.3 * omega, omega });
  const transforms = [record('/tf_static', 'tf2_msgs/msg/TFMessage', 0, { transforms: [link] })];
  const result = await run('tune', await save({ transforms, odometry: MOTION.odometry.map((each) => odometry(ofLidar(each), 'lidar')) }), '--json');
  const { proposals, warnings } = JSON.parse(result.stdout);
  expect(Object.fromEntries(proposals.map(({ name, value }) => [name, value]))).toMatchObject({ ...FITTED, gamma: 1 });
  expect(warnings).toEqual([]);
});

test.each([
  ['too little motion to tell', {}], ['No commands', { commands: [] }],
])('writes nothing, and says "%s"', async (words, parts) => {
  expect(await run('tune', write(await mcap(drive(5, parts)), 'steady.mcap'), '--output', path('none.yaml')))
    .toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(existsSync(path('none.yaml'))).toBe(false);
});

test('refuses to overwrite an input, and an intrusion that is not in metres', async () => {
  const file = write('/**:\n  ros__parameters:\n    v_max: 0.5\n');
  for (const flags of [['--output', bag], ['--params', file, '--output', file]]) {
    expect(await run('tune', bag, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
  }
  for (const wrong of ['5cm', '5', '0']) {
    expect(await run('tune', bag, '--intrusion', wrong)).toMatchObject({ status: 2, stderr: expect.stringContaining('Expected metres') });
  }
});

test('a file tuned on the walking A1 brings it through a door', async () => {
  const [recording, file, csv] = ['joystick.mcap', 'a1.yaml', 'door.csv'].map((name) => path(name));
  await run('simulate', 'joystick', '--record', recording);
  expect(await run('tune', recording, '--params', `${ROOT}config/a1.yaml`, '--output', file))
    .toMatchObject({ status: 0, stderr: expect.not.stringContaining('Warning') });
  expect(readFileSync(file, 'utf8')).toMatch(/\bv_max: 0.6 /);
  const { runs } = JSON.parse((await run('simulate', 'door', '--params', file, '--json', '--csv', csv)).stdout);
  const [columns, ...rows] = readFileSync(csv, 'utf8').trim().split('\n').map((line) => line.split(','));
  expect(runs[0].leastClearance).toBeGreaterThan(0.05);
  expect(Number(rows.at(-1)[columns.indexOf('x')])).toBeGreaterThan(8);
}, 180_000);
