import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Folder } from '../../src/black-box/folder.js';
import { History } from '../../src/black-box/history.js';
import { Keeper } from '../../src/black-box/keeper.js';
import { BLACK_BOX_LIMITS } from '../../src/black-box/limits.js';
import { readObstacles, readTransforms } from '../../src/messages/inputs.js';
import { encode } from '../../src/messages/wire/codec.js';
import { Bag } from '../../src/replay/bag/bag.js';
import { eventually } from '../support/command.js';
import { seeded } from '../support/random.js';
import { scratchFolder } from '../support/scratch.js';

const scratch = scratchFolder();
const DATE = 1.8e9, TF = 'tf2_msgs/msg/TFMessage', TWIST = 'geometry_msgs/msg/Twist';

const twistAt = (steady) => ({ topic: '/cmd_vel', type: TWIST, bytes: encode(TWIST, { linear: { x: steady } }), steady });
function mountAt(steady, child_frame_id, x) {
  const transforms = [{ header: { frame_id: 'base_link' }, child_frame_id, transform: { translation: { x }, rotation: { w: 1 } } }];
  return { topic: '/tf_static', type: TF, bytes: encode(TF, { transforms }), latched: true, steady };
}

let count = 0;
function box({ path = scratch.path(`box${count++}`), Kind = Folder, ...changes } = {}) {
  const limits = { ...BLACK_BOX_LIMITS, ...changes }, news = [];
  const keeper = new Keeper(new Kind(path, '/dog/filter', limits.disk), limits, (item) => news.push(item));
  let tick = 0;
  return {
    path, keeper, news,
    files: () => readdirSync(path).sort(),
    /** Commands at 10 Hz, until a time [s]. */
    runTo(end) {
      for (; tick <= 10 * end; tick++) keeper.add(twistAt(tick / 10));
    },
    save: (kind) => keeper.save(kind, { steady: (tick - 1) / 10, time: DATE + (tick - 1) / 10 }),
  };
}

async function messagesIn(path, warn = (text) => expect(text).toBeUndefined()) {
  const bag = await Bag.open([path], warn), messages = [];
  for await (const { topic, receivedAt, bytes } of bag.messages(bag.topics.map(({ name }) => name))) {
    messages.push({ ...topic, bytes, time: Number(receivedAt) / 1e9 - DATE });
  }
  bag.close();
  return messages;
}

test('a file has half a minute before its incident, five seconds after, and each transform that still held', async () => {
  const { keeper, runTo, save, news } = box();
  for (const entry of [mountAt(0, 'laser', 1), mountAt(0, 'camera', 2), mountAt(0, 'laser', 3)]) keeper.add(entry);
  runTo(100);
  save('stop');
  runTo(110);
  await eventually(() => news.length > 0);
  expect(basename(news[0].saved)).toBe('dog.filter_2027-01-15T08-01-40.000Z_stop.mcap');
  const messages = await messagesIn(news[0].saved), mounts = messages.slice(0, 2);
  expect([messages[0].time, messages.at(-1).time, messages.length]).toEqual([expect.closeTo(70, 3), expect.closeTo(105, 3), 353]);
  expect(mounts.map((each) => readTransforms(each).links[0]).map(({ child, pose }) => [child, pose.translation.x]))
    .toEqual([['camera', 2], ['laser', 3]]);
  expect(messages.filter(({ latched }) => latched)).toEqual(mounts);
});

test('incidents close together share a file, named after the gravest, and a late one gets its own', async () => {
  const { keeper, runTo, save, files } = box();
  for (const [time, kind] of [[10, 'near_contact'], [11, 'contact'], [12, 'stop'], [14, 'asked']]) {
    runTo(time);
    save(kind);
  }
  await keeper.end();
  expect(files()).toEqual([expect.stringMatching(/10.000Z_contact.mcap$/), expect.stringMatching(/14.000Z_asked.mcap$/)]);
});

test('a swarm of faults gives a file every ten seconds, and the last is not forgotten at the end', async () => {
  const { keeper, runTo, save, files, news } = box({ openFiles: 9 });
  for (let time = 10; time <= 34; time++) {
    runTo(time);
    save('fault');
  }
  await keeper.end();
  expect([files().map((name) => name.match(/(\d\d)\.000Z_fault/)[1]), news.length]).toEqual([['10', '20', '30', '34'], 4]);
});

