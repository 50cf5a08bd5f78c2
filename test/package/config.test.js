import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { loadParameters } from '../../src/cli/input/parameters.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { ROOT, start } from '../support/command.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const load = (name, node) => loadParameters([{ file: join(ROOT, 'config', name) }], { node });

test.each(['/safety_filter', '/fleet/robot1/safety_filter'])('a1.yaml applies to %s', (node) => {
  expect(load('a1.yaml', node)).toMatchObject({ parameters: { rate: 100, obstacle_topics: ['scan'] }, warnings: [] });
});

test('the box that a1.yaml ignores lies inside the robot’s disc', () => {
  const { self_box: [back, front, right, left], robot_radius } = load('a1.yaml').parameters;
  expect(Math.hypot(Math.max(-back, front), Math.max(-right, left))).toBeLessThan(robot_radius);
});

test('paper.yaml has the values of the paper’s A1 scene', () => {
  expect(load('paper.yaml').parameters).toEqual(new SceneFile(join(ROOT, 'config/scenes/paper-d.yaml')).parameters);
});

test('the npm and ROS packages have one version', () => {
  expect(/<version>(.*)</.exec(read('package.xml'))[1]).toBe(JSON.parse(read('package.json')).version);
});

test('Gazebo hears only the filtered command', () => {
  expect(parse(read('config/gazebo/bridge.yaml')).filter(({ direction }) => direction !== 'GZ_TO_ROS').map((topic) => topic.ros_topic_name))
    .toEqual(['cmd_vel_safe']);
});

test('the launch files are Python, and the world is XML', async () => {
  const script = 'import ast, sys, xml.dom.minidom as x; x.parse(sys.argv[1]); [ast.parse(open(f).read(), f) for f in sys.argv[2:]]';
  const files = readdirSync(join(ROOT, 'launch')).filter((name) => name.endsWith('.py')).map((name) => `launch/${name}`);
  expect(await start('python3', ['-c', script, 'config/gazebo/room.sdf', ...files], { cwd: ROOT }).ended).toMatchObject({ status: 0, stderr: '' });
});
