import { DECLARATIONS } from '../../src/common/parameters/index.js';
import { CRUISE, parameters, Robot, STOP, useRig } from './support/robot.js';

const rig = useRig();

const bool = (name, value) => ({ name, value: { type: 1, bool_value: value } });
const integer = (name, value) => ({ name, value: { type: 2, integer_value: value } });
const double = (name, value) => ({ name, value: { type: 3, double_value: value } });
const string = (name, value) => ({ name, value: { type: 4, string_value: value } });

const setTogether = async (robot, ...parameters) =>
  (await robot.call('set_parameters_atomically', 'SetParametersAtomically', { parameters })).result;
const get = async (robot, ...names) => (await robot.call('get_parameters', 'GetParameters', { names })).values;

test('every parameter is listed, typed and described', async () => {
  const robot = new Robot(rig()).startFilter();
  const { names } = (await robot.call('list_parameters', 'ListParameters', {})).result;
  expect(names).toEqual([...Object.keys(DECLARATIONS), 'use_sim_time'].sort());
  expect((await robot.call('list_parameters', 'ListParameters', { prefixes: ['gamma'] })).result.names).toEqual(['gamma']);

  const { descriptors } = await robot.call('describe_parameters', 'DescribeParameters', { names });
  const described = Object.fromEntries(descriptors.map((descriptor) => [descriptor.name, descriptor]));
  for (const [name, { description }] of Object.entries(DECLARATIONS)) expect(described[name].description).toBe(description);
  const { v_max, n_constraints } = DECLARATIONS;
  expect(described).toMatchObject({
    v_max: { type: 3, read_only: false, floating_point_range: [{ from_value: v_max.min, to_value: v_max.max }], integer_range: [] },
    n_constraints: { type: 2, integer_range: [{ from_value: n_constraints.min, to_value: n_constraints.max, step: 1 }] },
    output_type: { type: 4, read_only: true, additional_constraints: expect.stringContaining('high_cmd') },
  });

  const types = descriptors.map(({ type }) => type);
  expect((await robot.call('get_parameter_types', 'GetParameterTypes', { names })).types).toEqual(types);
  expect((await get(robot, ...names)).map(({ type }) => type)).toEqual(types);
  expect(await get(robot, 'obstacle_topics', 'n_constraints', 'bypass')).toMatchObject([
    { string_array_value: ['obstacles'] }, { integer_value: n_constraints.default }, { bool_value: false },
  ]);
  expect(await get(robot, 'v_max', 'no_such')).toEqual([]);
});

test('changes take effect at once, all or nothing, and are announced', async () => {
  const robot = new Robot(rig());
  const events = robot.peer.subscribe('parameter_events', 'rcl_interfaces/msg/ParameterEvent');
  await robot.startFilter().cruise();
  const box = { name: 'self_box', value: { type: 7, integer_array_value: [0, 1, 0, 1] } };
  expect(await setTogether(robot, double('v_max', 0.25), integer('omega_max', 2), box)).toEqual({ successful: true, reason: '' });
  await robot.command([9, 9]).expectOutput([0.25, 2]);
  const event = await rig().until(() => events.find(({ changed_parameters }) => changed_parameters.length > 0));
  expect(event).toMatchObject({
    node: `${rig().namespace}/safety_filter`,
    changed_parameters: [double('v_max', 0.25), double('omega_max', 2), { value: { type: 8, double_array_value: [0, 1, 0, 1] } }],
  });

  const refused = [
    double('T', -1), double('sigma', NaN), string('gamma', 'high'), double('v_min', 0.5), double('σ_max', 1), double('__proto__', 1),
    string('output_type', 'high_cmd'), integer('use_sim_time', 1), { name: 'delta', value: { type: 0 } }, { name: 'rate', value: { type: 200 } },
  ];
  for (const bad of refused) {
    expect(await setTogether(robot, double('omega_max', 0.5), bad)).toEqual({ successful: false, reason: expect.stringContaining(bad.name) });
  }
  await robot.expectOutput([0.25, 2]);

  const parameters = [double('v_max', -1), double('omega_max', 0.5), string('output_type', 'twist')];
  const { results } = await robot.call('set_parameters', 'SetParameters', { parameters });
  expect(results.map(({ successful }) => successful)).toEqual([false, true, true]);
  await robot.expectOutput([0.25, 0.5]);
});

test('use_sim_time changes live', async () => {
  const robot = await new Robot(rig()).startFilter().cruise();
  await setTogether(robot, bool('use_sim_time', true));
  await robot.expectStatus(({ fault }) => fault === 'no_clock');
  await robot.expectOutput(STOP);
  await setTogether(robot, bool('use_sim_time', false));
  await robot.expectOutput(CRUISE);
});

test('files and values apply to the remapped name, the later one wins, and other nodes’ parameters are only mentioned', async () => {
  const file = rig().file('robot.yaml', [
    '/**:', '  ros__parameters:', '    wheel_radius: 0.1',
    `${rig().namespace}/guard:`, '  ros__parameters:', '    v_max: 1', '    omega_max: 0.25',
  ].join('\n'));
  const args = ['-r', '__node:=guard', '-p', 'v_max:=0.1', '--params-file', file, '-p', 'omega_max:=0.5'];
  const robot = new Robot(rig()).startFilter({}, args);
  await robot.odometry().obstacles([]).command([9, 9]).expectOutput([1, 0.5]);
  expect(robot.filter.output).toContain('wheel_radius');
});

test.each([
  ['a misspelt parameter', parameters({ v_mx: 0.1 }), /v_mx is not a parameter; did you mean v_max/],
  ['a value out of range', parameters({ rate: 0 }), /rate is 0; expected/],
  ['an output remapped onto the input', ['-r', 'cmd_vel_safe:=cmd_vel'], /cmd_vel is both an input and the output/],
  ['two names remapped to one', ['-r', 'cmd_vel_safe:=drive', '-r', 'cmd_vel:=drive'], /drive is both an input and the output/],
  ['a bad topic name', parameters({ obstacle_topics: ['front scan'] }), /"front scan" is not a topic name/],
  ['a bad remapping', ['-r', 'odom=/odometry'], /Couldn't parse remap rule/],
  ['an unknown flag', ['--fast'], /Unknown ROS arguments.*--fast/],
])('%s is refused at the start', async (_, args, message) => {
  const filter = rig().start('run', args);
  expect(await filter.finished()).toBe(2);
  expect(filter.output).toMatch(message);
});
