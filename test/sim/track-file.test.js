import { InputError } from '../../src/common/input-error.js';
import { parseTracks } from '../../src/sim/scene/track-file.js';
import { seeded } from '../support/random.js';

const PLAIN = '10 1 0.5 -2\n20 1 1.5 -2.25\n10 2 3 4\n';
const TRACKS = [
  { id: '1', points: [{ frame: 10, x: 0.5, y: -2 }, { frame: 20, x: 1.5, y: -2.25 }] },
  { id: '2', points: [{ frame: 10, x: 3, y: 4 }] },
];

test.each([
  ['spaces', PLAIN],
  ['tabs and floats, as in the ETH files', '10.0\t1.0\t0.5\t-2\n2.0e+01\t1.0\t1.5\t-2.25\n10.0\t2.0\t3\t4'],
  ['floats with exponents', '1.0e+01 1.000e+00 5e-1 -2\n2.0e+01 1.000e+00 1.5 -2.25\n1.0e+01 2.000e+00 3 4'],
  ['columns lined up with tabs', PLAIN.replaceAll(' ', '\t\t')],
  ['commas', PLAIN.replaceAll(' ', ',')],
  ['commas and spaces', PLAIN.replaceAll(' ', ', ')],
  ['quoted cells', PLAIN.replace(/\S+/g, '"$&"').replaceAll(' ', ',')],
  ['semicolons and decimal commas', PLAIN.replaceAll(' ', ';').replaceAll('.', ',')],
  ['spaces and decimal commas', PLAIN.replaceAll('.', ',')],
  ['a typographic minus', PLAIN.replaceAll('-', '−')],
  ['padding, blank rows and comments', '# people\n\n  10  1  0.5  -2  # first\n,,,\n20,1,1.5,-2.25,,\n10 2 3 4'],
  ['rows out of order and repeated', '10 2 3 4\n20 1 1.5 -2.25\n10 1 0.5 -2\n10 2 3 4'],
  ['a title and a heading, twice', `People in the hall\nframe id x y\n${PLAIN}frame id x y\n${PLAIN}`],
  ['a heading with its own order, units and more columns', 'Y (m),X (m),Track ID,note,Frame\n-2,0.5,1,a,10\n-2.25,1.5,1,b,20\n4,3,2,c,10'],
  ['a comment among the rows, which reorders nothing', PLAIN.replace('\n', '\n# id frame y x\n')],
  ['such a heading in a comment', '# id frame x [m] y [m]\n1 10 0.5 -2\n1 20 1.5 -2.25\n2 10 3 4'],
])('reads %s', (_, text) => {
  expect(parseTracks(text)).toEqual(TRACKS);
});

test.each([
  ['', 'people.txt has no rows'],
  ['10 1 0.5', 'people.txt:1: this row has 3 values; expected 4'],
  ['10 1 0.5 0 -2', 'people.txt:1: this row has 5 values'],
  [`${PLAIN}30 1 abc 2`, 'people.txt:4: x is "abc"; expected a number'],
  [`${PLAIN}30 1 1 NaN`, 'people.txt:4: y is "NaN"'],
  [`${PLAIN}30 1 0x10 2`, 'x is "0x10"'],
  [`${PLAIN}30 1 1e8 2`, 'expected a number from -10000000 to 10000000'],
  [`${PLAIN}30;1;;2`, 'x is ""'],
  [`${PLAIN}30\t1\t#N/A\t2`, 'x is "#N/A"'],
  [`${PLAIN}30;;1;2`, 'id is empty'],
  [`${PLAIN}1,030;1;1;2`, 'frame is "1,030"'],
  [`${PLAIN}the end`, 'people.txt:4: this row has 2 values'],
  [`5 a b c\n${PLAIN}`, 'people.txt:1: x is "b"'],
  [`${PLAIN}10 2 3 5`, 'people.txt:4: id "2" is in two places in frame 10'],
  [`t who y x\n${PLAIN}`, 'people.txt:1: the heading is "t who y x"; expected it to name frame, id, x and y'],
  [' '.repeat(1001), 'longer than the limit of 1000 characters'],
])('refuses %j', (text, message) => {
  expect(() => parseTracks(text, 'people.txt')).toThrow(message);
});

test('a truncated or mutated file gives finite, ordered tracks, or an InputError', () => {
  const random = seeded(1);
  const outcomes = Array.from({ length: 3000 }, () => {
    const characters = [...`frame id x y\n${PLAIN}`];
    for (let i = random.integer(4); i > 0; i--) characters.splice(random.integer(characters.length), random.integer(2), random.pick([...'09e.,;-# \t\n"x']));
    try {
      const tracks = parseTracks(characters.slice(0, characters.length - random.integer(12)).join(''));
      const sound = ({ frame, x, y }, i, points) => Number.isFinite(frame + x + y) && (i === 0 || frame > points[i - 1].frame);
      return tracks.every(({ points }) => points.every(sound)) ? 'read' : JSON.stringify(tracks);
    } catch (error) {
      return error instanceof InputError ? 'refused' : error.stack;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['read', 'refused']));
});
