import { InputError } from '../../src/common/input-error.js';
import { splitRosArguments } from '../../src/ros/arguments.js';
import { seeded } from '../support/random.js';

const split = (line) => splitRosArguments(line.split(' '));

test('parameters keep their order over several groups, and the rest is left for rcl', () => {
  expect(split('--ros-args -p a:=1 -r x:=y --params-file f.yaml -- --ros-args --param b:=2 --log-level warn')).toEqual({
    parameterSources: [{ assignment: 'a:=1' }, { file: 'f.yaml' }, { assignment: 'b:=2' }],
    forRcl: ['-r', 'x:=y', '--log-level', 'warn'],
  });
});

test.each([
  ['-p v_max:=0.1', /"-p" is not after --ros-args/],
  ['--ros-args -- v_max:=0.1', /"v_max:=0.1" is not after --ros-args/],
  ['--ros-args -p', /-p needs NAME:=VALUE/],
  ['--ros-args --params-file', /--params-file needs a file/],
])('%s is refused', (line, message) => {
  expect(() => split(line)).toThrow(message);
});

test('any command line is refused or split, and rcl never sees a parameter', () => {
  const random = seeded(1);
  const words = ['--ros-args', '--', '-p', '--param', '--params-file', '-r', 'a:=b', ''];
  const outcomes = Array.from({ length: 2000 }, () => {
    try {
      return splitRosArguments(['--ros-args', ...Array.from({ length: random.integer(8) }, () => random.pick(words))]).forRcl;
    } catch (error) {
      return error instanceof InputError ? [] : [error];
    }
  });
  expect(new Set(outcomes.flat())).toEqual(new Set(['-r', 'a:=b', '']));
});
