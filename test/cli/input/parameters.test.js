import { Command } from 'commander';
import { addParameterOptions } from '../../../src/cli/input/options.js';
import { loadParameters } from '../../../src/cli/input/parameters.js';
import { InputError } from '../../../src/common/input-error.js';
import { DEFAULT_PARAMETERS, resolveParameters } from '../../../src/common/parameters/index.js';
import { scratchFolder } from '../../support/scratch.js';
import { seeded } from '../../support/random.js';

const { write } = scratchFolder();
const section = (name, ...lines) => `${name}:\n  ros__parameters:\n${lines.map((line) => `    ${line}\n`).join('')}`;
const load = (text, node) => loadParameters([{ file: write(text, 'p.yaml') }], { node });
const assign = (...assignments) => loadParameters(assignments.map((assignment) => ({ assignment })), { node: '/ns/safety_filter' });

describe('node names', () => {
  test.each([
    ['/**', '/safety_filter', true], ['/**', '/a/b/safety_filter', true], ['/*', '/safety_filter', true], ['/*', '/a/safety_filter', false],
    ['safety_filter', '/safety_filter', true], ['/safety_filter', '/safety_filter', true], ['safety_filter', '/a/safety_filter', false],
    ['/**/safety_filter', '/safety_filter', true], ['/**/safety_filter', '/a/b/safety_filter', true], ['/**/other', '/safety_filter', false],
    ['/*/safety_filter', '/a/safety_filter', true], ['/*/safety_filter', '/safety_filter', false], ['/*/safety_filter', '/a/b/safety_filter', false],
    ['/a/safety_filter', '/a/safety_filter', true], ['a/safety_filter', '/a/safety_filter', true], ['/a/safety_filter', '/b/safety_filter', false],
    ['/a/**', '/a/b/safety_filter', true], ['/a/**', '/b/safety_filter', false], ['/a', '/a/safety_filter', false], ['/**/b/*', '/a/b/guard', true],
  ])('%s for %s applies: %s', (pattern, node, applies) => {
    const { parameters, warnings } = load(section(pattern, 'v_max: 2'), node);
    expect(parameters.v_max).toBe(applies ? 2 : DEFAULT_PARAMETERS.v_max);
    expect(warnings.some((warning) => warning.includes(`sets no parameter of ${node}`))).toBe(!applies);
  });

  test('nested names are joined, and a name may come twice', () => {
    const text = '/**:\n  safety_filter:\n    ros__parameters: {v_max: 2}\n/**:\n  other:\n    ros__parameters: {v_max: 7}\n'
      + 'a:\n  safety_filter:\n    ros__parameters: {sigma: 1}\n';
    expect(load(text, '/a/safety_filter')).toMatchObject({ parameters: { v_max: 2, sigma: 1 }, warnings: [] });
  });

  test.each(['safety_filter', '/**/safety_filtr'])('says that %s misses a namespaced node, though /** applies', (name) => {
    expect(load(section('/**', 'sigma: 1') + section(name, 'v_max: 2'), '/a/safety_filter').warnings)
      .toEqual([expect.stringMatching(/p.yaml:5: .* do not apply to \/a\/safety_filter; .* write \/\*\*\/safety_filter/)]);
  });

  test.each(['/robot/safety_filter', '/*/safety_filter', '/a/*/safety_filter', 'safety_filter'])('offline, %s is taken', (name) => {
    expect(load(section(name, 'v_max: 2'))).toMatchObject({ parameters: { v_max: 2 }, warnings: [] });
  });

  test('offline, two robots’ filters need a choice', () => {
    const text = section('/a/safety_filter', 'v_max: 2') + section('/b/safety_filter', 'v_max: 3');
    expect(() => load(text)).toThrow('choose one with --node /a/safety_filter');
    expect(load(text, '/b/safety_filter')).toMatchObject({ parameters: { v_max: 3 }, warnings: [] });
  });
});

