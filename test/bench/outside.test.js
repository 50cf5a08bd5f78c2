import { SENSORS, SOLIDS, WALKERS } from '../../bench/gazebo/world.js';
import { Judge } from '../../bench/outside/judge.js';
import { ROOT, start } from '../support/command.js';

const WALL = { name: 'wall', x: 2, y: 0, length: 0.2, width: 4 };
const AHEAD = { x: 0, y: 0, yaw: 0 };
const state = (changes) =>
  ({ position: [0, 0, 0.3], quaternion: [1, 0, 0, 0], speeds: [0, 0, 0], extent: [-0.4, 0.3, -0.2, 0.2], touching: [], ...changes });

test.each([
  ['its nose', AHEAD, 1.6],
  ['its tail', { x: 0, y: 0, yaw: Math.PI }, 1.5],
  ['its flank, beside the end of the wall', { x: 2, y: 3, yaw: 0 }, 0.8],
])('the judge measures the gap from %s', (_, pose, gap) => {
  const judge = new Judge({ boxes: [WALL] });
  judge.see(0, pose, state());
  expect(judge.leastGap).toBeCloseTo(gap);
});

test('the judge counts each contact once, and says which walkers the robot moved towards', () => {
  const walkers = [0.45, -0.55, 0.55].map((x) => ({ radius: 0.2, at: (time) => [x, time === 6 ? 0 : 9] }));
  const judge = new Judge({ boxes: [WALL], walkers });
  for (const time of [0, 0.5, 1, 5]) judge.see(time, AHEAD, state({ touching: ['wall'] }));
  judge.see(6, AHEAD, state({ speeds: [0.5, 0, 0] }));
  expect(judge).toMatchObject({ standingContacts: 2, leastGap: 0, walkerContacts: 2, walkersStruck: 1, fell: false });
  judge.see(7, AHEAD, state({ quaternion: [Math.SQRT1_2, Math.SQRT1_2, 0, 0] }));
  expect(judge.fell).toBe(true);
});

test('the benchmark finds the shipped world’s solids, walkers and sensors', () => {
  expect(SOLIDS).toEqual(expect.arrayContaining([
    { name: 'door_north', x: 4, y: 1.7, length: 0.1, width: 2.6, radius: 0 },
    { name: 'table_leg0', x: 0.45, y: -1.35, length: 0, width: 0, radius: 0.015 },
  ]));
  expect(SOLIDS.filter(({ name }) => /ground|top/.test(name))).toEqual([]);
  expect(WALKERS[0].at(3)).toEqual([expect.closeTo(6.2), expect.closeTo(0)]);
  expect(Object.keys(SENSORS)).toEqual(['scan', 'rings', 'depth']);
});

test('bench:gazebo says so when there is no gz', async () => {
  expect(await start(process.execPath, ['bench/gazebo.js'], { cwd: ROOT, env: { PATH: '' } }).ended)
    .toMatchObject({ status: 1, stderr: expect.stringMatching(/"gz" is missing.*gz-sim8.*--gz/) });
});
