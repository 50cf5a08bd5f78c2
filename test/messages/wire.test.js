import { readdirSync, readFileSync } from 'node:fs';
import { parse } from '@foxglove/rosmsg';
import { MessageReader, MessageWriter } from '@foxglove/rosmsg2-serialization';
import { DEFAULT_PARAMETERS } from '../../src/common/parameters/index.js';
import { toRosTime } from '../../src/messages/common.js';
import { readCommand, readObstacles } from '../../src/messages/inputs.js';
import { LIMITS } from '../../src/messages/limits.js';
import { encodeCommand, expressibleLimits, OUTPUT_TYPES } from '../../src/messages/outputs.js';
import { decode, encode, wireText } from '../../src/messages/wire/codec.js';
import { definitionOf, definitionsOf, messagePackage } from '../../src/messages/wire/definitions.js';
import { serialize } from '../supervisor/rig.js';
import { seeded } from '../support/random.js';
import { SERIALIZED } from './serialized.js';

const SEPARATOR = `\n${'='.repeat(80)}\n`;
const refusal = (kind, words = '') => expect.objectContaining({ name: 'MessageError', kind, message: expect.stringContaining(words) });
const plain = (value) => JSON.stringify(value, (_, item) => typeof item === 'bigint' ? String(item) : ArrayBuffer.isView(item) ? [...item] : item);

