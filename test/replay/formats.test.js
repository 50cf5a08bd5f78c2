import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/common/input-error.js';
import { batchesInOrder } from '../../src/replay/bag/in-order.js';
import { unlz4 } from '../../src/replay/bag/lz4.js';
import { unzstd } from '../../src/replay/bag/zstd.js';
import { seeded } from '../support/random.js';
import { readBag } from './support/run.js';
import { mcap, metadataYaml, temporaryFolders, writeDb3, zstd, zstdOfZeros } from './support/write.js';

const newFolder = temporaryFolders();
const START = 1_700_000_000_000_000_001n;
const MIB = 2 ** 20;

/** Every payload differs, and has runs that LZ4 can shorten. */
function numbered(count, size = 200) {
  return Array.from({ length: count }, (_, i) => {
    const bytes = Buffer.alloc(size, i % 251);
    bytes.writeUInt32BE(i);
    return { topic: i % 3 ? '/a' : '/b', type: 'test_msgs/msg/Blob', time: START + BigInt(i) * 1001n, bytes };
  });
}
const RECORDING = numbered(300);

const digest = (bytes) => createHash('sha1').update(bytes).digest('hex');
const written = (recording) => recording.map(({ topic, time, bytes }) => `${topic} ${time} ${digest(bytes)}`);
const found = ({ messages }) => messages.map(({ topic, receivedAt, bytes }) => `${topic.name} ${receivedAt} ${digest(bytes)}`);

function save(bytes, name = 'bag_0.mcap', folder = newFolder()) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}
const db3 = (recording, options) => readFileSync(writeDb3(join(newFolder(), 'bag_0.db3'), recording, options));
const NO_SUMMARY = { useStatistics: false, useChunkIndex: false, useMessageIndex: false, repeatChannels: false, repeatSchemas: false };

/** rosbag2 writes no CRCs. The first chunk follows the magic and the header record. */
function withoutCrcs(file) {
  for (let at = 8; file[at] !== 0x02; at += 9 + Number(file.readBigUInt64LE(at + 1))) {
    if (file[at] === 0x06) file.writeUInt32LE(0, at + 33);
  }
  return file;
}

const FORMATS = {
  'MCAP in plain chunks': (recording) => mcap(recording),
  'MCAP without CRCs': async (recording) => withoutCrcs(await mcap(recording)),
  'MCAP in zstd chunks': (recording) => mcap(recording, { compression: 'zstd' }),
  'MCAP in LZ4 chunks': (recording) => mcap(recording, { compression: 'lz4' }),
  'MCAP without chunks': (recording) => mcap(recording, { useChunks: false }),
  'MCAP without a summary': (recording) => mcap(recording, NO_SUMMARY),
  'MCAP without message indexes': (recording) => mcap(recording, { useMessageIndex: false }),
  'MCAP compressed as a file': async (recording) => zstd(await mcap(recording)),
  'SQLite schema 1': (recording) => db3(recording, { schema: 1 }),
  'SQLite schema 4': (recording) => db3(recording),
  'SQLite in WAL mode': (recording) => db3(recording, { schema: 2, inLog: 0 }),
  'SQLite compressed as a file': (recording) => zstd(db3(recording)),
  'SQLite compressed by message': (recording) => db3(recording.map((message) => ({ ...message, bytes: zstd(message.bytes) }))),
};

describe.each(Object.entries(FORMATS))('%s', (_, write) => {
  test('gives every message with its exact time, or only those of one topic', async () => {
    const path = save(await write(RECORDING)), bag = await readBag(path);
    expect(found(bag)).toEqual(written(RECORDING));
    expect(bag).toMatchObject({ start: START, warnings: [], topics: [{ name: '/b', count: 100 }, { name: '/a', count: 200 }] });
    expect(found(await readBag(path, ['/b']))).toEqual(written(RECORDING.filter(({ topic }) => topic === '/b')));
  });

  test('is put in the order of time when it was written topic by topic', async () => {
    const recording = numbered(1500, 1500);
    const bag = await readBag(save(await write(recording.toSorted((a, b) => a.topic.localeCompare(b.topic)))));
    expect(found(bag)).toEqual(written(recording));
  });

  test('cut short, is read as far as it goes, with a warning', async () => {
    const whole = await write(RECORDING), bag = await readBag(save(whole.subarray(0, Math.floor(0.7 * whole.length))));
    expect(bag.messages.length).toBeGreaterThan(150);
    expect(found(bag).slice(0, 150)).toEqual(written(RECORDING).slice(0, 150));
    expect(bag.warnings).toEqual([expect.stringContaining('cut short')]);
  });

  test('truncated or mutated at random, is read or refused, and never crashes', async () => {
    const random = seeded(7), whole = await write(RECORDING.slice(0, 60)), folder = newFolder();
    const outcomes = [];
    for (let round = 0; round < 40; round++) {
      const bytes = Buffer.from(whole.subarray(0, round % 4 ? whole.length : random.integer(whole.length)));
      // Headers and indexes lie near the two ends.
      const place = () => random.pick([random.integer(bytes.length), random.integer(200), bytes.length - random.integer(600)]);
      for (let count = round % 8; count > 0; count--) bytes[place()] = random.pick([0, 255, random.integer(256)]);
      outcomes.push(await readBag(save(bytes, 'bag', folder)).then(() => 'read', (error) => error instanceof InputError ? 'refused' : error));
    }
    expect(outcomes.filter((outcome) => outcome !== 'read' && outcome !== 'refused')).toEqual([]);
    expect(outcomes).toContain('read');
  });
});

