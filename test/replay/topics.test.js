import { chooseTopics, describeChoice, driverTopics } from '../../src/replay/topics/choose.js';

const TYPES = {
  odom: 'nav_msgs/msg/Odometry',
  state: 'ros2_unitree_legged_msgs/msg/HighState',
  twist: 'geometry_msgs/msg/Twist',
  stamped: 'geometry_msgs/msg/TwistStamped',
  scan: 'sensor_msgs/msg/LaserScan',
  cloud: 'sensor_msgs/msg/PointCloud2',
  markers: 'visualization_msgs/msg/MarkerArray',
  people: 'people_msgs/msg/People',
  own: 'issf_safety_filter/msg/ObstacleArray',
  sport: 'unitree_go/msg/SportModeState',
  high: 'ros2_unitree_legged_msgs/msg/HighCmd',
  request: 'unitree_api/msg/Request',
  tf: 'tf2_msgs/msg/TFMessage',
};

/** From `name:kind` or `name:kind:count`, set apart by spaces. */
const bag = (text) => text.split(' ').map((entry) => {
  const [name, kind, count = 10] = entry.split(':');
  return { name, type: TYPES[kind], format: 'cdr', count: Number(count) };
});
const choose = (text, flags = {}) => chooseTopics(bag(text), flags);

const [ODOM, COMMAND, SCAN] = ['/odom:odom', '/cmd_vel:twist', '/scan:scan'];
const robot = (space) => `${space}/odom:odom ${space}/cmd_vel:twist ${space}/scan:scan ${space}/tf:tf ${space}/tf_static:tf`;

test.each([
  ['/odometry/filtered:odom /odom:odom /camera/odom:odom', '/odom'],
  ['/odometry/gps:odom /odometry/filtered:odom /odometry/wheels:odom', '/odometry/filtered'],
  ['/ground_truth/odom:odom /model/a1/odometry:odom', '/model/a1/odometry'],
  ['/high_state:state /leg_odom:odom', '/leg_odom'],
  ['/odom:odom:0 /high_state:state', '/high_state'],
  ['/lf/sportmodestate:sport /sportmodestate:sport', '/sportmodestate'],
])('of %s, the odometry is %s', (topics, odometry) => {
  expect(choose(`${topics} ${COMMAND} ${SCAN}`)).toMatchObject({ odometry });
});

test.each([
  ['/cmd_vel_nav:twist /cmd_vel:stamped /cmd_vel_smoothed:twist', '/cmd_vel'],
  ['/cmd_vel:twist /cmd_vel:stamped', '/cmd_vel'],
  ['/cmd_vel:twist /cmd_vel_desired:twist', '/cmd_vel_desired'],
  ['/cmd_vel:twist:0 /cmd_vel_joy:twist /cmd_vel_safe:twist', '/cmd_vel_joy'],
  ['/gps/vel:stamped /drive:twist', '/drive'],
  ['/controller/cmd_vel_unstamped:twist /controller/cmd_vel_out:stamped', '/controller/cmd_vel_unstamped'],
  ['/api/vui/request:request /api/sport/request:request', '/api/sport/request'],
  ['/high_cmd:high /cmd_vel:twist', '/cmd_vel'],
  ['/cmd_vel:twist:0 /gps/vel:stamped', undefined],
])('of %s, the command is %s', (topics, command) => {
  expect(choose(`${ODOM} ${topics} ${SCAN}`)).toMatchObject({ command });
});

test.each([
  ['/points:cloud /scan:scan /scan_raw:scan /waypoints:markers /people:people', ['/scan']],
  ['/scan:scan /obstacles:own', ['/obstacles']],
  ['/front/scan:scan /rear/scan:scan', ['/front/scan', '/rear/scan']],
  ['/scan_front:scan /scan_rear:scan', ['/scan_front', '/scan_rear']],
  ['/velodyne_points:cloud /cloud_map:cloud /local_costmap/voxel_marked_cloud:cloud /ground:cloud', ['/velodyne_points']],
  ['/points_no_ground:cloud /points_ground:cloud', ['/points_no_ground']],
  ['/slam_toolbox/graph_visualization:markers /tracked_people:markers', ['/tracked_people']],
  ['/people:people /points:cloud /people_markers:markers', ['/people']],
])('of %s, the obstacles are %j', (topics, obstacles) => {
  expect(choose(`${ODOM} ${COMMAND} ${topics}`)).toMatchObject({ obstacles });
});

