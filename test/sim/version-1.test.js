import { fileURLToPath } from 'node:url';
import { leastClearance, runFile } from './support.js';

test.each([
  ['every-key.yaml', { x: 2.162793, y: 0.183385, yaw: 0.222384 }, 0.086522],
  ['a1.yaml', { x: 0.559771, y: 0.108698, yaw: 0.483974 }, 2.224625],
])('%s ends where version 1 ended it, with the same clearance', async (name, { x, y, yaw }, clearance) => {
  const { samples } = await runFile(fileURLToPath(new URL(`version-1/${name}`, import.meta.url)));
  expect(samples.at(-1).pose).toEqual({ x: expect.closeTo(x, 5), y: expect.closeTo(y, 5), yaw: expect.closeTo(yaw, 5) });
  expect(leastClearance(samples)).toBeCloseTo(clearance, 5);
});
