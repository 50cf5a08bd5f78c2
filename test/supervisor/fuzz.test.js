import { INPUT_TYPES } from '../../src/messages/inputs.js';
import { decode } from '../../src/messages/wire/codec.js';
import { definitionOf, definitionsOf } from '../../src/messages/wire/definitions.js';
import { encodeStatus, STATUS_TYPE } from '../../src/supervisor/telemetry/status.js';
import { SERIALIZED } from '../messages/serialized.js';
import { seeded } from '../support/random.js';
import { GO, Rig } from './rig.js';

const roleOf = (type) => Object.keys(INPUT_TYPES).find((role) => INPUT_TYPES[role].includes(type));
const INPUTS = Object.entries(SERIALIZED).filter(([, { type }]) => roleOf(type));
/** What cannot be read in these roles may have been a stop, so it counts as one. */
const STOP_ROLES = ['stop', 'controls'];
const rigFor = (type) => new Rig(roleOf(type) === 'stop' ? { stop_topics: ['stop'] } : {}).healthy();
/** Set FUZZ to run that many times as long. */
const EFFORT = Number(process.env.FUZZ ?? 1);
const EXTREMES = [NaN, Infinity, -Infinity, 0, -1, 1e308, 5e-324, 9e7];

/** Everything that is wrong with a cycle, whatever went in. */
function flaws({ command: { v, omega }, state, reason, faults, pose, obstacles, result, ages }) {
  const numbers = [pose ?? {}, ...obstacles.map((obstacle) => ({ ...obstacle, id: 0, remembered: 0, kind: 0 }))].flatMap(Object.values);
  return Object.entries({
    'outside the limits': !(v >= -0.3 && v <= 0.8 && Math.abs(omega) <= 1),
    'moves on a fault': (faults.length > 0 || state === 'idle') && (v !== 0 || omega !== 0),
    'no reason': state !== 'passing' && reason === '',
    'bad input reached the filter': faults.some(({ kind }) => kind === 'filter'),
    'not finite': !numbers.every(Number.isFinite),
    NaN: [result.h, ...Object.values(ages)].some(Number.isNaN),
  }).filter(([, found]) => found).map(([flaw]) => `${flaw}: ${reason}`);
}

function mutate(original, random) {
  const bytes = original.slice(), view = new DataView(bytes.buffer);
  for (let edits = 1 + random.integer(3); edits > 0; edits--) {
    const aligned = (size) => 4 + size * random.integer(Math.floor((bytes.length - 4) / size));
    const changes = [
      () => view.setUint8(random.integer(bytes.length), random.integer(256)),
      () => view.setUint32(aligned(4), random.pick([0, 1, 2, 7, 2 ** 31, 2 ** 32 - 1]), true),
      () => view.setFloat32(aligned(4), random.pick(EXTREMES), true),
      () => view.setFloat64(aligned(8), random.pick(EXTREMES), true),
    ];
    // A Bool has room for no number.
    random.pick(changes.slice(0, bytes.length < 12 ? 1 : undefined))();
  }
  return bytes;
}

test.each(INPUTS)('%s cut short at any byte stops the robot', (_, { type, bytes }) => {
  const rig = rigFor(type), expected = STOP_ROLES.includes(roleOf(type)) ? 'latched' : 'unreadable';
  const kinds = Array.from(bytes, (_, length) =>
    rig.receive(roleOf(type), { type, bytes: bytes.subarray(0, length) }).cycle().faults[0]?.kind);
  // A cut can leave just what another layout of the type holds, with up to three bytes of padding.
  expect(kinds.filter((kind) => kind !== expected).length).toBeLessThanOrEqual(4 * (definitionsOf(type).length - 1));
});

test.each(INPUTS)('%s with mutated bytes gives no crash, NaN or unchecked command', (name, { type, bytes }) => {
  const random = seeded(name.length + bytes.length);
  for (let trial = 0; trial < 100 * EFFORT; trial++) {
    const cycle = rigFor(type).receive(roleOf(type), { type, bytes: mutate(bytes, random) }).cycle();
    expect(flaws(cycle)).toEqual([]);
    expect(decode({ type: STATUS_TYPE, bytes: encodeStatus(cycle, 0) }).reason).toBe(cycle.reason);
  }
});

test.each(INPUTS)('%s with a mutated definition does neither', (name, { type, bytes }) => {
  const random = seeded(name.length), lines = definitionOf(type).split('\n');
  const retype = (line) => line.replace(/^[\w/]+/, random.pick(['int64', 'uint32', 'float32', 'string', 'bool', 'float64[1]', 'uint8[8]', 'Header']));
  for (let trial = 0; trial < 20 * EFFORT; trial++) {
    const at = random.integer(lines.length);
    const line = random.pick([`${lines[at]}_renamed`, `${lines[at]}_renamed`, retype(lines[at]), lines[at].slice(0, random.integer(20))]);
    expect(flaws(rigFor(type).receive(roleOf(type), { type, bytes, definition: lines.with(at, line).join('\n') }).cycle())).toEqual([]);
  }
});

test.each([1, 2, 3])('in any order of events, the robot moves only on fresh inputs and a command since the last stop (seed %d)', (seed) => {
  const random = seeded(seed), rig = new Rig().mount('base_link', 'laser');
  const last = { command: -Infinity, odom: -Infinity, obstacles: -Infinity };
  let moved = 0;
  const stampFor = (input) => last[input] = rig.now + random.pick([0, 0, 0, 0, 0, 0, -0.05, -0.2, -2]);
  const frame = () => random.pick(['odom', 'odom', 'base_link', 'laser', 'laser', 'map']);
  const events = [
    () => rig.command(GO, stampFor('command')),
    () => rig.odom({ x: random.pick([0, 0, 0, 0, 0.05, 2]), stamp: stampFor('odom') }),
    () => rig.obstacles([{ id: random.integer(3), x: -30, vx: -random.next() }], { frame: frame(), stamp: stampFor('obstacles') }),
    () => rig.markers([{ id: random.integer(3), x: -30, lifetime: 0.3, frame: frame(), stamp: stampFor('obstacles') }]),
    () => rig.tf('map', 'odom'),
    () => rig.wait(random.pick([0.01, 0.01, 0.02, 0.05, 0.1, 0.4])),
  ];
  for (let step = 0; step < 3000; step++) {
    random.pick(events)();
    const cycle = rig.cycle(), moving = cycle.command.v !== 0;
    const fresh = rig.now - last.command < 0.501 && rig.now - last.odom < 0.301 && rig.now - last.obstacles < 0.501;
    expect([...flaws(cycle), ...moving && !fresh ? [`moved at step ${step}`] : []]).toEqual([]);
    if (cycle.state === 'stopped') last.command = -Infinity;
    if (moving) moved++;
  }
  expect(moved).toBeGreaterThan(300);
});
