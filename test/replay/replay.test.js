import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/common/input-error.js';
import { DEFAULT_PARAMETERS } from '../../src/common/parameters/index.js';
import { encodeCommand, OUTPUT_TYPES } from '../../src/messages/outputs.js';
import { definitionOf } from '../../src/messages/wire/definitions.js';
import { readMotion } from '../../src/replay/motion.js';
import { seeded } from '../support/random.js';
import { command, drive, EPOCH, every, header, MOUNT, odometry, record, scan, SPEED, transform, WALL } from './support/robot.js';
import { replayBag, withBag } from './support/run.js';
import { mcap, temporaryFolders } from './support/write.js';

const newFolder = temporaryFolders();
const RADIUS = 0.4;

async function save(recording) {
  const path = join(newFolder(), 'drive.mcap');
  writeFileSync(path, await mcap(recording, { chunkSize: 2 ** 20 }));
  return path;
}
const run = async (recording, changes) => replayBag(await save(recording), { robot_radius: RADIUS, ...changes });

const stopped = (rows) => rows.filter(({ state }) => state === 'stopped');
const between = (rows, from, to) => rows.filter(({ time }) => time > from && time < to);
const statesOf = (rows) => [...new Set(rows.map(({ state }) => state))];
const saying = (...texts) => texts.map((text) => expect.stringMatching(text));

/** No cycle stops, and h is the gap to a wall at `wall` in every one. */
function expectTrueGap(rows, wall = WALL, tolerance = 0.002) {
  expect(rows.length).toBeGreaterThan(50);
  expect(stopped(rows)).toEqual([]);
  expect(Math.max(...rows.map(({ h, x, returnRadius }) => Math.abs(h + returnRadius - (wall - x - RADIUS))))).toBeLessThan(tolerance);
}

/** Odometry and scans from one computer, whose clock reads `clock(time)`. Each scan arrives 80 ms after it was taken. */
const onClock = (seconds, clock) => ({
  odometry: every(50, seconds, (time) => odometry(time, { stamp: clock(time) })),
  scans: every(10, seconds - 0.1, (time) => scan(time + 0.08, { stamp: clock(time), x: SPEED * time })),
});

test('an ordinary bag passes far from the wall and is filtered near it, with no warning', async () => {
  const { rows, warnings } = await run(drive(11));
  expectTrueGap(rows);
  expect(warnings).toEqual([]);
  expect(between(rows, 0.01, 2).every(({ v }) => v === SPEED)).toBe(true);
  expect(rows.at(-1).v).toBeLessThan(SPEED / 2);
});

test('cycles run at the rate, and at once for each command', async () => {
  const { rows } = await run(drive(2, { commands: every(4, 2, (time) => command(time + 0.013)) }), { rate: 20 });
  expect(rows.slice(0, 8).map(({ time }) => Math.round(1000 * time))).toEqual([0, 13, 63, 113, 163, 213, 263, 313]);
  expect(rows.every(({ time, received }) => Math.abs(received - EPOCH - time) < 1e-6)).toBe(true);
});

const PERSON = { x: WALL + 0.3 };
test.each([
  ['people_msgs/msg/People', (head) => ({ header: head, people: [{ name: 'a', position: PERSON }] })],
  ['visualization_msgs/msg/MarkerArray', (head) => ({
    markers: [{ header: head, type: 2, pose: { position: PERSON }, scale: { x: 0.6, y: 0.6, z: 0.6 } }],
  })],
])('%s serves in place of a scan, on the robot’s clock', async (type, make) => {
  const clock = (time) => EPOCH + time + 2;
  const scans = every(10, 2, (time) => record('/people', type, time, make(header(clock(time), 'odom'))));
  expectTrueGap((await run(drive(2, { ...onClock(2, clock), scans }), { default_obstacle_radius: 0.3 })).rows);
});

