import { readYamlFile } from '../../../src/cli/input/yaml.js';
import { scratchFolder } from '../../support/scratch.js';

const { write } = scratchFolder();
const read = (text) => readYamlFile(write(text, 'scene.yaml'));

test('locates a key, an item, and the nearest parent of what is missing', () => {
  const { value, locate } = read('# title\nseed: 1\nobstacles:\n  - x: 1\n    y: 2\n  - x: 3\n');
  expect(value).toEqual({ seed: 1, obstacles: [{ x: 1, y: 2 }, { x: 3 }] });
  const lines = [['seed'], ['obstacles', 0, 'y'], ['obstacles', 1], ['obstacles', 1, 'y'], ['obstacles', 7], ['none'], []]
    .map((keyPath) => locate(keyPath).split('scene.yaml:')[1]);
  expect(lines).toEqual(['2', '5', '6', '6', '3', '2', '2']);
});

test('follows aliases and merges, in which own keys and then earlier sources win', () => {
  const { value } = read('a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}\nd: *b');
  expect([value.c, value.d]).toEqual([{ x: 3, y: 1, z: 2 }, { y: 2, z: 2 }]);
});

test('an alias means the latest anchor before it', () => {
  expect(read('- &a 1\n- &list [*a]\n- &a 2\n- *list\n- *a').value).toEqual([1, [1], 2, [1], 2]);
});

test('an empty file is null, and empty documents do not count', () => {
  expect(read('# nothing\n').value).toBeNull();
  expect(read('---\na: 1\n---\n').value).toEqual({ a: 1 });
});

test('reads text pasted with no-break spaces', () => {
  expect(read('a:\n\u00A0\u00A0b:\u00A01\n').value).toEqual({ a: { b: 1 } });
});

test('__proto__ is a key like any other', () => {
  const { value } = read('__proto__: {x: 1}');
  expect([Object.keys(value), value.x]).toEqual([['__proto__'], undefined]);
});

const doubling = Array.from({ length: 25 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');

test.each([
  ['a repeated key', 'a: 1\nb: 2\na: 3', /:3: a is already given on line 1/],
  ['a tab', 'a:\n\tb: 1', /:2: this is not valid YAML: Tabs/],
  ['an open bracket', 'a: [1, 2\nb: 3', /:2: this is not valid YAML/],
  ['a second document', 'a: 1\n---\nb: 1', /:3: a second YAML document/],
  ['an alias with no anchor', 'a: *b', /:1: the alias \*b has no anchor/],
  ['a list as a key', '[a]: 1', /:1: a key must be a name/],
  ['a value in a legacy code page', Buffer.from('# é\nname: café', 'latin1'), /:2: .*save the file as UTF-8/],
  ['deep nesting', '['.repeat(500_000), /limit of 64 levels/],
  ['an alias inside its own anchor', 'a: &a [*a]', /limit of 64 levels/],
  ['aliases that multiply', `a0: &a0 1\n${doubling}`, /limit of 200000 keys and values/],
  ['a large file', '#'.repeat(2 ** 20 + 1), /limit of 1 MiB/],
])('refuses %s', (_, text, message) => {
  expect(() => read(text)).toThrow(message);
});
