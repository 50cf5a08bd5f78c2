import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { loadParameters } from '../../src/cli/input/parameters.js';
import { SceneFile } from '../../src/cli/simulate/scene-file.js';
import { DEFAULT_PARAMETERS, resolveParameters } from '../../src/common/parameters/index.js';
import { parameterWarnings } from '../../src/common/parameters/warnings.js';
import { ROOT, start } from '../support/command.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const load = (name, node) => loadParameters([{ file: join(ROOT, 'config', name) }], { node });

const FILES = readdirSync(join(ROOT, 'config')).filter((name) => name.endsWith('.yaml'));

describe.each([['a1.yaml', 'scan'], ['go2.yaml', 'scan'], ['go2_built_in.yaml', '/utlidar/cloud']])('%s', (file, topic) => {
  test.each(['/safety_filter', '/fleet/robot1/safety_filter'])('applies to %s, with no warning', (node) => {
    const { parameters, warnings } = load(file, node);
    expect([parameters.obstacle_topics, warnings, parameterWarnings(parameters)]).toEqual([[topic], [], []]);
  });

  test('starts gently, and has a bypass that is slow, walks and ends', () => {
    const { max_acceleration, bypass_speed, bypass_timeout, dead_band } = load(file).parameters;
    expect(Math.min(max_acceleration, bypass_speed - dead_band, bypass_timeout)).toBeGreaterThan(0);
  });
});

// It takes only the key /** or a node's full name, sets one value at a time, and sends a list of mixed types as text.
test.each(FILES)('%s suits Humble’s ros2 param load', (file) => {
  const sections = parse(read(`config/${file}`), { intAsBigInt: true });
  expect(Object.keys(sections)).toEqual(['/**']);
  const lists = Object.values(sections['/**'].ros__parameters).filter(Array.isArray);
  expect(lists.filter((list) => new Set(list.map((item) => typeof item)).size !== 1)).toEqual([]);
  const values = Object.entries(parse(read(`config/${file}`))['/**'].ros__parameters);
  const oneByOne = values.reduce((set, [name, value]) => resolveParameters({ [name]: value }, set), DEFAULT_PARAMETERS);
  expect(oneByOne).toEqual(load(file).parameters);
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
