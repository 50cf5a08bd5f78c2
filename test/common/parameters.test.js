import { accepts } from '../../src/common/parameters/declaration.js';
import { DECLARATIONS, DEFAULT_PARAMETERS, resolveParameters } from '../../src/common/parameters/index.js';

test.each(Object.entries(DECLARATIONS))('the default of %s is in its own range', (_, declaration) => {
  expect(accepts(declaration, declaration.default)).toBe(true);
});

test.each([
  [{ T: -1 }, 'T is -1; expected a number from 0.1 to 30 s'],
  [{ T: 1e9 }, 'T is 1000000000'],
  [{ sigma: NaN }, 'sigma is NaN'],
  [{ v_max: 'fast' }, 'v_max is "fast"'],
  [{ v_max: null }, 'v_max is null'],
  [{ n_constraints: 2.5 }, 'expected a whole number'],
  [{ backup: 'run' }, 'one of maneuvers, turn_away'],
  [{ brake_only: 1 }, 'true or false'],
  [{ obstacle_topics: [] }, 'obstacle_topics is []'],
  [{ obstacle_topics: ['a', 'a'] }, 'different names'],
  [{ robot_raduis: 1 }, 'did you mean robot_radius?'],
  [{ toString: 1 }, 'toString is not a parameter'],
  [{ v_min: 0.9, v_max: 0.5 }, 'v_min is 0.9; expected at most v_max, which is 0.5'],
  [{ min_height: 1, max_height: 1 }, 'expected less than max_height'],
  [{ brake_only: true, v_min: 0.1 }, 'needs a robot that may stop'],
  [{ brake_only: true, dodge_when_idle: true }, 'set one to false'],
])('refuses %j', (changes, message) => {
  expect(() => resolveParameters(changes)).toThrow(message);
});

test('accepts two values that are valid only together', () => {
  expect(resolveParameters({ v_min: 2, v_max: 3 })).toEqual({ ...DEFAULT_PARAMETERS, v_min: 2, v_max: 3 });
});

test('keeps its own copy of a list', () => {
  const topics = ['scan'];
  const set = resolveParameters({ obstacle_topics: topics });
  topics.push('other');
  expect(set.obstacle_topics).toEqual(['scan']);
});