test('a file is not named .mcap until it is whole, and can be read up to the incident before that', async () => {
  const { keeper, runTo, save, files, path } = box({ before: 300 });
  await keeper.probe();
  runTo(300);
  save('contact');
  await eventually(() => files().some((name) => statSync(join(path, name)).size > 180_000));
  expect(files()).toEqual([expect.stringMatching(/\.partial$/)]);
  expect((await messagesIn(join(path, files()[0]), () => undefined)).length).toBeGreaterThan(1500);
  await keeper.end();
  expect(files()).toEqual([expect.stringMatching(/\.mcap$/)]);
});

test('the oldest of its own files make room, and no other is touched', async () => {
  const { keeper, runTo, save, files, path } = box({ disk: 25_000 });
  const own = ['01-01T00-00-00.000Z_stop.mcap', '01-02T00-00-00.000Z.partial', '01-03T00-00-00.000Z_fault.mcap', '01-04T00-00-00.000Z_asked.mcap']
    .map((end) => `dog.filter_2028-${end}`);
  const others = ['notes.mcap', `kept_${own[0]}`, `${own[0]}.bak`, own[0].replace('filter', 'filter_2'), own[0].replace('stop', 'mine')];
  const folder = own[0].replace('2028', '2020');
  mkdirSync(join(path, folder), { recursive: true });
  for (const name of [...own, ...others]) writeFileSync(join(path, name), Buffer.alloc(10_000));
  runTo(1);
  save('stop');
  await keeper.end();
  expect(files()).toEqual([...others, folder, ...own.slice(2), 'dog.filter_2027-01-15T08-00-01.000Z_stop.mcap'].sort());
});

test('a folder that cannot be written is told of at the start, and at each incident', async () => {
  const { keeper, runTo, save, news } = box({ path: join(scratch.write(''), 'inside') });
  await keeper.probe();
  runTo(1);
  save('stop');
  await keeper.end();
  expect(news).toEqual(Array(2).fill({ problem: expect.stringMatching(/cannot write to .*inside.*black_box_folder/) }));
});

test('a disk that hangs is told of, holds only two files open, and loses nothing of those', async () => {
  let wake;
  const woken = new Promise((resolve) => wake = resolve);
  class Hanging extends Folder {
    begin = (time) => woken.then(() => super.begin(time));
  }
  const { keeper, runTo, save, news } = box({ Kind: Hanging, deadline: 0.01 });
  for (const time of [40, 100, 160]) {
    runTo(time);
    save('stop');
  }
  await eventually(() => news.length === 3);
  expect(news.map(({ problem }) => problem.match(/lost an incident|not whole/)[0])).toEqual(['lost an incident', 'not whole', 'not whole']);
  wake();
  await keeper.end();
  for (const { saved } of news.slice(3)) expect(await messagesIn(saved)).toHaveLength(351);
  expect(news).toHaveLength(5);
});

test('a message in an older layout is stored with that layout', async () => {
  const { keeper, save, news, runTo } = box(), type = 'sensor_msgs/msg/Range';
  const range = { header: { frame_id: 'sonar' }, field_of_view: 0.3, min_range: 0.1, max_range: 4, range: 2 };
  keeper.add({ topic: '/sonar', type, bytes: encode(type, range).slice(0, -4), steady: 0 });
  runTo(1);
  save('asked');
  await keeper.end();
  const [message] = await messagesIn(news[0].saved);
  expect([message.definition.includes('variance'), readObstacles(message).sightings[0].frame]).toEqual([false, 'sonar']);
});

test('the history keeps within its memory, and only the large topic gives way', () => {
  const random = seeded(1), history = new History({ before: 30, memory: 1e6 });
  for (let i = 0; i <= 600; i++) {
    history.add(twistAt(i / 10));
    history.add({ topic: '/mask', type: 'a/msg/B', bytes: new Uint8Array(random.between(1e4, 2e5)), latched: true, steady: i / 10 });
    expect(history.bytes).toBeLessThanOrEqual(1e6);
  }
  const entries = history.entries();
  expect(entries.filter(({ topic }) => topic === '/cmd_vel')).toHaveLength(301);
  expect(entries.at(-1)).toMatchObject({ topic: '/mask', steady: 60 });
  expect(entries.map(({ steady }) => steady)).toEqual(entries.map(({ steady }) => steady).sort((a, b) => a - b));
});