describe('order', () => {
  test('a later section wins, and only the winner is checked', () => {
    expect(load(section('/**', 'rate: 1') + section('safety_filter', 'rate: 20')).parameters.rate).toBe(20);
    expect(load(section('safety_filter', 'rate: 20') + section('/**', 'rate: 30')).parameters.rate).toBe(30);
  });

  test('a key given twice takes its later value, and says so', () => {
    expect(load(section('/**', 'v_max: 1', 'v_max: 2')))
      .toMatchObject({ parameters: { v_max: 2 }, warnings: [expect.stringMatching(/:4: .*twice/)] });
  });

  test('the command line’s order holds between files and values', () => {
    const file = write(section('/**', 'v_max: 2', 'sigma: 1'));
    const command = addParameterOptions(new Command()).parse(['-p', 'v_max:=3', '--params', file, '-p', 'sigma:=2'], { from: 'user' });
    expect(loadParameters(command.opts().parameterSources))
      .toMatchObject({ parameters: { v_max: 2, sigma: 2 }, warnings: [expect.stringContaining('overrides -p v_max:=3')] });
  });

  test('the set is checked as a whole, on top of a base', () => {
    expect(assign('v_min:=2', 'v_max:=3').parameters).toMatchObject({ v_min: 2, v_max: 3 });
    expect(() => assign('v_min:=2', 'v_max:=1')).toThrow('-p v_min:=2 and -p v_max:=1: v_min is 2');
    expect(loadParameters([{ assignment: 'T:=3' }], { base: resolveParameters({ sigma: 1 }) }).parameters).toMatchObject({ T: 3, sigma: 1 });
  });
});

describe('values', () => {
  test('are read as ROS 2 reads them', () => {
    const { parameters, useSimTime } = assign('v_max:=1', 'sigma:=1e-2', 'T:=.5', 'brake_only:=yes', 'dodge_when_idle:=Off',
      'obstacle_topics:=[/scan, "people"]', 'use_sim_time:=True');
    expect(parameters)
      .toMatchObject({ v_max: 1, sigma: 0.01, T: 0.5, brake_only: true, dodge_when_idle: false, obstacle_topics: ['/scan', 'people'] });
    expect([useSimTime, assign().useSimTime]).toEqual([true, false]);
  });

  test('a tag decides the type', () => {
    const lines = ['v_max: !!float 1', 'T: !!float "2"', 'n_constraints: !!int 7', 'brake_only: !!bool yes', 'base_frame: !!str 1', 'self_box: [!!float 0, 1, 0, 1]'];
    expect(load(section('/**', ...lines)).parameters)
      .toMatchObject({ v_max: 1, T: 2, n_constraints: 7, brake_only: true, base_frame: '1', self_box: [0, 1, 0, 1] });
    for (const wrong of ['!!float fast', '!!float ""', '!!str 1']) expect(() => assign(`v_max:=${wrong}`)).toThrow('expected a number');
  });

  test('a footprint is read with or without quotes, and a file that ROS 2 would refuse gets the cure', () => {
    const footprint = '[[0.3, 0.2], [0.3, -0.2], [-0.3, 0]]';
    for (const text of [footprint, `"${footprint}"`, `'${footprint}'`]) {
      expect(assign(`footprint:=${text}`)).toMatchObject({ parameters: { footprint }, warnings: [] });
    }
    for (const text of [footprint, '\n      - [0.3, 0.2]\n      - [0.3, -0.2]\n      - [-0.3, 0]']) {
      expect(load(section('/**', `footprint: ${text}`)))
        .toMatchObject({ parameters: { footprint }, warnings: [expect.stringContaining(`write footprint: "${footprint}"`)] });
    }
    expect(assign('footprint:=[]').parameters.footprint).toBe('[]');
  });

  test('an assignment may name a node', () => {
    expect(assign('safety_filter:v_max:=2', '/ns/safety_filter:sigma:=1', 'other:v_max:=3'))
      .toMatchObject({ parameters: { v_max: 2, sigma: 1 }, warnings: [expect.stringContaining('is for other')] });
  });

  test.each([
    ['v_max=1', 'expected NAME:=VALUE'], ['v_max:=', 'expected one value'], ['v_max:=[', 'not valid YAML'], ['v_max:=.nan', 'v_max is NaN'],
    ['v_max:=0,5', 'with a decimal point'], ['v_max:="1"', 'without quotes'], ['obstacle_topics:=scan', 'in square brackets'],
    ['use_sim_time:=1', 'true or false'], ['brake_only:="yes"', 'without quotes'], ['colour_of_robot:=red', 'the names are v_min'],
    ['vmax:=1', 'did you mean v_max'], ['footprint:=', 'empty text is written'], ['footprint:=[0.3, 0.2]', 'not those of a list of pairs'],
  ])('-p %s is refused', (assignment, message) => {
    expect(() => assign(assignment)).toThrow(message);
  });
});