describe('damage', () => {
  test.each([undefined, 'zstd'])('the start of a chunk that is cut short is kept (%s)', async (compression) => {
    const whole = await mcap(RECORDING, { compression, chunkSize: MIB });
    expect((await readBag(save(whole.subarray(0, 35_000)))).messages.length).toBeGreaterThan(130);
  });

  test.each([{}, NO_SUMMARY])('a chunk that fails its CRC is left out, and the rest is read', async (options) => {
    const file = await mcap(RECORDING, options);
    file[file.indexOf(RECORDING[100].bytes) + 50] ^= 1;
    const bag = await readBag(save(file));
    expect(written(RECORDING)).toEqual(expect.arrayContaining(found(bag)));
    expect(found(bag).at(-1)).toBe(written(RECORDING).at(-1));
    expect(bag.warnings).toEqual([expect.stringContaining('fails its check')]);
  });

  test.each([0.2, 0.45, 0.7])('a .db3 cut to %s keeps its messages, though the pages that lead to them are gone', async (share) => {
    // Enough for a second level of inner pages. Some messages overflow their page.
    const random = seeded(11), sizes = Array.from({ length: 1500 }, () => random.pick([8, 700, 3000, 9000]));
    const recording = sizes.map((size, i) =>
      ({ topic: '/a', type: 'std_msgs/msg/String', time: 10n ** 18n + BigInt(i), bytes: Buffer.alloc(size, `\0${i}`) }));
    const whole = readFileSync(writeDb3(join(newFolder(), 'whole.db3'), recording));
    const { messages, warnings } = await readBag(save(whole.subarray(0, Math.floor(share * whole.length))));
    const bytesOf = (some) => some.reduce((sum, { bytes }) => sum + bytes.length, 0);
    expect(bytesOf(messages)).toBeGreaterThan((share - 0.03) * bytesOf(recording));
    expect(messages.filter(({ receivedAt, bytes }) => !recording[Number(receivedAt - 10n ** 18n)].bytes.equals(bytes))).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('cut short, as by a power cut')]);
  });

  test('a zstd stream that turns to rubbish is read up to there', async () => {
    const bag = await readBag(save(zstd(await mcap(numbered(2000))).fill(0xff, 300_000, 310_000)));
    expect(bag.messages.length).toBeGreaterThan(500);
    expect(bag.warnings).toEqual([expect.stringContaining('zstd data is damaged')]);
  });

  test('a damaged summary is not believed', async () => {
    const file = await mcap(RECORDING);
    file.write('/x', file.lastIndexOf('\0\0\0/a') + 3);
    expect(found(await readBag(save(file)))).toEqual(written(RECORDING));
  });

  test('zeros in place of a chunk are warned of', async () => {
    const file = withoutCrcs(await mcap(RECORDING));
    expect((await readBag(save(file.fill(0, 20_000, 40_000)))).warnings).toHaveLength(1);
  });

  test.each([
    ['', 'empty'], ['#ROSBAG V1.2\n', 'rosbag fix'], ['version https://git-lfs.github.com', 'git lfs pull'], ['hello', 'neither MCAP, SQLite nor'],
    ['SQLite format 3\0 and no more', 'not a rosbag2 database'],
  ])('a file of %j is refused', async (text, words) => {
    await expect(readBag(save(text))).rejects.toThrow(words);
  });
});

