import { readTextFile } from '../../../src/cli/input/text.js';
import { InputError } from '../../../src/common/input-error.js';
import { scratchFolder } from '../../support/scratch.js';

const { write, path, folder } = scratchFolder();
const TEXT = 'σ: 1\nb: 2\n';
const MIB = 2 ** 20;

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['two joined files with marks', Buffer.from('\uFEFFσ: 1\n\uFEFFb: 2\n')],
  ['UTF-16 LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
])('reads %s', (_, content) => {
  expect(readTextFile(write(content), MIB)).toBe(TEXT);
});

test('reads UTF-16 without a mark, in either order', () => {
  expect(readTextFile(write(Buffer.from(`#${TEXT}`, 'utf16le')), MIB)).toBe(`#${TEXT}`);
  expect(readTextFile(write(Buffer.from(`#${TEXT}`, 'utf16le').swap16()), MIB)).toBe(`#${TEXT}`);
});

test('a legacy byte spoils nothing around it', () => {
  expect(readTextFile(write(Buffer.from('# 90°\na: 1', 'latin1')), MIB)).toBe('# 90\uFFFD\na: 1');
});

test('reads an empty file, and one at the limit', () => {
  expect(readTextFile(write(''), MIB)).toBe('');
  expect(readTextFile(write('x'.repeat(MIB)), MIB)).toHaveLength(MIB);
});

test.each([
  ['a missing file', () => path('none'), /no such file/],
  ['a folder', () => folder, /is a folder/],
  ['a file past the limit', () => write('x'.repeat(MIB + 1)), /limit of 1 MiB/],
  ['an endless device', () => '/dev/zero', /limit of 1 MiB/],
  ['binary data', () => write('SQLite format 3\0'), /not a text file/],
])('refuses %s', (_, file, message) => {
  expect(() => readTextFile(file(), MIB)).toThrow(message);
  expect(() => readTextFile(file(), MIB)).toThrow(InputError);
});
