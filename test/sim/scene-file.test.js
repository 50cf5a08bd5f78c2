import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtInScenes } from '../../src/cli/simulate/built-in.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { InputError } from '../../src/common/input-error.js';
import { closedLoop } from '../../src/sim/closed-loop.js';
import { seeded } from '../support/random.js';

const DRIVER = 'driver: {type: lane, v: 0.5}\n';
const folder = mkdtempSync(join(tmpdir(), 'scenes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function load(text) {
  writeFileSync(join(folder, 'scene.yaml'), text);
  const file = new SceneFile(join(folder, 'scene.yaml'));
  file.compared(file.parameters);
  return file;
}

test('a driver is all that a scene needs, and a list may be left empty', () => {
  expect(load(`${DRIVER}obstacles:\nparameters:\ntracks:\n`).scene).toEqual({
    duration: 30,
    seed: 1,
    robot: { model: 'ideal', x: 0, y: 0, yaw: 0 },
    driver: { type: 'lane', v: 0.5, y: 0, gain_y: 0.5, gain_yaw: 0.5 },
    obstacles: [],
    walls: [],
    boxes: [],
    ramps: [],
    stairs: [],
    drops: [],
    people: [],
    tracker: { position_noise: 0, velocity_noise: 0 },
    controller: 'filter',
    parameters: {},
    compare: [],
  });
});

test('a lidar or a camera replaces the tracker, unless that is asked for too', () => {
  const sensorsOf = (text) => ['tracker', 'lidar', 'camera'].filter((key) => load(DRIVER + text).scene[key]);
  expect(['lidar:', 'camera: {}', 'lidar: {}\nsensor:'].map(sensorsOf)).toEqual([['lidar'], ['camera'], ['tracker', 'lidar']]);
});

test('a parameter file is a shipped one or lies beside its scene, and the scene’s own parameters win', () => {
  writeFileSync(join(folder, 'mine.yaml'), '/**:\n  ros__parameters: {gamma: 3, T: 2}');
  expect(load(`${DRIVER}parameter_file: mine.yaml\nparameters: {T: 1}`).parameters).toMatchObject({ gamma: 3, T: 1 });
  expect(load(`${DRIVER}parameter_file: paper`).parameters.backup).toBe('turn_away');
});

test('a track file is found beside its scene, and its mistakes carry its own name and line', () => {
  const scene = `${DRIVER}tracks: {file: people.txt, frame_rate: 25}`;
  writeFileSync(join(folder, 'people.txt'), Buffer.from('\uFEFF0 1 2 3\r\n10 1 4 3\r\n', 'utf16le'));
  expect(load(scene).world.at(0.2)).toMatchObject([{ x: 3, y: 3, vx: 5 }]);
  writeFileSync(join(folder, 'people.txt'), '0 1 2 3\n10 1 4');
  expect(() => load(scene)).toThrow('people.txt:2: this row has 3 values');
});

test.each([
  ['', ':1: the scene is empty; expected a mapping with the keys description, duration'],
  ['duration: 5', ':1: driver is missing; expected a mapping with the key type: one of lane, waypoints, commands'],
  [`${DRIVER}obstacle: []`, ':2: the scene has no key "obstacle"; did you mean obstacles?'],
  [`${DRIVER}constructor: 1`, ':2: the scene has no key "constructor"'],
  [`${DRIVER}obstacles:\n- {x: 1, y: 1, radius: 1}\n- x: 1\n  y: 2\n  radius: -1`, ':6: obstacles[1].radius is -1; expected a number from 0 to 100 m'],
  [`${DRIVER}obstacles:\n- {x: 1, y: 1}`, ':3: obstacles[0].radius is missing'],
  [`${DRIVER}obstacles:\n- {x: .nan, y: 1, radius: 1}`, 'obstacles[0].x is NaN'],
  [`${DRIVER}obstacles:\n- {x: 1, y: 1, radius: 1, vx: }`, 'obstacles[0].vx is empty'],
  [`${DRIVER}obstacles: {x: 1}`, ':2: obstacles is a mapping; expected a list of 0 to 10000 obstacles'],
  [`${DRIVER}duration: "10"`, ':2: duration is the text "10"; expected a number from 0.1 to 3600 s'],
  [`${DRIVER}duration: 3601`, 'duration is 3601'],
  [`${DRIVER}seed: 1.5`, 'seed is 1.5; expected a whole number'],
  [`${DRIVER}seed: -1`, 'seed is -1; expected a whole number from 0'],
  [`${DRIVER}seed: ${'x'.repeat(999)}`, `seed is the text "${'x'.repeat(60)}…"; expected`],
  [`${DRIVER}robot: {model: A1}`, 'robot.model is the text "A1"; expected one of ideal, lagging, a1; did you mean a1?'],
  [`${DRIVER}robot: {modle: a1}`, 'robot has no key "modle"; did you mean model?'],
  [`${DRIVER}robot: {model: ideal, lag: 1}`, 'robot with model: ideal has no key "lag"'],
  [`${DRIVER}walls:\n- [[0, 0]]`, ':3: walls[0] is a list of 1; expected a list of 2 to 10000 corners'],
  [`${DRIVER}walls:\n- [[0, 0], [1, 2, 3]]`, 'walls[0][1] is a list of 3; expected a list of 2 numbers, [x, y]'],
  [`${DRIVER}walls:\n- [[0, 0], [1e6, 0]]`, ':2: the walls are 1000000 m long in all; expected at most 2000 m'],
  ['driver:\n  type: commands\n  commands:\n  - {at: 2}\n  - {at: 2}', ':5: driver.commands[1].at is 2; expected a time after the one before'],
  [`${DRIVER}parameters:\n  T: 3\n  sigm: 1`, ':4: sigm is not a parameter; did you mean sigma?'],
  [`${DRIVER}parameters:\n  T: 3\n  v_max: 0.1\n  v_min: 0.2`, ':5: v_min is 0.2; expected at most v_max'],
  [`${DRIVER}compare:\n- {T: 1}\n- {T: -1}`, ':4: T is -1; expected a number from'],
  [`${DRIVER}parameter_file: a2`, ':2: parameter_file: cannot read'],
  [`${DRIVER}lidar:\n  beams: 90\n  min_range: 20`, ':4: lidar.min_range is 20; expected less than max_range, which is 12 m'],
  [`${DRIVER}camera: {field_of_view: 87}`, ':2: camera.field_of_view is 87; expected a number from 0.01 to 3 rad'],
  [`${DRIVER}tracks:\n  frame_rate: 1\n  file: nowhere.txt`, ':4: tracks.file: cannot read'],
])('names the line, the key and the cure in %j', (text, message) => {
  expect(() => load(text)).toThrow(message);
});

test('a truncated or mutated scene runs with finite numbers, or is refused with its line', async () => {
  const random = seeded(1);
  const sources = builtInScenes().map(({ path }) => readFileSync(path, 'utf8').replace('model: a1', 'model: lagging'));
  const outcomes = new Set();
  for (let trial = 0; trial < 400; trial++) {
    const words = random.pick(sources).split(/(?<=[ \n])|(?=[,}\]\n])/);
    words[random.integer(words.length)] = random.pick(['', '0', '-1', '1e7', '1e999', '.nan', '~', '[]', '{}', 'x', '[', '\n', '*a', ': ']);
    const text = words.slice(0, random.pick([words.length, random.integer(words.length)])).join('');
    try {
      const { scene, parameters, world } = load(text);
      const brief = { ...scene, duration: 0.04, lidar: scene.lidar && { ...scene.lidar, beams: 8 } };
      for await (const { pose, result } of closedLoop(brief, parameters, world)) {
        outcomes.add(Number.isFinite(pose.x + pose.y + pose.yaw + result.v + result.omega) ? 'ran' : text);
      }
    } catch (error) {
      outcomes.add(error instanceof InputError && /scene\.yaml:\d+: /.test(error.message) ? 'refused' : `${text}\n${error.stack}`);
    }
  }
  expect(outcomes).toEqual(new Set(['ran', 'refused']));
});
