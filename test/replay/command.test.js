import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parse } from '@foxglove/rosmsg';
import { MessageReader } from '@foxglove/rosmsg2-serialization';
import { McapIndexedReader, TempBuffer } from '@mcap/core';
import { drive, EPOCH, every, odometry, record, scan } from './support/robot.js';
import { metadataYaml, temporaryFolders, writeDb3, zstd } from './support/write.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const newFolder = temporaryFolders();

function writeBag(recording) {
  const folder = newFolder();
  writeFileSync(join(folder, 'bag_0.db3.zstd'), zstd(readFileSync(writeDb3(join(newFolder(), 'bag_0.db3'), recording))));
  writeFileSync(join(folder, 'metadata.yaml'), metadataYaml(['bag_0.db3.zstd']));
  return folder;
}

/** Also checks that no temporary file is left. */
function replay(...args) {
  const TMPDIR = newFolder();
  const result = spawnSync(process.execPath, [MAIN, 'replay', ...args], { encoding: 'utf8', env: { ...process.env, TMPDIR } });
  expect(readdirSync(TMPDIR)).toEqual([]);
  return result;
}

/** By topic, decoded with the file's own schemas. */
async function readMcap(path) {
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(path)) }), topics = {};
  const decoders = new Map([...reader.schemasById]
    .map(([id, { data }]) => [id, new MessageReader(parse(Buffer.from(data).toString(), { ros2: true }))]));
  for await (const { channelId, logTime, data } of reader.readMessages()) {
    const { topic, schemaId } = reader.channelsById.get(channelId);
    (topics[topic] ??= []).push({ logTime, ...decoders.get(schemaId).readMessage(data) });
  }
  return topics;
}

test('with no flags it names its topics, and says that it is open loop', () => {
  const { status, stdout, stderr } = replay(writeBag(drive(1)));
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/odometry from \/odom[^]*commands from \/cmd_vel[^]*obstacles from \/scan[^]*open loop/);
});

test('the JSON, the CSV, the report and the output bag tell of the same cycles', async () => {
  const [csv, report, output] = ['cycles.csv', 'report.html', 'safe.mcap'].map((name) => join(newFolder(), name));
  const { stdout } = replay(writeBag(drive(2)), '-p', 'v_max:=0.25', '--json', '--csv', csv, '--report', report, '--output', output);
  expect(JSON.parse(stdout).details.topics).toMatchObject({ odometry: '/odom', command: '/cmd_vel', obstacles: ['/scan'] });
  expect(readFileSync(report, 'utf8')).toContain('open loop');

  const [columns, ...rows] = readFileSync(csv, 'utf8').trim().split('\n').map((line) => line.split(','));
  const column = (name) => rows.map((row) => Number(row[columns.indexOf(name)]));
  const topics = await readMcap(output);
  expect(column('v').at(-1)).toBe(0.25);
  expect(topics['/cmd_vel_safe'].map(({ linear }) => linear.x)).toEqual(column('v'));
  expect(topics['/safety_filter/status'].map(({ h }) => h)).toEqual(column('h'));
  expect(Number(topics['/cmd_vel_safe'].at(-1).logTime) / 1e9 - EPOCH).toBeCloseTo(column('time').at(-1), 5);
  expect(topics['/safety_filter/markers'].length).toBeCloseTo(20, -1);
});

test('the output bag carries the sideways speed', async () => {
  const output = join(newFolder(), 'safe.mcap');
  const commands = every(10, 1, (time) => record('/cmd_vel', 'geometry_msgs/msg/Twist', time, { linear: { y: 0.5 } }));
  replay(writeBag(drive(1, { commands })), '-p', 'vy_max:=0.25', '--output', output);
  expect((await readMcap(output))['/cmd_vel_safe'].at(-1).linear.y).toBe(0.25);
});

test.each([
  [['-p', 'obstacle_topics:=[near, far]'], ['/near', '/far']],
  [['-p', 'obstacle_topics:=[near]', '--obstacles', '/scan', '--obstacles', '/far'], ['/scan', '/far']],
])('%j chooses %j', (args, obstacles) => {
  const more = ['/near', '/far'].flatMap((topic) => every(10, 0.5, (time) => scan(time, { topic })));
  expect(JSON.parse(replay(writeBag(drive(0.5, { more })), '--json', ...args).stdout).details.topics.obstacles).toEqual(obstacles);
});

test('a bag that is refused gives status 2 and no stack, and costs no earlier output', () => {
  const output = join(newFolder(), 'safe.mcap');
  writeFileSync(output, 'earlier');
  const { status, stderr } = replay(writeBag(drive(1, { odometry: [] })), '--output', output);
  expect([status, readFileSync(output, 'utf8')]).toEqual([2, 'earlier']);
  expect(stderr).toMatch(/No odometry[^]*\/scan +sensor_msgs\/msg\/LaserScan +10 messages/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([['', 'new.mcap'], ['bag_0.db3.zstd', 'bag_0.db3.zstd'], ['bag_0.db3.zstd', 'metadata.yaml']])(
  'given %j of a bag, an output to its %s is refused', (given, output) => {
    const bag = writeBag(drive(1));
    expect(replay(join(bag, given), '--output', join(bag, output))).toMatchObject({ status: 2, stderr: expect.stringContaining('the input') });
  });

test.each(['SIGINT', 'SIGTERM'])('%s ends it and removes its temporary files', async (signal) => {
  // Hours of cycles from few messages.
  const bag = writeBag(drive(1, { sparse: every(0.125, 80_000, (time) => odometry(time + 1, { x: 0.5 })) })), TMPDIR = newFolder();
  const child = spawn(process.execPath, [MAIN, 'replay', bag], { env: { ...process.env, TMPDIR }, stdio: 'ignore' });
  const exit = once(child, 'exit');
  while (readdirSync(TMPDIR).length === 0 && child.exitCode === null) await sleep(10);
  child.kill(signal);
  expect(await exit).toEqual([null, signal]);
  expect(readdirSync(TMPDIR)).toEqual([]);
});