test('time does not fall where two files overlap', async () => {
  const folder = newFolder(), recording = drive(2);
  writeFileSync(join(folder, 'run_0.mcap'), await mcap(recording.slice(0, 80)));
  writeFileSync(join(folder, 'run_1.mcap'), await mcap(recording.slice(50)));
  const times = (await replayBag(folder)).rows.map(({ time }) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

describe('clocks', () => {
  test.each([[0.78, '0.78 s ahead'], [-1, '1.00 s behind'], [-3600, '3600.00 s behind']])('an offset of %d s is removed', async (offset, words) => {
    const { rows, warnings } = await run(drive(3, onClock(3, (time) => EPOCH + time + offset)));
    expectTrueGap(rows);
    expect(warnings).toEqual(saying(`/odom is stamped ${words}.*chrony`));
  });

  test('a sensor with a clock of its own gets an offset of its own', async () => {
    const { rows, warnings } = await run(drive(3, { scans: every(10, 3, (time) => scan(time, { stamp: 40 + time })) }));
    expectTrueGap(rows);
    expect(warnings).toEqual(saying('/scan is stamped on another clock'));
  });

  test('a sensor on the recorder’s clock does not get the robot’s offset', async () => {
    const { odometry } = onClock(3, (time) => EPOCH + time + 5), { scans } = onClock(3, (time) => EPOCH + time);
    expectTrueGap((await run(drive(3, { odometry, scans }))).rows);
  });

  test.each([0, 500])('a moving transform is aligned, %d s ahead of the robot’s clock', async (ahead) => {
    const clock = (time) => EPOCH + time + 30;
    const transforms = every(50, 3, (time) => transform(time, 'base_link', 'laser', MOUNT, { topic: '/tf', stamp: clock(time) + ahead }));
    expectTrueGap((await run(drive(3, { transforms, ...onClock(3, clock) }))).rows);
  });

  test.each([[0.2, 100], [1, 100], [3, 100], [0.5, EPOCH]])('a simulation at pace %d from %d s keeps its own clock', async (pace, from) => {
    const recording = drive(6, onClock(6, (time) => from + time)), start = recording[0].time;
    // It is also paused for 20 s.
    const slowed = (elapsed) => BigInt(Math.round(elapsed / pace + (elapsed > 3.01e9 ? 20e9 : 0)));
    const path = await save(recording.map((message) => ({ ...message, time: start + slowed(Number(message.time - start)) })));
    const { rows, warnings } = await replayBag(path, { robot_radius: RADIUS });
    expectTrueGap(rows);
    expect(rows.at(-1).time).toBeCloseTo(6, 1);
    expect(rows.at(-1).received - EPOCH).toBeCloseTo(6 / pace + 20, 0);
    expect(warnings).toEqual(saying(`simulation time, which ran at ${pace.toFixed(2)}.*use_sim_time`));

    const motion = await withBag(path, (bag) => readMotion(bag, {}, DEFAULT_PARAMETERS));
    expect(motion.odometry.every(({ time, x, v }) => Math.abs(x - v * time) < 1e-3)).toBe(true);
    expect(motion.sources[0].commands.at(-1).time).toBeCloseTo(5.905, 3);
    expect(motion.obstacleTimes['/scan'].at(-1)).toBeCloseTo(5.88, 3);
  });

  test.each([
    ['a clock that is set forward', (time) => EPOCH + time + (time >= 4 ? 50 : 0)],
    ['a simulation that is reset', (time) => time < 2 ? 1 + time : time - 1.5],
    ['a simulation that leaps', (time) => time < 4 ? 100 + time : 900 + time],
  ])('%s is followed', async (_, clock) => {
    const { rows, warnings } = await run(drive(8, onClock(8, clock)));
    expectTrueGap(rows);
    expect(rows.at(-1).time).toBeCloseTo(8, 1);
    expect(warnings).toContainEqual(expect.stringMatching('/odom jumps or drifts.* once'));
  });

  test.each([['zero', 0, []], ['never changed', 77, saying('/odom has the same stamp', '/scan has the same stamp')]])(
    'stamps that are %s give way to the time of arrival', async (_, stamp, expected) => {
      const parts = { odometry: every(50, 3, (time) => odometry(time, { stamp })), scans: every(10, 3, (time) => scan(time, { stamp })) };
      const { rows, warnings } = await run(drive(3, parts));
      expectTrueGap(rows);
      expect(warnings).toEqual(expected);
    });

  test.each([
    ['is late for a while', (time) => time >= 2 && time < 3 ? time - 1 : time],
    ['hangs and repeats its stamp', (time) => Math.min(time, 1.2)],
  ])('a sensor that %s stops the robot, as it would live', async (_, stampAt) => {
    const { rows, warnings } = await run(drive(9, { scans: every(10, 9, (time) => scan(time, { stamp: EPOCH + stampAt(time) })) }));
    expect(statesOf(between(rows, 2.05, 2.95))).toEqual(['stopped']);
    expect(warnings).toEqual(saying('Stopped in .*/scan'));
  });

  test('a short bag whose messages were held up is not taken for a simulation', async () => {
    const catchingUp = every(50, 1, (time) => odometry(time, { stamp: EPOCH + time - 0.1 * (1 - time) }));
    expect((await run(drive(1, { odometry: catchingUp }))).warnings).toEqual([]);
  });

  test('one wild stamp is not taken for a clock', async () => {
    const wild = every(50, 3, (time, i) => odometry(time, { stamp: EPOCH + time + (i % 149 === 0 ? 1000 : 0) }));
    const { rows, warnings } = await run(drive(3, { odometry: wild }));
    expectTrueGap(between(rows, 0.15, 2.9));
    expect(warnings).toEqual([]);
  });

  test('a gap of years takes no time', async () => {
    const recording = drive(2, { odometry: every(50, 2, (time) => odometry(time, { stamp: 0 })), late: odometry(1e8, { stamp: 0, x: 1 }) });
    const { rows, warnings } = await run(recording);
    expect(rows.length).toBeLessThan(700);
    expect(warnings).toContainEqual(expect.stringContaining('gaps'));
  });
});

describe('frames', () => {
  const scansIn = (frame) => every(10, 2, (time) => scan(time, { frame }));
  const listIn = (frame, time, extra) => record('/obstacles', 'issf_safety_filter/msg/ObstacleArray', time,
    { header: header(EPOCH + time, frame), obstacles: [{ id: 1, position: { x: WALL + 0.5 }, radius: 0.5 }] }, extra);

  test.each(['laser', '', 'lasér'])('a laser in %j with no transform is put at the robot’s origin', async (frame) => {
    const { rows, warnings } = await run(drive(2, { transforms: [], scans: scansIn(frame) }));
    expectTrueGap(rows, WALL - MOUNT);
    expect(warnings).toEqual(saying('no transform.*robot\'s origin.*/tf_static'));
  });

  test('a tree that is not tied to the robot keeps its own links', async () => {
    const { rows, warnings } = await run(drive(2, { transforms: [transform(0, 'chassis', 'laser', MOUNT)] }));
    expectTrueGap(rows);
    expect(warnings).toEqual(saying('"chassis", the root'));
  });

  test.each([['/laser', 0], ['robot1/laser', 1]])('the frame %s is the laser', async (frame, warningCount) => {
    const { rows, warnings } = await run(drive(2, { scans: scansIn(frame) }));
    expectTrueGap(rows);
    expect(warnings).toHaveLength(warningCount);
  });

  test('a static transform that was recorded late holds from the start', async () => {
    expectTrueGap((await run(drive(2, { transforms: [transform(1.5, 'base_link', 'laser', MOUNT)] }))).rows);
  });

  const onceASecond = (step) => every(1, 4, (time) => transform(time, 'base_link', 'laser', MOUNT + step * time, { topic: '/tf' }));

  test('a transform that comes seldom and never changes is static', async () => {
    const { rows, warnings } = await run(drive(4, { transforms: onceASecond(0) }), { obstacle_timeout: 0.2 });
    expectTrueGap(rows);
    expect(warnings).toEqual(saying('taken to be static'));
  });

  test('one that does change stops the robot, as it would live', async () => {
    const { warnings } = await run(drive(4, { transforms: onceASecond(0.01) }), { obstacle_timeout: 0.2 });
    expect(warnings).toEqual(saying('Stopped in .*no recent transform'));
  });

  test('a map with no transform is taken for the odometry’s frame, not the robot’s', async () => {
    const { rows, warnings } = await run(drive(2, { scans: every(10, 2, (time) => listIn('map', time)) }));
    expectTrueGap(rows);
    expect(warnings).toEqual(saying('same as "odom"'));
  });

  test('a transform that comes later is waited for', async () => {
    const transforms = every(20, 2, (time) => transform(time + 1, 'map', 'odom', 1, { topic: '/tf' }));
    const { rows } = await run(drive(3, { transforms, scans: every(10, 3, (time) => listIn('map', time)) }));
    expect(between(rows, 0, 0.99).every(({ fault }) => fault === 'no_transform')).toBe(true);
    expectTrueGap(between(rows, 1.05, 3), WALL - 1);
  });

  test('a camera’s optical frame looks forward', async () => {
    const cloudAt = (time) => record('/points', 'sensor_msgs/msg/PointCloud2', time, {
      header: header(EPOCH + time, 'camera_optical_frame'), height: 1, width: 1, point_step: 12, row_step: 12,
      fields: ['x', 'y', 'z'].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
      data: new Uint8Array(Float32Array.of(0, -0.5, WALL - SPEED * time).buffer),
    });
    // A far point of a cloud stands for its whole cell.
    expectTrueGap((await run(drive(2, { scans: every(10, 2, cloudAt) }))).rows, WALL, 0.1);
  });

  test.each([
    ['durability: 1', [], saying('presumed to be latched')], ['', [], saying('one message')], ['', ['obstacles'], []],
  ])('a list that was sent once, long before, lasts (%j, latched_topics %j)', async (qos, latched_topics, expected) => {
    const { rows, warnings } = await run(drive(3, { scans: { ...listIn('odom', -500, { qos }), time: command(0).time } }), { latched_topics });
    expectTrueGap(rows);
    expect(warnings).toEqual(expected);
  });

  test('with pose_source tf, a bag needs no odometry', async () => {
    const poses = every(50, 3, (time) => transform(time, 'odom', 'base_footprint', SPEED * time, { topic: '/tf' }));
    const recording = drive(3, { odometry: poses, body: transform(0, 'base_footprint', 'base_link', 0) });
    const { rows, warnings } = await run(recording, { pose_source: 'tf' });
    expectTrueGap(rows);
    expect([rows.at(-1).x, warnings]).toEqual([expect.closeTo(1.5, 1), []]);
    await expect(run(recording)).rejects.toThrow('add -p pose_source:=tf');
    await expect(run(recording, { pose_source: 'tf', odom_frame: 'world' })).rejects.toThrow('no transform from "world"');
  });
});

describe('sensors', () => {
  test('a ring of rangers serves in place of a scan', async () => {
    const ranger = (topic, rangeAt) => every(10, 2, (time) => record(topic, 'sensor_msgs/msg/Range', time, {
      header: header(EPOCH + time, 'laser'), field_of_view: 0.1, min_range: 0.05, max_range: 9, range: rangeAt(time),
    }));
    const scans = [...ranger('/sonar_0', () => 9), ...ranger('/sonar_1', (time) => WALL - MOUNT - SPEED * time)];
    expectTrueGap((await run(drive(2, { scans }))).rows, WALL, 0.1);
  });

  test('the samples tell what is remembered, and where unseen space begins', async () => {
    // A narrow scanner walks past a post at (1.5, 0.6).
    const BEAMS = 121, STEP = 0.01;
    const narrow = (time) => {
      const ahead = 1.5 - MOUNT - SPEED * time, ranges = Array.from({ length: BEAMS }, (_, i) => {
        const angle = STEP * (i - 60);
        return Math.abs(angle - Math.atan2(0.6, ahead)) < 0.05 ? Math.hypot(ahead, 0.6) : (WALL - MOUNT - SPEED * time) / Math.cos(angle);
      });
      const shape = { angle_min: -60 * STEP, angle_increment: STEP, range_min: 0.05, range_max: 30 };
      return record('/scan', 'sensor_msgs/msg/LaserScan', time, { header: header(EPOCH + time, 'laser'), ...shape, ranges });
    };
    const { rows } = await run(drive(2, { scans: every(10, 2, narrow) }));
    expect(rows[0].remembered).toBe(0);
    expect(Math.min(rows.at(-1).remembered, rows.at(-1).unseen)).toBeGreaterThan(0);
  });

  test('a robot that outruns its commands is not held to them', async () => {
    const { rows, warnings } = await run(drive(8, { commands: every(10, 8, (time) => command(time, 0.1)) }));
    expect([rows.at(-1).v, warnings]).toEqual([0.1, []]);
  });
});

describe('commands', () => {
  test('those sent on a key press are held until the next', async () => {
    const { rows, warnings } = await run(drive(5, { commands: [command(0.5, 0.3), command(3, 0)] }));
    expect(between(rows, 0.5, 2.99).every(({ desired, v }) => desired === 0.3 && v === 0.3)).toBe(true);
    expect(between(rows, 3.01, 5).every(({ v }) => v === 0)).toBe(true);
    expect(warnings).toEqual(saying('key press'));
  });

  test.each([[SPEED, 'passing'], [0, 'idle']])('between bursts that a robot drove through at %d m/s, the state is %s', async (v, state) => {
    const commands = every(30, 4, (time) => command(time)).filter((_, i) => i % 30 < 8);
    const { rows } = await run(drive(4, { commands, odometry: every(50, 4, (time) => odometry(time, { v })) }));
    expect(statesOf(between(rows, 0.8, 0.99))).toEqual([state]);
  });

  const sideways = (time) => record('/cmd_vel', 'geometry_msgs/msg/Twist', time, { linear: { y: 0.2 } });
  test('a key press to the side is held too, and passed on', async () => {
    const { rows } = await run(drive(4, { commands: [sideways(0.5), command(3, 0)] }), { vy_max: 0.3 });
    expect(between(rows, 0.5, 2.99).every(({ desiredVy, vy }) => desiredVy === 0.2 && vy === 0.2)).toBe(true);
  });

  test.each([['high_cmd', '/high_cmd'], ['go2_sport', '/api/sport/request']])('those that a driver got as %s serve', async (output_type, topic) => {
    const bytes = encodeCommand({ v: 0.25, vy: 0.125, omega: 0 }, { output_type }, {});
    const commands = every(10, 2, (time) => record(topic, OUTPUT_TYPES[output_type], time, {}, { bytes }));
    expect((await run(drive(2, { commands }), { vy_max: 0.3 })).rows.at(-1)).toMatchObject({ desired: 0.25, desiredVy: 0.125 });
  });

  test.each([SPEED, 0])('with none, the measured speeds stand in, also where the twist says %d', async (v) => {
    const { rows, warnings } = await run(drive(11, { commands: [], odometry: every(50, 11, (time) => odometry(time, { v })) }));
    expect(between(rows, 0.2, 11).every(({ desired }) => Math.abs(desired - SPEED) < 1e-4)).toBe(true);
    expect(rows.at(-1).v).toBeLessThan(SPEED / 2);
    expect(warnings).toEqual(saying('no commands.*measured speeds'));
  });

  test('a stream that falls silent times out, as it would live', async () => {
    const { rows, warnings } = await run(drive(4, { commands: every(10, 2, (time) => command(time)) }));
    expect(statesOf(between(rows, 2.45, 4))).toEqual(['idle']);
    expect(warnings).toEqual([]);
  });
});

describe('faults', () => {
  test('while the scans are missing the robot is stopped, and h is still given', async () => {
    const { rows } = await run(drive(4, { scans: every(10, 4, (time) => scan(time)).filter((_, i) => i < 10 || i >= 30) }));
    const during = between(rows, 1.45, 2.99);
    expect(during.every(({ state, v, h, x }) => state === 'stopped' && v === 0 && Math.abs(h - (WALL - x - RADIUS - 0.02)) < 0.002)).toBe(true);
    expect(stopped(between(rows, 3.05, 4))).toEqual([]);
  });

  test.each([['/front/scan', '/odom'], ['/rear/scan', '/front/scan'], ['/odom', '/rear/scan']])(
    'a stop is blamed on %s, which failed first, and not on %s', async (first, second) => {
      const scans = ['/front/scan', '/rear/scan'].flatMap((topic) => every(10, 6, (time) => scan(time, { topic })));
      const lasts = { [first]: command(1).time, [second]: command(2).time };
      const { rows, warnings } = await run(drive(6, { scans }).filter(({ topic, time }) => time < (lasts[topic] ?? Infinity)));
      expect(warnings).toEqual(saying(`^Stopped in [78]\\d% .* on ${first} `));
      expect([stopped(rows)[0].reason, rows.at(-1).reason]).toEqual(saying(first, first));
    });

  test('a sensor that starts late shows as missing', async () => {
    const { rows } = await run(drive(5, { scans: every(10, 1, (time) => scan(time + 4)) }));
    expect(rows[0]).toMatchObject({ fault: 'missing', time: expect.closeTo(3, 1) });
  });

  test('a glitch in the odometry passes', async () => {
    const glitches = { 50: { x: NaN }, 60: { x: 500 }, 70: { v: -143.6 } };
    const { rows } = await run(drive(3, { odometry: every(50, 3, (time, i) => odometry(time, glitches[i])) }));
    expectTrueGap(between(rows, 1.6, 3));
  });

  test('the bag’s own definition is used', async () => {
    const definition = `float64 forward\n${definitionOf('geometry_msgs/msg/Twist')}`;
    const longer = ({ bytes }) => Buffer.concat([bytes.subarray(0, 4), Buffer.alloc(8), bytes.subarray(4)]);
    const commands = every(10, 2, (time) => command(time)).map((message) => ({ ...message, definition, bytes: longer(message) }));
    expect((await run(drive(2, { commands }))).rows.at(-1).desired).toBe(SPEED);
  });

  test('a topic with no readable message is refused', async () => {
    const scans = every(10, 1, (time) => ({ ...scan(time), bytes: Buffer.alloc(9) }));
    await expect(run(drive(1, { scans }))).rejects.toThrow('no message on /scan can be used');
  });

  test('mutated messages and times give no crash and no NaN, and time never falls', async () => {
    const random = seeded(11), recording = drive(1);
    const mutate = ({ bytes, time, ...rest }) => {
      const mutant = Buffer.from(bytes);
      mutant[random.pick([4 + random.integer(8), random.integer(bytes.length)])] = random.integer(256);
      return { ...rest, bytes: mutant, time: random.next() < 0.02 ? time ^ (1n << BigInt(random.integer(64))) : time };
    };
    let rowCount = 0;
    for (let round = 0; round < 30; round++) {
      const { rows } = await run(recording.map((message) => random.next() < round / 30 ? mutate(message) : message))
        .catch((error) => error instanceof InputError ? { rows: [] } : Promise.reject(error));
      rowCount += rows.length;
      const isSound = ({ time, received, v, omega, h }, i) =>
        [time, received, v, omega].every(Number.isFinite) && !Number.isNaN(h) && time >= (rows[i - 1]?.time ?? -Infinity);
      expect(rows.filter((row, i) => !isSound(row, i))).toEqual([]);
    }
    expect(rowCount).toBeGreaterThan(1000);
  });
});

test('the motion of a bag needs no obstacles, and leaves out what cannot be read', async () => {
  const path = await save(drive(1, { scans: [], broken: odometry(0.51, { x: NaN }) }));
  const { odometry: poses, sources: [{ commands }], obstacleTimes, notes }
    = await withBag(path, (bag) => readMotion(bag, {}, DEFAULT_PARAMETERS));
  expect([poses.length, commands.length, obstacleTimes]).toEqual([50, 10, {}]);
  expect(notes.at(-1)).toMatch('Left out 1');
});
