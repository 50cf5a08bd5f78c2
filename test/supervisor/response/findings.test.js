import { judge, NOTHING_FOUND, precaution } from '../../../src/supervisor/response/findings.js';
import { near } from '../rig.js';

const PARAMETERS = { response_time: 0.2 };
const fitOf = (changes) => ({ gain: 1, responseTime: 0.2, explained: 1, ...changes });
const found = (changes) => ({ ...NOTHING_FOUND, ...changes });

describe('a fit', () => {
  test.each([
    ['as the parameters say', {}, {}, 1, 0, []],
    ['a little slower to answer', { responseTime: 0.3 }, {}, 1, 0, []],
    ['slower to answer', { responseTime: 0.4 }, {}, 1, 0.4, []],
    ['late', { responseTime: 0.8 }, {}, 1, 0.8, ['0.8 s after']],
    ['later than the filter can allow for', { responseTime: 2.8 }, {}, 1, 2, ['2.8 s after']],
    ['somewhat fast, and so runs on farther', { gain: 1.6, responseTime: 0.3 }, {}, 1, 0.48, []],
    ['too fast', { gain: 2, responseTime: 0.4 }, {}, 0.5, 0.4, ['2.0 times .*sent less']],
    ['somewhat fast and late', { gain: 1.6, responseTime: 0.8 }, {}, 0.625, 0.8, ['1.6 times', 'after']],
    ['still somewhat fast', { gain: 1.6 }, { share: 0.5 }, 0.625, 0, ['1.6 times']],
    ['no longer fast', { gain: 1.2 }, { share: 0.5 }, 1, 0, []],
    ['too slow, which earns it no shorter run', { gain: 0.5, responseTime: 0.4 }, {}, 1, 0.4, ['0.5 times as fast as it is told;']],
    ['standing', { gain: -0.1 }, { share: 0.5 }, 1, 0, ['ignores the sideways speed']],
    ['drifting back, but not clearly', { gain: -0.2 }, {}, 1, 0, []],
    ['pushed back', { gain: -1, explained: 0.5 }, { share: 0.5 }, 1, 0, []],
    ['pushed on', { gain: 2, responseTime: 0.8, explained: 0.5 }, {}, 1, 0, []],
    ['known to be fast, and now pushed', { gain: 2, explained: 0.5 }, { share: 0.5 }, 0.5, 0, ['2.0 times']],
    ['known to be late, and now pushed', { responseTime: 0.8, explained: 0.5 }, { coasting: 0.8 }, 1, 0.8, ['after']],
    ['about as late as before', { responseTime: 0.9 }, { coasting: 0.8 }, 1, 0.8, ['after']],
    ['much later than before', { responseTime: 1.2 }, { coasting: 0.8 }, 1, 1.2, ['after']],
    ['no longer late', { responseTime: 0.3 }, { coasting: 0.8 }, 1, 0, []],
  ])('of a robot that is %s', (_, fit, before, share, coasting, warnings) => {
    expect(judge('vy', fitOf(fit), found(before), PARAMETERS))
      .toEqual({ share: near(share), coasting: near(coasting), warnings: warnings.map((words) => expect.stringMatching(words)) });
  });

  test('of a robot that clearly goes the wrong way says so', () => {
    expect(judge('omega', fitOf({ gain: -0.4 }), NOTHING_FOUND, PARAMETERS)).toEqual(found({ reversal: 'it turns the wrong way' }));
  });
});

test.each([
  ['none', undefined, 0],
  ['a slow answer', { responseTime: 0.8 }, 0.8],
  ['a slow answer and a high gain', { gain: 2, responseTime: 0.5 }, 1],
  ['a slow answer and a low gain', { gain: 0.5, responseTime: 0.8 }, 0.8],
  ['a push', { responseTime: 0.8, explained: 0.9 }, 0],
  ['a robot that stands', { gain: 0.1, responseTime: 0.8 }, 0],
])('a guess of %s only makes the filter brake earlier', (_, guess, coasting) => {
  expect(precaution(guess && fitOf(guess), NOTHING_FOUND, PARAMETERS)).toEqual(found({ coasting }));
});