test('frames from the reference compressors are read', () => {
  const text = 'safety filter '.repeat(40);
  const fromZstd = Buffer.from('KLUv/WAwAa0AAHBzYWZldHkgZmlsdGVyIAEAH6KaSg==', 'base64');
  const fromLz4 = Buffer.from('BCJNGHxAMAIAAAAAAADIGgAAAO9zYWZldHkgZmlsdGVyIA4A//8MUGx0ZXIgXbWhlQAAAAAzf8B9', 'base64');
  expect(Buffer.from(unzstd(fromZstd, MIB, 'it', () => undefined)).toString()).toBe(text);
  expect(Buffer.from(unlz4(fromLz4, text.length)).toString()).toBe(text);
});

test.each([mcap, db3])('topics carry their definition and durability, and get full names (%p)', async (write) => {
  const { topics } = await readBag(save(await write([
    { ...RECORDING[0], topic: 'old', type: 'test_msgs/Blob', qos: '- history: 3\n  durability: 1\n' },
    { ...RECORDING[1], topic: '/new', definition: 'uint8 x', qos: '- durability: transient_local\n' },
    { ...RECORDING[2], topic: '/plain', type: 'test_msgs/msg/Other', qos: '- durability: 2\n' },
  ])));
  expect(topics).toMatchObject([
    { name: '/old', type: 'test_msgs/msg/Blob', latched: true },
    { name: '/new', definition: 'uint8 x', latched: true },
    { name: '/plain', definition: undefined, latched: false },
  ]);
});

test('a write-ahead log is honoured, also through a link, and nothing is written into or beside the bag', async () => {
  const folder = newFolder(), path = writeDb3(join(folder, 'bag_0.db3'), RECORDING, { inLog: 100 }), link = join(newFolder(), 'link.db3');
  symlinkSync(path, link);
  const state = () => [statSync(folder).mtimeMs, readdirSync(folder).map((name) => [name, digest(readFileSync(join(folder, name)))])];
  const before = state();
  expect(found(await readBag(link))).toEqual(written(RECORDING));
  chmodSync(folder, 0o555);
  const bag = await readBag(path).finally(() => chmodSync(folder, 0o755));
  expect(found(bag)).toEqual(written(RECORDING));
  expect(state()).toEqual(before);
});

describe('a split bag', () => {
  const NAMES = Array.from({ length: 12 }, (_, i) => `run_${i}.mcap`);
  async function split(metadata) {
    const folder = newFolder();
    for (const [i, name] of NAMES.entries()) save(await mcap(RECORDING.slice(25 * i, 25 * i + 25)), name, folder);
    if (metadata !== undefined) save(metadata, 'metadata.yaml', folder);
    return folder;
  }

  test.each(['', 'run/', '/gone/run/'])('is read from its folder or its metadata, with paths under %j', async (prefix) => {
    const folder = await split(metadataYaml(NAMES.map((name) => prefix + name)));
    for (const bag of [await readBag(folder), await readBag(join(folder, 'metadata.yaml'))]) {
      expect(found(bag)).toEqual(written(RECORDING));
      expect(bag).toMatchObject({ warnings: [], topics: [{ count: 100 }, { count: 200 }] });
    }
  });

  test.each([
    ['missing', undefined], ['empty', ''], ['not YAML', '{['], ['of another shape', metadataYaml([1])], ['too large', `# ${'x'.repeat(9 * MIB)}`],
    ['too deep', '['.repeat(10_000)], ['of a bag that was renamed', metadataYaml(['old_0.mcap'])],
  ])('is read in the order of its numbers if the metadata is %s', async (_, metadata) => {
    const bag = await readBag(await split(metadata));
    expect(found(bag)).toEqual(written(RECORDING));
    expect(bag.warnings).toEqual([expect.stringContaining('metadata.yaml')]);
  });

  test('is read without a file that is missing or empty, with a warning for each', async () => {
    const folder = await split(metadataYaml([...NAMES, 'run_12.mcap']));
    save('', NAMES[11], folder);
    const bag = await readBag(folder);
    expect(found(bag)).toEqual(written(RECORDING.slice(0, 275)));
    expect(bag.warnings).toEqual([expect.stringContaining('run_12.mcap'), expect.stringContaining('run_11.mcap: it is empty')]);
  });

  test('is not read twice where a file is there both packed and unpacked', async () => {
    const folder = await split();
    save(zstd(readFileSync(join(folder, NAMES[0]))), `${NAMES[0]}.zstd`, folder);
    expect((await readBag(folder)).messages).toHaveLength(300);
  });

  test('is one recording under Lyrical’s names, unless a number comes twice', async () => {
    const folder = await split();
    NAMES.forEach((name, i) => renameSync(join(folder, name), join(folder, `${i}_my_run_2026_05_01-12_00_${10 + i}.mcap`)));
    expect(found(await readBag(folder))).toEqual(written(RECORDING));
    save('', '0_my_run_2026_05_02-09_00_00.mcap', folder);
    await expect(readBag(folder)).rejects.toThrow('several recordings');
  });

  test('is told from a folder of several recordings, or of several bags', async () => {
    const folder = await split(), parent = newFolder();
    save('', 'other_0.db3', folder);
    await expect(readBag(folder)).rejects.toThrow('several recordings');
    mkdirSync(join(parent, 'monday'));
    save('', 'monday/metadata.yaml', parent);
    await expect(readBag(parent)).rejects.toThrow(/name one of the bags in it: .*monday/);
  });
});

