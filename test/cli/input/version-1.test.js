import { fileURLToPath } from 'node:url';
import { loadParameters } from '../../../src/cli/input/parameters.js';
import { decode } from '../../../src/messages/wire/codec.js';
import { readBag, replayBag } from '../../replay/support/run.js';

// These files were shipped with version 0.1.0, or written by it. They must never be changed.
const stored = (name) => fileURLToPath(new URL(`version-1/${name}`, import.meta.url));

test.each([
  ['a1.yaml', { obstacle_topics: ['scan'], rate: 100, v_max: 0.6, robot_radius: 0.4, self_box: [-0.35, 0.3, -0.18, 0.18], min_height: -0.15 }],
  ['paper.yaml', { backup: 'turn_away', v_min: 0.1, robot_radius: 0.3, T: 4, n_constraints: 400, weight_omega: 0.25 }],
  ['tuned.yaml', { v_min: -0.25, v_max: 0.5, omega_max: 0.8, response_time: 0.18, sigma_b: 0.1, obstacle_timeout: 0.5 }],
])('%s opens whole in any namespace, and still means a disc that cannot step sideways', (name, values) => {
  expect(loadParameters([{ file: stored(name) }], { node: '/a1/safety_filter' }))
    .toMatchObject({ parameters: { ...values, footprint: '', vy_max: 0 }, warnings: [] });
});

test('recorded messages read the same by their own definitions and by today’s', async () => {
  const { messages } = await readBag(stored('recording.mcap'), ['/obstacles', '/safety_filter/status']);
  const decoded = messages.map(({ topic: { type, definition }, bytes }) => decode({ type, definition, bytes }));
  expect(messages.map(({ topic: { type }, bytes }) => decode({ type, bytes }))).toEqual(decoded);
  expect(decoded.slice(0, 2)).toMatchObject([
    { obstacles: [{ id: 7, position: { x: 8 }, velocity: { y: 0.25 }, acceleration: { x: 0.125 }, radius: 0.5 }] },
    { state: 'passing', desired_v: 0.25, v: 0.25, h: expect.closeTo(7.1), obstacle_count: 1, compute_time: 0.001 },
  ]);
});

test('a recording replays to the status that was recorded', async () => {
  const { rows, warnings } = await replayBag(stored('recording.mcap'));
  expect([rows.at(-1), warnings]).toMatchObject([{ state: 'passing', v: 0.25, h: expect.closeTo(7.1) }, []]);
});
