import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/common/input-error.js';
import { readOdometry } from '../../src/messages/inputs.js';
import { decode } from '../../src/messages/wire/codec.js';
import { readRecordedCommand } from '../../src/replay/commands.js';
import { seeded } from '../support/random.js';
import { command, drive } from './support/robot.js';
import { readBag, replayBag } from './support/run.js';
import { mcap, temporaryFolders } from './support/write.js';
import { ros1Bag, serializeRos1, toRos1 } from './support/write-ros1.js';

const newFolder = temporaryFolders();

function save(bytes, name = 'drive.bag', folder = newFolder()) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const DRIVE = drive(3), RECORDING = DRIVE.map(toRos1);
const message = (type, definition, value) => ({ topic: '/a', type, definition, time: command(0).time, bytes: serializeRos1(definition, value) });

async function readOne(recorded) {
  const { messages: [{ topic: { type, definition }, bytes }] } = await readBag(save(ros1Bag([recorded])));
  return { type, definition, bytes };
}

test.each(['none', 'bz2', 'lz4'])('with compression %s, a bag replays just as its ROS 2 twin does', async (compression) => {
  const twin = await replayBag(save(await mcap(DRIVE), 'drive.mcap'));
  expect(twin.rows.length).toBeGreaterThan(100);
  expect(await replayBag(save(ros1Bag(RECORDING, { compression })))).toEqual(twin);
});

test('the parts of a split bag are one recording', async () => {
  const folder = newFolder();
  save(ros1Bag(RECORDING.slice(0, 90)), 'run_2021-03-04-10-00-58_0.bag', folder);
  save(ros1Bag(RECORDING.slice(90)), 'run_2021-03-04-10-01-00_1.bag', folder);
  expect(await readBag(folder)).toMatchObject({ messages: { length: RECORDING.length }, warnings: [] });
});

test.each(['none', 'lz4'])('a bag that a killed recorder left is read as far as it goes (%s)', async (compression) => {
  const { messages, warnings } = await readBag(save(ros1Bag(RECORDING, { compression, indexed: false }).subarray(0, -40), 'drive.bag.active'));
  expect(messages.length).toBeGreaterThanOrEqual(200);
  expect(messages.length).toBeLessThan(RECORDING.length);
  expect(warnings).toEqual([expect.stringContaining('no index')]);
});

test('every kind of field is aligned as CDR wants', async () => {
  const definition = `uint8 a\nstring[] names\nfloat64[] none\nint16[3] b\nduration d\nPart[] parts\nint64 c\n${'='.repeat(80)}\nMSG: x/Part\nbool e\nfloat64 f\n`;
  const value = { a: 1, names: ['é', ''], none: [], b: [-1, 2, 3], parts: [{ e: true, f: 0.5 }, { e: false, f: 2 }], c: -5n };
  expect(decode(await readOne(message('x/Whole', definition, { ...value, d: { sec: 2, nsec: 3 } })))).toEqual({ ...value, d: { sec: 2, nanosec: 3 } });
});

test('Unitree’s ROS 1 messages are read under their ROS 2 names', async () => {
  const speeds = 'uint8 mode\nfloat32 forwardSpeed\nfloat32 sideSpeed\nfloat32 rotateSpeed\n';
  const value = { mode: 2, forwardSpeed: 0.5, sideSpeed: -0.25, rotateSpeed: 1, imu: { quaternion: [1, 0, 0, 0] } };
  expect(readRecordedCommand(await readOne(message('unitree_legged_msgs/HighCmd', speeds, value))))
    .toEqual({ command: { v: 0.5, vy: -0.25, omega: 1 }, outputType: 'twist_normalized' });
  const state = `uint32 SN\nIMU imu\n${speeds}${'='.repeat(80)}\nMSG: unitree_legged_msgs/IMU\nfloat32[4] quaternion\n`;
  expect(readOdometry(await readOne(message('unitree_legged_msgs/HighState', state, value))).speeds).toEqual({ v: 0.5, lateral: -0.25, omega: 1 });
});

test('a scan that is cut short stops the robot, and is not passed over', async () => {
  const at = RECORDING.findLastIndex(({ topic }) => topic === '/scan');
  const { rows } = await replayBag(save(ros1Bag(RECORDING.with(at, { ...RECORDING[at], bytes: RECORDING[at].bytes.subarray(0, -6) }))));
  expect(rows.at(-1)).toMatchObject({ state: 'stopped', fault: 'unreadable' });
});

test.each([
  ['a type that holds itself', `Loop a\n${'='.repeat(80)}\nMSG: x/Loop\nLoop a\n`],
  ['a vast list of nothing', `None[4000000000] a\n${'='.repeat(80)}\nMSG: x/None\nint8[0] a\n`],
  ['no definition at all', '?'],
])('%s is unreadable, and does not hang', async (_, definition) => {
  const read = await readOne({ ...RECORDING[0], type: 'x/Odd', definition });
  expect(() => decode(read)).toThrow(expect.objectContaining({ name: 'MessageError' }));
});

test.each([
  ['a chunk is larger than the limit of 256 MiB', () => ros1Bag(RECORDING.slice(0, 1), { compression: 'bz2', size: 2 ** 31 })],
  ['a message on /tf_static is larger than the limit of 64 MiB', () => ros1Bag([{ ...RECORDING[0], bytes: Buffer.alloc(2 ** 26 + 1) }])],
  ['more than the limit of 20000 topics', () => ros1Bag(Array.from({ length: 20_001 }, (_, i) => ({ ...RECORDING[0], definition: '', topic: `/t${i}` })))],
  ['compressed with xz', () => ros1Bag(RECORDING, { compression: 'xz' })],
])('is refused where %s', async (words, make) => {
  await expect(readBag(save(make()))).rejects.toThrow(words);
});

test.each(['none', 'bz2', 'lz4'])('mutated bytes give a refusal or a reading, and no crash (%s)', async (compression) => {
  const random = seeded(5), whole = ros1Bag(RECORDING.slice(0, 12), { compression, perChunk: 6 }), folder = newFolder();
  let warned = 0;
  for (let round = 0; round < 150; round++) {
    const mutant = Buffer.from(whole);
    for (let i = 0; i < 8; i++) mutant[random.integer(mutant.length)] = random.integer(256);
    const { warnings } = await readBag(save(mutant, 'mutant.bag', folder)).catch((error) => error instanceof InputError ? { warnings: [] } : Promise.reject(error));
    warned += Math.sign(warnings.length);
  }
  expect(warned).toBeGreaterThan(5);
});
