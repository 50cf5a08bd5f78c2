import { existsSync, readFileSync } from 'node:fs';
import { ensureRos } from '../../src/ros/setup/index.js';
import { scratchFolder } from '../support/scratch.js';
import { eventually, startFilter } from '../support/command.js';

const scratch = scratchFolder();
const demo = (args, options) => startFilter(['demo', ...args], { cwd: scratch.folder, ...options });

/** Unfiltered, the robot and the person meet at 2.5 s. */
scratch.write('0 1 4 0.2\n60 1 -2 0.2\n', 'walk.txt');
const SCENE = scratch.write(`
duration: 4
robot: {model: ideal}
driver: {type: lane, v: 0.6, gain_y: 1, gain_yaw: 2}
tracks: {file: walk.txt, frame_rate: 10, radius: 0.25}
`);

const isAlive = (pid) => existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
const nodePid = (text) => Number(/the filter is process (\d+)/.exec(text)[1]);

async function startLongDemo(options) {
  const running = demo([scratch.write('duration: 60\nrobot: {model: ideal}\ndriver: {type: lane, v: 0.5}\n')], options);
  await eventually(() => running.stdout.includes('passing'));
  return { ...running, node: nodePid(running.stdout) };
}

beforeAll(() => ensureRos(), 1_200_000);

test('the node keeps the robot clear of a tracked person, and the run is told and reported', async () => {
  const { status, stdout, stderr } = await demo([SCENE, '--json']).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/filtering|unguaranteed/) });
  expect(JSON.parse(stdout).runs[0].leastClearance).toBeGreaterThan(0);
  expect(stderr).not.toContain('\x1b');
  expect(readFileSync(scratch.path('issf-demo.html'), 'utf8')).toContain('<html');
  expect(isAlive(nodePid(stderr))).toBe(false);
});

test('the node holds the robot before a wall that only its lidar sees', async () => {
  const scene = scratch.write('duration: 3\nparameter_file: a1\nlidar: {}\ndriver: {type: lane, v: 0.6}\nwalls: [[[1.2, -3], [1.2, 3]]]\n');
  const { runs: [{ leastClearance }] } = JSON.parse((await demo([scene, '--json']).ended).stdout);
  expect(leastClearance).toBeGreaterThan(0);
  expect(leastClearance).toBeLessThan(0.6);
});

test('parameters reach the node, apart from a real robot’s wiring', async () => {
  const { stdout } = await demo([SCENE, '--json', '-p', 'bypass:=true', '-p', 'output_type:=high_cmd', '-p', 'obstacle_topics:=[scan]']).ended;
  expect(JSON.parse(stdout).runs[0].leastClearance).toBeLessThan(-0.3);
});

test('the node is on loopback whatever the shell says, and ends when the demo is killed', async () => {
  const { child, node } = await startLongDemo({ env: { ...process.env, ROS_DOMAIN_ID: '3', ROS_STATIC_PEERS: '127.0.0.1' } });
  const environment = readFileSync(`/proc/${node}/environ`, 'utf8');
  child.kill('SIGKILL');
  expect(environment).toMatch(/ROS_DOMAIN_ID=9\d\0/);
  expect(environment).toContain('dds-loopback.xml');
  expect(environment).not.toContain('ROS_STATIC_PEERS');
  await eventually(() => !isAlive(node));
});

test('a node that dies fails the demo', async () => {
  const { ended, node } = await startLongDemo();
  process.kill(node, 'SIGKILL');
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('the node has ended') });
});

test.each([
  [['paper-a'], /plain_cbf, which the node does not have/],
  [['persom'], /did you mean person/],
  [['-p', 'v_max:=-1'], /v_max is -1/],
])('demo %j is refused', async (args, message) => {
  expect(await demo(args).ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
