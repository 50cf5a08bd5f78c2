import { Judge } from '../../bench/outside/judge.js';
import { ROOT, start } from '../support/command.js';

const WALL = { name: 'wall', x: 2, y: 0, length: 0.2, width: 4 };
const AHEAD = { x: 0, y: 0, yaw: 0 };
const state = (changes) => ({ quaternion: [1, 0, 0, 0], speeds: [0, 0, 0], extent: [-0.4, 0.3, -0.2, 0.2], touching: [], ...changes });

test.each([
  ['its nose', AHEAD, 1.6],
  ['its tail', { x: 0, y: 0, yaw: Math.PI }, 1.5],
  ['its flank, beside the end of the wall', { x: 2, y: 3, yaw: 0 }, 0.8],
])('the judge measures the gap from %s', (_, pose, gap) => {
  const judge = new Judge({ boxes: [WALL] });
  judge.see(0, pose, state(), []);
  expect(judge.leastGap).toBeCloseTo(gap);
});

test('the judge counts each contact once, and says which walkers the robot moved towards', () => {
  const judge = new Judge({ boxes: [WALL] }), walkers = [[0.5, 0], [-0.6, 0]];
  for (const time of [0, 0.5, 1, 5]) judge.see(time, AHEAD, state({ touching: ['wall'] }), walkers);
  judge.see(6, AHEAD, state({ touching: ['walker0', 'walker1'], speeds: [0.5, 0, 0] }), walkers);
  expect(judge).toMatchObject({ standingContacts: 2, leastGap: 0, walkerContacts: 2, walkersStruck: 1, fell: false });
  judge.see(7, AHEAD, state({ quaternion: [Math.SQRT1_2, Math.SQRT1_2, 0, 0] }), walkers);
  expect(judge.fell).toBe(true);
});

test('bench:gazebo says so when there is no gzserver', async () => {
  expect(await start(process.execPath, ['bench/gazebo.js'], { cwd: ROOT, env: { PATH: '' } }).ended)
    .toMatchObject({ status: 1, stderr: expect.stringMatching(/"gzserver" is missing.*--gzserver/) });
});