describe('definitions', () => {
  const folder = new URL('../../msg/', import.meta.url);
  test.each(readdirSync(folder))('agree with msg/%s', (file) => {
    const fields = (text) => text.split('\n').map((line) => line.replace(/#.*|issf_safety_filter\//g, '').trim().replace(/\s+/g, ' ')).filter(Boolean);
    expect(fields(messagePackage('issf_safety_filter').messages[file.replace('.msg', '')])).toEqual(fields(readFileSync(new URL(file, folder), 'utf8')));
  });

  test('give a package with what it depends on', () => {
    expect(messagePackage('tf2_msgs')).toEqual({ messages: { TFMessage: 'geometry_msgs/TransformStamped[] transforms\n' }, dependencies: ['geometry_msgs'] });
    expect(messagePackage('people_msgs').dependencies).toEqual(['geometry_msgs', 'std_msgs']);
    expect(() => messagePackage('other')).toThrow('other');
    expect(() => definitionOf('constructor')).toThrow('constructor');
  });
});

describe('the reader', () => {
  // A Livox cloud’s points are left as bytes.
  test.each(Object.keys(SERIALIZED).filter((name) => !name.startsWith('livox')))('agrees with Foxglove’s on %s', (name) => {
    const { type, bytes } = SERIALIZED[name];
    const theirs = definitionsOf(type).flatMap((definition) => {
      try {
        return plain(new MessageReader(parse(definition, { ros2: true })).readMessage(bytes));
      } catch {
        return [];
      }
    });
    expect(theirs).toContain(plain(decode({ type, bytes })));
  });

  test('reads every primitive, alone and in lists, and an empty message', () => {
    const values = { bool: true, int8: -2, uint8: 200, int16: -300, uint16: 6e4, int32: -7e4, uint32: 4e9, int64: -5n, uint64: 2n ** 63n, float32: 0.5, float64: 0.1, string: 'a' };
    const fields = Object.keys(values).flatMap((type) => [`${type} one_${type}`, `${type}[] many_${type}`]);
    const definition = `Empty nothing\nuint8 CONSTANT=1\n${fields.join('\n')}${SEPARATOR}MSG: test/Empty\n`;
    const message = Object.fromEntries(Object.entries(values).flatMap(([type, value]) => [[`one_${type}`, value], [`many_${type}`, Array(70).fill(value)]]));
    const bytes = new MessageWriter(parse(definition, { ros2: true })).writeMessage(message);
    expect(plain(decode({ type: 'test/msg/All', bytes, definition }))).toBe(plain({ nothing: {}, ...message, many_bool: Array(70).fill(1) }));
  });

  test('never reads past its view of a larger buffer, and takes only DDS’s padding after the end', () => {
    for (const { type, bytes } of Object.values(SERIALIZED)) {
      const padded = Uint8Array.of(9, ...bytes, 0, 0, 0).subarray(1);
      expect(plain(decode({ type, bytes: padded }))).toBe(plain(decode({ type, bytes })));
      expect(() => decode({ type, bytes: padded.subarray(0, bytes.length - 5) })).toThrow(refusal('unreadable'));
    }
    const { type, bytes } = SERIALIZED.twist;
    expect(() => decode({ type, bytes: Uint8Array.of(...bytes, 0, 0, 0, 0) })).toThrow(refusal('unreadable', 'left over'));
  });

  test('reads a Range with a variance, and Humble’s without', () => {
    expect(decode(SERIALIZED.range)).toMatchObject({ range: 5, variance: 0.25 });
    expect(decode(SERIALIZED.range_humble)).toEqual({ ...decode(SERIALIZED.range), variance: undefined });
  });

  test('refuses another encapsulation, a string with no end, and an unknown type', () => {
    const { type, bytes } = SERIALIZED.twist_stamped;
    expect(() => decode({ type, bytes: bytes.with(1, 7) })).toThrow(refusal('unreadable', 'CDR'));
    expect(() => decode({ type, bytes: bytes.with(25, 65) })).toThrow(refusal('unreadable', 'string'));
    expect(() => decode({ type: 'other/msg/Thing', bytes })).toThrow(refusal('unsupported'));
  });

  test('refuses a list longer than the message before it reads any of it', () => {
    const bytes = new Uint8Array(4 * LIMITS.messageParts + 100);
    bytes.set([0, 1, 0, 0, 255, 255, 255, 255]);
    expect(() => decode({ type: 'test/msg/Names', definition: 'string[] names', bytes })).toThrow(refusal('unreadable', 'too soon'));
  });

  test('refuses a message past the limits', () => {
    const tags = Array(LIMITS.messageParts).fill('');
    expect(() => decode(serialize('people_msgs/msg/People', { people: [{ tags }] }))).toThrow(refusal('too_large', 'parts'));
    expect(() => decode({ ...SERIALIZED.cloud, bytes: new Uint8Array(LIMITS.messageBytes + 1) })).toThrow(refusal('too_large', 'bytes'));
    const ranges = new Float32Array(LIMITS.points + 1);
    expect(() => decode(serialize('sensor_msgs/msg/LaserScan', { ranges }))).toThrow(refusal('too_large', 'numbers'));
  });
});

describe('a sender’s own definition', () => {
  const vector = `${SEPARATOR}MSG: geometry_msgs/msg/Vector3\nfloat64 x\nfloat64 y\nfloat64 z`;
  const twistAs = (definition) => () => readCommand({ ...SERIALIZED.twist, definition });

  test('wins over the built-in one', () => {
    expect(twistAs(`Vector3 angular # swapped\ngeometry_msgs/msg/Vector3 linear${vector}`)().command).toEqual({ v: 0, vy: 0, omega: 0 });
    expect(twistAs('')().command.v).toBe(0.5);
    expect(() => readObstacles({ ...SERIALIZED.nav2_2020, definition: definitionOf(SERIALIZED.nav2.type) })).toThrow(refusal('unreadable'));
  });

  test.each([
    ['lacks a field', `Vector3 linear\nVector3 spin${vector}`, 'unreadable'],
    ['lacks a type', 'Vector3 linear\nVector3 angular', 'unreadable'],
    ['is IDL', 'module geometry_msgs { struct Twist {}; };', 'unreadable'],
    ['holds itself', 'Twist inner', 'too_large'],
    ['is endless', '#'.repeat(LIMITS.definitionLength + 1), 'too_large'],
  ])('that %s is refused', (_, definition, kind) => expect(twistAs(definition)).toThrow(refusal(kind)));
});

describe('outputs', () => {
  const sent = (output_type, command) => encodeCommand(command, { ...DEFAULT_PARAMETERS, output_type }, { time: 100, frame: 'base_link' });
  const readBack = (type, v, omega, vy) => decode({ type: OUTPUT_TYPES[type], bytes: sent(type, { v, vy, omega }) });

  test.each(['twist', 'twist_stamped', 'high_cmd', 'go2_sport'])('%s is byte for byte what an independent serializer writes', (type) => {
    expect(OUTPUT_TYPES[type]).toBe(SERIALIZED[type].type);
    expect([...sent(type, { v: 0.5, omega: -0.25 })]).toEqual([...SERIALIZED[type].bytes]);
  });

  test('twist_normalized scales forward, reverse and yaw apart, and never passes 1', () => {
    expect(readBack('twist_normalized', 0.5, 1.047)).toEqual({ linear: { x: 0.5, y: 0, z: 0 }, angular: { x: 0, y: 0, z: 0.5 } });
    expect(readBack('twist_normalized', -0.35, -9)).toMatchObject({ linear: { x: -0.5 }, angular: { z: -1 } });
    expect(readBack('twist_normalized', 9, 0).linear.x).toBe(1);
  });

  test('every type carries the sideways speed, and the reader gives it back', () => {
    expect(readCommand({ type: OUTPUT_TYPES.twist, bytes: sent('twist', { v: 1, vy: -0.25, omega: 2 }) }).command).toEqual({ v: 1, vy: -0.25, omega: 2 });
    expect(readBack('twist_stamped', 0, 0, -0.25).twist.linear.y).toBe(-0.25);
    expect([-0.2, 9].map((vy) => readBack('twist_normalized', 0, 0, vy).linear.y)).toEqual([-0.5, 1]);
    expect(readBack('high_cmd', 0.5, 0, -0.25).velocity).toEqual([0.5, -0.25]);
    expect(JSON.parse(readBack('go2_sport', 0.5, 1, -0.25).parameter)).toEqual({ x: 0.5, y: -0.25, z: 1 });
  });

  test('only twist_normalized narrows the limits', () => {
    const wide = { v_min: -2, v_max: 2, vy_max: 2, omega_max: 3 };
    const limits = (output_type) => expressibleLimits({ ...DEFAULT_PARAMETERS, ...wide, output_type });
    expect(limits('twist_normalized')).toEqual({ v_min: -0.7, v_max: 1, vy_max: 0.4, omega_max: 2.094 });
    expect(limits('go2_sport')).toEqual(wide);
  });

  test('high_cmd and go2_sport stand on zero and walk on anything else', () => {
    const random = seeded(1);
    for (let trial = 0; trial < 100; trial++) {
      const [v, vy, omega] = [0, 0, 0].map(() => random.pick([0, -0, random.between(-9, 9)]));
      const moves = v !== 0 || vy !== 0 || omega !== 0;
      expect(readBack('high_cmd', v, omega, vy)).toMatchObject({ level_flag: 0, mode: moves ? 2 : 1, gait_type: 1 });
      const { header, parameter } = readBack('go2_sport', v, omega, vy);
      expect([header.identity.api_id, parameter !== '']).toEqual([moves ? 1008n : 1003n, moves]);
    }
  });

  test('text outside ASCII arrives whole', () => {
    const type = 'diagnostic_msgs/msg/KeyValue', key = 'σ/γ “Zoë” 🐕';
    expect(decode({ type, bytes: encode(type, { key: wireText(key), value: 'after' }) })).toEqual({ key, value: 'after' });
  });

  test('a stamp never has a whole second of nanoseconds', () => expect(toRosTime(1.9999999999)).toEqual({ sec: 1, nanosec: 999_999_999 }));
});

test('a field’s text is read anew when it changes, however little', () => {
  const type = 'diagnostic_msgs/msg/KeyValue';
  const keys = ['left', 'left', 'lefT', 'lef', '', 'Ã©', 'é'];
  expect(keys.map((key) => decode({ type, bytes: encode(type, { key: wireText(key) }) }).key)).toEqual(keys);
});

test.each([0, 1, 2, 3])('a long list of numbers is read from bytes that lie %d into their buffer', (offset) => {
  const type = 'sensor_msgs/msg/LaserScan', ranges = Array.from({ length: 100 }, (_, i) => i / 4), sent = encode(type, { ranges });
  const bytes = new Uint8Array(offset + sent.length).subarray(offset);
  bytes.set(sent);
  expect([...decode({ type, bytes }).ranges]).toEqual(ranges);
});