test('the driver’s topics are ranked from the filter’s output back, without measurements or another robot’s', () => {
  const topics = bag(`${robot('')} /cmd_vel_nav:twist /cmd_vel_desired:twist /vel:twist /high_cmd:high /cmd_vel_safe:twist ${robot('/r2')}`);
  expect(driverTopics(topics, chooseTopics(topics, {}))).toEqual(['/cmd_vel_safe', '/high_cmd', '/cmd_vel', '/cmd_vel_desired', '/cmd_vel_nav']);
});

describe('with two robots', () => {
  const TWO = `${robot('/r1')} ${robot('/r2')}`;
  const SECOND = { odometry: '/r2/odom', command: '/r2/cmd_vel', obstacles: ['/r2/scan'], tf: ['/r2/tf'], tfStatic: ['/r2/tf_static'] };

  test('the candidates and the flag are listed', () => {
    expect(() => choose(TWO)).toThrow(/--odom \/r1\/odom:\n {2}\/r1\/odom .*\n {2}\/r2\/odom /);
  });

  test.each([{ odom: '/r2/odom' }, { cmdVel: 'r2/cmd_vel' }, { odom: '/r2/odom', obstacles: ['scan'] }])('%j settles the rest', (flags) => {
    expect(choose(TWO, flags)).toEqual(SECOND);
  });

  test('the only one that was commanded is taken', () => {
    expect(choose(`/r1/odom:odom /r1/scan:scan ${robot('/r2')}`)).toEqual(SECOND);
  });

  test('a better name does not draw in the other robot’s sensor', () => {
    expect(choose(`${robot('/r1')} /r2/odom:odom /r2/cmd_vel:twist /r2/points:cloud`, { odom: '/r2/odom' }).obstacles).toEqual(['/r2/points']);
  });

  test('nor is the other robot’s sensor taken for want of its own', () => {
    expect(() => choose(`${robot('/r1')} /r2/odom:odom /r2/cmd_vel:twist`, { odom: '/r2/odom' })).toThrow(/--obstacles:\n {2}\/r1\/scan/);
  });
});

test.each([
  [`${COMMAND} ${SCAN}`, {}, /No odometry.*nav_msgs\/Odometry[^]*The bag has:\n {2}\/cmd_vel/],
  [`${ODOM} ${COMMAND} /waypoints:markers /safety_filter/markers:markers`, {}, /give it with --obstacles:\n.*\n {2}\/waypoints/],
  [`${ODOM} /cmd_vel_joy:twist /cmd_vel_nav:twist ${SCAN}`, {}, /--cmd-vel \/cmd_vel_joy/],
  [`${ODOM} ${COMMAND} /lidar:cloud /depth:cloud`, {}, /Several topics could be the obstacles/],
  [`${ODOM} ${COMMAND} ${SCAN}`, { obstacles: ['/scna'] }, /did you mean \/scan/],
  [`${ODOM} ${COMMAND} ${SCAN}`, { odom: '/scan' }, /is a sensor_msgs\/msg\/LaserScan, but odometry must be/],
  [`${ODOM} ${COMMAND} ${SCAN} /joy_vel:twist:0`, { cmdVel: '/joy_vel' }, /has no messages/],
])('%s with %j is refused', (topics, flags, words) => {
  expect(() => choose(topics, flags)).toThrow(words);
});

test('markers of any name are taken when asked for, and the choice names what it left out', () => {
  const topics = bag(`${ODOM} ${COMMAND} ${SCAN} /boxes:markers`);
  const choice = chooseTopics(topics, { obstacles: ['/boxes'] });
  expect(describeChoice(choice, topics).at(-1)).toBe('Took obstacles from /boxes (MarkerArray). Not used: /scan; choose with --obstacles.');
});
