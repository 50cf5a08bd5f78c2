import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ensureRos } from '../../src/ros/setup/index.js';
import { scratchFolder } from '../support/scratch.js';
import { BIN, eventually, startFilter } from '../support/command.js';

const scratch = scratchFolder();
const run = (args, options) => startFilter(args, options).ended;

beforeAll(() => ensureRos(), 1_200_000);

describe('setup', () => {
  test('builds nothing when nothing has changed, also inside exec', async () => {
    const direct = await run(['setup']);
    expect(direct).toEqual({ status: 0, stdout: expect.stringMatching(/^Ready: the \w+ ROS 2 \w+/), stderr: '' });
    expect(await run(['exec', '--', process.execPath, BIN, 'setup'])).toEqual(direct);
  });

  // Elsewhere there is no embedded ROS to set up.
  (process.arch === 'x64' ? describe : describe.skip)('on a bare machine', () => {
    test('names all that is missing, before any download', async () => {
      const path = scratch.path('bin');
      mkdirSync(path);
      symlinkSync(execFileSync('sh', ['-c', 'command -v flock'], { encoding: 'utf8' }).trim(), join(path, 'flock'));
      const { status, stderr } = await run(['setup'], { env: { PATH: path, XDG_CACHE_HOME: scratch.path('cache') } });
      expect(status).toBe(1);
      expect(stderr).toMatch(/needs Python 3\.10 to 3\.13.*a C\+\+ compiler/);
      expect(stderr).toContain('sudo apt-get install python3 python3-venv python3-dev g++ make cmake npm\n');
      expect(existsSync(scratch.path('cache'))).toBe(false);
    });
  });
});

describe('exec', () => {
  test('Python can serialize a type of every package that was built', async () => {
    const types = [
      'issf_safety_filter/ObstacleArray', 'issf_safety_filter/FilterStatus', 'tf2_msgs/TFMessage', 'vision_msgs/Detection3DArray',
      'derived_object_msgs/ObjectArray', 'autoware_perception_msgs/TrackedObjects', 'nav2_dynamic_msgs/ObstacleArray',
      'obstacle_detector/Obstacles', 'people_msgs/People', 'ros2_unitree_legged_msgs/HighCmd', 'ros2_unitree_legged_msgs/HighState',
    ];
    const script = `import importlib, sys
from rclpy.serialization import deserialize_message, serialize_message
for name in sys.argv[1:]:
    package, kind = name.split('/')
    kind = getattr(importlib.import_module(package + '.msg'), kind)
    deserialize_message(serialize_message(kind()), kind)
    print(name)`;
    expect(await run(['exec', '--', 'python3', '-c', script, ...types])).toEqual({ status: 0, stdout: `${types.join('\n')}\n`, stderr: '' });
  });

  test('arguments and the exit status pass untouched', async () => {
    expect(await run(['exec', 'sh', '-c', 'printf "%s|" "$@"; exit 7', 'sh', '--help', '$HOME; a', '--loopback']))
      .toMatchObject({ status: 7, stdout: '--help|$HOME; a|--loopback|' });
    expect((await run(['exec', '--', 'sh', '-c', 'kill -KILL $$'])).status).toBe(137);
  });

  test('DDS settings are the user’s, unless --loopback is given', async () => {
    const env = { ...process.env, ROS_AUTOMATIC_DISCOVERY_RANGE: 'OFF' };
    const range = async (...flags) => (await run(['exec', ...flags, '--', 'printenv', 'ROS_AUTOMATIC_DISCOVERY_RANGE'], { env })).stdout;
    expect([await range(), await range('--loopback')]).toEqual(['OFF\n', 'SYSTEM_DEFAULT\n']);
  });

  test('an unknown program is the user’s mistake', async () => {
    expect(await run(['exec', '--', 'no-such-program'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no such program on PATH') });
  });

  test.each(['SIGINT', 'SIGTERM'])('%s reaches the program', async (signal) => {
    const script = `process.on('${signal}', () => process.exit(5)); console.log('ready'); setTimeout(() => {}, 30000)`;
    const running = startFilter(['exec', '--', process.execPath, '-e', script], { detached: true });
    await eventually(() => running.stdout.includes('ready'));
    running.child.kill(signal);
    expect((await running.ended).status).toBe(5);
  });
});