describe('mistakes in a file', () => {
  test.each([
    [section('safety_filter', 'sigma: 1', 'v_max: 20'), /p.yaml:4: v_max is 20; expected a number from 0.01 to 10 m\/s/],
    [section('safety_filter', 'v_max:'), /p.yaml:3: v_max is null/],
    [section('safety_filter', 'robot_radios: 1'), /p.yaml:3: robot_radios is not a parameter; did you mean robot_radius\?/],
    [section('safety_filter', 'limits:', '  v_max: 1'), /p.yaml:4: limits.v_max is not a parameter; did you mean v_max/],
    ['v_max: 1', /p.yaml:1: v_max is not under ros__parameters/],
    ['ros__parameters:\n  v_max: 1', /p.yaml:1: .*no node name/],
    ['safety_filter:\n  ros_parameters:\n    v_max: 1', /p.yaml:2: .*did you mean ros__parameters/],
    ['safety_filter:\n  ros__parameters:\n    v_max:1', /p.yaml:2: ros__parameters must hold NAME: VALUE/],
    [Buffer.from(section('/**', 'obstacle_topics: [caméra]'), 'latin1'), /p.yaml:3: .*save the file as UTF-8/],
    ['- 1', /p.yaml:1: expected a node name/],
  ])('case %# is refused with its line', (text, message) => {
    expect(() => load(text)).toThrow(message);
  });

  test.each([
    ['sigam', 'sigma'], ['vMax', 'v_max'], ['robot_raduis', 'robot_radius'], ['gama', 'gamma'], ['t', 'T'], ['omega_maxx', 'omega_max'],
    ['use_sim_tine', 'use_sim_time'],
  ])('under a wildcard, %s is refused as a slip for %s', (typed, name) => {
    expect(() => load(section('/**', `${typed}: 1`))).toThrow(`did you mean ${name}?`);
  });

  test('under a wildcard, other names are tolerated and listed', () => {
    const { parameters, warnings } = load(section('/**', 'frame_id: odom', 'z_max: 3', 'wheels: {radius: 1}', 'tf: on', 'v_max: 2'));
    expect(parameters.v_max).toBe(2);
    expect(warnings).toEqual([expect.stringContaining('z_max (did you mean v_max?), tf (did you mean T?), frame_id, wheels.radius')]);
  });

  test('what ros2 param dump adds is tolerated', () => {
    const text = section('/safety_filter', 'qos_overrides: {/clock: {subscription: {depth: 1}}}', 'start_type_description_service: true', 'T: 3');
    expect(load(text).parameters.T).toBe(3);
  });
});

test('a truncated or mutated file gives a valid set or an InputError', () => {
  const random = seeded(1);
  const sample = Buffer.from(`# é\n${section('/**', 'use_sim_time: on', 'a: &a {b: [1, "x"]}', 'c: {<<: *a}')}---\n`
    + section('/ns/safety_filter', 'v_max: 1.5', 'backup: turn_away', 'obstacle_topics:', '  - scan'));
  const marks = Buffer.from('[]{}:,&*!|>-?#%"\' \n\t\r\0');
  const outcomes = new Set();
  for (let trial = 0; trial < 1000; trial++) {
    const bytes = Buffer.from(sample.subarray(0, trial % 3 === 0 ? random.integer(sample.length) : undefined));
    for (let i = random.integer(4); i > 0; i--) bytes[random.integer(bytes.length)] = trial % 2 ? random.pick(marks) : random.integer(256);
    try {
      resolveParameters(load(bytes).parameters);
      outcomes.add('read');
    } catch (error) {
      outcomes.add(error instanceof InputError && error.message.includes('p.yaml') ? 'refused' : `${error.stack} on ${bytes.toString('hex')}`);
    }
  }
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