describe('limits', () => {
  const huge = (bytes) => [RECORDING[0], { ...RECORDING[1], bytes }];

  test.each([
    ['in MCAP', () => mcap(huge(Buffer.alloc(65 * MIB)), { useChunks: false })],
    ['in SQLite', () => db3(huge(Buffer.alloc(65 * MIB)))],
    ['once unpacked', () => db3(huge(zstdOfZeros(65)))],
  ])('a message over 64 MiB %s is refused, unless its topic is not used', async (_, write) => {
    const path = save(await write());
    await expect(readBag(path)).rejects.toThrow('a message on /a is larger than the limit of 64 MiB');
    expect((await readBag(path, ['/b'])).messages).toHaveLength(1);
  });

  test('a file that unpacks to far more than its size is refused, also among good ones', async () => {
    const folder = newFolder();
    save(await mcap(RECORDING), 'run_0.mcap', folder);
    save(zstdOfZeros(300), 'run_1.mcap.zstd', folder);
    await expect(readBag(folder)).rejects.toThrow(/run_1.mcap.zstd: unpacked, it is larger than the limit of 256 MiB/);
  });

  test('a chunk over 256 MiB is refused, whether or not its header says so', async () => {
    const lying = await mcap(RECORDING.slice(0, 3), { compressChunk: () => ({ compression: 'zstd', compressedData: zstdOfZeros(300) }) });
    const honest = await mcap(RECORDING.slice(0, 3), { compression: 'lz4' });
    honest.writeBigUInt64LE(2n ** 40n, honest.indexOf('lz4') - 16);
    for (const file of [lying, honest]) await expect(readBag(save(file))).rejects.toThrow('a chunk is larger than the limit of 256 MiB');
  });

  test('more than 1 GiB out of order is refused, though as much in order is not', () => {
    const bytes = { length: 60 * MIB };
    const storage = (delay) => ({
      topics: new Map([[1, { name: '/a', count: 20 }]]),
      blocks: Array.from({ length: 20 }, (_, i) => ({ start: BigInt(i), topicIds: new Set([1]) })),
      read: ({ start }) => [{ receivedAt: start + delay, bytes }],
    });
    expect([...batchesInOrder(storage(0n), new Set(['/a']))].flat()).toHaveLength(20);
    expect(() => [...batchesInOrder(storage(100n), new Set(['/a']))]).toThrow('out of order is larger than the limit');
  });

  test('a schema over 256 MiB is refused', async () => {
    const start = Buffer.concat([(await mcap([])).subarray(0, 8), Buffer.from([0x03]), Buffer.alloc(8)]);
    start.writeBigUInt64LE(BigInt(257 * MIB), 9);
    const path = save(start);
    truncateSync(path, 258 * MIB);
    await expect(readBag(path)).rejects.toThrow('a record is larger than the limit of 256 MiB');
  });

  test('an unknown compression is named', async () => {
    const file = await mcap(RECORDING, { compressChunk: (compressedData) => ({ compression: 'bz2', compressedData }) });
    await expect(readBag(save(file))).rejects.toThrow('compressed with bz2');
  });

  test.each([mcap, db3])('more than 20,000 topics are refused (%p)', async (write) => {
    const recording = numbered(20_001, 4).map((message, i) => ({ ...message, topic: `/t${i}` }));
    await expect(readBag(save(await write(recording, { chunkSize: MIB })))).rejects.toThrow('limit of 20000 topics');
  });
});
