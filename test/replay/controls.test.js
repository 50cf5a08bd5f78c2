import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONTROLS_TYPE } from '../../src/messages/controls.js';
import { drive, EPOCH, every, header, odometry, record, scan, SPEED } from './support/robot.js';
import { replayBag } from './support/run.js';
import { mcap, temporaryFolders } from './support/write.js';

const newFolder = temporaryFolders();

async function run(parts, changes) {
  const path = join(newFolder(), 'drive.mcap');
  writeFileSync(path, await mcap(drive(5, parts)));
  const { rows, warnings } = await replayBag(path, changes);
  return { warnings, at: (...times) => times.map((time) => rows.find((row) => row.time >= time)) };
}

const button = (time, data, topic = '/button') => record(topic, 'std_msgs/msg/Bool', time, { data });
const controls = (time, fields) => record('/safety_filter/controls', CONTROLS_TYPE, time, { speed_limit: Infinity, ...fields });
const limit = (time, speed_limit) => record('/speed_limit', 'nav2_msgs/msg/SpeedLimit', time, { speed_limit });
const fence = (topic) => record(topic, 'geometry_msgs/msg/PolygonStamped', 0, {
  header: header(EPOCH, 'odom'), polygon: { points: [{ x: 3, y: -5 }, { x: 3, y: 5 }] },
}, { latched: true });
const statesOf = (rows) => rows.map(({ state }) => state);

test('a button stops a replay to the end, unless the bag tells of a reset', async () => {
  const presses = [button(1, true), button(1.5, false), button(0.1, true, '/lights')], named = { stop_topics: ['button'] };
  const { at, warnings } = await run({ presses }, named);
  expect(statesOf(at(0.5, 1.1, 4))).toEqual(['passing', 'stopped', 'stopped']);
  expect(warnings).toContainEqual(expect.stringContaining('a stop lasts to the end'));
  const told = [controls(0), controls(1.01, { stopped: true }), controls(3)];
  expect(statesOf((await run({ presses, told }, named)).at(0.5, 2.9, 4))).toEqual(['passing', 'stopped', 'passing']);
});

test('a button that the bag lacks is named, and left out', async () => {
  const { at, warnings } = await run({}, { stop_topics: ['button'] });
  expect([at(1)[0].state, warnings]).toEqual(['passing', [expect.stringContaining('stop_topics names button')]]);
});

test('the recorded node’s stop, speed limit and bypass are followed', async () => {
  const told = [controls(1, { stopped: true, stop_cause: 'the service' }), controls(2, { speed_limit: 0.2 }), controls(3, { bypass: true })];
  expect((await run({ told })).at(1.5, 2.5, 3.5)).toMatchObject([
    { v: 0, reason: expect.stringContaining('the service') }, { v: expect.closeTo(0.2) }, { v: SPEED, state: 'bypassed' },
  ]);
});

test('a speed limit holds until it is lifted', async () => {
  const { at } = await run({ limits: [limit(1, 0.2), limit(2, 0)] });
  expect(at(0.5, 1.5, 4).map(({ v }) => v)).toEqual([SPEED, expect.closeTo(0.2), SPEED]);
});

test('a keep-out zone counts unasked, and another polygon does not', async () => {
  const gapWith = async (topic) => (await run({ zones: [fence(topic)] }, { robot_radius: 0 })).at(2)[0].h;
  expect([await gapWith('/keepout_zone'), await gapWith('/published_footprint')]).toEqual([expect.closeTo(2, 1), expect.closeTo(5, 1)]);
});

test('a clock that is months off is cured by restamp, as the warning says', async () => {
  const stampAt = (time) => ({ stamp: EPOCH - 2e7 + time });
  const parts = {
    odometry: every(50, 5, (time) => odometry(time, stampAt(time))),
    scans: every(10, 5, (time) => scan(time, stampAt(time))),
  };
  expect((await run(parts)).warnings).toEqual([expect.stringContaining('set restamp to true')]);
  const { at, warnings } = await run(parts, { restamp: true });
  expect([at(2)[0].state, warnings]).toEqual(['passing', []]);
});
