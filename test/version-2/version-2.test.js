import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { loadParameters } from '../../src/cli/input/parameters.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { decode } from '../../src/messages/wire/codec.js';
import { readBag, replayBag } from '../replay/support/run.js';
import { leastClearance, runFile } from '../sim/support.js';

// These files were shipped with format version 2, or written by it. They must never be changed.
const stored = (name) => fileURLToPath(new URL(name, import.meta.url));

test.each(['a1.yaml', 'go2.yaml', 'tuned.yaml'])('%s opens whole, and sets no control that it did not have', (name) => {
  const values = parse(readFileSync(stored(name), 'utf8'))['/**'].ros__parameters;
  expect(Object.keys(values).length).toBeGreaterThan(10);
  expect(loadParameters([{ file: stored(name) }]))
    .toMatchObject({ parameters: { ...values, max_acceleration: 0, dead_band: 0, bypass_speed: 0, quiet_after: 0 }, warnings: [] });
});

test.each([['lobby.yaml', 'people', 6], ['ramp.yaml', 'ramps', 2]])('the scene %s opens with its %s, and runs',
  async (name, key, count) => {
    const { scene } = new SceneFile(stored(name)), { samples } = await runFile(stored(name), {}, { duration: 0.5 });
    expect(scene[key]).toHaveLength(count);
    expect(samples.at(-1).pose.x).toBeGreaterThan(0.02);
    expect(leastClearance(samples)).toBeGreaterThan(0.5);
  });

test('a recorded output reads the same by its own definitions and by today’s', async () => {
  const { messages } = await readBag(stored('output.mcap'));
  const decoded = messages.map(({ topic: { type, definition }, bytes }) => decode({ type, definition, bytes }));
  expect(messages.map(({ topic: { type }, bytes }) => decode({ type, bytes }))).toEqual(decoded);
  expect(decoded.findLast(({ state }) => state)).toMatchObject({ state: 'passing', v: 0.5, h: expect.closeTo(2.48) });
});

test('a recording replays as it did, within the size of a return', async () => {
  const { rows, warnings } = await replayBag(stored('recording.mcap'), loadParameters([{ file: stored('a1.yaml') }]).parameters);
  expect([rows.at(-1), warnings]).toMatchObject([{ state: 'passing', v: 0.5, h: expect.closeTo(2.48, 1) }, []]);
});
