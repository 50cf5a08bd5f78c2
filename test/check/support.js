import { check } from '../../src/check/check.js';
import { resolveParameters } from '../../src/common/parameters/index.js';
import { toRosTime, toSeconds } from '../../src/messages/common.js';
import { compose, ORIGIN } from '../../src/messages/geometry.js';
import { decode, encode } from '../../src/messages/wire/codec.js';
import { Bag } from '../../src/replay/bag/bag.js';
import { samplesOf, sceneOf } from '../sim/support.js';

export const ROBOT = { footprint: '[[0.33, 0.18], [-0.33, 0.18], [-0.33, -0.18], [0.33, -0.18]]' };
export const DEGREE = Math.PI / 180;

const ROOM = {
  duration: 6,
  walls: [[[-2, -1.5], [4.5, -1.5], [4.5, 2], [-2, 2], [-2, -1.5]]],
  boxes: [{ x: 3.4, y: -0.6, length: 0.5, width: 0.5, height: 0.8 }],
  driver: { type: 'commands', commands: [{ at: 0, v: 0.5 }, { at: 3.5, v: 0.2, omega: 0.6 }] },
};

/** A simulated walk through a room, as { topic, type, bytes, time [s] }. */
export async function walk(keys) {
  const samples = await samplesOf(sceneOf({ ...ROOM, ...keys }), resolveParameters({ ...ROBOT, bypass: true }));
  return samples.flatMap(({ messages }) => messages).map((message) => ({ ...message, topic: message.topic.replace(/^\/?/, '/') }));
}

/** The recording, with each message of a topic changed in place by `change`. */
export const edited = (recording, topic, change) => recording.map((message) => {
  if (message.topic !== topic) return message;
  const decoded = decode({ ...message, bytes: message.bytes.slice() });
  change(decoded, message.time);
  return { ...message, bytes: encode(message.type, decoded) };
});

/** Its transform turns the sensor about one of the robot's axes. */
export const misreported = (recording, axis, angle) => edited(recording, '/tf_static', ({ transforms: [{ transform }] }) => {
  const turn = { translation: ORIGIN, rotation: { ...ORIGIN, [axis]: Math.sin(angle / 2), w: Math.cos(angle / 2) } };
  transform.rotation = compose(turn, transform).rotation;
});

export const shifted = (recording, topic, seconds) =>
  edited(recording, topic, ({ header }) => header.stamp = toRosTime(toSeconds(header.stamp) + seconds));

export async function checked(recording, changes = {}, options = {}) {
  const topics = new Map(recording.map(({ topic: name, type, latched = false }) => [name, { name, type, format: 'cdr', latched }]));
  const bag = Bag.of(recording.map(({ topic, time, bytes }) =>
    ({ topic: topics.get(topic), receivedAt: BigInt(Math.round(time * 1e9)), bytes })));
  const parameters = resolveParameters({ ...ROBOT, ...changes });
  const result = await check(bag, { parameters, origins: new Map(), useSimTime: false, topics: {}, known: [], ...options });
  const lines = (wanted) => result.findings.filter(({ status }) => status === wanted).map(({ subject, text, cure }) => `${subject}: ${text} ${cure}`);
  return { ...result, faults: lines('fault'), warnings: lines('warning'), unknowns: lines('unknown'), sound: lines('sound') };
}
