import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import * as internals from '../../src/ros/rclnodejs-internals.js';
import { useRig } from './support/robot.js';

const rig = useRig();

const SCRIPT = fileURLToPath(new URL('support/internals.js', import.meta.url));
const OUTCOMES = { rawMessageType: 'heard 42', rawServiceType: 'answered 42', dropParameterEvents: 'dropped 1' };

test.each(Object.keys(internals))('rclnodejs still has what %s of src/ros/rclnodejs-internals.ts leans on', async (use) => {
  const child = rig().spawn(process.execPath, [SCRIPT, use, ...rig().rosArguments], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [printed] = await Promise.all([text(child.stdout), once(child, 'close')]);
  expect(printed.trim()).toBe(OUTCOMES[use]);
});
